"""Full names of the stubs' definitions."""

import sys

# What users write.
ANNOTATIONS = "sitypes._annotations"
DIMENSION_NAMES = "sitypes._dimension_names"
DIMENSION = f"{ANNOTATIONS}.Dimension"
QUANTITY_ANNOTATION = f"{ANNOTATIONS}.Quantity"
COMPLEX_ANNOTATION = f"{ANNOTATIONS}.ComplexQuantity"
ARRAY_ANNOTATION = "sitypes.arrays.QuantityArray"
ANNOTATED = frozenset({"typing.Annotated", "typing_extensions.Annotated"})
UNITS = "sitypes.units"

# What the plugin turns it into.
CHECKED = "sitypes._checked"
CHECKED_ARRAYS = "sitypes._checked_arrays"
IN_USE = "sitypes._in_use"
KIND = f"{CHECKED}.Kind"
MUL = f"{CHECKED}.Mul"
POW = f"{CHECKED}.Pow"
QUANTITY = f"{CHECKED}.Quantity"
COMPLEX_QUANTITY = f"{CHECKED}.ComplexQuantity"
UNKNOWN_QUANTITY = f"{CHECKED}.UnknownQuantity"
UNKNOWN_COMPLEX = f"{CHECKED}.UnknownComplex"
QUANTITY_ARRAY = f"{CHECKED_ARRAYS}.QuantityArray"
QUANTITY_OR_ARRAY = f"{CHECKED_ARRAYS}.QuantityOrArray"
COMPLEX_OR_ARRAY = f"{CHECKED_ARRAYS}.ComplexOrArray"
NUMBER_OR_ARRAY = f"{CHECKED_ARRAYS}.NumberOrArray"
UNKNOWN_ARRAY = f"{CHECKED_ARRAYS}.UnknownArray"

# The first type argument of each of these is a unit.
WITH_UNIT = frozenset(
    {QUANTITY, COMPLEX_QUANTITY, QUANTITY_ARRAY, QUANTITY_OR_ARRAY, COMPLEX_OR_ARRAY}
)
UNKNOWNS = frozenset({UNKNOWN_QUANTITY, UNKNOWN_COMPLEX, UNKNOWN_ARRAY})
COMPOUND_UNITS = frozenset({MUL, POW})
CHECKED_CLASSES = WITH_UNIT | UNKNOWNS | COMPOUND_UNITS | {KIND, NUMBER_OR_ARRAY}

NDARRAY = "numpy.ndarray"
# Libraries that know nothing of units, whose functions take arrays with any.
ARRAY_LIBRARIES = frozenset(
    {"numpy", "scipy", "pandas", "polars", "xarray", "matplotlib", "mpl_toolkits", "seaborn"}
    | {"plotly", "sklearn", "skimage", "h5py", "netCDF4", "pyarrow", "torch", "cv2"}
)

# A base that is a type variable or a user's class is keyed as its name, this mark and its origin.
ATOM_MARK = "`"

# The type of `__name__`, which is the first that mypy analyses in a module.
FIRST_ANNOTATION = "builtins.str"

# The synthetic functions that `rewriting` wraps around expressions.
WRAPPER_PREFIX = "<sitypes> "

STANDARD_PACKAGES = sys.stdlib_module_names | {"_typeshed", "typing_extensions", "mypy_extensions"}
# Packages whose declarations never mention a quantity.
FOREIGN_PACKAGES = STANDARD_PACKAGES | {"numpy", "scipy", "optype"}


def package_of(fullname: str) -> str:
    return fullname.partition(".")[0]
