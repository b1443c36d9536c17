"""Writes a program from a seed: one function that is right by construction, or has one mistake."""

import ast
import random
import re
from dataclasses import dataclass

from . import grammar, grammar_habits, grammar_numpy, grammar_python, symbols
from .conversions import by_hand, needless
from .stripping import stripped
from .symbols import KINDS, ONE, WITHOUT_TEXT, symbol

HEADER = """\
import enum
import functools
import itertools
import json
import math
import operator
import statistics
from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import Annotated, Any, Final, Literal, NamedTuple, TypedDict

from library import *
from sitypes import *
from sitypes import units as u

CUBE: Final = 3
"""
NUMPY_HEADER = """\
import numpy as np
from scipy import constants  # type: ignore
from sitypes.arrays import QuantityArray
"""

LITERALS = ("2.0", "3.0", "0.5", "1.7", "4.25", "7e-2")
INTERVALS = {symbol("degC"): symbol("K"), symbol("degF"): symbol("degR")}
DIMENSION_OF_KIND = {symbol(kind): unit for unit, kinds in KINDS.items() for kind in kinds}
SYMBOLS = {name: symbol(name) for name in ("s", "K", "deg", "degC", "degF", "m")} | {"ONE": ONE}
SLOT = re.compile(r"\{(\w)(?::([^{}]+))?\}")


@dataclass(frozen=True)
class Program:
    seed: int
    source: str
    uses_numpy: bool
    mistake: str | None
    # For a stripped program: what it was made from, and the same with what was stripped marked.
    original: str | None = None
    marked: str | None = None


def generate(seed, numpy=True, infer=False):
    """Odd seeds get a mistake. With `numpy`, a third of the programs use arrays.

    With `infer`, some of the annotations and of the literals' units are then taken away.
    """
    uses_numpy = numpy and seed % 3 == 0
    writer = Writer(seed, uses_numpy, infer)
    source = writer.function()
    if seed % 2 and writer.chances:
        # Choosing the sort first keeps the rarer sorts of mistake from being crowded out.
        rng = random.Random(-seed)
        sort = rng.choice(sorted(set(writer.chances)))
        place = rng.choice([i for i, each in enumerate(writer.chances) if each == sort])
        writer = Writer(seed, uses_numpy, infer, place)
        source = writer.function()
    source = ast.unparse(ast.parse(source)) + "\n"
    if not infer:
        return Program(seed, source, uses_numpy, writer.mistake)
    bare, marked = stripped(source, random.Random(f"strip {seed}"))
    return Program(seed, bare, uses_numpy, writer.mistake, source, marked)


