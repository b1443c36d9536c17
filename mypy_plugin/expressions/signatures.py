"""Fits the signature of each call to the quantities in it."""

from __future__ import annotations

from typing import NamedTuple

from mypy.nodes import CallExpr, Expression, LambdaExpr
from mypy.types import (
    CallableType,
    Instance,
    Overloaded,
    Type,
    TypeVarId,
    TypeVarType,
    get_proper_type,
)

from .. import names
from ..algebra.values import Value
from ..bridge.literal_marks import Rewriter
from ..bridge.per_call import PerCall, SigContext
from ..bridge.private_api import replaced
from ..checked_types import type_tree
from ..libraries.labelled.lookup import is_asked_for
from ..libraries.lookup import makes_holder
from ..operands.operand import Operand
from ..operands.scope import Scope
from . import cached_functions, callbacks, conformance, like_calls, unknown_results
from .generics import GenericCall
from .outside_libraries import taking_quantities
from .overloads import VagueReceivers
from .rule_calls import RuleCalls, arguments_of, written_call


class Traits(NamedTuple):
    """What a signature has that matters here. Parameters are given by position."""

    has_quantity: bool
    has_forms: bool
    unit_variables: set[TypeVarId]
    functions: list[int]
    protocols: list[int]
    porous: list[int]
    blurred_result: Type | None


