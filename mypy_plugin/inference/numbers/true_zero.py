"""Where a value must count from the true zero, and so can't be in °C or psig.

Code may weigh temperatures, or use one in a fit. So a mere product with one proves nothing.
"""

from __future__ import annotations

from mypy.nodes import Context, Expression, OpExpr

from sitypes._algebra.unit import ONE

from ...algebra import terms
from ...diagnostics import point_messages
from ..model.flow import Frame
from ..model.shapes import Number, Shape
from . import constants, fits
from .expansion import Expansion


def mind_product(
    frame: Frame, symbol: str, factors: tuple[Shape, Shape], last: Expression | None, place: Context
) -> None:
    """Takes away the excuse of a fit, where no fit could be right."""
    if any(_is_of_a_law(frame, factor) for factor in factors):
        frame.lines_with_constants.add(place.line)
    if symbol == "/" and isinstance(last, OpExpr) and last.op == "**":
        _refuse_power_of_point(frame, last)


def is_bare_point(frame: Frame, number: Number, text: Expression | None) -> bool:
    """A fit may divide by `t + 237.3`, but none divides by `t`, which is zero at freezing."""
    text = text and (frame.sources.get(text) or text)
    is_point = number.unit is not None and number.unit.offset is not None
    return is_point and not number.shift and text is not None and not fits.addends(text)


def _refuse_power_of_point(frame: Frame, divisor: OpExpr) -> None:
    base = frame.flow.shapes.get(divisor.left)
    if isinstance(base, Number) and base.unit and is_bare_point(frame, base, divisor.left):
        for finding in frame.flow.findings:
            if finding.place is divisor:
                finding.mismatch = point_messages.divisor_with_offset(base.unit)
                finding.may_be_fit = False


def _is_of_a_law(frame: Frame, factor: Shape) -> bool:
    """A constant such as σ or the gas constant, which needs kelvins even in a fit."""
    if not isinstance(factor, Number) or factor.unit is None or factor.unit is ONE:
        return False
    if factor.constant is not None:
        return constants.is_physical(factor) and not frame.equations.is_fitted(factor.unit)
    powers = dict(factor.unit.exponents)
    return powers.get("K") == powers.get("mol") == -1


def mark_parameters(frame: Frame) -> None:
    """Those that a caller must not give a point."""
    uses: dict[Number, list[OpExpr]] = {}
    parameters, shapes = {*frame.open_parameters.values()}, frame.flow.shapes
    for product in frame.products if parameters else ():
        for side in (product.left, product.right):
            shape = shapes.get(side)
            if isinstance(shape, Number) and shape in parameters:
                uses.setdefault(shape, []).append(product)
    for parameter, products in uses.items():
        is_in_law = any(product.line in frame.lines_with_constants for product in products)
        is_divisor = any(_divides(frame, parameter, product) for product in products)
        is_radiating = all(_is_fourth_power(frame, product) for product in products)
        if is_in_law or is_divisor or (is_radiating and not frame.has_fit):
            parameter.marks |= terms.ABSOLUTE
    if uses and len(frame.clues.results) == 1:
        for parameter in uses.keys() & _factors_of(frame, frame.clues.results[0]):
            parameter.marks |= terms.ABSOLUTE


def _divides(frame: Frame, parameter: Number, product: OpExpr) -> bool:
    left, right = map(frame.flow.shapes.get, (product.left, product.right))
    return product.op == "/" and right is parameter and left is not parameter


def _is_fourth_power(frame: Frame, product: OpExpr) -> bool:
    exponent = frame.flow.shapes.get(product.right)
    return product.op == "**" and isinstance(exponent, Number) and constants.real(exponent) == 4


def _factors_of(frame: Frame, result: Expression) -> set[Number]:
    """Those of a result that is one product of several values, with no fitted coefficient."""
    whole = frame.flow.shapes.get(result)
    if not (isinstance(whole, Number) and whole.unit):
        return set()
    leaves = map(frame.flow.shapes.get, Expansion(frame, result, through_sums=False).leaves)
    varying = {leaf for leaf in leaves if isinstance(leaf, Number) and leaf.constant is None}
    is_fit = frame.equations.has_coefficient(whole.unit)
    return varying if len(varying) > 1 and not is_fit else set()
