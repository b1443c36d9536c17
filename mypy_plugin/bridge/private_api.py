"""Every use of mypy's private API, so that a new mypy has one file to break."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from operator import attrgetter
from typing import Any, cast

from mypy.checker import TypeChecker
from mypy.checker_state import checker_state
from mypy.errorcodes import ErrorCode
from mypy.errors import ErrorInfo, Errors, ErrorWatcher
from mypy.nodes import (
    ARG_POS,
    CallExpr,
    Context,
    Expression,
    FuncItem,
    LambdaExpr,
    MypyFile,
    Statement,
    SymbolTableNode,
    TempNode,
    TypeInfo,
)
from mypy.plugin import AnalyzeTypeContext, ChainedPlugin, CheckerPluginInterface, Plugin
from mypy.semanal import SemanticAnalyzer
from mypy.typeanal import TypeAnalyser
from mypy.types import CallableType, Overloaded, Type, get_proper_type

_CONTEXT_FIELDS = (
    *("type", "args", "arg_types", "arg_kinds", "arg_names", "callee_arg_names", "is_lvalue"),
    *("default_signature", "default_return_type", "default_attr_type", "context", "api"),
)
# Differs for each module, and each time that the daemon reuses a module's checker.
round_of: Callable[[CheckerPluginInterface], object] = attrgetter("scope")


class Build:
    """The objects that last for a whole build, reached from the first annotation analysed."""

    def __init__(self, ctx: AnalyzeTypeContext) -> None:
        self._analyzer = cast(SemanticAnalyzer, cast(TypeAnalyser, ctx.api).api)
        self._errors: Errors = self._analyzer.msg.errors
        self._watcher: ErrorWatcher | None = None

    @property
    def module_in_analysis(self) -> MypyFile:
        return self._analyzer.cur_mod_node

    @property
    def module_being_entered(self) -> MypyFile | None:
        """The module in analysis, if nothing of it has been analysed yet."""
        module = self._analyzer.cur_mod_node
        return None if "__name__" in module.names else module

    @property
    def statement_in_analysis(self) -> Statement | None:
        return self._analyzer.statement

    def is_silenced(self, module: MypyFile) -> bool:
        """Whether mypy hides this module's errors, as it does for installed packages."""
        return module.path in self._errors.ignored_files

    def plugins_after(self, plugin: Plugin) -> list[Plugin]:
        chain = cast(ChainedPlugin, self._analyzer.plugin)._plugins
        return chain[chain.index(plugin) + 1 :]

    def watch_errors(self, withhold: Callable[[str, ErrorInfo], bool]) -> None:
        """Show `withhold` each error that is about to be recorded. The daemon forgets watchers."""
        watchers = self._errors._watchers
        if not watchers or watchers[0] is not self._watcher:
            self._watcher = ErrorWatcher(self._errors, filter_errors=withhold)
            watchers.insert(0, self._watcher)

    def record(self, error: ErrorInfo, note: str | None = None) -> None:
        """Record an error that was withheld, with a note after it."""
        with _watched_by(self._errors, []):
            self._errors.add_error_info(error)
            if note is not None:
                self._errors.report(
                    error.line,
                    error.column,
                    note,
                    error.code,
                    severity="note",
                    origin_span=getattr(error, "origin_span", None) or _span_before_mypy_2(error),
                    end_line=error.end_line,
                    end_column=error.end_column,
                )


def analyze_again(ctx: AnalyzeTypeContext) -> Type:
    """Analyse the hooked annotation once more. The caller must not claim it this time."""
    return cast(TypeAnalyser, ctx.api).visit_unbound_type_nonoptional(ctx.type, False)


def look_up_quietly(ctx: AnalyzeTypeContext, name: str) -> SymbolTableNode | None:
    return cast(TypeAnalyser, ctx.api).lookup_qualified(name, ctx.type, suppress_errors=True)


def replaced(ctx: Any, answer: Type, **others: object) -> Any:
    """A hook's context, with an earlier answer in the place of mypy's default."""
    fields = {name: getattr(ctx, name) for name in _CONTEXT_FIELDS if hasattr(ctx, name)}
    default = next(name for name in fields if name.startswith("default_"))
    return type(ctx)(**{**fields, default: answer, **others})


def depends_on_receiver(method: Overloaded) -> bool:
    return getattr(method, "bound_args", None) is not None


def _span_before_mypy_2(error: Any) -> Iterable[int]:
    return cast(Iterable[int], error.origin[1])


@contextmanager
def _watched_by(errors: Errors, watchers: list[ErrorWatcher]) -> Iterator[None]:
    saved, errors._watchers = errors._watchers, watchers
    try:
        yield
    finally:
        errors._watchers = saved


