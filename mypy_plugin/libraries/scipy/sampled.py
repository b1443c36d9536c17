"""SciPy's transforms and integrals of sampled values, which behave as NumPy's do."""

from __future__ import annotations

from ...algebra.values import Form
from ..numpy.calculus import frequencies, integral, to_complex, to_real, transformed
from ..numpy.layout import keep
from ..numpy.tables import functions

RULES = functions(
    "scipy.fft",
    {
        "fft ifft rfft ihfft fft2 ifft2 rfft2 fftn ifftn rfftn (x)": to_complex,
        "ihfft2 ihfftn (x)": to_complex,
        "irfft hfft irfft2 irfftn hfft2 hfftn (x)": to_real,
        "dct idct dst idst dctn idctn dstn idstn (x)": transformed,
        "fftfreq rfftfreq (n, d)": frequencies,
        "fftshift ifftshift (x)": keep(),
    },
) | functions(
    "scipy.integrate",
    {
        "trapezoid (y, x, dx)": integral(Form.EITHER),
        "simpson (y, x)": integral(Form.EITHER),
        "romb (y, dx)": integral(Form.EITHER),
        "cumulative_trapezoid (y, x, dx, axis, initial)": integral(Form.ARRAY),
        "cumulative_simpson (y)": integral(Form.ARRAY),
    },
)
