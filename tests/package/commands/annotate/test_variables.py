"""Constants and fields; and that the annotated module behaves as before."""

import dataclasses
import sys
import types

import pytest

METRES = 'Quantity[Literal["m"]]'
IMPORTS = "from typing import Literal\n\nfrom sitypes import Quantity\n"


def execute(source, monkeypatch):
    module = types.ModuleType("annotated_example")
    monkeypatch.setitem(sys.modules, module.__name__, module)
    exec(compile(source, "example.py", "exec"), vars(module))
    return module


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("X = 2.0  # m", "X: <m> = 2.0  # m"),
        ("X   = -2 * math.pi  # m", "X: <m>   = -2 * math.pi  # m"),
        ("X: float = 2  # m", "X: <m> = 2  # m"),
        ("X: Final = 2.0  # m", "X: Final[<m>] = 2.0  # m"),
        ("X: Final[float] = 2.0  # m", "X: Final[<m>] = 2.0  # m"),
        ("X: float | None = None  # m", "X: <m> | None = None  # m"),
        ("X = 1.0  # m\nY = 2 * X  # m", "X: <m> = 1.0  # m\nY: <m> = 2 * X  # m"),
        ("X = 1.0  # m\nX = 2.0  # m", "X: <m> = 1.0  # m\nX = 2.0  # m"),
        ("X = (\n    2.0  # m\n)", "X: <m> = (\n    2.0  # m\n)"),
        ("class A:\n    x = 1.0  # m", "class A:\n    x: <m> = 1.0  # m"),
        (
            "class A:\n    def __init__(self):\n        self.x = 0.0  # m",
            "class A:\n    def __init__(self):\n        self.x: <m> = 0.0  # m",
        ),
        (
            "def f(\n    a,  # m\n):\n    gap = 0.1  # m",
            "def f(\n    a: <m>,  # m\n):\n    gap: <m> = 0.1  # m",
        ),
    ],
)
def test_annotated(annotate, before, after):
    result = annotate(before + "\n")
    assert result.source.removeprefix(IMPORTS).strip() == after.replace("<m>", METRES)
    assert result.findings == []


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("X = 12 * inch  # m", "computed"),
        ("X = load()  # m", "computed"),
        ("X = [1.0, 2.0]  # m", "collection"),
        ("X = 1.0  # km\nX = X * 1000", "more than once"),
        ("X = 1.0  # km\nX = 1000.0  # m", "conflicting"),
        ("X = 5  # s\nfor i in range(X): pass", "integer"),
        ("X: int = 5  # s", "not float"),
        ("global X\nX = 1.0  # m", "global"),
        ("@dataclass\nclass A:\n    x = 1.0  # m", "field"),
        ("class A(NamedTuple):\n    x = 1.0  # m", "field"),
        ("class A(Enum):\n    x = 1.0  # m", "field"),
        ("class A:\n    x = 1.0  # m\nclass B(A, BaseModel): pass", "field"),
    ],
)
def test_left_and_listed(annotate, source, cause):
    result = annotate(source)
    assert result.source == source
    (finding,) = result.findings
    assert cause in finding.cause


@pytest.mark.parametrize(
    "source",
    [
        "X = 1.0  # [-]",
        "X = 'm'  # m",
        "X = True  # s",
        "X = 1.0; Y = 2.0  # m",
        "X, Y = 1.0, 2.0  # m",
        "X = (\n    1.0\n    / 2.0  # m\n)",
        "def f():\n    x = 1.0  # m",
        "def f():\n    global X\n    X = 1.0  # m",
    ],
)
def test_left_without_a_word(annotate, source):
    result = annotate(source)
    assert (result.source, result.findings) == (source, [])


def test_computed_float_becomes_unknown(annotate):
    result = annotate("X: float = 12 * inch  # m\n")
    assert result.source.endswith("X: Quantity[Any] = 12 * inch  # m\n")
    assert "computed" in result.findings[0].cause


