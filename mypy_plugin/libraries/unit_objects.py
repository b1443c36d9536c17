"""The border with Pint and Astropy, whose quantities carry their unit at run time."""

from __future__ import annotations

import re

from mypy.nodes import CallExpr, Expression, Import, ImportFrom, MemberExpr, MypyFile
from mypy.types import Instance, Type, get_proper_type

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import Unit
from sitypes._notation.unit_text import parse_unit

from ..algebra.values import Form, Value
from ..bridge.syntax import dotted_name
from ..names import package_of
from ..operands.call import Call, Rule
from ..operands.scope import Scope
from .common import AS_DECLARED
from .parameters import accept
from .soft import Soft

# The names to which each library gives another size or dimension than sitypes does.
_READ_OTHERWISE = {
    "pint": "AU B Fr G Gpx MNm Mpx Mx Nm Np Oe R TR Tt barrel bbl cNm cfm dB decibel fc "
    "franklin gauss kG kNm kOe kbbl kmph kpx mD mG mNm mR maxwell mcd mil nG neper "
    "oersted ph pli pu px rd slm slpm statC statV statcoulomb statvolt uG uNm uR",
    "astropy": "B Bi Biot Fr Franklin R TR ab abampere b ct fb gal kilogal kilopound kph mD mR mag"
    " mmag mph nb pb ph pu rd statC statcoulomb uR ub umag µR µb µmag μR μb μmag",
}
_MAGNITUDES = {"magnitude": "pint", "m": "pint", "value": "astropy"}


def unit_of_text(package: str, text: str | None) -> Unit | None:
    """None where the text can't be read here, which doesn't make it wrong there."""
    if text is None:
        return None
    # A name may end in a zero, as the Bohr radius `a0` does, which is no exponent.
    for name in re.findall(r"[^\W\d]+0?", text):
        if name.endswith("0") or name in _READ_OTHERWISE[package].split():
            return None
    try:
        return parse_unit(text.replace("_per_", "/"))
    except UnitError:
        return None


def _numbers(scope: Scope, owner: Type | None, unit: Unit | None) -> Value | None:
    """Pint's type says whether it holds a number or an array."""
    owner = get_proper_type(owner)
    is_pints = isinstance(owner, Instance) and package_of(owner.type.fullname) == "pint"
    arguments = owner.args if isinstance(owner, Instance) and is_pints else ()
    held = scope.types.value_of(arguments[0]) if arguments else None
    value = held or Value(None, Form.EITHER)
    return value._replace(unit=unit, is_soft=True) if unit else None


def _magnitude_in(keyword: str) -> Rule:
    def rule(call: Call) -> Value | None:
        unit = unit_of_text(package_of(call.fullname), call.text(0, keyword))
        return _numbers(call.scope, call.receiver.type if call.receiver else None, unit)

    return Soft(rule)


def _wrapping(keyword: str) -> Rule:
    def rule(call: Call) -> Type:
        unit = unit_of_text(package_of(call.fullname), call.text(1, keyword))
        accept(call, call.argument(0, "value"), unit, "value")
        return AS_DECLARED

    return rule


def magnitude_at(scope: Scope, call: CallExpr, attribute: str) -> Value | None:
    """The value of `length.to("m").magnitude`."""
    package = _MAGNITUDES.get(attribute)
    if package is None:
        return None
    if not isinstance(call.callee, MemberExpr) or call.callee.name != "to":
        return None
    owner = scope.checker.infer_quietly(call.callee.expr)
    if not _may_be_of(package, owner):
        return None
    text = Call(scope, "to", call, call.args).text(0)
    return _numbers(scope, owner, unit_of_text(package, text))


def is_from_astropy(module: MypyFile, expression: Expression) -> bool:
    """Astropy has no stubs, so only the import says what a name is."""
    root = (dotted_name(expression) or "").partition(".")[0]
    for statement in module.imports:
        if isinstance(statement, Import):
            bound = {alias or package_of(name): name for name, alias in statement.ids}
        elif isinstance(statement, ImportFrom):
            bound = {alias or name: statement.id for name, alias in statement.names}
        else:
            continue
        if package_of(bound.get(root, "")) == "astropy":
            return True
    return False


def _may_be_of(package: str, typ: Type) -> bool:
    typ = get_proper_type(typ)
    if not isinstance(typ, Instance) or package_of(typ.type.fullname) == "sitypes":
        return True
    return any(package_of(base.fullname) == package for base in typ.type.mro)


_RULES: dict[str, Rule] = {
    "pint.Quantity": _wrapping("units"),
    "pint.Quantity.m_as": _magnitude_in("units"),
    "astropy.Quantity": _wrapping("unit"),
    "astropy.Quantity.to_value": _magnitude_in("unit"),
}


def rule_for(fullname: str) -> Rule | None:
    """Each library has several classes of quantities, in modules that vary by release."""
    _, found, method = fullname.rpartition("Quantity")
    return _RULES.get(f"{package_of(fullname)}.Quantity{method}") if found else None
