"""Applies the rule of a library function to a call of it."""

from __future__ import annotations

from typing import NamedTuple

from mypy.erasetype import erase_typevars
from mypy.nodes import (
    CallExpr,
    Context,
    Expression,
    IndexExpr,
    LambdaExpr,
    MemberExpr,
    OpExpr,
    RefExpr,
)
from mypy.plugin import FunctionContext, FunctionSigContext, MethodContext, MethodSigContext
from mypy.types import CallableType, Instance, LiteralType, Type, get_proper_type

from sitypes._algebra.unit import ONE

from .. import names
from ..algebra.values import Form, Value
from ..bridge.per_call import PerCall, SigContext
from ..checked_types.unit_types import ANY
from ..diagnostics.messages import Mismatch
from ..diagnostics.reporting import Past
from ..libraries.common import AS_DECLARED, CHECKED_LIBRARIES
from ..libraries.labelled.lookup import is_asked_for
from ..libraries.lookup import rule_for
from ..libraries.parameters import Taking
from ..libraries.soft import Holder
from ..operands.call import Call, NoRule, Rule
from ..operands.operand import Operand, as_expected
from ..operands.scope import Scope
from .outside_libraries import as_for_plain_numbers, defining_name

AnyContext = FunctionSigContext | MethodSigContext | FunctionContext | MethodContext
# These pass a lambda its arguments, and it may have a quantity from its surroundings.
_CALLING_BACK = ("scipy.", "numpy.", "builtins.filter")
_METHOD_CONTEXTS = (MethodSigContext, MethodContext)
# The class whose rules serve the methods of each of these.
_BASE_CLASSES = {
    names.QUANTITY_OR_ARRAY: names.QUANTITY_ARRAY,
    names.COMPLEX_OR_ARRAY: names.QUANTITY_ARRAY,
    names.UNKNOWN_ARRAY: names.QUANTITY_ARRAY,
    names.NUMBER_OR_ARRAY: names.NDARRAY,
}


class Verdict(NamedTuple):
    """`checked` holds the arguments that the rule has dealt with, and mypy need not."""

    result: Type
    checked: set[Expression]


class RuleCalls:
    def __init__(self, scope: Scope) -> None:
        self._scope = scope
        self._verdict = PerCall(self._verdict_on)

    def apply(self, fullname: str, ctx: SigContext) -> CallableType | None:
        """The signature that gives the rule's result. None if no rule has anything to say."""
        if rule_for(_name_in(fullname, ctx)) is None:
            return None
        verdict, signature = self._verdict(fullname, ctx), ctx.default_signature
        if verdict is None:
            return None
        if verdict.result is AS_DECLARED:
            return as_for_plain_numbers(self._scope, ctx, verdict.checked)
        anything = self._scope.types.named("builtins.object")
        is_relaxed = [not verdict.checked.isdisjoint(given) for given in ctx.args]
        return self._scope.types.returning(signature, verdict.result).copy_modified(
            arg_types=[
                anything if relaxed else erase_typevars(formal) if signature.variables else formal
                for relaxed, formal in zip(is_relaxed, signature.arg_types, strict=True)
            ],
            variables=[],
            unpack_kwargs=signature.unpack_kwargs and not is_relaxed[-1],
        )

    def sharpen(self, fullname: str, ctx: FunctionContext | MethodContext) -> Type | None:
        """A rule's result for plain arguments, where the stubs say only `Any`."""
        name = _name_in(fullname, ctx)
        rule = rule_for(name)
        if rule is None:
            return None
        call = self._call(name, fullname, ctx)
        try:
            result = None if call.has_quantity else rule(call)
        except (Mismatch, NoRule):
            return None
        if isinstance(result, Value):
            return self._scope.types.type_of(result) if result.unit and not result.is_soft else None
        return None if result is AS_DECLARED else result

    def short_name(self, fullname: str, ctx: AnyContext) -> str:
        parts = _name_in(fullname, ctx).split(".")
        if parts[-1] != "__call__":
            return parts[-1]
        callee = ctx.context.callee if isinstance(ctx.context, CallExpr) else None
        return getattr(callee, "name", parts[-2])

    def _verdict_on(self, fullname: str, ctx: SigContext) -> Verdict | None:
        name = _name_in(fullname, ctx)
        rule = rule_for(name)
        return self._judge(rule, self._call(name, fullname, ctx)) if rule else None

    def _call(self, name: str, fullname: str, ctx: AnyContext) -> Call:
        written = written_call(fullname, ctx)
        receiver = None
        if isinstance(ctx, _METHOD_CONTEXTS):
            text = ctx.context.base if isinstance(ctx.context, IndexExpr) else None
            if written and isinstance(written.callee, MemberExpr):
                text = written.callee.expr
            receiver = Operand(self._scope, ctx.type, text)
        return Call(self._scope, name, ctx.context, arguments_of(fullname, ctx), receiver)

    def _judge(self, rule: Rule, call: Call) -> Verdict | None:
        scope = self._scope
        is_ours = names.package_of(call.fullname) == "sitypes" or is_asked_for(scope, call.fullname)
        due = scope.checker.due
        is_needed = call.has_quantity or is_ours
        has_lambda = any(isinstance(item, LambdaExpr) for item in call.expressions)
        if isinstance(rule, Holder) or (has_lambda and call.fullname.startswith(_CALLING_BACK)):
            is_needed = is_needed or scope.touches_quantities(call.context)
        if not is_needed and (due is None or not scope.types.mentions_quantity(due)):
            return None
        try:
            result = rule(call)
            if isinstance(result, Value) and result.is_soft:
                result = AS_DECLARED
            elif isinstance(result, Value) and isinstance(call.context, CallExpr):
                result = as_expected(scope, result)
        except NoRule:
            return None
        except Mismatch as mismatch:
            # An object with the base Any has a reflected method that takes everything.
            is_open = isinstance(call.context, OpExpr) and call.fullname.startswith(
                CHECKED_LIBRARIES
            )
            past = Past.OPERATOR if is_open else Past.NOTHING
            scope.report(mismatch, call.context, past)
            is_numpys = names.package_of(call.fullname) in ("numpy", "scipy")
            may_be_array = is_numpys or call.fullname.startswith(names.CHECKED_ARRAYS)
            unknown = Value(None, Form.EITHER if may_be_array else Form.SCALAR)
            result = AS_DECLARED if isinstance(rule, Taking) else scope.types.type_of(unknown)
            is_needed = True
            call.checked.update(call.expressions)
        if isinstance(result, Value):
            result = scope.types.type_of(result)
        if result is None:
            return None
        if not (is_needed or scope.types.mentions_quantity(result) or self._lacks_unit(call)):
            return None
        quantities = {operand.expression for operand in call.operands if operand.holds_quantity}
        return Verdict(result or ANY, call.checked | {text for text in quantities if text})

    def _lacks_unit(self, call: Call) -> bool:
        """Whether a plain result is wrong here, where mypy might infer the unit that is due."""
        due = self._scope.types.value_of(self._scope.checker.due)
        if due is None or due.unit in (None, ONE):
            return False
        leaves = (leaf for operand in call.operands for leaf in operand.leaves())
        return any(leaf.unit is ONE and not leaf.fits_any_unit for leaf in leaves)


