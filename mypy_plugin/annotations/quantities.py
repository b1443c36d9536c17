"""From what users write in annotations to the checked types."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction

from mypy import errorcodes
from mypy.nodes import AssignmentStmt, ClassDef, Decorator, FuncDef, RefExpr, TypeAlias, TypeInfo
from mypy.plugin import AnalyzeTypeContext
from mypy.types import (
    CallableType,
    Instance,
    PlaceholderType,
    Type,
    TypeAliasType,
    UnboundType,
    get_proper_type,
)

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import Unit
from sitypes._catalogue.dimensions import DIMENSIONS
from sitypes._notation.spelling.spell import is_canonical, read_canonical
from sitypes._notation.unit_text import MAX_EXPONENT, parse_unit

from .. import names
from ..algebra.values import Form, Value
from ..bridge.private_api import Build, look_up_quietly
from ..bridge.syntax import start_of
from ..checked_types import type_tree
from ..checked_types.translate import DATA_ARRAY, LIKE, SERIES, Translator
from ..checked_types.unit_types import ANY, NotAUnit
from ..diagnostics import codes, messages, point_messages, text_messages
from ..diagnostics.reporting import report_in_annotation, slip_in
from . import labelled
from .written import NotReady, arguments_of, integer, quoted_text, spelling

_QUANTITIES = {
    names.QUANTITY_ANNOTATION: Value(None),
    names.COMPLEX_ANNOTATION: Value(None, is_complex=True),
    names.ARRAY_ANNOTATION: Value(None, Form.ARRAY),
    names.LIKE_ANNOTATION: LIKE,
    names.SERIES_ANNOTATION: SERIES,
    names.DATA_ARRAY_ANNOTATION: DATA_ARRAY,
}
_CLASSES = {
    names.QUANTITY_ANNOTATION: names.QUANTITY,
    names.COMPLEX_ANNOTATION: names.COMPLEX_QUANTITY,
    names.ARRAY_ANNOTATION: names.QUANTITY_ARRAY,
    names.LIKE_ANNOTATION: names.QUANTITY_LIKE,
    names.SERIES_ANNOTATION: names.QUANTITY_SERIES,
    names.FRAME_ANNOTATION: names.QUANTITY_FRAME,
    names.DATA_ARRAY_ANNOTATION: names.QUANTITY_DATA_ARRAY,
    names.DATASET_ANNOTATION: names.QUANTITY_DATASET,
}
_DERIVED = frozenset(f"{names.ANNOTATIONS}.{name}" for name in ("Mul", "Div", "Pow", "Sqrt"))


def is_ours(fullname: str) -> bool:
    module = fullname.rpartition(".")[0]
    return fullname in _CLASSES or module in (names.ANNOTATIONS, names.DIMENSION_NAMES)


def unit_in_text(text: str) -> Unit:
    """Read unit text: the user's, or the canonical text that an alias has come to stand for."""
    try:
        return parse_unit(text)
    except UnitError as error:
        if is_canonical(text):
            return read_canonical(text)
        raise text_messages.bad_syntax(str(error)) from None


