"""The arguments of a call by parameter, read as NumPy reads them."""

from __future__ import annotations

from collections.abc import Sequence

from mypy.nodes import (
    ARG_NAMED,
    ARG_STAR,
    ARG_STAR2,
    CallExpr,
    ConditionalExpr,
    Expression,
    LambdaExpr,
    ListExpr,
    StarExpr,
    TempNode,
    TupleExpr,
)
from mypy.subtypes import is_subtype
from mypy.types import (
    CallableType,
    FunctionLike,
    Instance,
    LiteralType,
    TupleType,
    Type,
    get_proper_type,
)

from sitypes._algebra.unit import ONE, Unit

from ... import names
from ...algebra.values import Form, Value
from ...checked_types.unit_types import ANY
from ...operands.call import Call, NoRule
from ...operands.operand import Operand, shared_value
from ...operands.scope import Scope
from ..parameters import accept
from .blanks import is_blank

Parameter = int | str
COEFFICIENTS = f"{names.CHECKED_ARRAYS}.Coefficients"


class Computed(Operand):
    """An operand that stands for a sequence, or for a step on the way to a result."""

    def __init__(self, scope: Scope, value: Value, *, fits_any_unit: bool = False) -> None:
        super().__init__(scope, scope.types.type_of(value))
        self.value = value
        self._fits_any_unit = fits_any_unit

    @property
    def fits_any_unit(self) -> bool:
        return self._fits_any_unit


