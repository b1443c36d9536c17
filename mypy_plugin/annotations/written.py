"""Reads the arguments of an annotation as they are written."""

from __future__ import annotations

from mypy.plugin import AnalyzeTypeContext
from mypy.types import (
    AnyType,
    Instance,
    LiteralType,
    PlaceholderType,
    RawExpressionType,
    Type,
    TypeOfAny,
    TypeVarType,
    UnboundType,
    get_proper_type,
)

from sitypes._algebra.errors import UnitError
from sitypes._notation.unit_text import parse_unit

from ..bridge.private_api import look_up_quietly
from ..checked_types import type_tree
from ..diagnostics import text_messages

# For each, the numbers of arguments that it takes, and how to write it.
_FORMS = {
    "Quantity": ((1,), "Quantity[Length]"),
    "ComplexQuantity": ((1,), "ComplexQuantity[Voltage]"),
    "QuantityArray": ((1, 2), "QuantityArray[Length] or QuantityArray[Length, np.float32]"),
    "QuantityLike": ((1,), "QuantityLike[Length]"),
    "QuantitySeries": ((1,), "QuantitySeries[Length]"),
    "QuantityDataArray": ((1,), "QuantityDataArray[Length]"),
    "QuantityFrame": ((1,), "QuantityFrame[Columns], with a TypedDict of the columns"),
    "QuantityDataset": ((1,), "QuantityDataset[Variables], with a TypedDict of the variables"),
    "Mul": ((2,), "Mul[Force, Length], nested for more factors"),
    "Div": ((2,), "Div[Mass, Time]"),
    "Pow": ((2, 3), "Pow[Length, Literal[2]] or Pow[Length, Literal[3], Literal[2]]"),
    "Sqrt": ((1,), "Sqrt[Area]"),
}


class NotReady(Exception):
    """A name in the annotation isn't defined yet. mypy will analyse it again."""

    def __init__(self, placeholder: Type) -> None:
        self.placeholder = placeholder


def arguments_of(name: str, ctx: AnalyzeTypeContext) -> tuple[Type, ...]:
    counts, example = _FORMS[name]
    if len(ctx.type.args) not in counts:
        raise text_messages.wrong_argument_count(name, example)
    return ctx.type.args


def quoted_text(written: Type, ctx: AnalyzeTypeContext) -> str | None:
    """The text of a bare string, unless it is a forward reference."""
    if isinstance(written, RawExpressionType) and isinstance(written.literal_value, str):
        return written.literal_value
    if not isinstance(written, UnboundType) or written.original_str_expr is None:
        return None
    symbol = look_up_quietly(ctx, written.name)
    if symbol is not None and type_tree.may_name_type(symbol.node):
        return None
    try:
        parse_unit(written.original_str_expr)
    except UnitError:
        return None
    return written.original_str_expr


def integer(written: Type, ctx: AnalyzeTypeContext) -> int:
    if isinstance(written, RawExpressionType) and type(written.literal_value) is int:
        raise text_messages.missing_literal("Pow", written.literal_value)
    is_name = isinstance(written, UnboundType)
    literal = get_proper_type(ctx.api.analyze_type(written)) if is_name else None
    # mypy gives Any for a name that it has yet to see, or has complained of.
    if isinstance(literal, PlaceholderType) or (
        isinstance(literal, AnyType) and literal.type_of_any != TypeOfAny.explicit
    ):
        raise NotReady(literal)
    if not isinstance(literal, LiteralType) or type(literal.value) is not int:
        raise text_messages.bad_exponent()
    return literal.value


def spelling(typ: Type) -> str:
    if isinstance(typ, RawExpressionType) and typ.literal_value is not None:
        return str(typ.literal_value)
    if isinstance(typ, Instance | TypeVarType):
        return typ.type.name if isinstance(typ, Instance) else typ.name
    return "this" if isinstance(typ, RawExpressionType) else str(typ).replace("?", "")
