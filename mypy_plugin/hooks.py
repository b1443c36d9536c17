"""The hooks of a build that holds quantities. Each runs after any other plugin's for that name."""

from __future__ import annotations

from collections.abc import Callable
from functools import cached_property, partial
from typing import TYPE_CHECKING, Any

from mypy.errors import CompileError, ErrorInfo
from mypy.nodes import MypyFile
from mypy.plugin import (
    AnalyzeTypeContext,
    AttributeContext,
    CheckerPluginInterface,
    FunctionContext,
    FunctionSigContext,
    MethodContext,
    MethodSigContext,
    Plugin,
)
from mypy.types import CallableType, FunctionLike, Type

from sitypes._algebra.errors import UnitError

from . import names
from .annotations import annotated, quantities
from .bridge import alias_metadata, faults, module_notes
from .bridge.class_methods import name_for_hooks
from .bridge.imports import imports_arrays
from .bridge.literal_marks import APPLIED, Rewriter
from .bridge.plugin_chain import Hook, LookUp, after_others
from .bridge.private_api import Build, Checker, analyze_again, round_of
from .checked_types.translate import Translator
from .diagnostics import messages, text_messages
from .expressions import literals, plain_results, refreshing
from .expressions.class_arguments import type_of_applied
from .expressions.operator_table import OPERATORS, Operator
from .expressions.operators import Operators
from .expressions.overloads import VagueReceivers
from .expressions.signatures import Signatures
from .libraries.labelled import lookup as labelled
from .operands.handover import Handover
from .operands.scope import Scope
from .settings import Settings

if TYPE_CHECKING:
    from .inference.project import Project
    from .review.mypy_errors import Mismatches

# The stubs of these give `Any` for some plain numbers.
_VAGUE = ("numpy.", "scipy.", "operator.", "_operator.", "functools.reduce")
_SIGNS = {"__neg__": True, "__pos__": False}
# By module. The daemon checks single functions again, with hooks that are new each time.
_handovers: dict[str, Handover] = {}