class Arguments:
    """`parameters` names those that may be given by position. A method's object is the first."""

    def __init__(self, call: Call, parameters: Sequence[str], *, is_method: bool) -> None:
        self.call = call
        self.scope = call.scope
        self.types = call.types
        self.parameters = parameters
        self._receivers = [call.receiver] if is_method and call.receiver else []
        self._read: set[Operand] = set()
        self._named: dict[str, Operand] = {}
        written = call.context
        # Whether `*values` hides how many arguments there are.
        self.is_open = False
        if isinstance(written, CallExpr) and written.args is call.expressions:
            for operand, kind, name in zip(
                call.operands, written.arg_kinds, written.arg_names, strict=True
            ):
                if kind == ARG_NAMED and name is not None:
                    self._named[name] = operand
                elif kind == ARG_STAR:
                    self.is_open |= not isinstance(get_proper_type(operand.type), TupleType)
                elif kind == ARG_STAR2 and operand.holds_quantity:
                    raise NoRule

    def optional(self, parameter: Parameter) -> Operand | None:
        """The argument, unless it is left out or is None."""
        name = self.parameters[parameter] if isinstance(parameter, int) else parameter
        operand = self._named.get(name)
        if operand is None and name in self.parameters:
            position = self.parameters.index(name) - len(self._receivers)
            operand = self._receivers[0] if position < 0 else self.call.argument(position, name)
        if operand is None or operand.is_none:
            return None
        self._read.add(operand)
        return operand

    def required(self, parameter: Parameter) -> Operand:
        operand = self.optional(parameter)
        if operand is None:
            raise NoRule
        return operand

    def rest(self) -> list[Operand]:
        """What `*args` receives."""
        operands = self.call.positionals[len(self.parameters) :]
        self._read.update(operands)
        return operands

    def refuse_unread(self) -> None:
        """An argument that the rule had no use for is a count, an axis or a switch."""
        given = [*zip(self.parameters[len(self._receivers) :], self.call.positionals, strict=False)]
        given += [("", operand) for operand in self.call.positionals[len(given) :]]
        for name, operand in (*given, *self._named.items()):
            if operand not in self._read and operand.holds_quantity:
                self.call.require(operand, ONE, name)

    # Numbers

    def array(self, parameter: Parameter) -> Operand:
        return self.as_array(self.required(parameter))

    def value(self, parameter: Parameter) -> Value:
        return value_of(self.array(parameter))

    def unit(self, parameter: Parameter) -> Unit | None:
        """The unit of an optional argument, which is one if it is left out."""
        operand = self.optional(parameter)
        return ONE if operand is None else self.as_array(operand).unit

    def as_array(self, operand: Operand) -> Operand:
        """One number or array for the operand. The items of a sequence must share a unit."""
        if operand.value is not None:
            self._take_as_checked(operand)
            return operand
        numbers = self.numbers(operand)
        value = shared_value(numbers, self.call.mixing)
        options = [option for option in operand.alternatives() if not option.is_none]
        forms = {_form_of(option) for option in options}
        value = value._replace(form=forms.pop() if len(forms) == 1 else Form.EITHER)
        array = Computed(self.scope, value, fits_any_unit=all(n.fits_any_unit for n in numbers))
        array.expression = operand.expression
        return array

    def numbers(self, *operands: Operand | None) -> list[Operand]:
        """The numbers and arrays within these, at any depth."""
        leaves = [leaf for o in operands if o for leaf in o.leaves() if not leaf.is_none]
        if not all(leaf.value is not None or leaf.is_any for leaf in leaves):
            raise NoRule
        self._take_as_checked(*operands)
        return [self.loosened(leaf) for leaf in leaves]

    def _take_as_checked(self, *operands: Operand | None) -> None:
        """The methods' stubs ask for quantities, where a zero would do."""
        for operand in operands if self._receivers else ():
            if operand is not None and operand.expression is not None:
                self.call.take_as_checked(operand.expression)

    def loosened(self, operand: Operand) -> Operand:
        """The operand, free of its unit if it is an array of zeros such as `zeros_like(t)`."""
        if operand.value and operand.expression and is_blank(self.scope, operand.expression):
            return Computed(self.scope, operand.value._replace(unit=ONE), fits_any_unit=True)
        return operand

    def shared(self, *parameters: Parameter) -> Value:
        """The broadcast of those arguments that are given, which must share a unit."""
        return self.share(*map(self.optional, parameters))

    def share(self, *operands: Operand | None) -> Value:
        arrays = [self.loosened(self.as_array(operand)) for operand in operands if operand]
        return shared_value(arrays, self.call.mixing)

    def require(self, parameter: str, unit: Unit | None) -> None:
        self.call.require(self.optional(parameter), unit, parameter)

    def accept(self, parameter: str, unit: Unit | None) -> None:
        """As `require`, but a plain number will do as well."""
        accept(self.call, self.optional(parameter), unit, parameter)

    def unknown(self, value: Value) -> Value:
        """A result whose unit depends on what types don't say, such as the length of an array."""
        if value.unit is ONE:
            return value
        if value.unit is not None:
            self.call.report_unchecked()
        return value._replace(unit=None)

    # Switches and counts

    def flag(self, parameter: str, *, default: bool = False) -> bool | None:
        """The truth of a switch; None if it is known only at run time."""
        operand = self.optional(parameter)
        if operand is None:
            return default
        literal = literal_of(operand.type)
        return None if literal is None else bool(literal)

    def known_flag(self, parameter: str, *, default: bool = False) -> bool:
        """A switch without which the result has no one type."""
        flag = self.flag(parameter, default=default)
        if flag is None:
            raise NoRule
        return flag

    def choice(self, parameter: str, default: str) -> object:
        """The value of an option, if it is literal."""
        given = self.optional(parameter)
        return default if given is None else literal_of(given.type)

    def count(self, parameter: str) -> int | None:
        """A constant whole number."""
        operand = self.optional(parameter)
        number = None if operand is None else operand.exponent
        return int(number) if number is not None and number.denominator == 1 else None

    def entries(self, operand: Operand) -> list[Operand] | None:
        """The items of a sequence whose length is known."""
        text, typ = operand.expression, get_proper_type(operand.type)
        if isinstance(text, ListExpr | TupleExpr):
            if any(isinstance(item, StarExpr) for item in text.items):
                return None
            return [self._entry(item) for item in text.items]
        if isinstance(typ, TupleType):
            return [Operand(self.scope, item) for item in typ.items]
        return None

    def _entry(self, item: Expression) -> Operand:
        """A zero has taken its neighbours' unit, which need not be its own."""
        operand = Operand(self.scope, self.scope.checker.infer(item), item)
        if operand.value is None or not self.scope.constants.fit_any_unit(item):
            return operand
        return Operand(self.scope, self.type_of(operand.value._replace(unit=ONE)), item)

    # Functions

    def is_function(self, operand: Operand) -> bool:
        is_lambda = isinstance(operand.expression, LambdaExpr)
        return is_lambda or isinstance(get_proper_type(operand.type), FunctionLike)

    def result_of(self, function: Operand, arguments: Sequence[Type]) -> Operand:
        """What a function gives when the library calls it. A wrong argument is reported here."""
        text = function.expression or TempNode(function.type, context=self.call.context)
        self.call.take_as_checked(text)
        result = self.scope.result_of_calling(text, arguments)
        body = text.expr() if isinstance(text, LambdaExpr) else None
        # The text shows which branch is a zero.
        branches = body if isinstance(body, ConditionalExpr) else None
        return Operand(self.scope, result if _takes(function.type, arguments) else ANY, branches)

    # Results

    def tuple_of(self, *parts: Value | Type) -> Type:
        return self.types.tuple_of(*map(self.type_of, parts))

    def record(self, name: str, *fields: Value | Type) -> Type:
        """One of the named tuples in the stubs, which are generic in the type of each field."""
        items = [self.type_of(field) for field in fields]
        return TupleType(items, self.types.instance(f"{names.CHECKED_ARRAYS}.{name}", *items))

    def coefficients(self, values: Sequence[Value]) -> Type:
        items = [self.type_of(value._replace(form=Form.EITHER)) for value in values]
        return TupleType(items, self.types.instance(COEFFICIENTS))

    def type_of(self, result: Value | Type) -> Type:
        return self.types.type_of(result) if isinstance(result, Value) else result

    def indices(self, form: Form = Form.ARRAY) -> Type:
        return self.types.indices_of(form)

    def truth(self, form: Form) -> Type:
        """NumPy's scalar truth values have the methods of arrays."""
        return self.types.truth_of(max(form, Form.EITHER))


def value_of(array: Operand) -> Value:
    assert array.value is not None
    return array.value


def literal_of(typ: Type) -> object:
    typ = get_proper_type(typ)
    literal = typ.last_known_value if isinstance(typ, Instance) else typ
    return literal.value if isinstance(literal, LiteralType) else None


def _takes(function: Type, arguments: Sequence[Type]) -> bool:
    """False where a function's annotations refuse these, so that its result proves nothing."""
    function = get_proper_type(function)
    if not isinstance(function, CallableType) or function.variables:
        return True
    return all(map(is_subtype, arguments, function.arg_types))


def _form_of(operand: Operand) -> Form:
    if operand.value is not None:
        return operand.value.form
    return Form.EITHER if operand.is_any else Form.ARRAY