class Annotations:
    """`as_mypy_would` analyses an annotation without this plugin's hook."""

    def __init__(
        self, types: Translator, build: Build, as_mypy_would: Callable[[AnalyzeTypeContext], Type]
    ) -> None:
        self._types = types
        self._build = build
        self._as_mypy_would = as_mypy_would

    def analyze(self, fullname: str, ctx: AnalyzeTypeContext) -> Type:
        """An annotation that begins with one of sitypes' names."""
        name = fullname.rpartition(".")[2]
        value = _QUANTITIES.get(fullname)
        try:
            if fullname in _CLASSES and self._is_renamed(ctx):
                return Instance(self._types.instance(_CLASSES[fullname]).type, [])
            if fullname in _CLASSES:
                labelled.require_types(self._types, _CLASSES[fullname])
            if _CLASSES.get(fullname) in names.TABLES:
                schema = ctx.api.analyze_type(arguments_of(name, ctx)[0])
                return labelled.table(self._types, _CLASSES[fullname], schema, ctx.context)
            if value is not None:
                return self._quantity(name, value, ctx)
            if fullname == names.DIMENSION:
                return self._base_class(ctx)
            if fullname not in _DERIVED and name not in DIMENSIONS:
                return self._as_mypy_would(ctx)
            if self._is_whole_annotation(ctx):
                value = Value(None)
                raise text_messages.bare_dimension(name + "[...]" * bool(ctx.type.args))
            unit = self._derived(name, ctx) if fullname in _DERIVED else self._named(name, ctx)
            return self._types.argument_for(unit)
        except labelled.NoTypes as error:
            mismatch, value = error.mismatch, None
        except NotReady as unready:
            return unready.placeholder
        except UnitError as error:
            mismatch = text_messages.bad_syntax(str(error))
        except messages.Mismatch as error:
            mismatch = error
        report_in_annotation(ctx, mismatch)
        return ANY if value is None else self._types.new_type_of(value)

    def analyze_generic(self, ctx: AnalyzeTypeContext) -> Type:
        """A user's generic class or alias, whose units must be canonical once it has arguments."""
        typ = self._as_mypy_would(ctx)
        if not ctx.type.args or type_tree.has_placeholder(typ):
            return typ
        if isinstance(typ, TypeAliasType) and typ.alias is not None:
            variables = type_tree.unit_variables(typ.alias.target)
            is_unit = [variable.id in variables for variable in typ.alias.alias_tvars]
        elif isinstance(typ, Instance) and any(map(type_tree.text_of, typ.args)):
            is_unit = type_tree.unit_parameters(typ.type)
        else:
            return typ
        if len(is_unit) != len(typ.args) or not any(is_unit):
            return typ
        arguments = list(typ.args)
        symbol = look_up_quietly(ctx, ctx.type.name)
        is_class = symbol is not None and isinstance(symbol.node, TypeInfo)
        for position, argument in enumerate(arguments):
            if is_unit[position]:
                arguments[position] = self._canonical(argument, is_class, ctx)
        if isinstance(typ, Instance):
            return typ.copy_modified(args=arguments)
        return self._types.normalise(typ.copy_modified(args=arguments))

    def _canonical(self, argument: Type, is_class: bool, ctx: AnalyzeTypeContext) -> Type:
        try:
            unit = self._unit(argument)
            # An alias only abbreviates, but a class has methods that were checked for any unit.
            if unit and unit.offset is not None and is_class:
                raise point_messages.point_for_class(ctx.type.name, unit)
            return self._types.argument_for(unit)
        except messages.Mismatch as mismatch:
            ctx.api.fail(mismatch.message, ctx.context, code=mismatch.code)
            return ANY

    def _quantity(self, name: str, value: Value, ctx: AnalyzeTypeContext) -> Type:
        written = arguments_of(name, ctx)
        if value == LIKE and not self._types.is_loaded("numpy"):
            value = Value(None)
        value = value._replace(unit=self._written_unit(name, written[0], ctx))
        dtype = ctx.api.analyze_type(written[1]) if len(written) > 1 else None
        if dtype is not None and type_tree.has_placeholder(dtype):
            raise NotReady(dtype)
        scalar = get_proper_type(dtype)
        if isinstance(scalar, Instance) and not scalar.type.has_base("numpy.generic"):
            raise text_messages.not_a_dtype(scalar.type.name)
        typ = self._types.new_type_of(value, dtype)
        typ.set_line(ctx.context)
        return typ

    def _named(self, name: str, ctx: AnalyzeTypeContext) -> Unit:
        if ctx.type.args:
            raise text_messages.wrong_argument_count(name, f"{name} alone")
        return DIMENSIONS[name]

    def _derived(self, name: str, ctx: AnalyzeTypeContext) -> Unit | None:
        written = arguments_of(name, ctx)
        first = self._written_unit(name, written[0], ctx)
        if name == "Sqrt":
            return first and first ** Fraction(1, 2)
        if name == "Pow":
            above, below = [*(integer(part, ctx) for part in written[1:]), 1][:2]
            if below == 0:
                raise text_messages.bad_exponent()
            if abs(above) > MAX_EXPONENT * abs(below):
                raise text_messages.bad_syntax(f"an exponent may be at most {MAX_EXPONENT}")
            return first and first ** Fraction(above, below)
        second = self._written_unit(name, written[1], ctx)
        return first and second and (first * second if name == "Mul" else first / second)

    def _written_unit(self, name: str, written: Type, ctx: AnalyzeTypeContext) -> Unit | None:
        text = quoted_text(written, ctx)
        if text is not None:
            raise text_messages.missing_literal(name, text)
        if not isinstance(written, UnboundType):
            raise slip_in(ctx, codes.UNIT_SYNTAX) or text_messages.not_a_dimension(
                spelling(written)
            )
        symbol = None if written.args else look_up_quietly(ctx, written.name)
        is_value = symbol is not None and (symbol.fullname or "").startswith(f"{names.UNITS}.")
        if is_value and (slip := slip_in(ctx, errorcodes.VALID_TYPE)):
            raise slip
        module, _, dimension = ((symbol and symbol.fullname) or "").rpartition(".")
        if module == names.DIMENSION_NAMES and dimension in DIMENSIONS:
            return DIMENSIONS[dimension]
        argument = ctx.api.analyze_type(written)
        text = type_tree.text_of(get_proper_type(argument))
        # `Div[...]` and its aliases give canonical text, which the user didn't write.
        if text is not None and (written.name.endswith("Literal") or not is_canonical(text)):
            text_messages.note_if_doubtful(text, ctx)
        return self._unit(argument, written.name)

    def _unit(self, argument: Type, written: str | None = None) -> Unit | None:
        for part in type_tree.walk(argument):
            if isinstance(part, PlaceholderType):
                raise NotReady(part)
        proper = get_proper_type(argument)
        # A variable that mypy has yet to bind, or a name that it has complained of.
        if isinstance(proper, UnboundType):
            return None
        if (text := type_tree.text_of(proper)) is not None:
            return unit_in_text(text)
        try:
            return self._types.unit_of(proper)
        except NotAUnit:
            raise text_messages.not_a_dimension(written or spelling(proper)) from None

    def _base_class(self, ctx: AnalyzeTypeContext) -> Type:
        """`Dimension` itself where a class derives from it. As a bound, any unit fits it."""
        statement = self._build.statement_in_analysis
        bases = statement.base_type_exprs if isinstance(statement, ClassDef) else []
        if any((base.line, base.column) == (ctx.type.line, ctx.type.column) for base in bases):
            return self._as_mypy_would(ctx)
        return self._types.named("builtins.object")

    def _is_renamed(self, ctx: AnalyzeTypeContext) -> bool:
        """Whether this is the right side of `Q = Quantity`."""
        statement = self._build.statement_in_analysis
        if ctx.type.args or not isinstance(statement, AssignmentStmt):
            return False
        value = statement.rvalue
        return isinstance(value, RefExpr) and start_of(value) == start_of(ctx.type)

    def _is_whole_annotation(self, ctx: AnalyzeTypeContext) -> bool:
        statement = self._build.statement_in_analysis
        statement = statement.func if isinstance(statement, Decorator) else statement
        if not isinstance(statement, AssignmentStmt | FuncDef):
            return False
        whole = statement.unanalyzed_type
        parts = [*whole.arg_types, whole.ret_type] if isinstance(whole, CallableType) else [whole]
        return any(part is ctx.type for part in parts)


def renamed_annotation(node: object) -> str | None:
    """The full name of `Quantity`, for the `Q` of `Q = Quantity`."""
    target = get_proper_type(node.target) if isinstance(node, TypeAlias) and node.no_args else None
    checked = target.type.fullname if isinstance(target, Instance) else None
    return next((name for name in _CLASSES if _CLASSES[name] == checked), None)


def is_generic_definition(node: object) -> bool:
    if isinstance(node, TypeAlias):
        return bool(node.alias_tvars)
    return isinstance(node, TypeInfo) and bool(node.type_vars)
