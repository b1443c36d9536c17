"""The constant factors of an expression, any of which may be a hand-written conversion."""

from __future__ import annotations

import math

from mypy.nodes import (
    ARG_POS,
    CallExpr,
    ConditionalExpr,
    Expression,
    GeneratorExpr,
    IndexExpr,
    ListComprehension,
    ListExpr,
    MemberExpr,
    OpExpr,
    RefExpr,
    TupleExpr,
    UnaryExpr,
    Var,
)
from mypy.types import UnionType, get_proper_type

from sitypes import units
from sitypes._algebra import ONE

from .arithmetic import conversion_factor, is_among
from .constants import LONGEST_CHAIN, Constants
from .factor_sets import Factors
from .internals import Checker
from .names import UNITS, package_of
from .syntax import refers_to, unwrap
from .translate import Translator

_POWERS = {"sqrt": 1 / 2, "cbrt": 1 / 3, "square": 2.0}
# A factor of the first argument, or one common to all of them, is a factor of the result.
_KEEP_FIRST = {"abs", "fabs", "round", "sum", "fsum", "mean", "fmean", "median"}
_KEEP_FIRST |= {"array", "asarray", "astype", "copy", "ravel", "reshape", "flatten", "sort", "roll"}
_KEEP_FIRST |= {"concatenate", "stack", "hstack", "vstack", "column_stack", "flip", "transpose"}
_KEEP_FIRST |= {"absolute", "cumsum", "diff", "std", "ptp", "norm", "average", "percentile"}
_KEEP_FIRST |= {"nansum", "nanmean", "nanmedian", "nanstd", "nanmax", "nanmin", "amax", "amin"}
_KEEP_COMMON = {"max", "min", "hypot", "maximum", "minimum", "clip"}
_TO_DEGREES = {"degrees", "rad2deg"}
_PACKAGES = {"builtins", "math", "statistics", "numpy"}
# Each candidate is a small chance of taking a coefficient for a conversion.
_MOST_HELD = 12


