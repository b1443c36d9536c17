"""Signatures, from each docstring style."""

import re

import pytest
from support.annotated_text import causes, function, short, signature

STYLES = {
    "numpy": """
        Travel time.

        Parameters
        ----------
        a : float
            Distance along the
            track, [m]
        b : float, optional
            Speed [m/s]

        Returns
        -------
        t : float
            Time, [s]

        Notes
        -----
        a : float
            Not a parameter [kg]
    """,
    "numpy, unit as type": """
        Parameters
        ----------
        a : float [m]
            Distance
        b : m/s
            Speed

        Returns
        -------
        float
            Time (s)
    """,
    "google": """
        Travel time.

        Args:
            a: Distance along the
                track in m.
            b (float, optional): Speed (m/s).

        Returns:
            float: Time (s).

        Raises:
            ValueError: If the speed (km/h) is negative.
    """,
    "google, inline": """
        Args:
            a (m): Distance.
            b (float, m/s): Speed.
        Returns: The time in s.
    """,
    "sphinx": """
        Travel time.

        :param float a: Distance along the
            track [m]
        :param b: Speed in m/s
        :type b: float or None
        :returns: Time [s]
        :rtype: float
    """,
}


@pytest.mark.parametrize("docstring", STYLES.values(), ids=STYLES)
def test_docstring_styles(annotate, docstring):
    result = annotate(function("f(a, b=None)", docstring))
    assert signature(result) == "f(a: <m>, b: <m/s> | None = None) -> <s>"
    assert result.findings == []


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("float", "<m>"),
        ("float | None", "<m> | None"),
        ("Optional[float]", "Optional[<m>]"),
        ("typing.Union[float, str]", "typing.Union[<m>, str]"),
        ("list[float]", "list[<m>]"),
        ("int | float", "<m>"),
        ("None | int | float", "None | <m>"),
        ("Union[float, int]", "<m>"),
        ("Optional[Union[int, float, str]]", "Optional[Union[<m>, str]]"),
        ("Sequence[tuple[float, ...]]", "Sequence[tuple[<m>, ...]]"),
        ("dict[float, float]", "dict[float, <m>]"),
        ("Annotated[float, Gt(0)]", "Annotated[<m>, Gt(0)]"),
        ('"float | None"', "\"Quantity[Literal['m']] | None\""),
        ("'list[float]'", "'list[<m>]'"),
    ],
)
def test_refines(annotate, before, after):
    result = annotate(function(f"f(a: {before}=x)", ":param a: Length [m]"))
    assert signature(result) == f"f(a: {after}=x)"


@pytest.mark.parametrize("kind", ["int", "np.ndarray", "Callable[[float], float]", "Metres"])
def test_other_types_are_left_and_listed(annotate, kind):
    source = function(f"f(a: {kind})", ":param a: Length [m]")
    result = annotate(source)
    assert result.source == source
    assert f'f(a): "m" is stated, but the type is {kind}, not float' in causes(result)[0]


@pytest.mark.parametrize(
    ("before", "body", "after"),
    [
        ("a: int", "pass", "a: <m>"),
        ("a: int | None=None", "pass", "a: <m> | None = None"),
        ("a: None = None", "pass", "a: <m> | None = None"),
        ("a: int", "return range(a)", "a: int"),
    ],
)
def test_a_documented_float_overrules_a_narrower_annotation(annotate, before, body, after):
    result = annotate(function(f"f({before})", ":param float a: Length [m]", body))
    assert signature(result) == f"f({after})"


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("np.ndarray", 'QuantityArray[Literal["m"], Any]'),
        ("NDArray[np.float64]", 'QuantityArray[Literal["m"]]'),
        ("npt.NDArray[np.float32] | None", 'QuantityArray[Literal["m"], np.float32] | None'),
        ("float | np.ndarray", '<m> | QuantityArray[Literal["m"], Any]'),
        ("NDArray[np.int64]", "NDArray[np.int64]"),
    ],
)
def test_arrays_are_refined_where_numpy_is_imported(annotate, before, after):
    result = annotate("import numpy as np\n" + function(f"f(a: {before})", ":param a: Length [m]"))
    assert signature(result) == f"f(a: {after})"
    assert ("from sitypes.arrays import" in result.source) == (before != after)


@pytest.mark.parametrize(
    ("header", "summary", "after"),
    [
        ("f(self) -> float", "Wing span in metres.", "f(self) -> <metres>"),
        ("f(a) -> float", "Return the span (m).", "f(a) -> <m>"),
        ("f(a) -> float", "Return the lift for a span in metres.", "f(a) -> float"),
        ("f(a) -> float", "Fly a distance in metres.", "f(a) -> float"),
        ("f()", "Load the spans (m).", "f()"),
    ],
)
def test_unit_in_the_summary(annotate, header, summary, after):
    assert signature(annotate(function(header, summary))) == after


def test_result_named_by_a_formula(annotate):
    docstring = "Returns\n-------\nH-H(0) : float\n    Enthalpy, [J/mol]"
    assert signature(annotate(function("f()", docstring))) == "f() -> <J/mol>"