def test_float_fields_beside_quantities_become_unknown(annotate):
    result = annotate(
        """
        class Car:
            length: float  # m
            energy: float = 0.0
            heat: float  # [J/kg K]
            ratio: float  # [-]
            doors: int
        """
    )
    assert result.source.splitlines()[-4:] == [
        "    energy: Quantity[Any] = 0.0",
        "    heat: Quantity[Any]  # [J/kg K]",
        "    ratio: float  # [-]",
        "    doors: int",
    ]
    assert [finding.subject for finding in result.findings] == ["energy", "heat"]


def test_a_float_field_chosen_beside_a_quantity_stays(annotate):
    source = f"{IMPORTS}class Car:\n    a: {METRES}\n    b: float  # m\n    ratio: float\n"
    assert annotate(source).source.endswith("ratio: float\n")


@pytest.mark.parametrize("style", ["quantity", "annotated"])
def test_classes_behave_as_before(annotate, monkeypatch, style):
    result = annotate(
        '''
        from dataclasses import dataclass, field
        from typing import ClassVar, NamedTuple

        from pydantic import BaseModel, Field

        LEVEL = 1.0  # m


        def fill():
            global LEVEL
            LEVEL = 2.0  # m


        @dataclass
        class Tank:
            """A tank.

            Attributes:
                height: Height in metres.
            """

            height: float
            width: float | None = None  # m
            depth: float = field(default=2.0)  # m
            limit: ClassVar[float] = 9.0  # m
            wall = 0.01  # m


        class Point(NamedTuple):
            x: float  # m


        class Model(BaseModel):
            x: float = Field(1.0, gt=0)  # m
        ''',
        style=style,
    )
    assert result.counts["variables"] == 7
    module = execute(result.source, monkeypatch)
    module.fill()
    assert module.LEVEL == 2.0
    assert dataclasses.asdict(module.Tank(1.0)) == {"height": 1.0, "width": None, "depth": 2.0}
    assert module.Point(3.0) == (3.0,)
    assert module.Model(x="2").model_dump() == {"x": 2.0}


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("", "<imports>\n"),
        ("# The gap.\n", "<imports>\n# The gap.\n"),
        ("# Copyright A.\n# More.\n", "# Copyright A.\n# More.\n<imports>\n"),
        (
            "#!/usr/bin/env python\n# coding: utf-8\n# The gap.\n",
            "#!/usr/bin/env python\n# coding: utf-8\n<imports>\n# The gap.\n",
        ),
        ('"""Doc."""\n', '"""Doc."""\n\n<imports>\n'),
        (
            '"""Doc."""\nfrom __future__ import annotations\n\n',
            '"""Doc."""\nfrom __future__ import annotations\n\n<imports>\n',
        ),
        (
            "import os\n\nimport numpy\n\n",
            "import os\nfrom typing import Literal\n\n"
            "import numpy\nfrom sitypes import Quantity\n\n",
        ),
        (
            "from typing import Final, Self\n\nfrom sitypes import Time\n\n",
            "from typing import Final, Literal, Self\n\nfrom sitypes import Quantity, Time\n\n",
        ),
        (IMPORTS, IMPORTS),
    ],
)
def test_imports_are_placed(annotate, monkeypatch, before, after):
    result = annotate(f"{before}X = 1.0  # m\n")
    assert result.source == after.replace("<imports>", IMPORTS) + f"X: {METRES} = 1.0  # m\n"
    assert execute(result.source, monkeypatch).X == 1.0


@pytest.mark.parametrize(
    "clash",
    [
        "from fractions import Fraction as Quantity",
        "class Quantity: pass",
        "Quantity = _Quantity = int",
        "import typing\nif typing.TYPE_CHECKING:\n    from sitypes import Quantity\nQuantity = int",
    ],
)
def test_names_in_use_keep_their_meaning(annotate, monkeypatch, clash):
    result = annotate(f"{clash}\nLiteral = 5\nX = 1.0  # m\n")
    assert '[_Literal["m"]] = 1.0' in result.source
    module = execute(result.source, monkeypatch)
    assert module.Literal == 5
    assert isinstance(module.Quantity, type)


def test_an_import_below_the_first_use_is_not_relied_on(annotate, monkeypatch):
    result = annotate("X = 1.0  # m\nfrom typing import Literal\n")
    assert execute(result.source, monkeypatch).X == 1.0
    assert '[_Literal["m"]]' in result.source
