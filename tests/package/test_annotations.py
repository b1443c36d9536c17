import copy
import pickle
import subprocess
import sys
from dataclasses import asdict, dataclass
from typing import (
    Annotated,
    Any,
    AnyStr,
    Generic,
    Literal,
    TypeVar,
    get_args,
    get_origin,
    get_type_hints,
)

import numpy as np
import pydantic
import pytest

from sitypes import ComplexQuantity, Dimension, Div, Length, Mul, Pow, Quantity, Speed, Sqrt, Time
from sitypes.arrays import QuantityArray

D = TypeVar("D")
E = TypeVar("E")


class Money(Dimension): ...


@dataclass
class Ramp(Generic[D]):
    start: Quantity[D]
    slope: "Quantity[Div[D, Time]] | None" = None


DIMENSIONS = [
    Length,
    Money,
    Any,
    D,
    Literal["kg/m^3"],
    Div[D, Time],
    Mul[Sqrt[Length], Pow[Time, Literal[3], Literal[2]]],
]


@pytest.mark.parametrize("dimension", DIMENSIONS, ids=str)
@pytest.mark.parametrize(("form", "carrier"), [(Quantity, float), (ComplexQuantity, complex)])
def test_a_quantity_is_an_annotated_number(form, carrier, dimension):
    annotation = form[dimension]
    assert get_origin(annotation) is Annotated
    assert get_args(annotation)[0] is carrier
    assert get_args(annotation | None) == (annotation, type(None))
    assert copy.deepcopy(annotation) == annotation
    assert hash(annotation) == hash(form[dimension])
    assert annotation != form[Speed]


@pytest.mark.parametrize("dimension", [Length, Any, Literal["ft"], Div[AnyStr, Time]], ids=str)
def test_annotations_pickle(dimension):
    copied = pickle.loads(pickle.dumps(Quantity[dimension]))
    assert copied == Quantity[dimension]
    assert copied.__parameters__ == Quantity[dimension].__parameters__


def test_generic_aliases():
    rate = Quantity[Div[D, Time]]
    assert rate[Length] == copy.copy(rate)[Length] == Quantity[Div[Length, Time]]
    assert rate[E][Length] == rate[Length]
    assert Div[D, Time][Length] == Div[Length, Time]
    assert Quantity[Mul[E, D]][Length, Time] == Quantity[Mul[Length, Time]]
    assert list[rate][Length] == list[rate[Length]]
    assert (rate | None)[Length] == rate[Length] | None
    assert Quantity[D][Literal["ft"]] == Quantity[Literal["ft"]]


def test_dataclasses_and_type_hints():
    assert asdict(Ramp[Div[Length, Time]](1.0)) == {"start": 1.0, "slope": None}
    assert get_type_hints(Ramp) == {"start": float, "slope": float | None}
    assert get_type_hints(Ramp, include_extras=True)["start"] == Quantity[D]


def test_pydantic_models():
    class Leg(pydantic.BaseModel, Generic[D]):
        length: Annotated[Quantity[Length], pydantic.Field(gt=0)]
        rate: Quantity[Div[D, Time]] | None = None

    for model in (Leg, Leg[Length], Leg[Div[Money, Time]]):
        assert model(length="2.5", rate=1).model_dump() == {"length": 2.5, "rate": 1.0}
        assert model.model_json_schema()["properties"]["length"]["type"] == "number"
        with pytest.raises(pydantic.ValidationError):
            model(length=-1)


@pytest.mark.skipif(sys.version_info < (3, 12), reason="PEP 695 needs Python 3.12")
def test_pep_695():
    names = dict(globals())
    source = "type Rate[T] = Quantity[Div[T, Time]]\ndef same[T](x: Quantity[T]) -> Rate[T]: ..."
    exec(source, names)
    assert get_type_hints(names["same"])["x"] is float
    assert pydantic.TypeAdapter(names["Rate"][Length]).validate_python("2") == 2.0


def test_arrays():
    carrier = get_args(QuantityArray[Length])[0]
    assert get_origin(carrier) is np.ndarray
    assert get_args(carrier)[1] == np.dtype[np.float64]
    assert QuantityArray[D, E][Length, np.complex128] == QuantityArray[Length, np.complex128]
    assert pickle.loads(pickle.dumps(QuantityArray[Length])) == QuantityArray[Length]

    class Track(pydantic.BaseModel, arbitrary_types_allowed=True):
        x: QuantityArray[Length]

    assert Track(x=np.ones(2)).x.sum() == 2


def test_wrong_numbers_of_arguments():
    with pytest.raises(TypeError, match="one dimension"):
        Quantity[Length, Time]
    with pytest.raises(TypeError, match="a dimension and"):
        QuantityArray[Length, np.float64, Time]


def test_arrays_without_numpy():
    script = "import sys; sys.modules['numpy'] = None; from sitypes.arrays import QuantityArray"
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert "sitypes.arrays needs NumPy" in result.stderr