def arguments_of(fullname: str, ctx: AnyContext) -> list[Expression]:
    written = written_call(fullname, ctx)
    return written.args if written else [item for given in ctx.args for item in given]


def written_call(fullname: str, ctx: AnyContext) -> CallExpr | None:
    """The call in the source, unless mypy made this one up, as it does to iterate or to index."""
    call = ctx.context
    if not isinstance(call, CallExpr):
        return None
    method = fullname.rpartition(".")[2]
    is_implicit = method.startswith("__") and method != "__call__"
    if isinstance(ctx, _METHOD_CONTEXTS) and is_implicit:
        return call if getattr(call.callee, "name", None) == method else None
    return call


def _name_in(fullname: str, ctx: AnyContext) -> str:
    if isinstance(ctx, _METHOD_CONTEXTS):
        return rule_name(fullname, ctx.type, ctx.context)
    # A class may be called through a variable, as Pint's is after `Q_ = registry.Quantity`.
    if isinstance(ctx, FunctionSigContext) and ctx.default_signature.is_type_obj():
        made = get_proper_type(ctx.default_signature.ret_type)
        if isinstance(made, Instance) and rule_for(fullname) is None:
            return made.type.fullname
    return fullname


def rule_name(fullname: str, receiver: Type | None, context: Context) -> str:
    """The name under which the rule for a function, or for a receiver's method, would be."""
    if receiver is None:
        return fullname
    owner, _, method = fullname.rpartition(".")
    if owner in _BASE_CLASSES:
        return f"{_BASE_CLASSES[owner]}.{method}"
    is_ufunc = isinstance(receiver, Instance) and receiver.type.has_base("numpy.ufunc")
    if is_ufunc and isinstance(receiver, Instance) and fullname.startswith("numpy."):
        ufunc = _ufunc_name(receiver, context, method)
        return f"numpy.{ufunc}" if method == "__call__" else f"numpy.{ufunc}.{method}"
    if rule_for(fullname) is not None:
        return fullname
    inherited = defining_name(fullname, receiver)
    return fullname if rule_for(inherited) is None else inherited


def _ufunc_name(ufunc: Instance, context: Context, method: str) -> str:
    name = get_proper_type(ufunc.args[0]) if ufunc.args else None
    if isinstance(name, LiteralType) and isinstance(name.value, str):
        return name.value
    callee = context.callee if isinstance(context, CallExpr) else None
    if method != "__call__" and isinstance(callee, MemberExpr):
        callee = callee.expr
    is_numpys = isinstance(callee, RefExpr) and names.package_of(callee.fullname) == "numpy"
    return (
        callee.fullname.rpartition(".")[2] if isinstance(callee, RefExpr) and is_numpys else "ufunc"
    )
