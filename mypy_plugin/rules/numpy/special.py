"""SciPy's special functions, which take and give plain numbers."""

from __future__ import annotations

from sitypes._algebra import ONE

from ...operands import combined
from ...values import Value
from .arguments import Arguments
from .tables import Behaviour, functions


def _of_plain_numbers(count: int) -> Behaviour:
    def behaviour(args: Arguments) -> Value:
        operands = [args.array(position) for position in range(count)]
        for operand in operands:
            args.call.require(operand, ONE)
        return combined(operands, ONE).floating

    return behaviour


RULES = functions(
    "scipy.special",
    {
        "erf erfc erfcx erfinv erfcinv dawsn ndtr ndtri expit logit exprel exp1 expi "
        "gamma gammaln psi ellipk ellipe j0 j1 y0 y1 i0 i1 k0 k1 (x, out)": _of_plain_numbers(1),
        "jv yv iv kv beta gammainc gammaincc ellipkinc ellipeinc (a, b, out)": _of_plain_numbers(2),
    },
)
