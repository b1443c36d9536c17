"""Maps full names to hooks, and passes each name on to the plugins after this one."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from mypy.errors import CompileError
from mypy.nodes import MypyFile
from mypy.options import Options
from mypy.plugin import (
    AnalyzeTypeContext,
    AttributeContext,
    FunctionContext,
    FunctionSigContext,
    MethodContext,
    MethodSigContext,
    Plugin,
    ReportConfigContext,
)
from mypy.types import FunctionLike, Type

from . import codes as codes  # mypy must know them before it reads --enable-error-code
from . import names
from .dependencies import extra_dependencies
from .settings import Settings

if TYPE_CHECKING:
    from .hooks import Hooks


class SitypesPlugin(Plugin):
    """Until a build turns out to hold sitypes' stubs, this claims nothing and loads nothing."""

    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self._settings = Settings(options.config_file)
        self._hooks: Hooks | None = None
        self._build_modules: dict[str, MypyFile] = {}

    def set_modules(self, modules: dict[str, MypyFile]) -> None:
        super().set_modules(modules)
        self._build_modules, self._hooks = modules, None

    def report_config_data(self, ctx: ReportConfigContext) -> object:
        self._refuse_bad_settings()
        return {"annotated": self._settings.annotated}

    def get_additional_deps(self, file: MypyFile) -> list[tuple[int, str, int]]:
        self._refuse_bad_settings()
        return extra_dependencies(file, self._settings)

    def _refuse_bad_settings(self) -> None:
        if self._settings.problems:
            raise CompileError(self._settings.problems)

    def get_type_analyze_hook(self, fullname: str) -> Callable[[AnalyzeTypeContext], Type] | None:
        if self._hooks is not None:
            return self._hooks.for_annotation(fullname)
        if names.CHECKED in self._build_modules:
            return partial(self._start, fullname)
        return None

    def _start(self, fullname: str, ctx: AnalyzeTypeContext) -> Type:
        from .hooks import Hooks
        from .internals import Build, analyze_again

        self._hooks = Hooks(self, self._build_modules, Build(ctx), self._settings)
        return analyze_again(ctx)

    def get_function_signature_hook(
        self, fullname: str
    ) -> Callable[[FunctionSigContext], FunctionLike] | None:
        return self._hooks and self._hooks.for_function_signature(fullname)

    def get_method_signature_hook(
        self, fullname: str
    ) -> Callable[[MethodSigContext], FunctionLike] | None:
        return self._hooks and self._hooks.for_method_signature(fullname)

    def get_function_hook(self, fullname: str) -> Callable[[FunctionContext], Type] | None:
        return self._hooks and self._hooks.for_function(fullname)

    def get_method_hook(self, fullname: str) -> Callable[[MethodContext], Type] | None:
        return self._hooks and self._hooks.for_method(fullname)

    def get_attribute_hook(self, fullname: str) -> Callable[[AttributeContext], Type] | None:
        return self._hooks and self._hooks.for_attribute(fullname)
