"""Tells the functions that mypy's types check in full, so that the pass can leave them out."""

from __future__ import annotations

from mypy import nodes
from mypy.nodes import LDEF, FuncDef, NameExpr, RefExpr, Var
from mypy.types import CallableType, Instance, NoneType, Type, get_proper_type

from .. import names
from ..algebra import known_numbers
from ..bridge import syntax
from ..checked_types.translate import Translator

_PLAIN_STATEMENTS = (nodes.ReturnStmt, nodes.IfStmt, nodes.ExpressionStmt, nodes.PassStmt)
_HARMLESS = frozenset(
    {"builtins.abs", "builtins.min", "builtins.max", "builtins.print", "math.sqrt", "math.hypot"}
    | {"math.fabs", "math.cbrt"}
)
_OPERATORS = frozenset({"+", "-", "*", "/", "%"})
_TURNING = ("frequency", "angular velocity")


class Triage:
    """Such a function has only scalars in coherent units, each name assigned once, and no zero.

    Under `infer` it also has no plain annotation, and no number but a simple factor.
    """

    def __init__(self, types: Translator, infers: bool) -> None:
        self._types = types
        self._infers = infers
        self._known: dict[object, bool] = {}

    def is_left_to_types(self, function: FuncDef) -> bool:
        if not self._is_coherent(function.type) or function.info:
            return False
        pending: list[nodes.Expression] = [
            a.initializer for a in function.arguments if a.initializer
        ]
        for statement in syntax.statements_in(function):
            if isinstance(statement, nodes.AssignmentStmt):
                target = statement.lvalues[0]
                is_first = isinstance(target, NameExpr) and target.is_new_def
                if not is_first or len(statement.lvalues) > 1:
                    return False
                if statement.type is not None and not self._is_coherent(statement.type):
                    return False
                pending.append(statement.rvalue)
            elif isinstance(statement, _PLAIN_STATEMENTS):
                inner = getattr(statement, "expr", None)
                pending += inner if isinstance(inner, list) else filter(None, [inner])
            else:
                return False
        return self._are_plain(pending)

    def _are_plain(self, pending: list[nodes.Expression]) -> bool:
        known = self._known
        while pending:
            part = pending.pop()
            if type(part) is nodes.OpExpr:
                if part.op == "**" and _is_literal(part.right):
                    if self._infers and not _is_whole(part.right):
                        return False
                    pending.append(part.left)
                elif part.op not in _OPERATORS:
                    return False
                elif part.op in ("*", "/") and _is_simple_factor(part.left):
                    pending.append(part.right)
                elif part.op in ("*", "/") and _is_simple_factor(part.right):
                    pending.append(part.left)
                else:
                    pending += (part.left, part.right)
            elif type(part) is NameExpr and part.kind == LDEF:
                continue
            elif isinstance(part, RefExpr):
                if part.node not in known:
                    known[part.node] = self._is_harmless(part)
                if not known[part.node]:
                    return False
            elif isinstance(part, nodes.IntExpr | nodes.FloatExpr):
                if self._infers or _may_matter(part.value):
                    return False
            elif isinstance(part, nodes.CallExpr):
                pending += part.args if syntax.wrapper_name(part) else (part.callee, *part.args)
            elif isinstance(part, nodes.UnaryExpr):
                pending.append(part.expr)
            elif isinstance(part, nodes.ComparisonExpr):
                pending += part.operands
            elif type(part) is not nodes.StrExpr:
                return False
        return True

    def _is_harmless(self, name: RefExpr) -> bool:
        node = name.node
        if name.fullname in _HARMLESS or name.fullname in ("math.pi", "math.exp"):
            return name.fullname in _HARMLESS or not self._infers
        if isinstance(node, Var) and name.fullname.startswith(f"{names.UNITS}."):
            value = self._types.value_of(node.type)
            return value is not None and not value.is_plain and self._is_coherent(node.type)
        return False

    def _is_coherent(self, typ: Type | None) -> bool:
        typ = get_proper_type(typ)
        if isinstance(typ, CallableType):
            return all(map(self._is_coherent, (*typ.arg_types, typ.ret_type)))
        value = self._types.value_of(typ) if isinstance(typ, Instance) else None
        unit = value and value.unit
        if unit is None or value is None:
            return isinstance(typ, NoneType)
        is_scalar = not value.form and not (self._infers and value.is_plain)
        return is_scalar and unit is unit.coherent and unit.kind not in _TURNING


def _may_matter(number: float) -> bool:
    return not 0 < number < 1e300 or known_numbers.may_give_a_unit(float(number))


def _is_simple_factor(factor: nodes.Expression) -> bool:
    """One that is a plain number in either mode."""
    if not isinstance(factor, nodes.IntExpr | nodes.FloatExpr):
        return isinstance(factor, RefExpr) and factor.fullname == "math.pi"
    if _may_matter(factor.value):
        return False
    size = float(factor.value)
    is_special = known_numbers.is_fitted(size) or known_numbers.may_be_reference(size)
    return not (
        is_special or known_numbers.is_far_from_one(size) or known_numbers.physical_units(size)
    )


def _is_whole(exponent: nodes.Expression) -> bool:
    """Or a square root."""
    inner = exponent.expr if isinstance(exponent, nodes.UnaryExpr) else exponent
    return isinstance(inner, nodes.IntExpr) or getattr(inner, "value", None) == 0.5


def _is_literal(exponent: nodes.Expression) -> bool:
    """Such as `2`, `-1` or `1 / 3`."""
    if isinstance(exponent, nodes.OpExpr):
        return exponent.op == "/" and _is_literal(exponent.left) and _is_literal(exponent.right)
    inner = exponent.expr if isinstance(exponent, nodes.UnaryExpr) else exponent
    return isinstance(inner, nodes.IntExpr | nodes.FloatExpr)
