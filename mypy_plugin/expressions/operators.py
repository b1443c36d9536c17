"""Operators on numbers and arrays.

Each is checked in the signature hook of whichever method mypy tries first, whose signature is
then replaced by one that always matches. So no reflected method or later overload gets a say.
"""

from __future__ import annotations

import math
from typing import NamedTuple

from mypy.nodes import (
    ARG_POS,
    ComparisonExpr,
    Context,
    Expression,
    OperatorAssignmentStmt,
    OpExpr,
    TempNode,
)
from mypy.plugin import MethodSigContext
from mypy.typeops import make_simplified_union
from mypy.types import CallableType, NoneType, Type

from sitypes._algebra.unit import ONE, Unit

from ..algebra import arithmetic
from ..algebra.values import Form, Value, broadcast
from ..checked_types import tables, type_tree
from ..diagnostics import messages, reporting
from ..diagnostics.messages import Mismatch
from ..diagnostics.reporting import Past
from ..operands.handover import AS_TYPED, Outline
from ..operands.operand import Operand, as_expected, combined
from ..operands.scope import Scope
from .operator_table import FOR_REALS, Operator, refuse_number_of_degrees
from .overloads import VagueReceivers
from .refreshing import known_unit, with_result


class Outcome(NamedTuple):
    """`signature` is None where mypy's own is right. `values` are the results, if in one unit."""

    signature: CallableType | None = None
    values: tuple[Value, ...] = ()
    mismatch: Mismatch | None = None


_NOT_NUMERIC = Outcome()
_PLAIN_REAL = Value(ONE)
_MOST_CASES = 64


