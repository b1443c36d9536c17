"""The rules for SciPy's functions, and for the methods of the objects that they give."""

from __future__ import annotations

from ...operands.call import Rule
from ..common import public_name
from ..numpy import polynomials
from . import (
    constants,
    distributions,
    fitting,
    images,
    interpolation,
    linalg,
    odes,
    optimisers,
    sampled,
    signals,
    solvers,
    sparse,
    spatial,
    special,
    spectra,
    states,
    statistics,
)

RULES: dict[str, Rule] = {
    name: rule
    for module in (
        *(
            constants,
            distributions,
            fitting,
            images,
            interpolation,
            linalg,
            odes,
            optimisers,
            sampled,
        ),
        *(signals, solvers, sparse, spatial, special, spectra, statistics),
    )
    for name, rule in module.RULES.items()
}
METHODS: dict[str, Rule] = {
    name: rule
    for module in (distributions, interpolation, odes, polynomials, sparse, spatial, states)
    for name, rule in module.METHODS.items()
}


def rule_for(fullname: str) -> Rule | None:
    return (
        METHODS.get(fullname)
        or distributions.rule_for(fullname)
        or RULES.get(public_name(fullname))
    )
