"""Between values and mypy's types, both ways."""

from __future__ import annotations

from mypy.maptype import map_instance_to_supertype
from mypy.nodes import MypyFile
from mypy.types import (
    CallableType,
    Instance,
    LiteralType,
    TupleType,
    Type,
    TypeVarType,
    UnionType,
    get_proper_type,
)

from sitypes._algebra.unit import ONE, Unit

from .. import names
from ..algebra.values import (
    ANY_DTYPE,
    BOOLEAN,
    INTEGER,
    SINGLE,
    SINGLE_COMPLEX,
    Container,
    Form,
    Value,
)
from ..names import ATOM_MARK
from . import type_tree
from .unit_types import ANY, NotAUnit, UnitTypes

# The class of a plain number or array that may be either, for each scalar type that has its own.
_PLAIN_ITEMS: dict[str | None, str] = {
    BOOLEAN: f"{names.CHECKED_ARRAYS}.TruthOrArray",
    INTEGER: f"{names.CHECKED_ARRAYS}.IntegerOrArray",
    ANY_DTYPE: f"{names.CHECKED_ARRAYS}.ItemOrArray",
}
LIKE = Value(None, Form.EITHER, dtype=ANY_DTYPE, container=Container.LIKE)
SERIES = Value(None, Form.ARRAY, dtype=ANY_DTYPE, container=Container.SERIES)
DATA_ARRAY = SERIES._replace(container=Container.DATA_ARRAY)
# The first of these that a class derives from says what its instances are.
_NUMERIC_CLASSES = (
    (names.UNKNOWN_LIKE, LIKE),
    (names.QUANTITY_LIKE, LIKE),
    (names.NUMBER_LIKE, LIKE._replace(unit=ONE)),
    (names.UNKNOWN_SERIES, SERIES),
    (names.QUANTITY_SERIES, SERIES),
    (names.NUMBER_SERIES, SERIES._replace(unit=ONE, dtype=None)),
    (names.QUANTITY_DATA_ARRAY, DATA_ARRAY._replace(dtype=None)),
    (names.UNKNOWN_ARRAY, Value(None, Form.EITHER)),
    (names.UNKNOWN_QUANTITY, Value(None)),
    (names.UNKNOWN_COMPLEX, Value(None, is_complex=True)),
    (names.QUANTITY_OR_ARRAY, Value(None, Form.EITHER)),
    (names.COMPLEX_OR_ARRAY, Value(None, Form.EITHER)),
    (names.QUANTITY_ARRAY, Value(None, Form.ARRAY)),
    (names.QUANTITY, Value(None)),
    (names.COMPLEX_QUANTITY, Value(None, is_complex=True)),
    *((name, Value(ONE, Form.EITHER, dtype=dtype)) for dtype, name in _PLAIN_ITEMS.items()),
    (names.NUMBER_OR_ARRAY, Value(ONE, Form.EITHER)),
    (names.NDARRAY, Value(ONE, Form.ARRAY)),
    ("builtins.float", Value(ONE)),
    ("builtins.int", Value(ONE, dtype=INTEGER)),
    ("builtins.complex", Value(ONE, is_complex=True)),
    ("numpy.complexfloating", Value(ONE, is_complex=True)),
    ("numpy.integer", Value(ONE, dtype=INTEGER)),
    ("numpy.number", Value(ONE)),
    ("numpy.bool", Value(ONE, dtype=BOOLEAN)),
    ("fractions.Fraction", Value(ONE)),
)