class Factoring:
    def __init__(self, checker: Checker, constants: Constants, types: Translator) -> None:
        self._checker = checker
        self._constants = constants
        self._types = types
        self._held: dict[Var, Factors] = {}
        self._shared: dict[Var, Factors] = {}
        self._spent: dict[Expression, float] = {}
        self._depth = 0

    def of(self, expression: Expression) -> tuple[float, ...]:
        """Each constant factor, each short run of them, and the product of all."""
        if self._constants.real(expression, by_convention=True) is not None:
            return ()
        return self.visit(expression).candidates

    def has(self, product: Expression, factor: float) -> bool:
        """Whether a product holds a factor, even if an earlier check of it has spent that."""
        self._spent.pop(product, None)
        return is_among(factor, self.of(product))

    def spend(self, product: Expression, factor: float) -> None:
        """A factor that has converted a product counts no further."""
        self._spent[product] = factor

    def was_converted(self, expression: Expression) -> bool:
        if not self._spent:
            return False
        node = expression.node if isinstance(expression, RefExpr) else None
        definition = self._constants.definition(node) if isinstance(node, Var) else None
        return (definition or expression) in self._spent

    def visit(self, expression: Expression) -> Factors:
        expression = unwrap(expression)
        if isinstance(expression, OpExpr) and expression.op in ("*", "/"):
            if self._mixes_scales(expression.left) or self._mixes_scales(expression.right):
                return Factors()
            right = self.visit(expression.right).raised(1 if expression.op == "*" else -1)
            factors = self.visit(expression.left).times(right)
            spent = self._spent.get(expression)
            return factors if spent is None else factors.without(spent)
        value = self._constants.real(expression, by_convention=True)
        if value is not None:
            return Factors.of(abs(value)) if 0 < abs(value) < math.inf else Factors()
        if isinstance(expression, OpExpr):
            return self._visit_operation(expression)
        if isinstance(expression, RefExpr) and expression.fullname.startswith(f"{UNITS}."):
            return self._visit_unit(expression)
        if isinstance(expression, RefExpr) and isinstance(expression.node, Var):
            return self._visit_variable(expression, expression.node)
        if isinstance(expression, UnaryExpr):
            return self.visit(expression.expr)
        if isinstance(expression, ConditionalExpr):
            return self._common([expression.if_expr, expression.else_expr])
        if isinstance(expression, ListExpr | TupleExpr):
            return self._common(expression.items)
        if isinstance(expression, IndexExpr) and self._is_number(expression.base):
            return self.visit(expression.base)
        if isinstance(expression, ListComprehension):
            expression = expression.generator
        if isinstance(expression, GeneratorExpr):
            return self.visit(expression.left_expr)
        return self._visit_call(expression) if isinstance(expression, CallExpr) else Factors()

    def _visit_unit(self, name: RefExpr) -> Factors:
        """A unit with no dimension, such as `u.deg`, is a plain number like any other."""
        value = self._types.value_of(getattr(name.node, "type", None))
        if value is None or value.unit is not ONE:
            return Factors()
        return Factors.of(getattr(units, name.fullname.rpartition(".")[2]))

    def _visit_variable(self, name: RefExpr, variable: Var) -> Factors:
        """After `metres = feet * 0.3048`, the name holds the factor as the product did."""
        definition = self._constants.rebinding(name)
        if definition is None and variable.is_inferred:
            definition = self._constants.definition(variable)
        value = self._types.value_of(variable.type)
        if value is None or value.unit is None:
            return Factors()
        if definition is None:
            return self._visit_sources(variable)
        if isinstance(definition, CallExpr) and (given := self._checker.known_type(definition)):
            # `angle = radians(angle)` has had its error, and the uses that follow are right.
            new = self._types.value_of(given)
            factor = new and new.unit and conversion_factor(value.unit, new.unit)
            if factor and factor != 1:
                return Factors.of(factor)
        if variable not in self._held and self._depth < LONGEST_CHAIN:
            self._held[variable] = Factors()
            self._depth += 1
            factors, scale = self.visit(definition), float(value.unit.scale)
            self._depth -= 1
            if scale != 1 and is_among(scale, factors.candidates):
                factors = factors._replace(to_coherent=scale)
            self._held[variable] = factors._replace(candidates=factors.candidates[-_MOST_HELD:])
        return self._held.get(variable, Factors())

    def _visit_sources(self, variable: Var) -> Factors:
        """A name that is assigned several times holds the factors that all its values share."""
        if variable not in self._shared and self._depth < LONGEST_CHAIN:
            self._shared[variable] = Factors()
            sources = self._constants.sources(variable)
            self._depth += 1
            # Those that read the name itself can be visited once the others have given it factors.
            self._shared[variable] = self._common([s for s in sources if not _reads(s, variable)])
            self._shared[variable] = self._common(sources)
            self._depth -= 1
        return self._shared.get(variable, Factors())

    def _visit_operation(self, operation: OpExpr) -> Factors:
        if operation.op in ("+", "-", "%"):
            return self._common([operation.right, operation.left])
        exponent = self._constants.real(operation.right) if operation.op == "**" else None
        return Factors() if exponent is None else self.visit(operation.left).raised(exponent)

    def _visit_call(self, call: CallExpr) -> Factors:
        fullname = call.callee.fullname if isinstance(call.callee, RefExpr) else ""
        name = fullname.rpartition(".")[2]
        pairs = zip(call.args, call.arg_kinds, strict=True)
        given = [argument for argument, kind in pairs if kind == ARG_POS]
        if isinstance(call.callee, MemberExpr) and self._is_number(call.callee.expr):
            fullname, name, given = "numpy", call.callee.name, [call.callee.expr, *given]
        if not given or package_of(fullname) not in _PACKAGES:
            return Factors()
        if name == "where":
            return self._common(given[1:])
        if name in ("linspace", "geomspace"):
            return self._common(given[:2])
        if name in ("trapezoid", "gradient") and len(given) == 2:
            step = self.visit(given[1]).raised(1 if name == "trapezoid" else -1)
            return self.visit(given[0]).times(step)
        if name in _TO_DEGREES and self._is_plain(given[0]):
            return Factors.of(180 / math.pi)
        if name == "angle" and _is_in_degrees(call):
            return Factors.of(180 / math.pi)
        if name in _POWERS:
            return self.visit(given[0]).raised(_POWERS[name])
        if name in _KEEP_FIRST:
            return self.visit(given[0])
        return self._common(given) if name in _KEEP_COMMON else Factors()

    def _mixes_scales(self, expression: Expression) -> bool:
        """No one factor converts both alternatives of `feet or metres`."""
        typ = get_proper_type(self._checker.known_type(expression))
        values = map(self._types.value_of, typ.items if isinstance(typ, UnionType) else ())
        return len({value.unit.scale for value in values if value and value.unit}) > 1

    def _is_plain(self, expression: Expression) -> bool:
        value = self._types.value_of(self._checker.known_type(expression))
        return value is None or value.unit is None or not value.unit.exponents

    def _is_number(self, expression: Expression) -> bool:
        typ = self._checker.known_type(expression)
        return typ is not None and self._types.value_of(typ) is not None

    def _common(self, terms: list[Expression]) -> Factors:
        """The factors that all terms share. A constant term is already in the unit that is due."""
        common: tuple[float, ...] | None = None
        for term in terms:
            is_none = getattr(term, "fullname", "") == "builtins.None"
            if not is_none and self._constants.real(term, by_convention=True) is None:
                own = self.visit(term).candidates
                common = own if common is None else tuple(a for a in common if is_among(a, own))
                if not common:
                    break
        return Factors(common, common[-1:], common[-1]) if common else Factors()


def _reads(source: Expression, variable: Var) -> bool:
    return getattr(source, "node", None) is variable or refers_to(source, variable)


def _is_in_degrees(call: CallExpr) -> bool:
    return any(getattr(argument, "fullname", "") == "builtins.True" for argument in call.args[1:])
