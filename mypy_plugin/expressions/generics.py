"""Calls of functions that are generic over units."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from mypy.erasetype import erase_typevars
from mypy.nodes import ARG_STAR, ARG_STAR2, CallExpr, Context, Expression, LambdaExpr
from mypy.types import CallableType, Instance, Type, TypeVarId, TypeVarType

from sitypes._algebra.unit import ONE, Unit

from .. import names
from ..algebra.solver import Solver
from ..checked_types import type_tree
from ..diagnostics import codes, messages, point_messages
from ..operands.operand import Operand
from ..operands.scope import Scope
from . import callbacks
from .argument_matching import Equation, Matcher


class GenericCall:
    """`arguments` holds the expressions for each parameter. `can_fail` is false among overloads."""

    def __init__(
        self,
        scope: Scope,
        signature: CallableType,
        variables: set[TypeVarId],
        context: Context,
        can_fail: bool,
    ) -> None:
        self._scope = scope
        self._signature = signature
        self._context = context
        self._can_fail = can_fail
        self._bases = {
            variable.id: scope.types.atom(variable).exponents[0][0]
            for variable in signature.variables
            if isinstance(variable, TypeVarType) and variable.id in variables
        }
        self._matcher = Matcher(scope, variables)
        self._solver = Solver(self._bases.values())
        self._mentioned: set[str] = set()
        self._reasons: list[tuple[str, Equation]] = []
        self._excused: set[int] = set()
        self._has_failed = False

    def solved(self, arguments: Sequence[Sequence[Expression]]) -> CallableType:
        """The signature with units in the place of its variables."""
        found: list[tuple[int, Equation]] = []
        functions: list[tuple[int, Expression]] = []
        for index, expressions in enumerate(arguments):
            formal = self._signature.arg_types[index]
            for expression in expressions if self._matcher.is_generic(formal) else ():
                if callbacks.is_open_function(self._scope, expression):
                    functions.append((index, expression))
                else:
                    found += [(index, equation) for equation in self._match(formal, expression)]
        found.sort(key=lambda pair: _precedence(pair[1]))
        zeros = [pair for pair in found if pair[1].operand and pair[1].operand.fits_any_unit]
        others = [pair for pair in found if pair not in zeros]
        for index, equation in others:
            self._add(index, equation)
        for index, function in functions:
            for equation in self._match_result(self._signature.arg_types[index], function):
                self._add(index, equation._replace(operand=None))
        self._use_what_is_due()
        for index, equation in zeros:
            self._mentioned.update(self._solver.variables_in(equation.pattern))
            if not self._solver.equate(equation.pattern, ONE):
                self._excuse_zero(index, equation, arguments[index])
        return self._substituted()

    def _match(self, formal: Type, expression: Expression) -> Iterator[Equation]:
        operand = Operand(self._scope, self._scope.checker.infer(expression), expression)
        call = self._context
        kinds = (
            dict(zip(call.args, call.arg_kinds, strict=True)) if isinstance(call, CallExpr) else {}
        )
        if kinds.get(expression) == ARG_STAR2:
            return
        if kinds.get(expression) != ARG_STAR:
            yield from self._matcher.match(formal, operand)
            return
        items = operand.items() or []
        if len(items) == 1:
            yield from self._matcher.match(formal, items[0])

    def _match_result(self, formal: Type, function: Expression) -> Iterator[Equation]:
        due = callbacks.callable_among(formal)
        if due is not None:
            own = {variable.id for variable in self._signature.variables}
            parameters = [erase_typevars(self._substitute(typ), own) for typ in due.arg_types]
            result = self._scope.result_of_calling(function, parameters, quietly=True)
            text = function.expr() if isinstance(function, LambdaExpr) else None
            for equation in self._matcher.match(due.ret_type, Operand(self._scope, result, text)):
                if not (equation.operand and equation.operand.fits_any_unit):
                    yield equation

    def _add(self, index: int, equation: Equation) -> None:
        pattern, unit, operand = equation
        self._mentioned.update(self._solver.variables_in(pattern))
        name = self._parameter(index)
        if unit is not None and unit.offset is not None:
            self._fail(index, point_messages.point_for_variable(self._function, name, unit))
            unit = unit.interval
        was_open = self._solver.is_open(pattern)
        if self._solver.equate(pattern, unit):
            if was_open:
                self._reasons.append((name, equation))
            return
        due = self._solver.value(pattern)
        if operand is None or unit is None or due is None:
            return
        variables = set(self._solver.variables_in(pattern))
        reasons = [
            (parameter, reason.unit)
            for parameter, reason in self._reasons
            if reason.unit and variables.intersection(self._solver.variables_in(reason.pattern))
        ]
        self._fail(index, messages.conflicting_arguments(self._function, reasons, name, unit, due))

    def _fail(self, index: int, mismatch: messages.Mismatch) -> None:
        if self._can_fail:
            if not self._has_failed:
                self._scope.report(mismatch, self._context)
            self._excused.add(index)
            # With this code switched off, the call goes on as if the number had its unit.
            if mismatch.code is not codes.BARE_NUMBER:
                self._has_failed = True
                self._solver.give_up()

    def _excuse_zero(self, index: int, equation: Equation, given: Sequence[Expression]) -> None:
        """Zeros that weren't marked, such as constants, fit a parameter all the same."""
        if equation.operand is not None and [equation.operand.expression] == list(given):
            self._excused.add(index)

    def _due_equations(self) -> Iterator[tuple[Unit, Unit]]:
        due = self._scope.checker.due
        if due is None:
            return
        for pattern, unit, _ in self._matcher.match(
            self._signature.ret_type, Operand(self._scope, due)
        ):
            if unit is not None and unit.offset is None:
                yield pattern, unit

    def _use_what_is_due(self) -> None:
        for pattern, unit in self._due_equations():
            if self._solver.is_open(pattern):
                self._mentioned.update(self._solver.variables_in(pattern))
                self._solver.equate(pattern, unit)

    def _substituted(self) -> CallableType:
        signature, anything = self._signature, self._scope.types.named("builtins.object")
        # A variable that nothing has touched stays for mypy: a later call may bind it.
        untouched = {
            identity for identity, base in self._bases.items() if base not in self._mentioned
        }
        self._matcher = Matcher(self._scope, set(self._bases) - untouched)
        return signature.copy_modified(
            arg_types=[
                anything if index in self._excused else self._substitute(formal)
                for index, formal in enumerate(signature.arg_types)
            ],
            ret_type=self._substitute(signature.ret_type),
            variables=[
                v for v in signature.variables if v.id in untouched or v.id not in self._bases
            ],
        )

    def _substitute(self, typ: Type) -> Type:
        return type_tree.rebuild(typ, self._replace)

    def _replace(self, typ: Instance | TypeVarType) -> Type | None:
        pattern = self._matcher.pattern_of(typ)
        if pattern is None:
            return None
        types = self._scope.types
        argument = types.argument_for(self._solver.value(pattern))
        if isinstance(typ, Instance) and typ.type.fullname in names.WITH_UNIT:
            return types.normalise(typ.copy_modified(args=[argument, *typ.args[1:]]))
        return argument

    @property
    def _function(self) -> str:
        return (self._signature.name or "the function").partition(" of ")[0]

    def _parameter(self, index: int) -> str:
        name = self._signature.arg_names[index]
        return f'"{name}"' if name else f"argument {index + 1}"


def _precedence(equation: Equation) -> tuple[int, int]:
    """Quantities settle the variables before unknowns do, and those before plain numbers."""
    unit: Unit | None = equation.unit
    rank = 1 if unit is None else 2 if unit is ONE else 0
    return rank, len(equation.pattern.exponents)
