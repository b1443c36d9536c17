"""Marks the literals that may take a unit, before mypy analyses a module.

mypy has no hook for assignments, defaults or returns. So each such literal is wrapped in a call
of a synthetic function, whose hook (in `literals`) sees the type that is due. Where no quantity
is due, that call has the literal's own type.
"""

from __future__ import annotations

from collections.abc import Iterator

from mypy import nodes
from mypy.nodes import (
    ARG_POS,
    AssignmentStmt,
    CallExpr,
    Expression,
    FuncDef,
    MypyFile,
    NameExpr,
    Statement,
    TempNode,
)
from mypy.types import AnyType, CallableType, Instance, Type, TypeOfAny, UnboundType, UnionType
from mypy.version import __version__ as mypy_version

from ..names import WRAPPER_PREFIX
from .syntax import (
    NAMED_CONSTANTS,
    dotted_name,
    expressions_in,
    is_final,
    is_unfolded_final,
    substatements,
    targets_of,
    wrapper_name,
)

DECLARED = f"{WRAPPER_PREFIX}declared"  # any constant takes the unit that is due
ZERO = f"{WRAPPER_PREFIX}zero"  # only zero, the infinities and NaN do, or their neighbours' unit
BRANCH = f"{WRAPPER_PREFIX}branch"  # the same, even if a plain number would do as well
CHOICE = f"{WRAPPER_PREFIX}choice"  # `0.0 if c else x`, where mypy 1 gives the zero no context
FINAL = f"{WRAPPER_PREFIX}final"  # no unit, but other modules may need the value
APPLIED = f"{WRAPPER_PREFIX}applied"  # no literal, but a class with type arguments

_ANY = AnyType(TypeOfAny.special_form)
_PLAIN = frozenset({"bool", "bytes", "complex", "float", "int", "None", "object", "str", "Any"})
_TRANSPARENT = frozenset({"ClassVar", "Final", "Optional", "dict", "list", "set", "tuple"})
_NEVER_QUANTITIES = frozenset({"Literal", "TypeAlias", "Type", "type", "TypeForm"})
_DISPLAYS = (nodes.ListExpr, nodes.SetExpr, nodes.TupleExpr)
_NUMBERS = (nodes.IntExpr, nodes.FloatExpr, nodes.ComplexExpr)
_LONGEST_ROW = 32