class Writer:
    """`chances` lists the places that could hold a mistake; the one at `place` gets it."""

    def __init__(self, seed, uses_numpy, infer=False, place=None):
        self.infer = infer
        self.seed, self.uses_numpy, self.place = seed, uses_numpy, place
        self.rng = random.Random(seed)
        self.chances, self.mistake, self.is_free = [], None, False
        self.parameters, self.statements, self.names = {}, [], 0
        self.is_generic = self.rng.random() < 0.2
        self.units = [*symbols.NAMED, *map(symbol, ("m", "s", "kg", "Money"))]
        if self.rng.random() < 0.5:
            self.units += map(symbol, ("ft", "km", "nmi", "h", "min", "lb", "g", "degR", "deg"))
        if self.is_generic:
            self.units += [symbol("D"), symbol("E")] * 8
            self.parameters = {"d": "Quantity[D]", "e": "Quantity[E]"}

    def function(self):
        form = self.rng.choice("wwwxxm" if self.uses_numpy else "ddddddddddddzlkkp")
        special = {"k": DIMENSION_OF_KIND, "p": INTERVALS}.get(form)
        unit = self.rng.choice(list(special)) if special else self.random_unit()
        if not special and self.rng.random() < 0.15:
            unit = ONE
        result = self.value(form, unit, self.rng.choice((1, 2, 3, 3, 4)))
        parameters = ", ".join(f"{name}: {typ}" for name, typ in self.parameters.items())
        body = "".join(f" {line}\n" for line in [*self.statements, f"return {result}"])
        return f"def program_{self.seed}({parameters}) -> {self.annotation(form, unit)}:\n{body}"

    def errs(self, sort):
        if self.is_free:
            return False
        self.chances.append(sort)
        if len(self.chances) - 1 == self.place:
            self.mistake = sort
        return len(self.chances) - 1 == self.place

    def random_unit(self):
        unit = self.rng.choice(self.units)
        if self.rng.random() < 0.25:
            unit *= self.rng.choice(self.units) ** self.rng.choice((1, -1, -1, 2, 0.5))
        return unit

    def fresh(self, stem):
        self.names += 1
        return f"{stem}{self.names}"

    def annotation(self, form, unit):
        if unit in DIMENSION_OF_KIND:
            dimension = unit.powers[0][0]
        else:
            dimension = symbols.dimension(unit, self.rng)
        if form in "vwm":
            return f"QuantityArray[{dimension}]"
        if form == "z":
            return f"ComplexQuantity[{dimension}]"
        scalar = "float" if unit == ONE and self.rng.random() < 0.8 else f"Quantity[{dimension}]"
        if dimension.startswith("Literal") and self.rng.random() < 0.15:
            base = self.rng.choice(("float", "float", "Any"))
            scalar = f"Annotated[{base}, {dimension.removeprefix('Literal[')}"
        return f"list[{scalar}]" if form == "l" else scalar

    def value(self, form, unit, depth):
        """An expression of this form and unit, with templates nested up to `depth` deep."""
        if form in "bo" and unit != ONE and self.errs("bare number"):
            return self.rng.choice(LITERALS)
        if form in "dow" and self.rng.random() < 0.2 and (source := self.rescaled(unit)):
            value = self.value("v" if form == "w" else "x", source, depth - 1)
            return by_hand(self, value, source.size / unit.size)
        if form in "dw" and (factor := needless(unit)) and self.errs("needless factor"):
            return f"({self.value('v' if form == 'w' else 'x', unit, depth)} * {factor})"
        if form == "a":
            return self.kelvins(depth)
        if form == "f":
            was_free, self.is_free = self.is_free, True
            expression = self.value("x", unit, depth)
            self.is_free = was_free
            return expression
        form = "x" if form in "bdo" else form.replace("w", "v")
        if depth <= 0 and form != "c":
            return self.leaf(form, unit)
        return self.expand(self.rng.choice(self.templates(form, unit)), unit, depth)

    def kelvins(self, depth):
        if self.errs("difference"):
            return self.expand("{p:degC} - {p:degC}", ONE, depth)
        if depth > 0 and self.rng.random() < 0.3:
            return self.expand("{p:degC} + 273.15", ONE, depth)
        return self.leaf("x", symbol("K"))

    def rescaled(self, unit):
        return symbols.rescaled(unit, self.rng)

    def has_conversions(self, unit):
        return not unit.names & WITHOUT_TEXT and self.rescaled(unit) is not None

    def templates(self, form, unit):
        if form == "x":
            return self.rng.choice(self.scalar_tables(unit))
        if form == "v" and unit == ONE and self.rng.random() < 0.5:
            return grammar_numpy.PLAIN_VECTOR
        if form == "v" and self.has_conversions(unit) and self.rng.random() < 0.05:
            return grammar_numpy.VECTOR_CONVERSIONS
        return {
            "c": grammar.CONDITION
            + grammar_python.CONDITION
            + grammar_habits.CONDITION
            + grammar_numpy.NUMPY_CONDITION * self.uses_numpy,
            "p": grammar.POINT
            + grammar_habits.POINT
            + (grammar.CELSIUS + grammar_habits.CELSIUS) * (unit == symbol("degC"))
            + grammar_habits.FAHRENHEIT * (unit == symbol("degF")),
            "k": grammar.KIND,
            "l": grammar.LIST + grammar_python.LIST + grammar_habits.LIST,
            "z": grammar.COMPLEX,
            "v": grammar_numpy.VECTOR + grammar_habits.VECTOR * 2,
            "m": grammar_numpy.MATRIX,
        }[form]

    def scalar_tables(self, unit):
        tables = [grammar.SCALAR, grammar.STATEMENTS, grammar.STANDARD_LIBRARY] * 3
        tables += [grammar.GENERIC_CALLS] * 2 + [grammar_python.FLOW] * 2
        tables += [grammar_python.CONTAINERS, grammar_python.FUNCTIONS]
        tables += [grammar.RECORDS + grammar_python.CLASSES] * 2 * (not self.is_generic)
        tables += [grammar_habits.NEW_UNITS, grammar_habits.BLANKS, grammar_habits.OTHERS] * 2
        tables += [grammar_habits.CLASSES] * (not self.is_generic)
        tables += [grammar_habits.INFERRED] * 2 if self.infer else [grammar_habits.SOFT]
        if self.has_conversions(unit):
            tables.append(grammar.CONVERSIONS + grammar_habits.NUMPY_WITH_TEXT * self.uses_numpy)
        own = {
            ONE: grammar.PLAIN
            + grammar_habits.PLAIN
            + grammar_habits.SOFT_AS_PLAIN * (not self.infer),
            symbol("m"): grammar_habits.METRES,
            symbol("deg"): grammar.DEGREES + grammar_habits.DEGREES,
            symbol("K"): grammar.KELVINS,
            symbol("degR"): grammar.RANKINES,
        }
        own[ONE] += grammar_habits.NUMPY_PLAIN * self.uses_numpy
        if unit in own:
            tables += [own[unit]] * {ONE: 24, symbol("m"): 1}.get(unit, 8)
        return tables + [grammar_numpy.NUMPY_SCALAR] * 12 * self.uses_numpy

    def expand(self, template, unit, depth):
        slips = [pair for pair in grammar.SLIPS if pair[0] in template]
        # A product of lists is no mistake of units.
        joins_lists = "{l} + " in template or "+= {l}" in template
        if slips and not joins_lists and self.errs("slip"):
            template = template.replace(*self.rng.choice(slips), 1)
        units = SYMBOLS | {"U": unit, "A": self.random_unit(), "B": self.random_unit()}
        units |= {"S": self.rescaled(unit), "I": INTERVALS.get(unit)}
        units["W"] = DIMENSION_OF_KIND.get(unit)
        suffix = self.fresh("")
        template = re.sub(r"\$(\w)", rf"\g<1>{suffix}", template)
        filled = SLOT.sub(
            lambda slot: self.fill(slot[1], eval(slot[2] or "U", units), depth), template
        )
        *statements, expression = filled.split("\n")
        self.statements += statements
        return f"({expression})"

    def fill(self, form, unit, depth):
        if form in "TV":
            return self.annotation("x" if form == "T" else "v", unit)
        if form == "t":
            return repr(symbols.text(unit, self.rng))
        if form == "n":
            return self.rng.choice(LITERALS)
        if form == "i":
            self.parameters["count"] = "int"
            return "count"
        return self.value(form, unit, depth - self.rng.choice((1, 1, 2)))

    def leaf(self, form, unit):
        unit = self.mistaken(form, unit)
        if self.rng.random() < 0.2 and (constant := self.constant(form, unit)):
            return f"({self.rng.choice(LITERALS)} * {constant})"
        annotation = self.annotation(form, unit)
        # The oracle reads a parameter's number of axes from its name.
        stem = form if form in "vm" else "x"
        for name, typ in self.parameters.items():
            if typ == annotation and name.startswith(stem) and self.rng.random() < 0.5:
                return name
        name = self.fresh(stem)
        self.parameters[name] = annotation
        return name

    def constant(self, form, unit):
        if form == "k":
            name = KINDS[DIMENSION_OF_KIND[unit]][unit.powers[0][0]]
            return name and f"u.{name}"
        return symbols.constant(unit, self.rng) if form == "x" else None

    def mistaken(self, form, unit):
        """The unit, or a wrong one if this is the place."""
        if form == "k":
            rivals = [symbol(kind) for kind in KINDS[DIMENSION_OF_KIND[unit]]]
            rivals.remove(unit)
            return self.rng.choice(rivals) if self.errs("kind") else unit
        if (form == "p" or (form == "x" and unit in INTERVALS.values())) and self.errs("point"):
            return self.rng.choice([each for each in (*INTERVALS, symbol("K")) if each != unit])
        if form == "p":
            return unit
        if (other := self.rescaled(unit)) and self.errs("scale"):
            return other
        if self.errs("dimension"):
            others = (unit * self.random_unit(), self.random_unit(), unit**2, ONE)
            return self.rng.choice([other for other in others if other != unit] or [symbols.m])
        return unit
