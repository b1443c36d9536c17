"""SciPy's special functions, most of which take and give plain numbers."""

from __future__ import annotations

from fractions import Fraction

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Value
from ...operands.operand import combined
from ..angles import DEGREE
from ..common import AS_DECLARED
from ..numpy.arguments import Arguments
from ..numpy.tables import Behaviour, functions


def _of_plain_numbers(count: int) -> Behaviour:
    def behaviour(args: Arguments) -> Value:
        operands = [args.array(position) for position in range(count)]
        for operand in operands:
            args.call.require(operand, ONE)
        return combined(operands, ONE).floating

    return behaviour


def _of_degrees(args: Arguments) -> Value:
    args.accept("x", DEGREE)
    return args.value("x").floating._replace(unit=ONE)


def _cube_root(args: Arguments) -> Value:
    value = args.value(0).floating
    return value._replace(unit=arithmetic.power(value.unit, Fraction(1, 3)))


def _line_shape(args: Arguments) -> Value:
    value = args.shared("x", "sigma", "gamma").floating
    return value._replace(unit=arithmetic.power(value.unit, -1))


def _several(args: Arguments) -> Type:
    """Of plain numbers too, but the result is a tuple or depends on an axis."""
    args.refuse_unread()
    return AS_DECLARED


RULES = functions(
    "scipy.special",
    {
        "erf erfc erfcx erfi erfinv erfcinv dawsn ndtr log_ndtr ndtri expit logit exprel "
        "exp1 expi exp2 exp10 expm1 log1p gamma gammaln loggamma rgamma psi digamma "
        "ellipk ellipkm1 ellipe j0 j1 y0 y1 i0 i1 k0 k1 i0e i1e k0e k1e "
        "ber bei ker kei berp beip kerp keip spence (x, out)": _of_plain_numbers(1),
        "jv jn yv yn iv kv kn jve yve ive kve expn struve beta betaln binom gammainc gammaincc "
        "ellipkinc ellipeinc eval_legendre eval_chebyt eval_hermite eval_laguerre (a, b, out)": (
            _of_plain_numbers(2)
        ),
        "betainc hyp1f1 lpmv (a, b, x, out)": _of_plain_numbers(3),
        "hyp2f1 (a, b, c, z, out)": _of_plain_numbers(4),
        "airy fresnel sici ellipj lambertw wofz hankel1 hankel2 jvp yvp ivp kvp zeta sinc "
        "spherical_jn spherical_yn logsumexp softmax": _several,
        "sindg cosdg tandg cotdg (x, out)": _of_degrees,
        "cbrt (x, out)": _cube_root,
        "voigt_profile (x, sigma, gamma, out)": _line_shape,
    },
)
