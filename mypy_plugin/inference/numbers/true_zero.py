"""Undeclared parameters that must count from the true zero, and so can't be given °C or psig.

A helper may weigh temperatures, or use one in a fit. So a mere product with one proves nothing.
"""

from __future__ import annotations

from mypy.nodes import Expression, OpExpr

from ...algebra import terms
from ..model.flow import Frame
from ..model.shapes import Number
from . import constants
from .expansion import Expansion


def mark_parameters(frame: Frame) -> None:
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
