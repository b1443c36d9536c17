"""The type that a docstring's entry gives its value: a float, an array, a list of floats."""

from __future__ import annotations

import re
from dataclasses import dataclass

from sitypes._commands.annotate.model import Form, Stated, Unclear
from sitypes._commands.annotate.reading.docstrings import Entry
from sitypes._commands.annotate.reading.prose import read_description
from sitypes._commands.annotate.reading.unit_phrases import Context, read_unmarked

_FLOAT = r"(?:floats?|double|real|numbers?|numeric|scalars?|(?:np|numpy)\.float(?:64|ing))"
_SCALAR = re.compile(rf"(?:int(?:eger)? ?(?:or|\||,|/) ?)?{_FLOAT}(?: ?(?:or|\||,|/) ?int)?")
_LIST = re.compile(rf"list(?: of {_FLOAT}| ?[\[(]{_FLOAT}[\])])")
_TUPLE = re.compile(r"(?:tuple(?: of)? ?)?[\[(](\w+(?:, ?\w+)+)[\])]")
_NONE = re.compile(r"\bnone ?(?:or|\||,) ?|,? ?(?:or|\||,) ?none\b")
_REMARK = re.compile(
    r"(?:^|[,;] ?| )\(?(?:opt[a-z]+l(?!\[)|default|required|keyword|non-?negative|positive|same ).*"
)
_UNIT_IN_TYPE = re.compile(
    r" \[.*| \(.*| in .*|, (?!int|none|float|str|list|array|tuple|or |pandas|series)[^\])]*$", re.I
)
_ARRAY_WORDS = {
    Form.LIKE: re.compile(r"array[-_ ]?like|\bnumeric\b|\bvectors?\b"),
    Form.DATA_ARRAY: re.compile(r"dataarray"),
    Form.SERIES: re.compile(r"\bseries\b"),
    Form.ARRAY: re.compile(r"\b(?:nd)?arrays?\b"),
}
_SHAPE = re.compile(r"(?:with |of )?(?:shape|length|size) .*|\([\w, .]*\)|\b(?:\d|n)-?d\b")
# All that a type of numbers in arrays may be spelled with.
_ARRAY_TYPE = re.compile(
    rf"(?:(?:{_FLOAT}|float64|ints?|array[-_ ]?like|(?:nd|data)?arrays?|series|vectors?"
    r"|np|npt|numpy|pd|pandas|xr|xarray|list|sequence|tuple|or|of|an?)\b|[ ,./|\[\]])+"
)
_NESTED = re.compile(r"(?:tuple|list|sequence) ?(?:of |\[)")
_MAY_BE_ARRAY = re.compile(
    r"(?i)\b(?:scalars?|floats?|numbers?|values?),? or (?:an? )?"
    r"(?:\w+[ .])?(?:nd)?(?:array|series|vector)"
    r"|\b(?:arrays?|series),? or (?:an? )?(?:scalar|float|number|single)|\barray[-_ ]?like\b"
    r"|\b(?:can|may) (?:also )?be (?:an? )?(?:\w+ )?(?:array|series)\b"
    r"|^(?:an? |the )?(?:\w+ )?(?:array|series) of\b"
)
_TYPE_IN_SENTENCE = re.compile(r"(.+?),? (?:containing|holding|giving|with|values) ")
_SEVERAL = re.compile(
    r"(?i)(?:an? |the )?(?:\d-|named ?)?"
    r"(tuple|pair|triplet?|list|dict|dictionary|mapping|dataframe)"
    r"(?: of\b| with\b| containing\b| ?[(:])|\(\w+(, ?\w+)+\)"
)


@dataclass(frozen=True)
class DocumentedType:
    """`template` is an annotation with `{}` for each float; None if there is none to write."""

    text: str = ""
    template: str | None = "{}"
    optional: bool = False
    form: Form = Form.SCALAR

    @property
    def is_float(self) -> bool:
        return bool(self.text) and self.template is not None


def documented_type(entry: Entry) -> DocumentedType:
    found = _from_text(entry.type) if entry.type else _from_description(entry.description)
    if found.template == "{}" and _MAY_BE_ARRAY.search(entry.description):
        return DocumentedType(found.text, "{}", found.optional, Form.LIKE)
    return found


def _from_description(description: str) -> DocumentedType:
    opening = _TYPE_IN_SENTENCE.match(description)
    if opening and (found := _from_text(opening[1])).is_float:
        return found
    if several := _SEVERAL.match(description):
        return DocumentedType((several[1] or "tuple").lower(), None)
    return DocumentedType()


def _from_text(text: str) -> DocumentedType:
    text = re.sub(r":\w+:|[`~]|typing\.", "", text).strip().rstrip(".")
    if not text.isalpha() or read_unmarked(text, Context(""), alone=True):
        text = _without_unit(text)
    core = _REMARK.sub("", text.lower()).strip()
    if not core:
        return DocumentedType()
    if wrapped := re.fullmatch(r"optional\[(.*)\]", core):
        core = f"{wrapped[1]} or none"
    if wrapped := re.fullmatch(r"union\[(.*)\]", core):
        core = wrapped[1]
    core, nones = _NONE.subn("", core)
    if form := _array_form(_SHAPE.sub("", core)):
        return DocumentedType(text, "{}", nones > 0, form)
    return DocumentedType(text, _template(core), nones > 0)


def _without_unit(text: str) -> str:
    if not isinstance(read_description(text, ""), Stated | Unclear):
        return text
    is_only_unit = text.startswith("[") or read_unmarked(text, Context(""), alone=True)
    return "" if is_only_unit else _UNIT_IN_TYPE.sub("", text)


def _array_form(core: str) -> Form | None:
    forms = [form for form, word in _ARRAY_WORDS.items() if word.search(core)]
    if not forms or not _ARRAY_TYPE.fullmatch(core) or _NESTED.match(core):
        return None
    if re.search(r"(?:of |\[)ints?\b", core):
        return None
    return Form.LIKE if re.search(r"\bor\b|[/|]|, \w", core) else forms[0]


def _template(core: str) -> str | None:
    if _SCALAR.fullmatch(core):
        return "{}"
    if _LIST.fullmatch(core):
        return "list[{}]"
    if members := _TUPLE.fullmatch(core):
        parts = [part.strip() for part in members[1].split(",")]
        if all(re.fullmatch(_FLOAT, part) for part in parts):
            return f"tuple[{', '.join('{}' for _ in parts)}]"
    return None
