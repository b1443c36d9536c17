"""Distances, nearest neighbours and rotations."""

from __future__ import annotations

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types.unit_types import ANY
from ...operands.call import NoRule, Rule
from ..angles import DEGREE
from ..common import AS_DECLARED, CHECKED_LIBRARIES, interval
from ..numpy.arguments import Arguments
from ..numpy.layout import keep
from ..numpy.objects import made, values_held
from ..numpy.tables import Behaviour, functions
from ..soft import Soft

# The power of the coordinates' unit that each metric gives.
_POWERS = {
    **dict.fromkeys(("euclidean", "cityblock", "chebyshev", "minkowski"), 1),
    **dict.fromkeys(("cosine", "correlation", "braycurtis", "canberra"), 0),
    "sqeuclidean": 2,
}


def _distance(form: Form, *points: int) -> Behaviour:
    def behaviour(args: Arguments) -> Value:
        name = args.call.name
        metric = name if name in _POWERS else str(args.choice("metric", "euclidean"))
        power, weights = _POWERS.get(metric), args.optional("w")
        if power is None or (weights is not None and weights.holds_quantity):
            raise NoRule
        if metric in ("cosine", "correlation"):
            # Each vector is divided by its own length.
            for point in points:
                args.array(point)
            return Value(ONE, form)
        return Value(arithmetic.power(interval(args.shared(*points).unit), power), form)

    return behaviour


def _farthest(args: Arguments) -> Type:
    index = args.types.named("builtins.int")
    return args.tuple_of(Value(interval(args.shared(0, 1).unit)), index, index)


def _holding(name: str) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        if not args.call.has_quantity:
            raise NoRule
        return made(args, name, Value(args.shared(0, "boxsize").unit, Form.ARRAY))

    return behaviour


def _search(args: Arguments) -> Type:
    unit = values_held(args)[0].unit
    args.require("x", unit)
    for name in ("r", "distance_upper_bound"):
        args.require(name, interval(unit))
    if args.call.name != "query":
        return ANY
    return args.tuple_of(Value(interval(unit), Form.EITHER), args.indices(Form.EITHER))


def _from_angles(name: str) -> Behaviour:
    def behaviour(args: Arguments) -> Type:
        is_degrees = args.flag("degrees")
        if is_degrees is False:
            args.require(name, ONE)
        else:
            args.accept(name, DEGREE if is_degrees else None)
        args.optional("axes")
        return AS_DECLARED

    return behaviour


def _to_angles(args: Arguments) -> Value | None:
    args.optional("axes")
    return Value(DEGREE, Form.ARRAY, is_soft=True) if args.flag("degrees") else None


def _normalised(args: Arguments) -> Type:
    args.array(0)
    return AS_DECLARED


def _alignment(args: Arguments) -> Type:
    """Directions may be of any two quantities, and then their distance means nothing."""
    first, second = args.unit("a"), args.unit("b")
    weights = args.optional("weights")
    if args.known_flag("return_sensitivity") or (weights is not None and weights.holds_quantity):
        raise NoRule
    distance = Value(first if first is second else None)
    return args.tuple_of(args.types.named(args.call.fullname.rpartition(".")[0]), distance)


_ROTATION = "scipy.spatial.transform.Rotation"
_TO_ANGLES: dict[str, Behaviour] = {
    "as_euler (seq, degrees)": _to_angles,
    "as_rotvec (degrees)": _to_angles,
    "as_davenport (axes, order, degrees)": _to_angles,
}

METHODS = functions(
    CHECKED_LIBRARIES,
    {
        "Tree.query (x, k, eps, p, distance_upper_bound)": _search,
        "Tree.query_ball_point (x, r)": _search,
        "Tree.query_pairs (r)": _search,
    },
)
RULES: dict[str, Rule] = {
    name: Soft(rule) for name, rule in functions(_ROTATION, _TO_ANGLES).items()
}
RULES |= functions(
    _ROTATION,
    {
        "from_euler (seq, angles, degrees)": _from_angles("angles"),
        "from_rotvec (rotvec, degrees)": _from_angles("rotvec"),
        "from_davenport (axes, order, angles, degrees)": _from_angles("angles"),
        "from_mrp (mrp)": _from_angles("mrp"),
        "approx_equal (other, atol, degrees)": _from_angles("atol"),
        "from_quat (quat)": _normalised,
        "apply (vectors)": keep(),
        "align_vectors (a, b, weights, return_sensitivity)": _alignment,
    },
) | functions(
    "scipy.spatial",
    {
        "distance.cdist (XA, XB, metric)": _distance(Form.ARRAY, 0, 1),
        "distance.pdist (X, metric)": _distance(Form.ARRAY, 0),
        "distance.minkowski (u, v, p, w)": _distance(Form.EITHER, 0, 1),
        "distance.euclidean distance.sqeuclidean distance.cityblock distance.chebyshev "
        "distance.cosine distance.correlation (u, v, w)": _distance(Form.EITHER, 0, 1),
        "distance.directed_hausdorff (u, v)": _farthest,
        "distance.squareform (X)": keep(),
        "distance_matrix (x, y)": _distance(Form.ARRAY, 0, 1),
        "minkowski_distance (x, y)": _distance(Form.EITHER, 0, 1),
        "KDTree cKDTree (data)": _holding("Tree"),
        "ConvexHull Delaunay (points)": _holding("Mesh"),
    },
)