def test_functions_that_use_new_quantities_become_unknown(annotate):
    result = annotate("""
        from sitypes import Quantity
        G = 9.81  # m/s^2
        class Tank:
            depth: float  # m
        def weight(mass: float) -> float:
            share: float = 0.5  # [-]
            result: float = share * mass * G
            return result
        def half(tank: Tank) -> float:
            return tank.depth / 2
        def shadow(G: float) -> float:
            return G
        def chosen(g: Quantity[Literal["m/s^2"]]) -> float:
            return g / G
    """)
    assert re.findall(r"def (.*):", short(result.source)) == [
        "weight(mass: <?>) -> <?>",
        "half(tank: Tank) -> <?>",
        "shadow(G: float) -> float",
        "chosen(g: <m/s^2>) -> float",
    ]
    assert "result: <?> =" in short(result.source)
    assert "share: float =" in result.source
    assert causes(result)[0] == "weight(): no unit is stated, but it uses G, which has one"


@pytest.mark.parametrize(
    ("documented", "written", "listed"),
    [
        ("float", "a: <m>", False),
        ("int or float", "a: <m>", False),
        ("float or None", "a: <m> | None", False),
        ("Optional[float]", "a: <m> | None", False),
        ("float, default 1.0", "a: <m>", False),
        ("list of float", "a: list[<m>]", False),
        ("list[float], optional", "a: list[<m>]", False),
        ("tuple[float, float]", "a: tuple[<m>, <m>]", False),
        ("int", "a", True),
        ("array_like", "a: <m...>", False),
        ("numeric", "a: <m...>", False),
        ("float or ndarray", "a: <m...>", False),
        ("ndarray, shape (n, m)", "a: <m...>", False),
        ("float or pandas.Series or xarray.DataArray, optional", "a: <m...>", False),
        ("array of int", "a", True),
        ("list of arrays", "a", True),
        ("Series or DataFrame", "a", True),
        ("callable", "a", True),
        ("list", "a", True),
    ],
)
def test_documented_types(annotate, documented, written, listed):
    result = annotate(function("f(a)", f":param a: Length [m]\n:type a: {documented}"))
    assert signature(result) == f"f({written})"
    assert bool(result.findings) == listed


@pytest.mark.parametrize(
    ("header", "body"),
    [
        ("f(a)", "return a[0]"),
        ("f(a)", "return [x for x in a]"),
        ("f(a)", "return a.mean()"),
        ("f(a)", "x, y = a"),
        ("f(a)", "return range(a)"),
        ("f(a=(0, 0))", "pass"),
        ("f(a='auto')", "pass"),
    ],
)
def test_code_that_contradicts_a_float_is_listed(annotate, header, body):
    result = annotate(function(header, ":param a: Length [m]", body))
    assert signature(result) == header
    assert len(result.findings) == 1


def test_unclear_parts_become_unknown(annotate):
    docstring = """
        Parameters
        ----------
        a, b : float
            Lengths [m]
        c : float
            Heat capacity,
            [J/kg K]
        d : float
            Reynolds number [-]
        n : int
            Rows [-]
        flag : bool
            Whether to round (K)
    """
    result = annotate(function("f(a, b, c, d, n, flag, e: float, other) -> float", docstring))
    assert signature(result) == "f(a: <m>, b: <m>, c: <?>, d: float, n, flag, e: <?>, other) -> <?>"
    assert [(finding.line, finding.subject) for finding in result.findings] == [
        (1, "f() result"),
        (1, "f(e)"),
        (8, "f(c)"),
    ]


def test_function_with_only_unclear_text_is_untouched(annotate):
    source = function("f(a: float) -> float", ":param a: Heat capacity [J/kg K]")
    result = annotate(source)
    assert result.source == source
    assert len(result.findings) == 1


def test_unknown_unit_is_filled_in_once_the_docstring_is_mended(annotate):
    first = annotate(function("f(a, b)", ":param a: Mass [kg]\n:param b: Power [w]"))
    assert signature(first) == "f(a: <kg>, b: <?>)"
    assert signature(annotate(first.source.replace("[w]", "[W]"))) == "f(a: <kg>, b: <W>)"


def test_conflicts_are_listed(annotate):
    header = 'f(alt_ft: float, b: Quantity[Literal["km"]])'
    source = function(header, ":param alt_ft: Altitude [m]\n:param b: Range [m]")
    source = f"from typing import Literal\nfrom sitypes import Quantity\n{source}"
    result = annotate(source, suffixes=True)
    assert signature(result) == "f(alt_ft: <?>, b: <km>)"
    assert causes(result) == [
        'f(alt_ft): conflicting units "m" and "ft"',
        'f(b): annotated as "km", but "m" is stated',
    ]


def test_suffixes_need_the_option(annotate):
    source = "def climb_ft(rate_ft_per_s, dt_s, n_m):\n    return rate_ft_per_s * dt_s\n"
    assert annotate(source).source == source
    assert signature(annotate(source, suffixes=True)) == (
        "climb_ft(rate_ft_per_s: <ft/s>, dt_s: <s>, n_m) -> <ft>"
    )


