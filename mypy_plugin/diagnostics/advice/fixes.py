"""The edits that convert a value, give it a unit, or declare it."""

from __future__ import annotations

import ast
import math

from sitypes._algebra.formula import Factors
from sitypes._algebra.unit import ONE, SI_BASES, Unit
from sitypes._notation.error_details import Edit, Fix
from sitypes._notation.spelling.coherent import coherent_factors

from ...names import ATOM_MARK
from .. import edits
from ..mismatch import Need
from ..source.parsed import Source
from ..source.site import Declaration, Site
from ..wording import annotation, symbol
from . import products
from .imports import Imports

_ATOMS = (ast.Name, ast.Attribute, ast.Constant, ast.Call, ast.Subscript, ast.UnaryOp)
_PLAIN_SCALARS = ("float", "int")
_PLAIN_ARRAYS = ("ndarray", "NDArray")
_TWO_PI = "2π"
_LONGEST_FACTOR = 8
# A written factor this near to the right one was meant as it, as 1024 is for 1000.
_NEAR = 0.05


def converted(
    site: Site, value: ast.expr, given: Unit, expected: Unit, factor: float | None, is_array: bool
) -> list[Fix]:
    """Ways to put a value in another unit of its dimension, the plainest first."""
    suspects = [pair for pair in products.factors_of(value) if products.may_convert(site, pair[0])]
    if suspects:
        # A second factor beside a wrong one would hide the fault.
        fix = _corrected(site, *suspects[0], factor) if factor and len(suspects) == 1 else None
        return [fix] if fix else []
    is_difference = isinstance(value, ast.BinOp) and isinstance(value.op, ast.Sub)
    if factor is None and (is_difference or given.kind != expected.kind):
        return []
    if factor and ONE in (given, expected):
        for function, exact in (("radians", math.pi / 180), ("degrees", 180 / math.pi)):
            if math.isclose(factor, exact):
                return [_called(site, value, "numpy" if is_array else "math", function)]
    if (
        factor is None
        and given.offset is None
        and expected.offset is None
        and ONE in (given, expected)
    ):
        return []
    fixes = [] if factor is None else [_scaled(site, value, factor)]
    is_other_kind = given.kind and given.kind != expected.kind
    if ONE not in (given, expected) and not is_other_kind and _has_text(given):
        is_short = factor is not None and len(_factor_text(factor)[1]) <= _LONGEST_FACTOR
        fixes.insert(is_short, by_convert(site, value, symbol(given), symbol(expected)))
    return fixes


def _has_text(unit: Unit) -> bool:
    """No unit text names a type variable or a user's dimension."""
    return all(ATOM_MARK not in base for base, _ in unit.exponents)


def by_convert(site: Site, value: ast.expr, source: str, target: str) -> Fix:
    imports = Imports(site.source, value.lineno)
    around = edits.surround(
        value, f"{imports.name('sitypes.convert')}(", f', "{source}", "{target}")'
    )
    title = f"Mark it as {target}" if source == target else f"Convert from {source} to {target}"
    return Fix(title, (*imports.edits(), *around))


def _called(site: Site, value: ast.expr, module: str, function: str) -> Fix:
    imports = Imports(site.source, value.lineno)
    name = f"{imports.name(module)}.{function}"
    return Fix(f"Convert with {name}", (*imports.edits(), *edits.surround(value, f"{name}(", ")")))


def _factor_text(factor: float) -> tuple[str, str]:
    """The operator and the number, whichever way round the number is the shorter."""
    if math.isclose(factor, math.tau) or math.isclose(1 / factor, math.tau):
        return ("*", _TWO_PI) if factor > 1 else ("/", _TWO_PI)
    times, over = f"{factor:.12g}", f"{1 / factor:.12g}"
    return ("/", over) if len(over) < len(times) else ("*", times)


def _scaled(site: Site, value: ast.expr, factor: float) -> Fix:
    sign, number = _factor_text(factor)
    title = f"{'Multiply' if sign == '*' else 'Divide'} by {number}"
    imports = Imports(site.source, value.lineno)
    number = f"(2 * {imports.name('math')}.pi)" if number == _TWO_PI else number
    change = _extended(site.source, value, f" {sign} {number}")
    return Fix(title, (*imports.edits(), *change))


def corrected(site: Site, value: ast.expr | None, need: Need) -> Fix | None:
    """Mends a conversion by hand, if all its factors are written in this product."""
    parts = products.factors_of(value) if value else ()
    suspects = [(node, power) for node, power in parts if products.may_convert(site, node)]
    sizes = [abs(products.constant_value(site, node) or math.nan) ** n for node, n in suspects]
    if not (suspects and need.written and need.factor):
        return None
    for (node, _), size in zip(suspects[::-1], sizes[::-1], strict=True):
        # One factor too many: the only one, or a near copy of the right one beside it.
        is_needless = need.factor == 1 and math.isclose(size, need.written)
        is_copy = math.isclose(size, need.factor, rel_tol=_NEAR) and math.isclose(
            size * need.factor, need.written, rel_tol=1e-3
        )
        if (is_needless or is_copy) and (edit := products.remove_factor(site.source, node)):
            return Fix(f"Leave out {ast.unparse(node)}", (edit,))
    is_alone = len(suspects) == 1 and math.isclose(sizes[0], need.written, rel_tol=1e-3)
    return _corrected(site, *suspects[0], need.factor) if is_alone else None


