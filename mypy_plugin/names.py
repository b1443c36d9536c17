"""Full names of the stubs' definitions."""

import sys

# What users write.
ANNOTATIONS = "sitypes._annotations"
DIMENSION_NAMES = "sitypes._dimension_names"
DIMENSION = f"{ANNOTATIONS}.Dimension"
QUANTITY_ANNOTATION = f"{ANNOTATIONS}.Quantity"
COMPLEX_ANNOTATION = f"{ANNOTATIONS}.ComplexQuantity"
ARRAY_ANNOTATION = "sitypes.arrays.QuantityArray"
LIKE_ANNOTATION = "sitypes.arrays.QuantityLike"
SERIES_ANNOTATION = "sitypes.pandas.QuantitySeries"
FRAME_ANNOTATION = "sitypes.pandas.QuantityFrame"
DATA_ARRAY_ANNOTATION = "sitypes.xarray.QuantityDataArray"
DATASET_ANNOTATION = "sitypes.xarray.QuantityDataset"
ANNOTATED = frozenset({"typing.Annotated", "typing_extensions.Annotated"})
UNITS = "sitypes.units"

# What the plugin turns it into.
CHECKED = "sitypes._checked"
CHECKED_ARRAYS = "sitypes._checked_arrays"
CHECKED_PANDAS = "sitypes._checked_pandas"
CHECKED_XARRAY = "sitypes._checked_xarray"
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
QUANTITY_LIKE = f"{CHECKED_ARRAYS}.QuantityLike"
NUMBER_LIKE = f"{CHECKED_ARRAYS}.NumberLike"
UNKNOWN_LIKE = f"{CHECKED_ARRAYS}.UnknownLike"
QUANTITY_SERIES = f"{CHECKED_PANDAS}.QuantitySeries"
NUMBER_SERIES = f"{CHECKED_PANDAS}.NumberSeries"
UNKNOWN_SERIES = f"{CHECKED_PANDAS}.UnknownSeries"
QUANTITY_FRAME = f"{CHECKED_PANDAS}.QuantityFrame"
QUANTITY_DATA_ARRAY = f"{CHECKED_XARRAY}.QuantityDataArray"
QUANTITY_DATASET = f"{CHECKED_XARRAY}.QuantityDataset"

# The first type argument of each of these is a unit.
WITH_UNIT = frozenset(
    {QUANTITY, COMPLEX_QUANTITY, QUANTITY_ARRAY, QUANTITY_OR_ARRAY, COMPLEX_OR_ARRAY}
    | {QUANTITY_LIKE, QUANTITY_SERIES, QUANTITY_DATA_ARRAY}
)
UNKNOWNS = frozenset(
    {UNKNOWN_QUANTITY, UNKNOWN_COMPLEX, UNKNOWN_ARRAY, UNKNOWN_LIKE, UNKNOWN_SERIES}
)
LIKES = frozenset({QUANTITY_LIKE, NUMBER_LIKE, UNKNOWN_LIKE})
# The type argument of each of these is a TypedDict of columns.
TABLES = frozenset({QUANTITY_FRAME, QUANTITY_DATASET})
COMPOUND_UNITS = frozenset({MUL, POW})
CHECKED_CLASSES = (
    WITH_UNIT | UNKNOWNS | COMPOUND_UNITS | LIKES | TABLES | {KIND, NUMBER_OR_ARRAY, NUMBER_SERIES}
)

NDARRAY = "numpy.ndarray"
# Libraries that know nothing of units, whose functions take arrays with any.
ARRAY_LIBRARIES = frozenset(
    {"numpy", "scipy", "pandas", "polars", "xarray", "matplotlib", "mpl_toolkits", "seaborn"}
    | {"plotly", "sklearn", "skimage", "h5py", "netCDF4", "pyarrow", "torch", "cv2"}
)

# A base that is a type variable or a user's class is keyed as its name, this mark and its origin.
ATOM_MARK = "`"
# Begins the base of a unit that the pass has yet to find.
UNKNOWN_MARK = "?"

# The type of `__name__`, which is the first that mypy analyses in a module.
FIRST_ANNOTATION = "builtins.str"

# The synthetic functions that `rewriting` wraps around expressions.
WRAPPER_PREFIX = "<sitypes> "

STANDARD_PACKAGES = sys.stdlib_module_names | {"_typeshed", "typing_extensions", "mypy_extensions"}
# Packages whose declarations never mention a quantity.
FOREIGN_PACKAGES = STANDARD_PACKAGES | {"numpy", "scipy", "optype"}


def package_of(fullname: str) -> str:
    return fullname.partition(".")[0]
