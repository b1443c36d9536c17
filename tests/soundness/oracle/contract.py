"""Where sitypes departs on purpose from invariance: bare numbers, factors, kinds and points."""

import math
import operator
from dataclasses import replace

from . import factors, temperatures
from .factors import carried, fits
from .measures import (
    INFER,
    MIXED,
    ONE,
    UNDECIDED,
    Collection,
    Measure,
    Mistake,
    measure_of,
    unknown,
)
from .rescaling import apply

COMPARISONS = {"lt", "le", "gt", "ge", "eq", "ne"}
RIGHT_ANGLES = (90, 180, 270, 360)
DEGREES = measure_of("deg")


def constant(value, is_literal):
    own = (abs(value),) if 0 < abs(value) < math.inf else ()
    return Measure(constant=value, is_literal=is_literal, sort=type(value), factors=own)


def bind(names, arguments, keywords):
    return dict(zip(names, arguments, strict=False)) | keywords


def stored(value, **changes):
    """What a container or a parameter remembers of the value that it was given."""
    if not isinstance(value, Measure):
        return value
    _refuse_unfinished([value])
    if value.fits_any_unit:
        return replace(value, **changes)
    if value.constant is not None and INFER.get():
        changes["unit"] = unknown()
    return replace(value, constant=None, is_literal=False, factors=carried(value), **changes)


def is_blank(value):
    """Whether it is a zero, or holds nothing else, and so has no unit yet."""
    if isinstance(value, Collection):
        return value.element is None or is_blank(value.element)
    return isinstance(value, Measure) and value.fits_any_unit


def _refuse_unfinished(values):
    if any(value.is_unfinished for value in values):
        raise Mistake("temperature points whose weights don't sum to one")


def _beside(value, other):
    """What a soft value, a right angle or an inferred literal is beside another value."""
    if value.constant is not None and INFER.get() and not value.fits_any_unit:
        return Measure(unknown(), point=other.point)
    if value.constant in RIGHT_ANGLES and other.unit.equals(DEGREES.unit):
        return DEGREES
    if value.soft and not other.unit.equals(ONE):
        return replace(value, unit=value.soft, soft=None)
    return value


def require(value, due, takes_literal=False):
    """Check a value against the declared type of a variable, a parameter or a result."""
    if isinstance(due, Collection) and value.element is not None:
        require(value.element, due.element)
    elif callable(due):
        require(value(*due.parameters.values()), due.result)
    elif isinstance(due, tuple):
        for each, declared in zip(value, due, strict=True):
            require(each, declared)
    elif isinstance(due, Measure) and value is not None:
        if value.fits_any_unit or (takes_literal and value.constant is not None):
            return
        value = _beside(value, due)
        _refuse_mixture([value, due])
        if not fits(value, due.unit):
            raise Mistake("another unit is needed")


def common(values):
    """The one type of a list's elements or a conditional's branches."""
    if values and isinstance(values[0], Collection):
        return Collection(common([each.element for each in values]))
    if values and isinstance(values[0], tuple | dict):
        is_tuple = isinstance(values[0], tuple)
        return tuple(map(common, zip(*values, strict=True))) if is_tuple else values[0]
    values = [stored(value) for value in values if value is not None]
    known = [value for value in values if not value.fits_any_unit]
    if not known:
        return values[0] if values else None
    try:
        _refuse_mixture(known)
        if not all(value.unit.unify(known[0].unit) for value in known):
            raise Mistake(MIXED)
    except Mistake as mistake:
        raise Mistake(UNDECIDED if mistake.args[0] == UNDECIDED else MIXED) from None
    result = max(known, key=lambda value: value.kind is not None)
    return replace(result, sample=None, **_shared(known))


def _shared(values):
    """The factors that all the values carry, and whether they are differences."""
    shared = [f for f in carried(values[0]) if all(factors.is_among(f, v.factors) for v in values)]
    are_differences = {value.is_difference for value in values}
    return {
        "factors": tuple(shared),
        "is_difference": are_differences.pop() if len(are_differences) == 1 else None,
    }


def _refuse_mixture(values):
    _refuse_unfinished(values)
    if len({value.kind for value in values} - {None}) > 1:
        raise Mistake("different kinds")
    if len({value.point for value in values}) > 1:
        is_open = any(value.unit.unknowns for value in values)
        raise Mistake(UNDECIDED if is_open else "a temperature point beside something else")


def operate(name, left, right):
    """A binary operator, by its name in the `operator` module."""
    if left.constant is not None and right.constant is not None and not (left.axes or right.axes):
        value = getattr(operator, name)(left.constant, right.constant)
        is_product = name in ("mul", "truediv")
        is_literal = left.is_literal and right.is_literal and (is_product or not INFER.get())
        folded = constant(value, is_literal)
        return replace(folded, factors=_factors(name, left, right)) if is_product else folded
    if name not in COMPARISONS and temperatures.concerns(left, right):
        return temperatures.operate(name, left, right, require)
    if name in ("mul", "truediv"):
        result = _product(name, left, right)
    elif name in ("add", "sub", "mod", *COMPARISONS):
        result = _sum(name, _beside(left, right), _beside(right, left))
    else:
        result = apply(f"operator.{name}", left, right)
    if name in ("add", "sub") and left.number and right.number:
        result = replace(result, sample=getattr(operator, name)(left.number, right.number))
    return _doubted(result, [left, right])