class Operators:
    def __init__(self, scope: Scope, vague: VagueReceivers) -> None:
        self._vague = vague
        self._scope = scope
        self._checker = scope.checker
        self._types = scope.types
        self._object = scope.types.named("builtins.object")
        self._outcomes: dict[tuple[str, Type, Type, Outline], Outcome] = {}
        self._signatures: dict[Type, CallableType] = {}
        # mypy asks once for each overload of the method.
        self._latest: tuple[object, Outcome] = (None, _NOT_NUMERIC)

    def check(self, operator: Operator, method: str, ctx: MethodSigContext) -> CallableType | None:
        """The signature for an operation, or None to leave it to mypy."""
        given, context, checker = ctx.args, ctx.context, self._checker
        if not given or len(given[0]) != 1:
            return None
        argument = given[0][0]
        is_written = type(context) is OpExpr or type(context) is ComparisonExpr
        if type(argument) is TempNode:
            other: Type | None = argument.type
        else:
            other = checker.stored_type(argument) if is_written else None
        if other is None:
            if self._types.value_of(ctx.type) is None:
                return None
            other = checker.infer(argument)
        handover = self._scope.handover
        solved = (
            handover.results.get(handover.written(context), AS_TYPED)
            if handover.results
            else AS_TYPED
        )
        key = (method, ctx.type, other, solved)
        outcome = self._outcomes.get(key) or self._work_out(operator, key, argument, context)
        if outcome is _NOT_NUMERIC:
            return self._refusing_none(ctx) if type(other) is NoneType else None
        due = checker.dues[-1]
        if due is not None and due is not self._object and outcome.values:
            outcome = self._as_expected(outcome)
        if outcome.mismatch is not None:
            past = Past.OPERATOR if is_written else Past.NOTHING
            self._scope.report(outcome.mismatch, context, past)
        return outcome.signature or self._vague.signature(method, ctx)

    def _refusing_none(self, ctx: MethodSigContext) -> CallableType | None:
        """mypy refuses an optional quantity's None. A plain result would be a second error."""
        if not isinstance(ctx.context, OpExpr):
            return None
        types = map(self._checker.known_type, (ctx.context.left, ctx.context.right))
        if not any(typ and self._types.mentions_quantity(typ) for typ in types):
            return None
        return ctx.default_signature.copy_modified(ret_type=self._types.type_of(Value(None)))

    def check_sign(self, is_negation: bool, ctx: MethodSigContext) -> CallableType | None:
        value = self._types.value_of(ctx.type)
        if value is None or not isinstance(ctx.context, Expression):
            return None
        try:
            if is_negation:
                arithmetic.without_offset(value.unit, "negate")
            result = as_expected(self._scope, value)
        except Mismatch as mismatch:
            self._scope.report(mismatch, ctx.context)
            result = value._replace(unit=None)
        if result.is_plain and value.is_plain:
            return ctx.default_signature
        signature = ctx.default_signature.copy_modified(ret_type=self._types.type_of(result))
        return with_result(self._scope, signature, ctx.context)

    def _work_out(
        self,
        operator: Operator,
        key: tuple[str, Type, Type, Outline],
        argument: Expression,
        context: Context,
    ) -> Outcome:
        if self._latest[0] == (key, argument, context):
            return self._latest[1]
        _, own, other, _ = key
        left, right = self._operands(operator, own, other, argument, context)
        if self._has_too_many_cases(operator, left, right):
            note = messages.too_many_cases(_MOST_CASES)
            reporting.report(self._checker, note, context, Past.OVERLOADS, as_note=True)
            return Outcome(self._giving([combined((left, right), None)]))
        try:
            outcome = self._apply(operator, left, right, context)
        except Mismatch as mismatch:
            outcome = self._failed(operator, left, right, mismatch)
        is_by_type = left.value and right.value and not (left.text_was_read or right.text_was_read)
        if is_by_type and outcome.mismatch is None:
            self._outcomes[key] = outcome
        self._latest = ((key, argument, context), outcome)
        return outcome

    def _has_too_many_cases(self, operator: Operator, left: Operand, right: Operand) -> bool:
        """mypy tries each pair from two unions, and the products multiply from step to step."""
        if operator.symbol not in ("*", "/", "@"):
            return False
        texts = filter(None, (left.expression, right.expression))
        wholes = [self._checker.stored_type(text) for text in texts]
        counts = [len(type_tree.alternatives(whole)) if whole else 1 for whole in wholes]
        is_many = len(counts) == 2 and min(counts) > 1 and math.prod(counts) > _MOST_CASES
        return is_many and (left.holds_quantity or right.holds_quantity)

    def _operands(
        self, operator: Operator, own: Type, other: Type, argument: Expression, context: Context
    ) -> tuple[Operand, Operand]:
        """The operands in the order written, each with its text where that can be found."""
        texts: tuple[Expression | None, Expression | None] = (None, argument)
        is_reflected = operator.is_reflected
        if isinstance(context, OpExpr):
            texts = (context.left, context.right)
        elif isinstance(context, OperatorAssignmentStmt):
            texts = (context.lvalue, context.rvalue)
        elif isinstance(context, ComparisonExpr):
            pairs = list(zip(context.operands, context.operands[1:], strict=False))
            is_reflected = isinstance(argument, TempNode)
            # mypy has recorded a method for each comparison before this one.
            texts = next(
                (pair for pair in pairs if pair[1] is argument),
                pairs[len(context.method_types) % len(pairs)],
            )
            is_reflected = is_reflected and self._checker.known_type(texts[1]) == own
        elif is_reflected:
            texts = (argument, None)
        types = (other, own) if is_reflected else (own, other)
        return Operand(self._scope, types[0], texts[0]), Operand(self._scope, types[1], texts[1])

    def _apply(self, operator: Operator, left: Operand, right: Operand, place: Context) -> Outcome:
        pairs = self._pairs(left, right)
        if not pairs:
            return _NOT_NUMERIC
        is_plain = all(each.value and each.value.is_plain for pair in pairs for each in pair)
        if is_plain and (operator.is_in_place or not self._says_more_than_stubs(pairs[0], place)):
            return Outcome()
        if operator.symbol in FOR_REALS and combined([left, right], None).is_complex:
            return _NOT_NUMERIC
        values = list(dict.fromkeys(self._result(operator, a, b, place) for a, b in pairs))
        if operator.is_in_place:
            return Outcome(self._signature(left.type))
        if operator.is_comparison:
            shape = broadcast(values, None)
            return Outcome(self._signature(self._types.truth_of(shape.form, shape.held_in)))
        if operator.symbol == "divmod":
            return Outcome(self._signature(make_simplified_union([*map(self._division, values)])))
        if len(values) == 1 and values[0] == _PLAIN_REAL and (scalar := _numpy_scalar(left, right)):
            return Outcome(self._signature(scalar), (values[0],))
        is_one_unit = len({value.unit for value in values}) == 1
        return Outcome(self._giving(values), tuple(values) if is_one_unit else ())

    def _says_more_than_stubs(self, plain: tuple[Operand, Operand], place: Context) -> bool:
        """Whether a factor gives plain operands a unit, or NumPy would lose their precision."""
        scope = self._scope
        solved = scope.handover.results.get(scope.handover.written(place))
        if isinstance(solved, Unit) and solved is not ONE and not scope.handover.infers:
            return True
        value = combined(plain, ONE)
        if value.is_complex and value.form is Form.ARRAY:
            plain[0].text_was_read = True
            return scope.touches_quantities(place)
        return False

    def _giving(self, values: list[Value]) -> CallableType:
        types = [*map(self._types.type_of, values)]
        return self._signature(types[0] if len(types) == 1 else make_simplified_union(types))

    def _division(self, remainder: Value) -> Type:
        quotient = remainder._replace(unit=remainder.unit and ONE)
        return self._types.tuple_of(*map(self._types.type_of, (quotient, remainder)))

    def _pairs(self, left: Operand, right: Operand) -> list[tuple[Operand, Operand]]:
        """Each combination of a union's items; none if one of them is no number or array."""
        if left.value and right.value:
            return [(left, right)]
        pairs = []
        has_quantity = left.holds_quantity or right.holds_quantity
        for first in left.alternatives():
            for second in right.alternatives():
                a, b = _as_numeric(first, second), _as_numeric(second, first)
                # In plain code, a sequence of `Any` is no quantity of unknown unit.
                if a is None or b is None or not (has_quantity or (a.unit and b.unit)):
                    return []
                pairs.append((a, b))
        return pairs

    def _result(self, operator: Operator, left: Operand, right: Operand, place: Context) -> Value:
        solved = self._scope.handover.results.get(self._scope.handover.written(place), AS_TYPED)
        if solved is None or isinstance(solved, Unit):
            unit = known_unit(self._scope, solved)
        else:
            unit = operator.rule(left, right)
            if operator.symbol == "*" and unit and unit.exponents == arithmetic.TEMPERATURE:
                refuse_number_of_degrees(left, right, place)
            if operator.is_in_place and unit and left.unit and not arithmetic.fits(unit, left.unit):
                raise messages.changed_in_place(left.unit, unit)
        value = combined((left, right), unit)
        return value.unlabelled._replace(form=Form.EITHER) if operator.symbol == "@" else value

    def _failed(
        self, operator: Operator, left: Operand, right: Operand, mismatch: Mismatch
    ) -> Outcome:
        unknown = combined((left, right), None)
        result = self._types.type_of(unknown)
        if operator.is_comparison:
            result = self._types.truth_of(unknown.form, unknown.held_in)
        elif operator.symbol == "divmod":
            result = self._division(unknown)
        return Outcome(self._signature(result), mismatch=mismatch)

    def _as_expected(self, outcome: Outcome) -> Outcome:
        values = [as_expected(self._scope, value) for value in outcome.values]
        return outcome if tuple(values) == outcome.values else Outcome(self._giving(values))

    def _signature(self, result: Type) -> CallableType:
        signature = self._signatures.get(result)
        if signature is None:
            function = self._types.instance("builtins.function")
            signature = CallableType([self._object], [ARG_POS], [None], result, function)
            self._signatures[result] = signature
        return signature


def _numpy_scalar(*operands: Operand) -> Type | None:
    types = (operand.type for operand in operands)
    return next((typ for typ in types if type_tree.is_instance(typ, "numpy.float64")), None)


def _as_numeric(operand: Operand, beside: Operand) -> Operand | None:
    """Beside an array, a sequence of numbers is an array too."""
    if operand.value is not None:
        return operand
    if tables.table_of(operand.type) or tables.undeclared_value(operand.type):
        return None
    is_beside_array = beside.value is not None and beside.value.form is not Form.SCALAR
    return operand.as_array(messages.mixing("array")) if is_beside_array else None
