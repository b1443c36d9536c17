"""Products of arrays, and linear algebra. All the entries of a matrix have one unit."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction

from mypy.types import Type

from sitypes._algebra.unit import ONE, Unit

from ...algebra import arithmetic
from ...algebra.values import Form, Value
from ...checked_types import type_tree
from ...operands.call import NoRule
from ...operands.operand import Operand, combined
from ..common import product
from .arguments import Arguments
from .reductions import reduced_form
from .tables import Behaviour, functions


def _multiplied(args: Arguments, factors: Sequence[Operand]) -> Value:
    arrays = [args.as_array(factor) for factor in factors]
    unit: Unit | None = ONE
    for array in arrays:
        unit = product(unit, array.unit)
    return combined(arrays, unit)


def product_as(form: Form) -> Behaviour:
    return lambda args: _multiplied(args, [args.required(0), args.required(1)])._replace(form=form)


def _chain(args: Arguments) -> Value:
    factors = args.entries(args.required(0))
    value = args.unknown(args.value(0)) if factors is None else _multiplied(args, factors)
    return value._replace(form=Form.EITHER)


def _einstein_sum(args: Arguments) -> Value:
    """The subscripts come first as text, or else as a list after each operand."""
    given = args.rest()
    if not given or args.is_open:
        raise NoRule
    is_text = type_tree.is_instance(given[0].type, "builtins.str")
    factors = given[1:] if is_text else given[: len(given) // 2 * 2 : 2]
    return _multiplied(args, factors)._replace(form=Form.EITHER)


def matrix_of(args: Arguments, exponent: Fraction | int = 1) -> Value:
    value = args.value(0).floating._replace(form=Form.ARRAY)
    unit = arithmetic.without_offset(value.unit, "multiply")
    return value if exponent == 1 else value._replace(unit=arithmetic.power(unit, exponent))


def to_power(exponent: Fraction | int) -> Behaviour:
    return lambda args: matrix_of(args, exponent)


def _matrix_power(args: Arguments) -> Value:
    value = args.value(0)
    return value._replace(unit=arithmetic.power(value.unit, args.count("n")), form=Form.ARRAY)


def norm(args: Arguments) -> Value:
    """Of order zero, it counts the entries that aren't zero."""
    value, order = matrix_of(args).real, args.optional("ord")
    is_count = order is not None and order.exponent == 0
    return value._replace(unit=ONE if is_count else value.unit, form=reduced_form(args))


def _matrix_norm(args: Arguments) -> Value:
    return matrix_of(args).real._replace(form=max(reduced_form(args), Form.EITHER))


def determinant(args: Arguments) -> Value:
    """The power is the number of rows, which is known only where they are written out."""
    value, rows = matrix_of(args)._replace(form=Form.EITHER), args.entries(args.required(0))
    entries = rows and args.entries(rows[0])
    if not entries or not all(e.value and e.value.form is not Form.ARRAY for e in entries):
        return args.unknown(value)
    return value._replace(unit=arithmetic.power(value.unit, len(entries)))


def plain_matrix(args: Arguments) -> Value:
    args.call.require(args.required(0), ONE)
    return matrix_of(args)._replace(unit=ONE)


def _log_determinant(args: Arguments) -> Type:
    value = plain_matrix(args)._replace(form=Form.EITHER)
    return args.record("SlogdetResult", value, value.real)


def _condition(args: Arguments) -> Value:
    return matrix_of(args).real._replace(unit=ONE, form=Form.EITHER)


def _rank(args: Arguments) -> Type:
    args.require("tol", matrix_of(args).unit)
    return args.indices(Form.EITHER)


def solve(args: Arguments) -> Value:
    unit = product(matrix_of(args, -1).unit, args.unit(1))
    return combined([args.array(0), args.array(1)], unit).floating._replace(form=Form.ARRAY)


def least_squares(args: Arguments) -> Type:
    residuals = Value(arithmetic.power(args.unit(1), 2), Form.ARRAY)
    return args.tuple_of(solve(args), residuals, args.indices(Form.EITHER), matrix_of(args).real)


def eigenvalues(args: Arguments) -> Value:
    """They are complex for some real matrices."""
    return matrix_of(args).of_any_dtype


def real_values(args: Arguments) -> Value:
    return matrix_of(args).real


def _eigensystem(args: Arguments) -> Type:
    values = eigenvalues(args)
    return args.record("EigResult", values, values._replace(unit=ONE))


def _hermitian_eigensystem(args: Arguments) -> Type:
    return args.record("EigResult", real_values(args), matrix_of(args)._replace(unit=ONE))


def singular_values(args: Arguments) -> Value | Type:
    values, vectors = real_values(args), matrix_of(args)._replace(unit=ONE)
    if args.known_flag("compute_uv", default=True):
        return args.record("SVDResult", vectors, values, vectors)
    return values


def _orthogonal_factors(args: Arguments) -> Value | Type | None:
    value, mode = matrix_of(args), args.choice("mode", "reduced")
    if mode in ("reduced", "complete"):
        return args.record("QRResult", value._replace(unit=ONE), value)
    return value if mode == "r" else None


RULES = functions(
    "numpy",
    {
        "dot .dot (a, b, out)": product_as(Form.EITHER),
        "inner tensordot cross (a, b)": product_as(Form.EITHER),
        "vdot (a, b)": product_as(Form.SCALAR),
        "outer (a, b, out)": product_as(Form.ARRAY),
        "kron (a, b)": product_as(Form.ARRAY),
        "convolve correlate (a, v)": product_as(Form.ARRAY),
        "einsum": _einstein_sum,
    },
) | functions(
    "numpy.linalg",
    {
        "matmul vecdot tensordot (x1, x2)": product_as(Form.EITHER),
        "cross outer (x1, x2)": product_as(Form.ARRAY),
        "multi_dot (arrays)": _chain,
        "matrix_power (a, n)": _matrix_power,
        "inv pinv tensorinv (a)": to_power(-1),
        "cholesky (a)": to_power(Fraction(1, 2)),
        "norm (x, ord, axis, keepdims)": norm,
        "vector_norm (x)": norm,
        "matrix_norm (x)": _matrix_norm,
        "det (a)": determinant,
        "slogdet (a)": _log_determinant,
        "cond (x)": _condition,
        "matrix_rank (A, tol)": _rank,
        "solve tensorsolve (a, b)": solve,
        "lstsq (a, b)": least_squares,
        "eigvals (a)": eigenvalues,
        "eigvalsh (a)": real_values,
        "svdvals (x)": real_values,
        "eig (a)": _eigensystem,
        "eigh (a)": _hermitian_eigensystem,
        "svd (a, full_matrices, compute_uv)": singular_values,
        "qr (a, mode)": _orthogonal_factors,
    },
)