class Translator(UnitTypes):
    def __init__(self, modules: dict[str, MypyFile]) -> None:
        super().__init__(modules)
        self._values: dict[Type | None, Value | None] = {}
        self._types: dict[Value, Type] = {}
        self._canonical: set[Type] = set()
        self._mentions: dict[Type, bool] = {}

    def forget(self) -> None:
        self._values.clear()
        self._types.clear()
        super().forget()
        self._canonical.clear()
        self._mentions.clear()

    def tuple_of(self, *items: Type) -> TupleType:
        return TupleType(list(items), self.instance("builtins.tuple"))

    def record(self, fullname: str, *fields: Value) -> TupleType:
        """An instance of a named tuple that is generic in the type of each field."""
        items = [self.type_of(field) for field in fields]
        return TupleType(items, self.instance(fullname, *items))

    def returning(self, signature: CallableType, result: Type) -> CallableType:
        """The signature with another result. A class's becomes that of a plain function."""
        return signature.copy_modified(ret_type=result, fallback=self.instance("builtins.function"))

    def mentions_quantity(self, typ: Type) -> bool:
        known = self._mentions.get(typ)
        if known is None:
            known = self._mentions[typ] = type_tree.mentions_quantity(typ)
        return known

    def value_of(self, typ: Type | None) -> Value | None:
        """What is known of a number or an array; None for every other type."""
        try:
            return self._values[typ]
        except KeyError:
            value = self._read_value(typ)
        self._values[typ] = value
        return value

    def _read_value(self, typ: Type | None) -> Value | None:
        typ = get_proper_type(typ)
        if isinstance(typ, TypeVarType):
            return self.value_of(typ.upper_bound)
        if isinstance(typ, LiteralType):
            typ = typ.fallback
        if not isinstance(typ, Instance):
            return None
        bases = {base.fullname: base for base in typ.type.mro}
        name, value = next((pair for pair in _NUMERIC_CLASSES if pair[0] in bases), ("", None))
        if value is None or name in names.UNKNOWNS or (value.dtype and value.unit):
            return value
        arguments = map_instance_to_supertype(typ, bases[name]).args
        if name in names.WITH_UNIT:
            value = value._replace(unit=self._unit_or_unknown(arguments[0]))
        if value.form is Form.SCALAR or value.dtype:
            return value
        return self._with_dtype(value, arguments[-1])

    def _unit_or_unknown(self, argument: Type) -> Unit | None:
        try:
            return self.unit_of(argument)
        except NotAUnit:
            # What mypy puts for a variable that it couldn't solve: Never, object or a union.
            return None

    def _with_dtype(self, value: Value, dtype: Type) -> Value | None:
        dtype = get_proper_type(dtype)
        if isinstance(dtype, Instance) and dtype.type.fullname == "numpy.dtype":
            dtype = get_proper_type(dtype.args[0])
        if not isinstance(dtype, Instance) or dtype.type.fullname == "numpy.generic":
            return value._replace(dtype=ANY_DTYPE)
        element = self.value_of(dtype)
        if element is None:
            return None
        value = value._replace(is_complex=element.is_complex, dtype=element.dtype)
        width = get_proper_type(dtype.args[0]) if dtype.args else None
        if element.dtype is not None or not isinstance(width, Instance):
            return value
        if width.type.name == "_32Bit":
            return value._replace(dtype=SINGLE_COMPLEX if element.is_complex else SINGLE)
        return value if width.type.name == "_64Bit" else value._replace(dtype=ANY_DTYPE)

    def type_of(self, value: Value) -> Type:
        typ = self._types.get(value)
        if typ is None:
            typ = self.new_type_of(value)
            if not has_atoms(value.unit):
                self._types[value] = typ
        return typ

    def new_type_of(self, value: Value, dtype: Type | None = None) -> Type:
        """As `type_of`, but an object of its own, which may be given a position."""
        unit = ONE if value.is_soft else value.unit
        if value.form is Form.SCALAR:
            if unit is ONE:
                return self.named("builtins.complex" if value.is_complex else "builtins.float")
            if unit is None:
                unknown = names.UNKNOWN_COMPLEX if value.is_complex else names.UNKNOWN_QUANTITY
                return self.named(unknown)
            name = names.COMPLEX_QUANTITY if value.is_complex else names.QUANTITY
            return self.named(name, self.argument_for(unit))
        if value.container:
            return self._type_in_container(value._replace(unit=unit))
        is_array = value.form is Form.ARRAY
        if unit is None:
            return self.named(names.UNKNOWN_ARRAY)
        if unit is ONE and not is_array and value.dtype in _PLAIN_ITEMS:
            return self.named(_PLAIN_ITEMS[value.dtype])
        dtype = dtype or self._dtype_of(value)
        if unit is ONE:
            return self.ndarray(dtype) if is_array else self.named(names.NUMBER_OR_ARRAY, dtype)
        either = names.COMPLEX_OR_ARRAY if value.is_complex else names.QUANTITY_OR_ARRAY
        name = names.QUANTITY_ARRAY if is_array else either
        return self.named(name, self.argument_for(unit), dtype)

    def _type_in_container(self, value: Value) -> Type:
        """Without a library's checked types, its containers may be anything."""
        is_whole = value.unit is ONE and value.dtype in (BOOLEAN, INTEGER)
        scalar = "numpy.intp" if value.dtype == INTEGER else BOOLEAN
        dtype = self.named(scalar) if is_whole else ANY
        if value.container is Container.DATA_ARRAY and self.is_loaded(names.CHECKED_XARRAY):
            return self.named(names.QUANTITY_DATA_ARRAY, self.argument_for(value.unit), dtype)
        if value.container is Container.SERIES and self.is_loaded(names.CHECKED_PANDAS):
            if value.unit is None:
                return self.named(names.UNKNOWN_SERIES)
            if value.unit is ONE:
                return self.named(names.NUMBER_SERIES, dtype)
            return self.named(names.QUANTITY_SERIES, self.argument_for(value.unit))
        if value.unit is None:
            return self.named(names.UNKNOWN_LIKE)
        if value.unit is not ONE:
            return self.named(names.QUANTITY_LIKE, self.argument_for(value.unit))
        return self.named(_PLAIN_ITEMS[value.dtype] if is_whole else names.NUMBER_LIKE)

    def _dtype_of(self, value: Value) -> Type:
        if value.dtype in (ANY_DTYPE, INTEGER):
            return ANY
        return self.named(value.dtype or f"numpy.{'complex128' if value.is_complex else 'float64'}")

    def ndarray(self, dtype: Type) -> Type:
        return self.named(names.NDARRAY, ANY, self.named("numpy.dtype", dtype))

    def truth_of(self, form: Form, container: Container = Container.NONE) -> Type:
        """The type of a comparison between values of this form."""
        if form is Form.SCALAR:
            return self.named("builtins.bool")
        return self.type_of(Value(ONE, form, dtype=BOOLEAN, container=container))

    def indices_of(self, form: Form) -> Type:
        """The type of positions in an array."""
        if form is Form.EITHER:
            return self.named(_PLAIN_ITEMS[INTEGER])
        index = self.named("numpy.intp")
        return index if form is Form.SCALAR else self.ndarray(index)

    def normalise(self, typ: Type) -> Type:
        """The type with its units canonical again, after mypy has substituted variables."""
        if typ not in self._canonical:
            canonical = self._taking_both(type_tree.rebuild(typ, self._normalise_instance))
            if canonical is not typ:
                return canonical
            self._canonical.add(typ)
        return typ

    def _taking_both(self, typ: Type) -> Type:
        """A method of a list of items, such as `[x[0]]`, takes scalars and arrays too."""
        if not isinstance(typ, CallableType):
            return typ
        formals = list(typ.arg_types)
        for index, value in enumerate(map(self.value_of, formals)):
            if value and value.form is Form.EITHER and value.unit and not value.container:
                forms = (value._replace(form=form) for form in (Form.SCALAR, Form.ARRAY))
                formals[index] = UnionType([formals[index], *map(self.type_of, forms)])
        return typ if formals == typ.arg_types else typ.copy_modified(arg_types=formals)

    def _normalise_instance(self, typ: Instance | TypeVarType) -> Type | None:
        if isinstance(typ, TypeVarType):
            return None
        fullname = typ.type.fullname
        if fullname in names.COMPOUND_UNITS:
            canonical = self.argument_for(self._unit_or_unknown(typ))
        elif fullname in names.WITH_UNIT and typ.args:
            value = self.value_of(typ) or Value(self._unit_or_unknown(typ.args[0]), Form.ARRAY)
            if value.form is Form.SCALAR or value.container:
                canonical = self.type_of(value)
            else:
                canonical = self.new_type_of(value, typ.args[1])
        else:
            return None
        return typ if canonical == typ else canonical


def has_atoms(unit: Unit | None) -> bool:
    return unit is not None and any(ATOM_MARK in base for base, _ in unit.exponents)