class Signatures:
    def __init__(self, scope: Scope, rewriter: Rewriter, vague: VagueReceivers) -> None:
        self._vague = vague
        self._scope = scope
        self._rewriter = rewriter
        self._traits: dict[CallableType, Traits | None] = {}
        self._is_plain = PerCall(self._has_no_quantity)
        self.rules = RuleCalls(scope)

    def adjust(self, fullname: str, ctx: SigContext) -> CallableType:
        package = names.package_of(fullname)
        is_numeric = package in names.ARRAY_LIBRARIES and not makes_holder(fullname)
        if is_numeric and not is_asked_for(self._scope, fullname) and self._is_plain(fullname, ctx):
            return self._vague.signature(fullname, ctx)
        signature = self.rules.apply(fullname, ctx)
        if signature is not None:
            return signature
        if fullname == cached_functions.CACHED_CALL and (
            own := cached_functions.own_signature(self._scope, ctx)
        ):
            if call := written_call(fullname, ctx):
                self._rewriter.mark_arguments(call)
            return own
        signature = taking_quantities(self._scope, fullname, ctx)
        signature = signature or self._vague.signature(fullname, ctx)
        if signature is not ctx.default_signature:
            ctx = replaced(ctx, signature)
        return self._by_traits(fullname, ctx)

    def _has_no_quantity(self, fullname: str, ctx: SigContext) -> bool:
        """A short cut past the many overloads of array libraries."""
        scope = self._scope
        around = filter(None, (scope.checker.due, getattr(ctx, "type", None)))
        return not any(map(scope.types.mentions_quantity, around)) and not any(
            scope.touches_quantities(argument)
            if isinstance(argument, LambdaExpr)
            else Operand(scope, scope.checker.infer_quietly(argument), argument).holds_quantity
            for argument in arguments_of(fullname, ctx)
        )

    def _by_traits(self, fullname: str, ctx: SigContext) -> CallableType:
        signature = ctx.default_signature
        try:
            traits = self._traits[signature]
        except KeyError:
            traits = self._traits[signature] = self._traits_of(signature)
        due = self._scope.checker.due if signature.variables else None
        may_take_units = due is not None and self._scope.types.mentions_quantity(due)
        call = written_call(fullname, ctx) if traits or may_take_units else None
        if call is not None and (may_take_units or (traits and traits.has_quantity)):
            self._rewriter.mark_arguments(call)
        if traits is None:
            return signature
        if traits.has_quantity:
            signature = self._with_units(traits, ctx, call)
        if traits.has_forms:
            signature = like_calls.following_forms(self._scope, signature, ctx.args)
        formals = list(signature.arg_types)
        for index, argument in _arguments(ctx, traits.functions + traits.protocols):
            if self._fits(argument, formals[index], index in traits.functions):
                formals[index] = self._scope.types.named("builtins.object")
        if formals != signature.arg_types:
            signature = signature.copy_modified(arg_types=formals)
        return self._without_leaks(signature, traits, fullname, ctx)

    def _traits_of(self, signature: CallableType) -> Traits | None:
        formals = list(enumerate(signature.arg_types))
        own = {variable.id for variable in signature.variables}
        blurred = unknown_results.without_knowledge(self._scope.types, signature)
        passing = unknown_results.passed_through(signature) if blurred else set()
        traits = Traits(
            has_quantity=type_tree.mentions_quantity(signature),
            has_forms=like_calls.has_forms(signature),
            unit_variables=own & _unit_variables(signature) if own else own,
            functions=[index for index, typ in formals if callbacks.callable_among(typ)],
            protocols=[index for index, typ in formals if _is_users_protocol(typ)],
            porous=[
                index
                for index, typ in formals
                if blurred and unknown_results.is_porous(typ, passing)
            ],
            blurred_result=blurred,
        )
        traits = traits._replace(has_quantity=traits.has_quantity or bool(traits.unit_variables))
        return traits if any(traits[:-1]) else None

    def _with_units(self, traits: Traits, ctx: SigContext, call: CallExpr | None) -> CallableType:
        signature = ctx.default_signature
        if traits.unit_variables:
            callee = call and self._scope.checker.known_type(call.callee)
            can_fail = callee is not None and not isinstance(callee, Overloaded)
            generic = GenericCall(
                self._scope, signature, traits.unit_variables, ctx.context, can_fail
            )
            signature = generic.solved(ctx.args)
        canonical = self._scope.types.normalise(signature)
        return canonical if isinstance(canonical, CallableType) else signature

    def _fits(self, argument: Expression, formal: Type, is_function: bool) -> bool:
        scope = self._scope
        if is_function:
            return callbacks.is_checked_by_calling(scope, argument, formal)
        if isinstance(argument, LambdaExpr):
            return False
        return conformance.implements(scope.types, scope.checker.infer(argument), formal)

    def _without_leaks(
        self, signature: CallableType, traits: Traits, fullname: str, ctx: SigContext
    ) -> CallableType:
        result, entrances = traits.blurred_result, traits.porous
        unruly = [i for i, given in _arguments(ctx, traits.functions) if callbacks.has_rule(given)]
        if unruly and signature.variables:
            result = self._without_results_of(signature, unruly) or result
            entrances = [i for i in range(len(ctx.args)) if i not in traits.functions]
        if result is None:
            return signature
        given = [
            leaf.type
            for _, argument in _arguments(ctx, entrances)
            if not isinstance(argument, LambdaExpr)
            for leaf in self._quantities_in(argument)
        ]
        if not type_tree.mentions(unknown_results.QUANTITIES, *given):
            return signature
        if type_tree.mentions(names.WITH_UNIT, *given):
            self._scope.report_unchecked(self.rules.short_name(fullname, ctx), ctx.context)
        if signature is not ctx.default_signature and result is traits.blurred_result:
            result = (
                unknown_results.without_knowledge(self._scope.types, signature)
                or signature.ret_type
            )
        return self._scope.types.returning(signature, result)

    def _quantities_in(self, argument: Expression) -> list[Operand]:
        operand = Operand(self._scope, self._scope.checker.infer(argument), argument)
        return [operand, *operand.leaves()] if operand.holds_quantity else []

    def _without_results_of(self, signature: CallableType, functions: list[int]) -> Type | None:
        """The result, with whatever it takes from these function parameters' results unknown."""
        dues = [callbacks.callable_among(signature.arg_types[index]) for index in functions]
        results = {due.ret_type.id for due in dues if due and isinstance(due.ret_type, TypeVarType)}
        unknown = self._scope.types.type_of(Value(None))
        blurred = type_tree.rebuild(
            signature.ret_type,
            lambda typ: unknown if isinstance(typ, TypeVarType) and typ.id in results else None,
        )
        return None if blurred is signature.ret_type else blurred


def _arguments(ctx: SigContext, indexes: list[int]) -> list[tuple[int, Expression]]:
    return [(index, argument) for index in indexes for argument in ctx.args[index]]


def _unit_variables(signature: CallableType) -> set[TypeVarId]:
    """Those in quantities, and those given to a user's class as its unit."""
    variables = type_tree.unit_variables(signature)
    for typ in type_tree.walk(*signature.arg_types):
        if isinstance(typ, Instance) and _is_users_protocol(typ):
            pairs = zip(typ.args, type_tree.unit_parameters(typ.type), strict=False)
            variables |= {
                arg.id for arg, is_unit in pairs if is_unit and isinstance(arg, TypeVarType)
            }
    return variables


def _is_users_protocol(formal: Type) -> bool:
    return any(
        isinstance(typ, Instance)
        and typ.type.is_protocol
        and not type_tree.is_foreign(typ.type)
        and typ.type.fullname not in names.CHECKED_CLASSES
        for typ in map(get_proper_type, type_tree.alternatives(formal))
    )