class Checker:
    """The type checker of one module."""

    def __init__(self, api: CheckerPluginInterface) -> None:
        self.api = api
        self._checker = cast(TypeChecker, api)
        self._expressions = self._checker.expr_checker
        self._errors = self._checker.msg.errors
        # For the hottest path, what `due` and `known_type` read.
        self.dues = self._expressions.type_context
        self.stored_type = self._checker.lookup_type_or_none
        self._lambda_scope: object = None
        self._lambda_types: dict[Expression, Type] = {}

    @staticmethod
    def running() -> CheckerPluginInterface | None:
        return cast(CheckerPluginInterface | None, checker_state.type_checker)

    @property
    def module(self) -> MypyFile:
        return self._checker.tree

    @property
    def function(self) -> FuncItem | None:
        """The outermost function being checked."""
        return next((s for s in self._checker.scope.stack if isinstance(s, FuncItem)), None)

    @property
    def body(self) -> FuncItem | MypyFile:
        """The outermost function being checked, or else the module."""
        return self.function or self.module

    @property
    def enclosing_class(self) -> TypeInfo | None:
        stack = reversed(self._checker.scope.stack)
        return next((scope for scope in stack if isinstance(scope, TypeInfo)), None)

    @property
    def declared_return(self) -> Type | None:
        return self._checker.return_types[-1] if self._checker.return_types else None

    @property
    def due(self) -> Type | None:
        """The type that is due where the current expression stands."""
        return self._expressions.type_context[-1]

    def known_type(self, expression: Expression) -> Type | None:
        """The type that was last inferred for an expression."""
        if isinstance(expression, TempNode):
            return expression.type
        return self._checker.lookup_type_or_none(expression)

    def narrowed_type(self, name: Expression) -> Type | None:
        return self._checker.binder.get(name)

    def narrow(self, name: Expression, typ: Type) -> None:
        self._checker.binder.put(name, typ)

    def set_known_type(self, expression: Expression, typ: Type) -> None:
        self._checker.store_type(expression, typ)

    def infer(self, expression: Expression, due: Type | None = None) -> Type:
        """Infer a type, with its errors. mypy drops them as repeats if it infers it again."""
        if due is not None or not self._expressions.in_lambda_expr:
            return self._expressions.accept(expression, due, always_allow_any=True)
        # mypy caches no types inside a lambda, where nested calls would take exponential time.
        binder = self._checker.binder
        lambdas = [scope for scope in self._checker.scope.stack if isinstance(scope, LambdaExpr)]
        parameters = [argument.variable.type for item in lambdas for argument in item.arguments]
        scope = (binder, binder.version, lambdas, parameters)
        if scope != self._lambda_scope:
            self._lambda_scope, self._lambda_types = scope, {}
        known = self._lambda_types
        if expression not in known:
            known[expression] = self._expressions.accept(expression, always_allow_any=True)
        return known[expression]

    def infer_quietly(self, expression: Expression, due: Type | None = None) -> Type:
        with self.withholding_errors():
            return self.infer(expression, due)

    def withholding_errors(self) -> ErrorWatcher:
        return ErrorWatcher(self._errors, filter_errors=True, filter_revealed_type=True)

    def result_without_hooks(
        self, callee: Type, types: list[Type], written: CallExpr | None, context: Context
    ) -> Type:
        """`written` says how the arguments are passed; by default they are positional."""
        arguments: list[Expression] = [TempNode(typ, context=context) for typ in types]
        kinds = written.arg_kinds if written else [ARG_POS] * len(types)
        keywords = written.arg_names if written else None
        with ErrorWatcher(self._errors, filter_errors=True, filter_deprecated=True):
            return self._expressions.check_call(callee, arguments, kinds, context, keywords)[0]

    def is_enabled(self, code: ErrorCode) -> bool:
        return self._errors.is_error_code_enabled(code)

    def fail(self, message: str, context: Context, code: ErrorCode) -> None:
        self._checker.fail(message, context, code=code)

    def fail_past_overloads(self, message: str, context: Context, code: ErrorCode) -> None:
        """Report an error without swaying mypy's choice among overloads."""
        with _watched_by(self._errors, []):
            self.fail(message, context, code)


def init_only_fields(info: TypeInfo) -> CallableType | None:
    """The signature that a dataclass's `InitVar` fields call for in `__post_init__`."""
    symbol = info.names.get("__mypy-post_init")
    typ = symbol and get_proper_type(symbol.type)
    return typ if isinstance(typ, CallableType) and len(typ.arg_types) > 1 else None