def _corrected(site: Site, written: ast.expr, power: int, factor: float) -> Fix | None:
    value, parent = products.constant_value(site, written), site.source.parent_of(written)
    if not value or value < 0:
        return None
    is_operand = isinstance(parent, ast.BinOp) and parent.right is written
    if math.isclose(value**-power, factor, rel_tol=1e-3) and isinstance(parent, ast.BinOp):
        sign = "*" if isinstance(parent.op, ast.Div) else "/"
        if is_operand and (edit := products.replace_sign(site.source, parent, sign)):
            return Fix(f"{'Multiply' if sign == '*' else 'Divide'} by the factor instead", (edit,))
    if any(math.isclose(value**sign, factor, rel_tol=_NEAR) for sign in (1, -1)):
        number = f"{factor**power:.12g}"
        return Fix(f"Write {number} for {ast.unparse(written)}", (edits.replace(written, number),))
    return None


def _extended(source: Source, value: ast.expr, tail: str) -> list[Edit]:
    """Append factors to a value, with the brackets that it and its place then need."""
    operator = getattr(value, "op", None)
    is_product = isinstance(value, _ATOMS) or isinstance(operator, ast.Mult | ast.Div | ast.Pow)
    parent = source.parent_of(value)
    is_loose = isinstance(parent, ast.BinOp) and (
        isinstance(parent.op, ast.Add | ast.Sub)
        or (isinstance(parent.op, ast.Mult | ast.Div) and parent.left is value)
    )
    is_receiver = isinstance(parent, ast.Attribute | ast.Subscript) and parent.value is value
    is_tight = is_receiver or (isinstance(parent, ast.BinOp) and not is_loose)
    inner = not is_product
    return edits.surround(value, "(" * (is_tight + inner), ")" * inner + tail + ")" * is_tight)


def unit_factors(unit: Unit, module: str = "u") -> str | None:
    """Such as ` * u.m / u.s**2`. None for a unit that `sitypes.units` can't give."""
    is_si = all(base in SI_BASES and power.denominator == 1 for base, power in unit.exponents)
    if not is_si or unit is not unit.coherent:
        return None
    factors: Factors = [("Hz", 1)] if unit.kind == "frequency" else coherent_factors(unit)
    return "".join(
        f" {'*' if power > 0 else '/'} {module}.{name.replace('Ω', 'ohm')}"
        + f"**{abs(int(power))}" * (power not in (1, -1))
        for name, power in sorted(factors, key=lambda factor: factor[1] < 0)
    )


def with_unit(site: Site, value: ast.expr, unit: Unit) -> Fix | None:
    """Says that a plain number is in this unit. The number stays as it is."""
    if unit_factors(unit) is None:
        return by_convert(site, value, symbol(unit), symbol(unit)) if _has_text(unit) else None
    imports = Imports(site.source, value.lineno)
    tail = unit_factors(unit, imports.name("sitypes.units")) or ""
    change = _extended(site.source, value, tail)
    return Fix(f"Give it the unit {symbol(unit)}", (*imports.edits(), *change))


def plain_part(declaration: Declaration) -> ast.expr | None:
    """The `float` or the plain array type in an annotation, if it has just one."""
    written = declaration.binding.annotation
    found = [
        part
        for part in (ast.walk(written) if written else ())
        if isinstance(part, ast.expr) and _head(part) in _PLAIN_SCALARS + _PLAIN_ARRAYS
    ]
    # The name within `NDArray[...]` comes after the whole.
    found = found[:1] if found and _head(found[0]) in _PLAIN_ARRAYS else found
    return found[0] if len(found) == 1 else None


def _head(node: ast.expr) -> str:
    node = node.value if isinstance(node, ast.Subscript) else node
    return getattr(node, "id", None) or getattr(node, "attr", "")


def declared(site: Site, declaration: Declaration, unit: Unit, is_array: bool) -> Fix | None:
    """Gives a name of this module a unit, where it has `float` or no annotation."""
    binding, text = declaration.binding, annotation(unit, is_array)
    if declaration.module is not site.checker.module or "..." in text:
        return None
    imports = Imports(site.source, binding.node.lineno)
    if plain := plain_part(declaration):
        edit = edits.replace(plain, imports.annotation(text))
    elif binding.annotation is not None and _head(binding.annotation) == "Final":
        if isinstance(binding.annotation, ast.Subscript):
            return None
        edit = edits.insert_after(binding.annotation, f"[{imports.annotation(text)}]")
    elif binding.annotation is None and _takes_annotation(site.source, declaration):
        edit = edits.insert_after(binding.node, f": {imports.annotation(text)}")
    else:
        return None
    what = "the result of " * isinstance(binding.node, ast.stmt)
    return Fix(f'Declare {what}"{binding.name}" as {text}', (*imports.edits(), edit))


def _takes_annotation(source: Source, declaration: Declaration) -> bool:
    """A declaration gives its unit to a literal, but not to what is computed."""
    binding = declaration.binding
    statement = source.parent_of(binding.node)
    is_alone = isinstance(statement, ast.Assign) and len(statement.targets) == 1
    return is_alone and products.literal_value(binding.value) is not None