NUMPY_PAIR = "Returns\n-------\nx : float\n    Range [m]\nt : float\n    Time [s]"
NUMPY_MIXED = "Returns\n-------\nx : float\n    Range [m]\nn : int\n    Steps"


@pytest.mark.parametrize(
    ("returns", "docstring", "body", "expected"),
    [
        ("", NUMPY_PAIR, "return x, t", "tuple[<m>, <s>]"),
        ("", NUMPY_PAIR, "return (x, t) if x else None", "tuple[<m>, <s>] | None"),
        ("", NUMPY_PAIR, "out = x, t; return out", "tuple[<m>, <s>]"),
        (
            "",
            NUMPY_PAIR.replace("-\nx", "-\nTuple of these:\n\nx"),
            "return x, t",
            "tuple[<m>, <s>]",
        ),
        ("", NUMPY_MIXED, "return x, n", "tuple[<m>, int]"),
        ("tuple[float, float]", NUMPY_PAIR, "return pair", "tuple[<m>, <s>]"),
        ("Tuple[float, int] | None", NUMPY_MIXED, "return pair", "Tuple[<m>, int] | None"),
        ("", "Returns:\n    Range (m) and flight time (s).", "return x, t", "tuple[<m>, <s>]"),
        ("", ":return: range [m], time [s]\n:rtype: tuple", "return x, t", "tuple[<m>, <s>]"),
        (
            "",
            "Returns:\n    tuple:\n        - x (float): Range [m]\n        - t (float): Time [s]",
            "return x, t",
            "tuple[<m>, <s>]",
        ),
        ("tuple[float, float]", "Returns:\n    Position [m]", "return x, y", "tuple[<m>, <m>]"),
        ("", "Returns:\n    Range [m]", "return x if x else None", "<m> | None"),
        ("Iterator[float]", "Yields:\n    Range [m]", "yield x", "Iterator[<m>]"),
    ],
)
def test_results(annotate, returns, docstring, body, expected):
    result = annotate(function(f"f(){returns and ' -> ' + returns}", docstring, body))
    assert signature(result) == f"f() -> {expected}"
    assert result.findings == []


@pytest.mark.parametrize(
    ("header", "docstring", "body"),
    [
        ("f()", NUMPY_PAIR, "return {'x': x, 't': t}"),
        ("f()", NUMPY_PAIR, "return x, t, 0"),
        ("f() -> dict[str, float]", NUMPY_PAIR, "return results"),
        ("f()", "Returns:\n    Range [m]", "return x, t"),
        ("f()", "Returns:\n    Range [m]", "out = []; return out"),
        ("f()", "Returns:\n    Range [m]", "yield x"),
        ("f() -> tuple[float, float]", "Returns:\n    The slope and the range [m]", "return k, x"),
    ],
)
def test_results_that_do_not_match_the_code_are_listed(annotate, header, docstring, body):
    result = annotate(function(header, docstring, body))
    assert signature(result) == header
    assert len(result.findings) == 1


def test_class_docstring_properties_and_parameter_comments(annotate):
    result = annotate('''
        class Pipe:
            """A pipe.

            Args:
                bore: Inner diameter [m].
            """

            bore: float

            def __init__(self, bore, /, *lengths, rough=0.0):
                """
                :param *lengths: Sections [ft]
                """
                self.bore = bore

            @property
            def area(self):
                """float: Flow area, in square metres."""
                return self._area

            @area.setter
            def area(self, value: float):
                self._area = value

            async def flow(
                self,
                speed: float,  # m/s
            ) -> None:
                share: float = speed * self.area
    ''')
    text = short(result.source)
    assert "    bore: <m>\n" in text
    assert "(self, bore: <m>, /, *lengths: <ft>, rough=0.0):" in text
    assert "def area(self) -> <metres^2>:" in text
    assert "def area(self, value: <metres^2>):" in text
    assert "speed: <m/s>,  # m/s" in text
    assert "share: <?> = " in text


@pytest.mark.parametrize(
    ("above", "cause"),
    [
        ("@app.get('/')\n", "@get may act on annotations"),
        ("@pydantic.validate_call\n", "@validate_call may act on annotations"),
        ("@overload\ndef f(a: float): ...\n", "overloads"),
        ("from numpy import float32 as float\n", "redefined"),
    ],
)
def test_functions_whose_meaning_could_change_are_left(annotate, above, cause):
    source = above + function("f(a)", ":param a: Length [m]")
    result = annotate(source)
    assert result.source == source
    assert cause in result.findings[0].cause


def test_annotated_style(annotate):
    source = function("f(a, b: float)", ":param a: Length [m]")
    assert annotate(source, style="annotated").source.startswith(
        'from typing import Annotated, Any\n\n\ndef f(a: Annotated[float, "m"], b: Any):'
    )


def test_docstring_text_is_never_code(annotate):
    source = function("f(a, b)", ':param a: [m"]] + exit() + x[["m]\n:param b: Gap [\\u00b5m]')
    result = annotate(source)
    assert signature(result) == r"f(a, b: <\u00b5m>)"