class Hooks:
    """`look_ups` holds a function for each of the plugin's methods that give hooks."""

    def __init__(
        self, plugin: Plugin, modules: dict[str, MypyFile], build: Build, settings: Settings
    ) -> None:
        self._plugin = plugin
        later = build.plugins_after(plugin)
        self._build = build
        self._settings = settings
        self._modules = modules
        self._types = Translator(modules)
        self._annotations = quantities.Annotations(self._types, build, self._as_mypy_would)
        # The daemon always sets this option, and must outlive a failure.
        options = plugin.options
        self._is_debugged = options.raise_exceptions and not options.fine_grained_incremental
        self._passes_next = False
        self._round: object = None
        self.look_ups = {
            name: after_others(later, name, choose, self._is_due).__getitem__
            for name, choose in {
                "get_function_signature_hook": self._on_call,
                "get_method_signature_hook": self._on_method_call,
                "get_function_hook": self._after_function,
                "get_method_hook": self._after_method,
                "get_attribute_hook": self._on_attribute,
                "get_class_attribute_hook": lambda fullname: partial(name_for_hooks, fullname),
            }.items()
        } | {"get_type_analyze_hook": LookUp(self._annotation_hook).__getitem__}

    # Semantic analysis

    def _annotation_hook(self, fullname: str) -> tuple[Hook | None, bool]:
        is_foreign = names.package_of(fullname) in names.FOREIGN_PACKAGES
        if is_foreign and fullname != names.FIRST_ANNOTATION and fullname not in names.ANNOTATED:
            return None, True
        return self._for_annotation(fullname), False

    def _for_annotation(self, fullname: str) -> Hook | None:
        if self._passes_next:
            self._passes_next = False
            return None
        if fullname == names.FIRST_ANNOTATION:
            if module := self._build.module_being_entered:
                self.enter(module)
            return None
        package = names.package_of(fullname)
        if package == "sitypes" and quantities.is_ours(fullname):
            return partial(self._annotations.analyze, fullname)
        if fullname in names.ANNOTATED and self._settings.annotated:
            return self._analyze_metadata
        if package in names.FOREIGN_PACKAGES or package == "sitypes":
            return None
        symbol = self._plugin.lookup_fully_qualified(fullname)
        node = symbol and symbol.node
        if original := quantities.renamed_annotation(node):
            return partial(self._annotations.analyze, original)
        return self._annotations.analyze_generic if quantities.is_generic_definition(node) else None

    def _as_mypy_would(self, ctx: AnalyzeTypeContext) -> Type:
        self._passes_next = True
        try:
            return analyze_again(ctx)
        finally:
            self._passes_next = False

    def _analyze_metadata(self, ctx: AnalyzeTypeContext) -> Type:
        plain = self._as_mypy_would(ctx)
        if self._build.module_in_analysis.is_stub and self._is_foreign(
            self._build.module_in_analysis
        ):
            return plain
        return annotated.with_unit(
            self._types, plain, ctx, imports_arrays(self._build.module_in_analysis)
        )

    def enter(self, module: MypyFile) -> None:
        self._types.forget()
        self._round = None
        self._build.watch_errors(self._review)
        # The daemon may later show the errors of a module that it hides now.
        is_hidden = (
            self._build.is_silenced(module) and not self._plugin.options.fine_grained_incremental
        )
        if module.is_stub and self._is_foreign(module):
            return
        if self._settings.annotated:
            alias_metadata.protect(module)
        if not is_hidden:
            function_class = self._types.instance("builtins.function")
            Rewriter(function_class).rewrite(module)
            if not module.is_stub and names.package_of(module.fullname) != "sitypes":
                module_notes.mark_beginning(module, function_class)

    def _is_foreign(self, module: MypyFile) -> bool:
        package = names.package_of(module.fullname)
        return package in names.FOREIGN_PACKAGES or package == "sitypes"

    # Type checking

    def _is_due(self, fullname: str) -> bool:
        """Code that is checked before the stubs can hold no quantity."""
        return self._types.is_loaded(names.CHECKED) or fullname.startswith(names.WRAPPER_PREFIX)

    def _on_call(self, fullname: str) -> Hook:
        return partial(self._adjust, fullname)

    def _on_method_call(self, fullname: str) -> Hook:
        method = fullname.rpartition(".")[2]
        if method in OPERATORS:
            return partial(self._operate, OPERATORS[method], fullname)
        return partial(self._sign if method in _SIGNS else self._adjust, fullname)

    def _after_function(self, fullname: str) -> Hook | None:
        if fullname == module_notes.BEGIN:
            return partial(self._guarded, self._infer)
        if fullname == module_notes.REFRESH:
            return partial(
                self._guarded, lambda scope, ctx: refreshing.refresh_variables(scope, ctx.context)
            )
        if fullname == APPLIED:
            return partial(self._guarded, lambda scope, ctx: type_of_applied(scope, ctx.args[0][0]))
        if fullname.startswith(names.WRAPPER_PREFIX):
            return partial(self._guarded, partial(self._literal, fullname))
        if fullname == "builtins.isinstance":
            return partial(self._guarded, plain_results.narrow_like_float)
        if fullname == "functools.partial":
            return partial(self._guarded, plain_results.blur_partial)
        return self._sharpening(fullname)

    def _after_method(self, fullname: str) -> Hook | None:
        if fullname == "typing.Mapping.get":
            return partial(self._guarded, literals.without_zero_default)
        if fullname == "functools.partial.__call__":
            return partial(self._guarded, plain_results.blur_partial)
        return self._sharpening(fullname)

    def _sharpening(self, fullname: str) -> Hook | None:
        is_power = fullname.startswith("builtins.") and fullname.endswith(("pow", "pow__"))
        if is_power or fullname in plain_results.ITERATING or fullname.startswith(_VAGUE):
            return partial(self._guarded, partial(self._sharpen, fullname))
        return None

    def _on_attribute(self, fullname: str) -> Hook | None:
        if fullname == plain_results.PLAIN_SHAPE:
            return partial(self._guarded, plain_results.sharpen_shape)
        if labelled.has_columns(fullname):
            return partial(self._guarded, partial(labelled.attribute, fullname))
        return None if names.package_of(fullname) in names.FOREIGN_PACKAGES else self._attribute

    @faults.stopping_if_moved()
    def _use(self, api: CheckerPluginInterface) -> None:
        """Begin on another module, or on the same one again."""
        self._round = round_of(api)
        self._types.forget()
        self._scope = Scope(api, self._types)
        self._scope.handover = _handovers.get(self._scope.checker.module.fullname) or Handover()
        vague = VagueReceivers(self._scope)
        self._operators = Operators(self._scope, vague)
        self._signatures = Signatures(
            self._scope, Rewriter(self._types.instance("builtins.function")), vague
        )
        self._build.watch_errors(self._review)

    def _operate(self, operator: Operator, fullname: str, ctx: MethodSigContext) -> FunctionLike:
        if round_of(ctx.api) is not self._round:
            self._use(ctx.api)
        try:
            signature = self._operators.check(operator, fullname, ctx)
        except Exception as error:
            return self._failed(error, ctx)
        return signature or self._adjust(fullname, ctx)

    def _sign(self, fullname: str, ctx: MethodSigContext) -> FunctionLike:
        if round_of(ctx.api) is not self._round:
            self._use(ctx.api)
        try:
            signature = self._operators.check_sign(_SIGNS[fullname.rpartition(".")[2]], ctx)
        except Exception as error:
            return self._failed(error, ctx)
        return signature or self._adjust(fullname, ctx)

    def _adjust(self, fullname: str, ctx: FunctionSigContext | MethodSigContext) -> FunctionLike:
        if round_of(ctx.api) is not self._round:
            self._use(ctx.api)
        try:
            signature = self._signatures.adjust(fullname, ctx)
            return refreshing.with_result(self._scope, signature, ctx.context)
        except Exception as error:
            return self._failed(error, ctx)

    def _failed(self, error: Exception, ctx: FunctionSigContext | MethodSigContext) -> CallableType:
        self._report(error, ctx)
        return ctx.default_signature

    def _guarded(
        self,
        hook: Callable[[Scope, Any], Type],
        ctx: FunctionContext | MethodContext | AttributeContext,
    ) -> Type:
        if round_of(ctx.api) is not self._round:
            self._use(ctx.api)
        try:
            return hook(self._scope, ctx)
        except Exception as error:
            self._report(error, ctx)
            if isinstance(ctx, AttributeContext):
                return ctx.default_attr_type
            return ctx.default_return_type

    def _report(self, error: Exception, ctx: Any) -> None:
        """A failure of the plugin is an error on its line, never a silent pass or a crash."""
        if faults.has_moved(error):
            faults.stop(error)
        if isinstance(error, CompileError) or self._is_debugged:
            raise error
        is_limit = isinstance(error, UnitError)
        mismatch = (
            text_messages.bad_syntax(str(error)) if is_limit else messages.internal_error(error)
        )
        self._scope.checker.fail_past_overloads(mismatch.message, ctx.context, mismatch.code)

    def _infer(self, scope: Scope, ctx: FunctionContext) -> Type:
        module = scope.checker.module
        scope.handover = _handovers[module.fullname] = Handover()
        if self._types.is_loaded(names.CHECKED):
            from .inference.runner import run

            function_class = self._types.instance("builtins.function")
            scope.handover = _handovers[module.fullname] = run(
                self._project, scope, module, function_class
            )
        return ctx.default_return_type

    @cached_property
    def _project(self) -> Project:
        from .inference.project import Project

        return Project(self._modules, self._settings)

    def _literal(self, mode: str, scope: Scope, ctx: FunctionContext) -> Type:
        return literals.type_of_literal(scope, mode, ctx.args[0][0], ctx.context)

    def _sharpen(self, fullname: str, scope: Scope, ctx: FunctionContext | MethodContext) -> Type:
        return plain_results.sharpen(scope, self._signatures.rules, fullname, ctx)

    def _attribute(self, ctx: AttributeContext) -> Type:
        return self._types.normalise(ctx.default_attr_type)

    @cached_property
    def _mismatches(self) -> Mismatches:
        # A build with no errors need not load the reader of mypy's messages.
        from .review.mypy_errors import Mismatches

        return Mismatches(self._build)

    def _review(self, file: str, error: ErrorInfo) -> bool:
        api = Checker.running()
        if api is None:
            return False
        if round_of(api) is not self._round:
            self._use(api)
        try:
            return self._mismatches.review(self._scope, file, error)
        except Exception:
            if self._is_debugged:
                raise
            # mypy's error then stands as it is, which hides nothing.
            return False
