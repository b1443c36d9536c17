"""Finds the likeliest cause of a value in the wrong unit, and says what to write."""

from __future__ import annotations

import ast
import math
import re
from collections.abc import Iterator
from fractions import Fraction
from typing import NamedTuple

from mypy.nodes import CallExpr, Expression, OpExpr

from sitypes import constants
from sitypes._algebra.scale import PI
from sitypes._algebra.unit import LEVEL_BASE, ONE, Unit
from sitypes._catalogue.constant_table import CONSTANTS
from sitypes._catalogue.dimensions import quantity_name
from sitypes._notation.error_details import Fix
from sitypes._notation.unit_text import parse_unit

from ...bridge import syntax
from ..edits import span_of
from ..messages import conversion
from ..mismatch import Need
from ..places import Role
from ..source.site import Declaration, Site
from ..wording import annotation, scaling, symbol
from . import fixes, products

_TURN = parse_unit("rev")
_COUNTS_TURNS = re.compile(r"rev|rp[ms]|turn", re.IGNORECASE)
_NEAR_CONSTANT = 0.005
_POWERS_OF_CONSTANT = (1, -1, Fraction(1, 2), Fraction(-1, 2), 2, -2, 4, -4)
_LONGEST_QUOTE = 30
_LARGEST_COUNT = 5


class Advice(NamedTuple):
    """With no words, the message keeps its own."""

    words: str | None = None
    fixes: tuple[Fix | None, ...] = ()


