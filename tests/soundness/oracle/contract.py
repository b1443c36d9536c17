"""Where sitypes departs on purpose from invariance: bare numbers, factors, kinds and points."""

import math
import operator
from dataclasses import replace

from .measures import ONE, Collection, Measure, Mistake, measure_of
from .rescaling import apply

TOLERANCE = 1e-3
COMPARISONS = {"lt", "le", "gt", "ge", "eq", "ne"}
ICE_POINT = 273.15
MIXED = "alternatives in different units"
# The physics is right, but the contract promises to see a factor only in the product at hand.
UNDECIDED = "the right factor, but before an assignment or a call"


def constant(value, is_literal):
    return Measure(constant=value, is_literal=is_literal, sort=type(value), factors=(abs(value),))


def bind(names, arguments, keywords):
    return dict(zip(names, arguments, strict=False)) | keywords


def stored(value, **changes):
    """What a variable remembers of the value that it was given."""
    if not isinstance(value, Measure):
        return value
    changes |= {"factors": (), "earlier_factors": _all_factors(value)}
    return replace(value, constant=None, is_literal=False, **changes)


def _all_factors(value):
    return (*value.earlier_factors, *value.factors) if value.constant is None else ()


def converts(value, unit):
    """Whether one constant factor of a product, or all together, takes it to the unit."""
    factor = value.constant is None and not value.point and value.unit.factor_to(unit)
    if not factor or _include(value.factors, factor):
        return bool(factor)
    if not value.unit.equals(unit) and _include(_all_factors(value), factor):
        raise Mistake(UNDECIDED)
    return False


def _include(factors, factor):
    return any(abs(each / factor - 1) <= TOLERANCE for each in (*factors, math.prod(factors)))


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
        if not (value.unit.equals(due.unit) or converts(value, due.unit)):
            raise Mistake("another unit is due")
        _refuse_mixture([value, due])


def common(values):
    """The one type of a list's elements or a conditional's branches."""
    if values and isinstance(values[0], Collection):
        return Collection(common([each.element for each in values]))
    if values and isinstance(values[0], tuple | dict):
        is_tuple = isinstance(values[0], tuple)
        return tuple(map(common, zip(*values, strict=True))) if is_tuple else values[0]
    known = [value for value in values if value is not None and not value.fits_any_unit]
    try:
        if not all(value.unit.equals(known[0].unit) for value in known):
            raise Mistake
        _refuse_mixture(known)
    except Mistake:
        raise Mistake(MIXED) from None
    return stored(max(known, key=lambda value: value.kind is not None)) if known else None


def _refuse_mixture(values):
    if len({value.kind for value in values} - {None}) > 1:
        raise Mistake("different kinds")
    if len({value.point for value in values}) > 1:
        raise Mistake("a temperature point beside something else")


def operate(name, left, right):
    """A binary operator, by its name in the `operator` module."""
    if left.constant is not None and right.constant is not None:
        value = getattr(operator, name)(left.constant, right.constant)
        folded = constant(value, left.is_literal and right.is_literal)
        return replace(folded, factors=_factors(name, left, right) or folded.factors)
    if left.point or right.point or ICE_POINT in (left.constant, right.constant):
        return _operate_on_temperatures(name, left, right)
    if name in ("mul", "truediv"):
        kind = left.kind if right.is_literal else None
        kind = right.kind if left.is_literal and name == "mul" else kind
        product = apply(f"operator.{name}", stored(left), stored(right))
        earlier = left.earlier_factors + right.earlier_factors * (name == "mul")
        factors = _factors(name, left, right)
        return _converted_at_once(
            replace(product, kind=kind, factors=factors, earlier_factors=earlier)
        )
    if name in ("add", "sub", *COMPARISONS):
        _refuse_mixture([left, right])
        if converts(right, left.unit):
            right = replace(right, unit=left.unit)
        elif converts(left, right.unit):
            left = replace(left, unit=right.unit)
    # Random numbers are never equal, so an ordering stands in for equality.
    return apply(f"operator.{'lt' if name in COMPARISONS else name}", left, right)


def _converted_at_once(product):
    """A factor to the SI that is no round number is a conversion, wherever it stands."""
    factor = product.unit.factor_to(product.unit.coherent)
    if any(math.isclose(n, round(float(f"{n:.2g}"))) for n in (factor, 1 / factor)):
        return product
    if not _include(product.factors, factor):
        return product
    rest = math.prod(product.factors) / factor
    return replace(product, unit=product.unit.coherent, factors=(rest,), earlier_factors=())


def _factors(name, left, right):
    if name not in ("mul", "truediv"):
        return ()
    return (*left.factors, *(each if name == "mul" else 1 / each for each in right.factors))


def _operate_on_temperatures(name, left, right):
    if name == "add" and not left.point:
        left, right = right, left
    kelvins, celsius = measure_of("K"), measure_of("degC")
    if right.constant == ICE_POINT and left.unit.equals(kelvins.unit):
        if (name, left.point) in (("add", "degC"), ("sub", None)):
            return kelvins if left.point else celsius
    elif left.point and left.point == right.point and name in ("sub", *COMPARISONS):
        return Measure(left.unit) if name == "sub" else Measure(sort=bool)
    elif left.point and name in ("add", "sub"):
        require(right, Measure(left.unit))
        return stored(left)
    raise Mistake("a misused temperature point or offset")


def call(name, *arguments, **keywords):
    """A function of the standard library, of NumPy or of sitypes."""
    if name in SPECIAL and not (name == "round" and len(arguments) == 1):
        return SPECIAL[name](*arguments)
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
    if name in ("math.sin", "math.cos") and converts(arguments[0], ONE):
        return Measure()
    result = apply(name, *arguments, **keywords)
    match arguments, result:
        case [Measure() as only], Measure() if result.unit.equals(only.unit):
            return replace(result, earlier_factors=_all_factors(only))
    return result


def call_method(name, owner, *arguments, **keywords):
    _refuse_points([*arguments, *keywords.values()])
    return apply(f".{name}()", owner, *arguments, **keywords)


def _refuse_points(values):
    if any(isinstance(each, Measure) and each.point for each in values):
        raise Mistake("a temperature point in a calculation")


def _factor(source, target):
    source, target = measure_of(source).unit, measure_of(target).unit
    return Measure(target * source**-1)


def _convert(value, source, target):
    if not value.unit.equals(ONE):
        require(value, measure_of(source))
    return replace(measure_of(target), axes=value.axes)


def _degrees(value):
    require(value, Measure())
    return Measure(factors=(180 / math.pi,))


SPECIAL = {
    "convert": _convert,
    "factor": _factor,
    "float": lambda value: Measure(),
    "round": lambda value, digits: stored(value),
    "math.degrees": _degrees,
    "math.radians": lambda value: _convert(value, "deg", "1"),
    "np.zeros": lambda count: Measure(axes=1, constant=0.0),
    "np.radians": lambda value: _convert(value, "deg", "1"),
}
