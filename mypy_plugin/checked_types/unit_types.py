"""Between units and the type arguments that stand for them, both ways.

A unit is a type argument: `Literal["m/s"]`; `Kind[Literal["J"], Literal["torque"]]` where its
dimension has kinds; and a product, such as `Mul[Pow[D, Literal["2"]], Literal["1/s"]]`, where type
variables or users' dimensions take part. One unit has one such type, so that mypy's own subtyping
compares units, and its cache stores them.
"""

from __future__ import annotations

from fractions import Fraction

from mypy.nodes import MypyFile, TypeInfo
from mypy.types import (
    AnyType,
    Instance,
    LiteralType,
    Type,
    TypeOfAny,
    TypeVarType,
    get_proper_type,
)

from sitypes._algebra.errors import UnitError
from sitypes._algebra.unit import ONE, Unit
from sitypes._catalogue.dimensions import KINDED
from sitypes._notation.spelling.spell import canonical_text, is_canonical, read_canonical
from sitypes._notation.unit_text import parse_unit

from .. import names
from ..names import ATOM_MARK

ANY = AnyType(TypeOfAny.special_form)


class NotAUnit(Exception):
    """A type stands where a unit is due."""


class UnitTypes:
    def __init__(self, modules: dict[str, MypyFile]) -> None:
        self._modules = modules
        self._atoms: dict[str, Type] = {}
        self._arguments: dict[Unit, Type] = {}

    def forget(self) -> None:
        """Drop what was memoised, since the daemon replaces classes."""
        self._arguments.clear()

    def is_loaded(self, module: str) -> bool:
        """Whether it has been analysed, as it has if the module in hand depends on it."""
        return module in self._modules and "__name__" in self._modules[module].names

    def named(self, fullname: str, *arguments: Type) -> Type:
        """An instance of a class, or the target of an alias."""
        module, _, name = fullname.rpartition(".")
        node = self._modules[module].names[name].node
        if isinstance(node, TypeInfo):
            return Instance(node, arguments or [ANY] * len(node.type_vars))
        target: Type = getattr(node, "target", ANY)
        return target

    def instance(self, fullname: str, *arguments: Type) -> Instance:
        typ = get_proper_type(self.named(fullname, *arguments))
        assert isinstance(typ, Instance), fullname
        return typ

    def unit_of(self, argument: Type) -> Unit | None:
        """Read a type argument, canonical or not. None is the unknown unit."""
        argument = get_proper_type(argument)
        if isinstance(argument, LiteralType) and isinstance(argument.value, str):
            return _read_text(argument.value)
        if isinstance(argument, TypeVarType):
            return self.atom(argument)
        if not isinstance(argument, Instance):
            if isinstance(argument, AnyType):
                return None
            raise NotAUnit
        fullname = argument.type.fullname
        if fullname not in (names.KIND, names.MUL, names.POW):
            if fullname != names.DIMENSION and argument.type.has_base(names.DIMENSION):
                return self.atom(argument)
            raise NotAUnit
        first, second = self.unit_of(argument.args[0]), get_proper_type(argument.args[1])
        if first is None:
            return None
        if fullname == names.MUL:
            other = self.unit_of(second)
            return None if other is None else first * other
        text = str(second.value) if isinstance(second, LiteralType) else None
        return first.with_kind(text) if fullname == names.KIND else first ** Fraction(text or 1)

    def atom(self, typ: TypeVarType | Instance) -> Unit:
        """The base unit that stands for a type variable or a user's dimension."""
        if isinstance(typ, Instance):
            key = f"{typ.type.name}{ATOM_MARK}{typ.type.fullname}"
        else:
            key = f"{typ.name.rpartition('.')[2]}{ATOM_MARK}{typ.id.namespace}.{typ.id.raw_id}"
        self._atoms[key] = typ
        return Unit.base(key)

    def argument_for(self, unit: Unit | None) -> Type:
        """The canonical type argument of a unit."""
        if unit is None:
            return ANY
        if unit in self._arguments:
            return self._arguments[unit]
        atoms = [(base, exponent) for base, exponent in unit.exponents if ATOM_MARK in base]
        if not atoms:
            argument: Type = self._literal(canonical_text(unit.with_kind(None)))
            if unit.exponents in KINDED:
                kind = self._literal(unit.kind) if unit.kind else ANY
                argument = self.named(names.KIND, argument, kind)
            self._arguments[unit] = argument
            return argument
        factors = [
            self._atoms[base]
            if exponent == 1
            else self.named(names.POW, self._atoms[base], self._literal(str(exponent)))
            for base, exponent in atoms
        ]
        rest = Unit(tuple(item for item in unit.exponents if item not in atoms), unit.scale)
        if rest is not ONE:
            factors.append(self._literal(canonical_text(rest)))
        product = factors.pop()
        for factor in reversed(factors):
            product = self.named(names.MUL, factor, product)
        return product

    def _literal(self, text: str) -> LiteralType:
        return LiteralType(text, self.instance("builtins.str"))


def _read_text(text: str) -> Unit:
    try:
        return read_canonical(text) if is_canonical(text) else parse_unit(text)
    except UnitError:
        raise NotAUnit from None
