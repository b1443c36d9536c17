"""The ways to write a conversion by hand, right and wrong."""

import math

from .symbols import SIZE, symbol

ROUND = (1000, 1 / 1000, 60, 1 / 60, 3600, 1 / 3600)
WELL_KNOWN = (*ROUND, SIZE["ft"], SIZE["lb"], SIZE["deg"])
# The constants of `library`.
NAMES = {"FOOT": SIZE["ft"], "KILO": 1000, "Factors.POUND": SIZE["lb"], "Factors.MINUTE": 60}
SCIPY_NAMES = {
    "constants.nautical_mile": 1852,
    "constants.degree": SIZE["deg"],
    "constants.hour": 3600,
}


def needless(unit):
    """A factor that leads to this unit and is no coefficient, or None."""
    factors = {symbol("m"): "0.3048", symbol("kg"): "Factors.POUND", symbol("ft"): "3.28084"}
    return factors.get(unit)


def by_hand(writer, value, exact):
    """The value times the factor, with a mistake if the writer plants one here."""
    rng = writer.rng
    is_round, is_known = (any(math.isclose(exact, n) for n in ns) for ns in (ROUND, WELL_KNOWN))
    factor = exact if is_known else exact * rng.choice((1, 1, 1.0005, 0.9995))
    if writer.errs("factor"):
        factor = rng.choice((1 / factor, factor * 1.003, factor * 0.99, factor * 10))
    elif is_known and writer.errs("factor twice"):
        value = _times(writer, value, factor)
    elif is_known and writer.errs("second factor"):
        value = f"({value} {rng.choice(('/ 1024', '* 1024', '* 3600', '/ 1000'))})"
    elif is_round and rng.random() < 0.2:
        return f"({value} / {2 / factor:.6g})"
    elif rng.random() < 0.15:
        name = writer.fresh("y")
        writer.statements.append(f"{name} = {value}")
        return f"({name} * {factor * 11:.6g} / 11)"
    return _carried(writer, _times(writer, value, factor))


def _times(writer, value, factor):
    rng = writer.rng
    for name, size in (NAMES | SCIPY_NAMES if writer.uses_numpy else NAMES).items():
        for sign, power in (("*", 1), ("/", -1)):
            if math.isclose(factor, size**power) and rng.random() < 0.4:
                return f"({value} {sign} {name})"
    if rng.random() < 0.25:
        name = writer.fresh("TO_UNIT")
        writer.statements.append(f"{name}{rng.choice((': Final', ''))} = {factor:.6g}")
        return f"({value} * {name})"
    return rng.choice(
        (f"({value} * {factor:.6g})", f"({factor:.6g} * {value})", f"({value} / {1 / factor:.6g})")
    )


def _carried(writer, value):
    """The value, perhaps after a name, a container or a call that keeps its unit."""
    way = writer.rng.randrange(12)
    if way >= 3:
        return {3: f"abs({value})", 4: f"(0.5 * {value})"}.get(way, value)
    name = writer.fresh("y")
    writer.statements.append(f"{name} = " + ("{}", "[{}]", "({}, 0.0)")[way].format(value))
    return f"{name}[0]" if way else name