class Fault:
    """A value that is not in the expected unit. `declaration` is what set that unit."""

    def __init__(
        self, site: Site, need: Need, value: Expression, declaration: Declaration | None
    ) -> None:
        self._site = site
        self._need = need
        self._given, self._expected = need.given, need.expected
        self._value = syntax.unwrap(value)
        self._parts = [self._value, *syntax.expressions_in(self._value)]
        self._declaration = declaration
        self._written = site.written(value)
        printed = site.printed(value)
        self._is_array = bool(printed and any(leaf.is_collection for leaf in printed.leaves))
        self._is_number = printed is None or printed.shape == "#"

    def cause(self) -> Advice | None:
        """A particular slip that explains the error."""
        return (
            self._caret()
            or self._dropped_unit()
            or self._swapped_factor()
            or self._partly_converted()
            or self._plain_constant()
            or self._plain_turns()
            or self._difference()
            or self._plain_declaration()
        )

    def remedy(self) -> Advice:
        if self._written is None or not self._is_number:
            return Advice()
        is_scale = self._given.exponents == self._expected.exponents
        is_level = any(base == LEVEL_BASE for base, _ in self._expected.exponents)
        if self._given is ONE and not is_scale and not is_level:
            return self._bare_number(self._written)
        if not is_scale:
            return Advice()
        marks = self._marks(self._written) if self._given is ONE else ()
        if marks and products.constant_value(self._site, self._written) is not None:
            return Advice(None, marks)
        conversions = fixes.converted(
            self._site,
            self._written,
            self._given,
            self._expected,
            self._need.factor,
            self._is_array,
        )
        return Advice(self._conversion_words(len(marks) > 1), (*conversions, *marks[:-1]))

    def _conversion_words(self, can_be_declared: bool) -> str | None:
        """The usual advice, for this value: an array needs NumPy, and only a name is declared."""
        need, name = self._need, self._name_declaration()
        if need.is_mutual or self._written is None:
            return None
        is_argument = need.place is None or need.place.role is Role.ARGUMENT
        words = conversion(
            need,
            "it" if is_argument else "the value",
            self._quoted(self._written),
            "np" if self._is_array else "math",
        )
        if words and can_be_declared and name:
            wanted = annotation(self._expected, self._is_array)
            words += f"; if it is in {symbol(self._expected)} already, "
            words += f'declare "{name.binding.name}" as {wanted}'
        return words

    def _calls(self, fullname: str) -> Iterator[CallExpr]:
        for part in self._parts:
            if isinstance(part, CallExpr) and getattr(part.callee, "fullname", "") == fullname:
                yield part

    def _caret(self) -> Advice | None:
        """mypy takes the result of `v ^ 2` for an integer. The operator has its own error."""
        carets = [part for part in self._parts if isinstance(part, OpExpr) and part.op == "^"]
        is_power = any(self._site.unit_of(part.left) not in (ONE, None) for part in carets)
        return Advice('"^" is not a power') if is_power else None

    def _dropped_unit(self) -> Advice | None:
        for call in self._calls("builtins.float") if self._given is ONE else ():
            unit = self._site.unit_of(call.args[0]) if call.args else None
            if unit and unit.with_kind(None) is self._expected.with_kind(None):
                return Advice("float() drops the unit, so leave it out")
        return None

    def _swapped_factor(self) -> Advice | None:
        for call in self._calls("sitypes.factor"):
            unit = self._site.unit_of(call)
            if unit and any(self._given * unit**power is self._expected for power in (2, -2)):
                return Advice('the factor is inverted: swap the arguments of "factor"')
        return None

    def _partly_converted(self) -> Advice | None:
        """To convert the whole of `x / 1000 + y` would end the error, and leave the mistake."""
        factor = self._need.factor
        if factor is None or 1 / _LARGEST_COUNT < factor < _LARGEST_COUNT:
            return None
        for part in self._site.operations_behind(self._value):
            if part is self._value or part.op not in ("*", "/"):
                continue
            term: Expression
            if isinstance(part, OpExpr):
                term, node, wanted = part, self._site.written(part), factor
            else:
                term, node = part.lvalue, self._site.written(part.rvalue)
                wanted = 1 / factor if part.op == "/" else factor
            if node is None or self._site.unit_of(term) is not self._given:
                continue
            if math.isclose(products.coefficient(self._site, node), wanted, rel_tol=1e-3):
                name = self._quoted(self._site.written(term) or node, "one term")
                return Advice(
                    f"if {name} is converted already, the other terms need the same factor; "
                    f"if not, {scaling(factor, 'the whole')}"
                )
        return None

    def _plain_constant(self) -> Advice | None:
        """As the 9.81 of `mass * 9.81`, where a force is expected."""
        missing = (self._expected.interval / self._given.interval).coherent
        for part in self._formula() if missing is not ONE else ():
            node = self._site.written(part)
            number = node and products.constant_value(self._site, node)
            if node is None or not number or self._site.unit_of(part) not in (ONE, None):
                continue
            for constant in CONSTANTS:
                unit = parse_unit(constant.unit).with_kind(None)
                exact = getattr(constants, constant.name)
                if math.isclose(abs(number), exact, rel_tol=_NEAR_CONSTANT) and any(
                    unit**power is missing for power in _POWERS_OF_CONSTANT
                ):
                    return self._constant_advice(node, unit, constant.name)
        return None

    def _formula(self) -> Iterator[Expression]:
        """The parts of the value, and of the undeclared names in it."""
        yield from self._parts
        for definition in filter(None, map(self._site.definition_of, self._parts)):
            yield from syntax.expressions_in(definition)

    def _constant_advice(self, node: ast.expr, unit: Unit, constant: str) -> Advice:
        text = self._quoted(node)
        declaration = self._site.named(node.id) if isinstance(node, ast.Name) else None
        lack = f"{text} has no unit here, and the formula lacks its {symbol(unit)}"
        if declaration is not None:
            how, fix = (
                f"declare it as {annotation(unit)}",
                fixes.declared(self._site, declaration, unit, False),
            )
        else:
            how, fix = (
                f"write {text}{fixes.unit_factors(unit)}",
                fixes.with_unit(self._site, node, unit),
            )
        return Advice(f"{lack}: {how}, or use sitypes.constants.{constant}", (fix,))

    def _plain_turns(self) -> Advice | None:
        """A plain number is an angle in radians, but beside rev/s it more likely counts turns."""
        turns = dict((self._expected.interval / self._given.interval).scale.powers).get(PI)
        is_in_turns = _COUNTS_TURNS.search(f"{symbol(self._given)} {symbol(self._expected)}")
        if turns != 1 or not (is_in_turns and self._need.factor and self._written):
            return None
        for node, power in products.factors_of(self._written):
            declaration = self._site.named(node.id) if isinstance(node, ast.Name) else None
            is_count = declaration is not None and fixes.plain_part(declaration) is not None
            if power == 1 and (is_count or products.literal_value(node) is not None):
                rest = self._need.factor * math.tau
                words = (
                    f'"{self._quoted(node)}" is a plain number, and so taken for radians: '
                    f"if it counts turns, declare it as {annotation(_TURN)}"
                )
                if not math.isclose(rest, 1):
                    return Advice(f"{words}, and {scaling(rest, 'the result')}")
                if declaration is None:
                    return Advice(words, (fixes.with_unit(self._site, node, _TURN),))
                return Advice(words, (fixes.declared(self._site, declaration, _TURN, False),))
        return None

    def _difference(self) -> Advice | None:
        """Converting `a - b` as a temperature would add the offset of the scale to it."""
        value = self._site.definition_of(self._value) or self._value
        is_point = self._expected.offset is not None
        if not is_point or not isinstance(value, OpExpr) or value.op != "-":
            return None
        left, right = self._site.unit_of(value.left), self._site.unit_of(value.right)
        if left is None or left is not right:
            return None
        noun = quantity_name(self._expected.interval)
        step = annotation(self._expected.interval).replace("°R", "delta_degF")
        return Advice(f"it is a difference of {noun}s: add it to a {noun}, or use {step} for it")

    def _plain_declaration(self) -> Advice | None:
        """As for a length that is returned from `-> float`."""
        declaration = self._declaration
        plain = declaration and self._expected is ONE and fixes.plain_part(declaration)
        if not declaration or not plain:
            return None
        is_in_turns = self._need.factor and _COUNTS_TURNS.search(symbol(self._given))
        unit = _TURN if is_in_turns else self._given
        wanted = annotation(unit, self._is_array)
        words = f'declare "{declaration.binding.name}" as {wanted} instead of {ast.unparse(plain)}'
        if (
            isinstance(declaration.binding.node, ast.stmt)
            and plain is declaration.binding.annotation
        ):
            words = f"change -> {ast.unparse(plain)} to -> {wanted}"
        fix = fixes.declared(self._site, declaration, unit, self._is_array)
        if self._need.factor is None:
            return Advice(f"if the value is right, {words}", (fix,))
        if unit is not self._given:
            words += f" and {scaling(self._need.factor / math.tau, 'the value')}"
            fix = None
        # Degrees, turns and per cent are plain numbers too, once they are scaled.
        plainly = "radians" if PI in dict(self._given.scale.powers) else "a plain ratio"
        words += f", or for {plainly} {scaling(self._need.factor, 'the value')}"
        return Advice(words, (fix, *self.remedy().fixes))

    def _bare_number(self, written: ast.expr) -> Advice:
        is_formula = isinstance(self._value, OpExpr)
        divisors = [
            part.right for part in self._parts if isinstance(part, OpExpr) and part.op == "/"
        ]
        units = map(self._site.unit_of, divisors if is_formula else ())
        if any(unit not in (ONE, None) for unit in units):
            return Advice(f"its units cancel, so a factor of {symbol(self._expected)} is missing")
        text, name = self._quoted(written), symbol(self._expected)
        tail = fixes.unit_factors(self._expected)
        is_operand = not isinstance(written, ast.BinOp | ast.IfExp | ast.BoolOp)
        product = f"{text}{tail}" if is_operand or text == "x" else f"({text}){tail}"
        how = f"write {product}" if tail else f'write convert({text}, "{name}", "{name}")'
        marks = self._marks(written)
        declaration = self._name_declaration()
        if declaration and (len(marks) > 1 or declaration.module is not self._site.checker.module):
            wanted, plain = (
                annotation(self._expected, self._is_array),
                fixes.plain_part(declaration),
            )
            change = (
                f"as {wanted}" + f" instead of {ast.unparse(plain)}" if plain else f"as {wanted}"
            )
            how = f'declare "{declaration.binding.name}" {change}, or {how}'
        if marks[-1] is None:
            return Advice(None, marks)
        return Advice(f"if the number is in {name}, {how}", marks)

    def _name_declaration(self) -> Declaration | None:
        is_name = isinstance(self._written, ast.Name | ast.Attribute)
        return self._site.declaration_of(self._value) if is_name else None

    def _marks(self, written: ast.expr) -> tuple[Fix | None, ...]:
        """Ways to say that a plain number is in the expected unit; the last needs no name."""
        declaration = self._name_declaration()
        is_computed = bool(declaration and declaration.binding.value) and (
            products.literal_value(declaration and declaration.binding.value) is None
        )
        by_name = None
        if declaration and not is_computed:
            by_name = fixes.declared(self._site, declaration, self._expected, self._is_array)
        return (*filter(None, [by_name]), fixes.with_unit(self._site, written, self._expected))

    def _quoted(self, node: ast.expr, otherwise: str = "x") -> str:
        text = self._site.source.text_at(span_of(node))
        return text if len(text) <= _LONGEST_QUOTE and "\n" not in text else otherwise
