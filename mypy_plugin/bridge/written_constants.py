"""The constants of a module as formulas, read before mypy has resolved any name.

mypy's cache keeps no code, so a module that imports `FOOT = 0.3048` learns its value from these.
"""

from __future__ import annotations

import math
from collections import Counter
from typing import Any

from mypy import nodes
from mypy.nodes import AssignmentStmt, ClassDef, Expression, MypyFile, NameExpr, Statement

from . import syntax

# Stands for an alias such as `Ratio = Quantity[One]`, which is a mere `float` to mypy.
QUANTITY_ALIAS = "[]"
_DEEPEST = 30


def formulas_in(module: MypyFile) -> dict[str, Any]:
    """A formula is a number, a dotted name, or an operator with two formulas."""
    formulas: dict[str, Any] = {}
    _collect(module.defs, "", formulas)
    if not any(
        isinstance(formula, int | float | list) or formula == QUANTITY_ALIAS
        for formula in formulas.values()
    ):
        return {name: formula for name, formula in formulas.items() if name.isupper()}
    stores = Counter[str]()
    _count_stores(module.defs, "", stores)
    return {
        name: formula
        for name, formula in formulas.items()
        if stores[name] == 1
        and not stores[f"*{name.rpartition('.')[2] if '.' in name else ' ' + name}"]
    }


def _collect(statements: list[Statement], prefix: str, formulas: dict[str, Any]) -> None:
    for statement in statements:
        if isinstance(statement, AssignmentStmt):
            is_field = (
                prefix
                and statement.unanalyzed_type is not None
                and not any(
                    word in str(statement.unanalyzed_type) for word in ("Final", "ClassVar")
                )
            )
            formula = None if is_field else _formula(statement.rvalue, 0)
            for target in statement.lvalues if formula is not None else ():
                if isinstance(target, NameExpr):
                    formulas[prefix + target.name] = formula
        elif isinstance(statement, ClassDef):
            _collect(statement.defs.body, f"{prefix}{statement.name}.", formulas)


def _count_stores(statements: list[Statement], prefix: str | None, stores: Counter[str]) -> None:
    """`prefix` is None within a function."""
    for statement in statements:
        if isinstance(statement, nodes.GlobalDecl):
            stores.update(f"* {name}" for name in statement.names)
        for target in syntax.targets_of(statement):
            if isinstance(target, nodes.MemberExpr):
                stores[f"*{target.name}"] += 1
            elif isinstance(target, NameExpr) and prefix is not None:
                stores[prefix + target.name] += 1
        inner = None if isinstance(statement, nodes.FuncDef) else prefix
        if isinstance(statement, ClassDef) and prefix is not None:
            inner = f"{prefix}{statement.name}."
        _count_stores(syntax.substatements(statement), inner, stores)


def _formula(expression: Expression, depth: int) -> Any:
    expression = syntax.unwrap(expression)
    if isinstance(expression, nodes.IntExpr | nodes.FloatExpr):
        is_usable = (
            expression.value.bit_length() < 1000
            if isinstance(expression, nodes.IntExpr)
            else math.isfinite(expression.value)
        )
        return expression.value if is_usable else None
    if depth > _DEEPEST:
        return None
    if isinstance(expression, nodes.UnaryExpr) and expression.op == "-":
        operand = _formula(expression.expr, depth + 1)
        return None if operand is None else ["*", -1, operand]
    if isinstance(expression, nodes.OpExpr) and expression.op in ("+", "-", "*", "/", "**"):
        parts = [_formula(part, depth + 1) for part in (expression.left, expression.right)]
        return None if None in parts or QUANTITY_ALIAS in parts else [expression.op, *parts]
    if isinstance(expression, nodes.IndexExpr):
        return QUANTITY_ALIAS if "Quantity" in getattr(expression.base, "name", "") else None
    name = syntax.dotted_name(expression)
    return None if name in ("None", "True", "False") else name
