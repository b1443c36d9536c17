"""SciPy's linear algebra. All the entries of a matrix have one unit."""

from __future__ import annotations

from fractions import Fraction

from mypy.types import Type

from sitypes._algebra.unit import ONE

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types.unit_types import ANY
from ...operands.call import NoRule
from ..common import quotient
from ..numpy import linalg
from ..numpy.arguments import Arguments
from ..numpy.layout import keep
from ..numpy.linalg import matrix_of, plain_matrix, to_power
from ..numpy.objects import held_by, made, unpacking_to
from ..numpy.tables import Behaviour, functions


def _solved(args: Arguments, matrix: Value) -> Value:
    known = args.value("b").floating
    is_complex = known.is_complex or matrix.is_complex
    return Value(quotient(known.unit, matrix.unit), Form.ARRAY, is_complex)


def _banded(args: Arguments) -> Value:
    return _solved(args, args.value("ab"))


def _triangular(args: Arguments) -> Value:
    if args.known_flag("unit_diagonal"):
        args.require("a", ONE)
    return _solved(args, args.value("a"))


def _packed(args: Arguments) -> Type:
    """The array holds two triangles, which differ in unit."""
    factors = made(args, "Factors", matrix_of(args))
    return unpacking_to(args, factors, [Value(None, Form.ARRAY), ANY])


def _by_factors(args: Arguments) -> Value:
    held = held_by(args.required(0).type, "Factors")
    matrix = held and args.types.value_of(held[0])
    if not matrix:
        raise NoRule
    return _solved(args, matrix)


def _spectrum(args: Arguments) -> Value:
    """With a second matrix, as of masses beside stiffnesses, they are of the quotient."""
    if args.optional("type") is not None or args.known_flag("homogeneous_eigvals"):
        raise NoRule
    value = matrix_of(args)
    value = value._replace(unit=quotient(value.unit, args.unit("b")))
    args.require("subset_by_value", value.unit)
    return value


def _eigenvalues(args: Arguments) -> Value:
    return _spectrum(args).complex


def _real_eigenvalues(args: Arguments) -> Value:
    return _spectrum(args).real


def _eigensystem(args: Arguments) -> Value | Type:
    count = args.known_flag("left") + args.known_flag("right", default=True)
    vectors = [matrix_of(args).of_any_dtype._replace(unit=ONE)] * count
    return args.tuple_of(_eigenvalues(args), *vectors) if count else _eigenvalues(args)


def _hermitian_eigensystem(args: Arguments) -> Value | Type:
    """The second matrix normalises the vectors."""
    if args.known_flag("eigvals_only"):
        return _real_eigenvalues(args)
    vectors = matrix_of(args)._replace(unit=arithmetic.power(args.unit("b"), Fraction(-1, 2)))
    return args.tuple_of(_real_eigenvalues(args), vectors)


def _pseudo_inverse(args: Arguments) -> Value | Type:
    args.require("atol", args.unit(0))
    inverse = matrix_of(args, -1)
    return args.tuple_of(inverse, ANY) if args.known_flag("return_rank") else inverse


def _triangles(args: Arguments) -> Type:
    upper = matrix_of(args)
    lower = upper._replace(unit=ONE)
    if args.known_flag("permute_l"):
        return args.tuple_of(lower, upper)
    return args.tuple_of(lower.of_any_dtype, lower, upper)


def _orthogonal_factors(args: Arguments) -> Type:
    value = matrix_of(args)
    if args.choice("mode", "full") not in ("full", "economic"):
        raise NoRule
    order = [args.indices()] if args.known_flag("pivoting") else []
    return args.tuple_of(value._replace(unit=ONE), value, *order)


def _square_root(args: Arguments) -> Value:
    # Older releases give a pair on request.
    if args.call.argument(1, "disp") is not None:
        raise NoRule
    return matrix_of(args, Fraction(1, 2)).of_any_dtype


def _polar_factors(args: Arguments) -> Type:
    return args.tuple_of(_basis(args), matrix_of(args))


def _schur_factors(args: Arguments) -> Type:
    if args.optional("sort") is not None:
        raise NoRule
    value = matrix_of(args).of_any_dtype
    return args.tuple_of(value, value._replace(unit=ONE))


def _tridiagonal_eigensystem(args: Arguments) -> Value | Type:
    values = args.shared("d", "e").floating._replace(form=Form.ARRAY)
    if args.choice("select", "a") == "v":
        args.require("select_range", values.unit)
    args.require("tol", values.unit)
    if args.call.name.startswith("eigvals") or args.known_flag("eigvals_only"):
        return values
    return args.tuple_of(values, values._replace(unit=ONE))


def _fractional_power(args: Arguments) -> Value:
    value = matrix_of(args).of_any_dtype
    return value._replace(unit=arithmetic.power(value.unit, args.required("t").exponent))


def _by_first_column(args: Arguments) -> Value:
    args.optional("tol")
    return _solved(args, args.value(0))


def _basis(args: Arguments) -> Value:
    return matrix_of(args)._replace(unit=ONE)


def _assembled(args: Arguments) -> Value:
    named = map(args.optional, args.parameters)
    return args.share(*named, *args.rest())._replace(form=Form.ARRAY)


def _matrix_equation(*matrices: str) -> Behaviour:
    return lambda args: Value(quotient(args.unit("q"), args.shared(*matrices).unit), Form.ARRAY)


RULES = functions(
    "scipy.linalg",
    {
        "inv (a)": to_power(-1),
        "pinv pinvh (a)": _pseudo_inverse,
        "cholesky (a)": to_power(Fraction(1, 2)),
        "sqrtm (A)": _square_root,
        "expm cosm sinm (A)": plain_matrix,
        "det (a)": linalg.determinant,
        "norm (a, ord, axis, keepdims)": linalg.norm,
        "solve (a, b)": linalg.solve,
        "solve_triangular (a, b, trans, lower, unit_diagonal)": _triangular,
        "solve_banded (l_and_u, ab, b)": _banded,
        "solveh_banded (ab, b)": _banded,
        "lstsq (a, b)": linalg.least_squares,
        "lu_factor cho_factor (a)": _packed,
        "lu_solve (lu_and_piv, b)": _by_factors,
        "cho_solve (c_and_lower, b)": _by_factors,
        "solve_sylvester (a, b, q)": _matrix_equation("a", "b"),
        "solve_continuous_lyapunov (a, q)": _matrix_equation("a"),
        "eigvals (a, b)": _eigenvalues,
        "eigvalsh (a, b)": _real_eigenvalues,
        "eig (a, b, left, right)": _eigensystem,
        "eigh (a, b)": _hermitian_eigensystem,
        "svd (a, full_matrices, compute_uv)": linalg.singular_values,
        "svdvals (a)": linalg.real_values,
        "lu (a, permute_l)": _triangles,
        "qr (a, overwrite_a, lwork, mode, pivoting)": _orthogonal_factors,
        "polar (a)": _polar_factors,
        "schur (a, output, lwork, overwrite_a, sort)": _schur_factors,
        "eigh_tridiagonal eigvalsh_tridiagonal (d, e)": _tridiagonal_eigensystem,
        "fractional_matrix_power (A, t)": _fractional_power,
        "solve_toeplitz (c_or_cr, b)": _by_first_column,
        "solve_circulant (c, b)": _by_first_column,
        "null_space orth (A)": _basis,
        "block_diag": _assembled,
        "toeplitz hankel (c, r)": _assembled,
        "circulant (c)": _assembled,
        "convolution_matrix (a)": keep(),
    },
)