def _doubted(result, operands):
    """The contract doesn't say how far a difference of two points is remembered."""
    measures = [each.element if isinstance(each, Collection) else each for each in operands]
    may_be = any(isinstance(each, Measure) and each.is_difference is not False for each in measures)
    return replace(result, is_difference=None) if may_be and isinstance(result, Measure) else result


def _product(name, left, right):
    kind = left.kind if right.is_literal else None
    kind = right.kind if left.is_literal and name == "mul" else kind
    operands = [
        Measure(factors.hidden_unit(each), each.axes, each.sort)
        if each.constant is not None and INFER.get()
        else replace(each, constant=None)
        for each in (_beside(left, right) if left.soft else left, right)
    ]
    product = apply(f"operator.{name}", *operands)
    return factors.converted_at_once(
        replace(product, kind=kind, factors=_factors(name, left, right))
    )


def _sum(name, left, right):
    known = [each for each in (left, right) if not each.fits_any_unit]
    _refuse_mixture(known)
    if name != "mod" and len(known) == 2 and not left.unit.equals(right.unit):
        if fits(right, left.unit):
            right = replace(right, unit=left.unit, constant=None, factors=())
        elif fits(left, right.unit):
            left = replace(left, unit=right.unit, constant=None, factors=())
    elif name != "mod" and len(known) == 2:
        factors.refuse_unshared(left, right)
    # Random numbers are never equal, so an ordering stands in for equality.
    result = apply(f"operator.{'lt' if name in COMPARISONS else name}", left, right)
    terms = [each for each in (left, right) if not each.fits_any_unit]
    return replace(result, **_shared(terms)) if terms and name in ("add", "sub") else result


def _factors(name, left, right):
    inverse = name == "truediv"
    both = (*left.factors, *(1 / each if inverse else each for each in right.factors))
    return tuple(each for each in both if each != 1)


def call(name, *arguments, **keywords):
    """A function of the standard library, of NumPy or of sitypes."""
    if name in SPECIAL and not (name == "round" and len(arguments) == 1):
        return SPECIAL[name](*arguments, **keywords)
    if name == "np.full" and arguments[1].fits_any_unit:
        return _blank(arguments[0])
    if name in ("max", "min") and len(arguments) > 1:
        return common(arguments)
    if "key" in keywords:
        keywords["key"](arguments[0].element)
        return arguments[0].element
    if name == "max" and isinstance(getattr(arguments[0], "element", None), tuple):
        return arguments[0].element
    if "default" in keywords:
        return common([arguments[0].element, keywords["default"]])
    given = [*arguments, *keywords.values()]
    given += [item for each in given if isinstance(each, tuple) for item in each]
    _refuse_points(given)
    if name in ("math.sin", "math.cos", "math.tan", "np.cos"):
        if arguments[0].soft and arguments[0].soft.equals(DEGREES.unit):
            raise Mistake("degrees where radians are needed")
        require(arguments[0], Measure())
        return Measure(axes=arguments[0].axes)
    if (
        name in ("np.arange", "np.linspace")
        and INFER.get()
        and all(a.is_literal for a in arguments)
    ):
        return Measure(unknown(), axes=1)
    if name in ("int", "round", "math.floor", "math.ceil"):
        if INFER.get():
            return stored(arguments[0])
        if not arguments[0].unit.equals(ONE) and fits(arguments[0], ONE):
            arguments = (Measure(sort=arguments[0].sort),)
    result = apply(name, *arguments, **keywords)
    if name == "math.atan2":
        return replace(result, soft=ONE)
    match arguments, result:
        case [Measure() as only], Measure() if result.unit.equals(only.unit):
            return replace(result, factors=carried(only), is_difference=only.is_difference)
    return _doubted(result, given)


def call_method(name, owner, *arguments, **keywords):
    _refuse_points([*arguments, *keywords.values()])
    return apply(f".{name}()", owner, *arguments, **keywords)


def _refuse_points(values):
    if any(isinstance(each, Measure) and each.point for each in values):
        raise Mistake(UNDECIDED if INFER.get() else "a temperature point in a calculation")


def _factor(source, target):
    source, target = measure_of(source).unit, measure_of(target).unit
    return Measure(target * source**-1)


def _convert(value, source, target):
    if INFER.get() and value.unit.unknowns:
        # A plain number is taken to be in the unit that the call names.
        return replace(measure_of(target), axes=value.axes)
    if value.is_difference is not False and measure_of(target).point:
        raise Mistake("a difference as a temperature" if value.is_difference else UNDECIDED)
    if not value.unit.equals(ONE):
        require(value, measure_of(source))
    return replace(measure_of(target), axes=value.axes)


def _degrees(value):
    require(value, Measure())
    return Measure(unknown(is_scale=True)) if INFER.get() else Measure(soft=DEGREES.unit)


def _radians(value):
    if value.soft and value.soft.equals(ONE):
        raise Mistake("radians converted again")
    return replace(_convert(value, "deg", "1"), soft=None if value.axes else ONE)


def _float(value):
    if INFER.get() or value.unit.equals(ONE):
        return value
    return Measure(soft=value.unit)


def _blank(shape):
    return Measure(axes=1, constant=0.0)


SPECIAL = {
    "convert": _convert,
    "factor": _factor,
    "float": _float,
    "round": lambda value, digits: stored(value),
    "math.degrees": _degrees,
    "math.radians": _radians,
    "np.angle": lambda value, deg=None: Measure(soft=DEGREES.unit if deg else ONE),
    "np.radians": _radians,
    **dict.fromkeys(("np.empty", "np.zeros", "np.zeros_like"), _blank),
}