class Rewriter:
    def __init__(self, function_class: Instance) -> None:
        self._functions = {
            name: CallableType([_ANY], [ARG_POS], [None], _ANY, function_class, name=name)
            for name in (DECLARED, ZERO, BRANCH, CHOICE, FINAL, APPLIED)
        }
        self._finals: set[str] = set()

    def rewrite(self, module: MypyFile) -> None:
        self._finals = set()
        self._rewrite_block(module.defs, None, set())

    def mark_arguments(self, call: CallExpr) -> None:
        for position, argument in enumerate(call.args):
            # As a factory, `float` makes zeros.
            is_factory = isinstance(argument, NameExpr) and argument.name == "float"
            mark = self._wrapped if is_factory else self._marked
            call.args[position] = mark(argument, ZERO)

    def _rewrite_block(
        self, statements: list[Statement], function: FuncDef | None, assigned: set[str]
    ) -> None:
        result = DECLARED if function and _may_return_quantity(function) else None
        for statement in statements:
            if isinstance(statement, FuncDef):
                self._mark_defaults(statement)
                parameters = {argument.variable.name for argument in statement.arguments}
                self._rewrite_block(substatements(statement), statement, parameters)
                continue
            if isinstance(statement, nodes.ClassDef):
                self._rewrite_block(substatements(statement), None, set())
                continue
            if isinstance(statement, AssignmentStmt):
                self._mark_assignment(statement, function is not None, assigned)
            elif isinstance(statement, nodes.ReturnStmt) and statement.expr and result:
                statement.expr = self._marked(statement.expr, result)
            elif isinstance(statement, nodes.IfStmt):
                self._mark_late_default(statement)
            for expression in expressions_in(statement, leaves=False):
                if type(expression) in _MAY_HOLD_LITERALS:
                    self._mark_within(expression, result)
            if inner := substatements(statement):
                self._rewrite_block(inner, function, assigned)

    def _mark_defaults(self, function: FuncDef) -> None:
        for argument in function.arguments:
            if argument.initializer and _may_be_quantity(argument.type_annotation):
                argument.initializer = self._marked(argument.initializer, DECLARED)

    def _mark_late_default(self, statement: nodes.IfStmt) -> None:
        """`if angle is None: angle = 45.0` gives a default value, as a signature would."""
        test = statement.expr[0]
        if not isinstance(test, nodes.ComparisonExpr) or test.operators != ["is"]:
            return
        name, other = map(dotted_name, test.operands)
        for inner in statement.body[0].body if name and other == "None" else ():
            if isinstance(inner, AssignmentStmt) and [*map(dotted_name, inner.lvalues)] == [name]:
                inner.rvalue = self._marked(inner.rvalue, DECLARED)

    def _mark_assignment(self, assignment: AssignmentStmt, is_local: bool, seen: set[str]) -> None:
        annotation, value = assignment.unanalyzed_type, assignment.rvalue
        targets = list(targets_of(assignment))
        names = {target.name for target in targets if isinstance(target, NameExpr)}
        if annotation is not None and is_final(assignment):
            self._finals |= names
        if _may_be_quantity(annotation):
            assignment.rvalue = self._marked(value, DECLARED)
        elif annotation is not None and is_unfolded_final(assignment) and self._is_constant(value):
            assignment.rvalue = self._wrapped(value, FINAL)
        # A number doesn't make a variable of unknown unit a plain one.
        elif annotation is None and names and names <= seen and isinstance(value, _NUMBERS):
            assignment.rvalue = self._wrapped(value, ZERO)
        elif annotation is None and _is_zero_first(value):
            assignment.rvalue = self._wrapped(value, CHOICE)
        # mypy needs the first assignment of a global as it was written.
        elif annotation is None and (is_local or len(names - seen) < len(targets)):
            assignment.rvalue = self._marked(value, ZERO)
        seen |= names

    def _mark_within(self, expression: Expression, result: str | None) -> None:
        if isinstance(expression, nodes.ConditionalExpr):
            expression.if_expr = self._marked(expression.if_expr, BRANCH)
            expression.else_expr = self._marked(expression.else_expr, BRANCH)
        elif isinstance(expression, nodes.OpExpr):
            if expression.op == "or":
                expression.right = self._marked(expression.right, BRANCH)
            elif expression.op == "+":
                expression.left = self._marked(expression.left, ZERO)
        elif isinstance(expression, nodes.ListExpr):
            is_constant = all(map(self._is_constant, expression.items))
            if not (is_constant or _is_table_of_numbers(expression)):
                expression.items = [self._marked(item, ZERO) for item in expression.items]
        elif isinstance(expression, nodes.LambdaExpr):
            body = expression.body.body[-1]
            if isinstance(body, nodes.ReturnStmt) and body.expr:
                body.expr = self._marked(body.expr, ZERO)
        elif isinstance(expression, nodes.YieldExpr):
            if expression.expr and result:
                expression.expr = self._marked(expression.expr, result)
        # No signature hook runs for a callee without a name, such as `super().__init__`.
        elif isinstance(expression, CallExpr) and isinstance(expression.callee, _NAMELESS):
            expression.args = [self._marked(argument, ZERO) for argument in expression.args]
            if _may_be_applied_class(expression.callee):
                expression.callee = self._wrapped(expression.callee, APPLIED)

    def _marked(self, expression: Expression, mode: str) -> Expression:
        """The expression with each literal that stands for it, or for an item of it, wrapped."""
        if mode != DECLARED and type(expression) is nodes.OpExpr and expression.op != "*":
            return expression
        if self._is_constant(expression) if mode == DECLARED else _may_fit_any_unit(expression):
            return self._wrapped(expression, mode)
        if isinstance(expression, _DISPLAYS):
            if mode != DECLARED and _is_table_of_numbers(expression):
                return expression
            expression.items = [self._marked(item, mode) for item in expression.items]
        elif isinstance(expression, nodes.DictExpr):
            expression.items = [
                (key and self._marked(key, mode), self._marked(value, mode))
                for key, value in expression.items
            ]
        elif isinstance(expression, CallExpr):
            for position in _defaults_of_field(expression) if mode == DECLARED else ():
                expression.args[position] = self._marked(expression.args[position], mode)
        elif isinstance(expression, nodes.LambdaExpr):
            body = expression.body.body[-1]
            if isinstance(body, nodes.ReturnStmt) and body.expr and mode == DECLARED:
                body.expr = self._marked(body.expr, mode)
        elif isinstance(expression, nodes.ListComprehension | nodes.SetComprehension):
            self._marked(expression.generator, mode)
        else:
            for attribute in _outcomes(expression, mode):
                setattr(expression, attribute, self._marked(getattr(expression, attribute), mode))
        return expression

    def _wrapped(self, literal: Expression, mode: str) -> Expression:
        call = CallExpr(
            TempNode(self._functions[mode], context=literal), [literal], [ARG_POS], [None]
        )
        call.set_line(literal)
        return call

    def _is_constant(self, expression: Expression) -> bool:
        """Whether it may turn out constant, once its names are resolved."""
        while isinstance(expression, nodes.OpExpr) and expression.op in ("+", "-", "*", "/", "**"):
            if not self._is_constant(expression.right):
                return False
            expression = expression.left
        if isinstance(expression, nodes.UnaryExpr):
            return expression.op in "+-" and self._is_constant(expression.expr)
        if isinstance(expression, NameExpr | nodes.MemberExpr):
            name = expression.name
            return name in NAMED_CONSTANTS or name in self._finals or name.isupper()
        return isinstance(expression, _NUMBERS) or _may_fit_any_unit(expression)


