"""Functions and methods that only carry values about, or hand them to another function."""

import math
from functools import partial

from .contract import common, operate, require, stored
from .measures import INFER, Collection, Measure, unknown


class Table(dict):
    """A dictionary with literal keys, which has a unit for each."""


def element(values):
    """What iteration gives."""
    if isinstance(values, Collection):
        return values.element
    if isinstance(values, Table):
        return common(list(values.values()))
    if isinstance(values, tuple):
        return common(values)
    return stored(values, axes=values.axes - 1)


def joined(*collections):
    return Collection(common([element(each) for each in collections]))


def _map(function, *collections):
    if isinstance(collections[0], tuple):
        return tuple(map(function, *collections))
    return Collection(stored(function(*map(element, collections))))


def _filter(function, values):
    function(element(values))
    return values


def _reduce(function, values):
    require(function(element(values), element(values)), element(values))
    return element(values)


def _store(values, value):
    require(value, values.element)
    return values.element


FUNCTIONS = {
    **dict.fromkeys(("deque", "iter", "list", "reversed", "sorted"), lambda v, **_: joined(v)),
    **dict.fromkeys(("any", "isinstance", "len", "str"), lambda *_: Measure()),
    # An `Any` fits every unit, as infinity does.
    "json.loads": lambda text: Measure(unknown()) if INFER.get() else Measure(constant=math.inf),
    "enumerate": lambda values: Collection((Measure(), element(values))),
    "filter": _filter,
    "map": _map,
    "next": element,
    "range": lambda count: Collection(Measure()),
    "zip": lambda *collections: Collection(tuple(map(element, collections))),
    "functools.partial": partial,
    "functools.reduce": _reduce,
    "itertools.accumulate": lambda values: Collection(_reduce(partial(operate, "add"), values)),
    "itertools.chain": joined,
    "itertools.pairwise": lambda values: Collection((element(values),) * 2),
}
METHODS = {
    "append": _store,
    "extend": lambda values, more: require(more, values),
    "get": lambda values, key, default: common([values.element, default]),
    "items": lambda values: Collection((None, values.element)),
    "pop": element,
    "popleft": element,
    "setdefault": lambda values, key, value: _store(values, value),
    "values": joined,
}