_NAMELESS = (nodes.SuperExpr, nodes.IndexExpr, CallExpr)
_MAY_HOLD_LITERALS = frozenset(
    {
        nodes.ConditionalExpr,
        nodes.OpExpr,
        nodes.ListExpr,
        nodes.LambdaExpr,
        nodes.YieldExpr,
        CallExpr,
    }
)


def _outcomes(expression: Expression, mode: str) -> tuple[str, ...]:
    """The attributes of an expression that hold what it evaluates to, or its items."""
    if isinstance(expression, nodes.ConditionalExpr):
        return ("if_expr", "else_expr") if mode == DECLARED else ()
    if isinstance(expression, nodes.GeneratorExpr):
        return ("left_expr",)
    if isinstance(expression, nodes.DictionaryComprehension):
        return ("value",)
    if isinstance(expression, nodes.OpExpr):
        if expression.op == "or":
            return ("right",) if mode == DECLARED else ()
        if expression.op == "*" and isinstance(expression.left, _DISPLAYS):
            return ("left",)
    return ()


def _defaults_of_field(call: CallExpr) -> Iterator[int]:
    """The positions of defaults in `field(default=1.0)` and its like."""
    is_field = getattr(call.callee, "name", "").lower() in ("field", "ib", "attrib")
    for position, keyword in enumerate(call.arg_names if is_field else ()):
        if keyword in ("default", "default_factory", "factory") or (
            position == 0 and call.arg_kinds[0] == ARG_POS
        ):
            yield position


def _may_fit_any_unit(expression: Expression) -> bool:
    if isinstance(expression, nodes.UnaryExpr) and expression.op in "+-":
        expression = expression.expr
    if isinstance(expression, _NUMBERS):
        return expression.value == 0
    if isinstance(expression, NameExpr | nodes.MemberExpr):
        return expression.name.lower() in ("inf", "nan", "zero")
    return (
        isinstance(expression, CallExpr)
        and not wrapper_name(expression)
        and getattr(expression.callee, "name", None) == "float"
        and [type(argument) for argument in expression.args] == [nodes.StrExpr]
    )


def _is_table_of_numbers(display: Expression) -> bool:
    """A long one that isn't all zeros is plain, and a mark on each zero would be slow."""
    parts, values = [display], []
    for part in parts:
        inner = part.expr if isinstance(part, nodes.UnaryExpr) else part
        if isinstance(inner, _DISPLAYS):
            parts += inner.items
        elif isinstance(inner, _NUMBERS):
            values.append(inner.value)
        else:
            return False
    return len(values) > _LONGEST_ROW and any(values)


def _may_be_applied_class(callee: Expression) -> bool:
    name = getattr(callee.base, "name", "") if isinstance(callee, nodes.IndexExpr) else ""
    return name.lstrip("_")[:1].isupper()


def _is_zero_first(expression: Expression) -> bool:
    is_choice = isinstance(expression, nodes.ConditionalExpr) and _may_fit_any_unit(
        expression.if_expr
    )
    return is_choice and mypy_version.startswith("1.")


def _may_return_quantity(function: FuncDef) -> bool:
    signature = function.unanalyzed_type
    return isinstance(signature, CallableType) and _may_be_quantity(signature.ret_type)


def _may_be_quantity(annotation: Type | None) -> bool:
    """False where an annotation's text alone shows that it holds no quantity."""
    if isinstance(annotation, UnionType):
        return any(map(_may_be_quantity, annotation.items))
    if not isinstance(annotation, UnboundType):
        return False
    name = annotation.name.rpartition(".")[2]
    if name in _TRANSPARENT:
        return any(map(_may_be_quantity, annotation.args))
    return name not in _PLAIN and name not in _NEVER_QUANTITIES
