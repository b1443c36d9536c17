"""The plugin's class. It claims no name, and loads no hook, until a module needs them."""

from __future__ import annotations

from collections.abc import Callable
from typing import TYPE_CHECKING

from mypy.errors import CompileError
from mypy.nodes import MypyFile
from mypy.options import Options
from mypy.plugin import AnalyzeTypeContext, Plugin, ReportConfigContext
from mypy.types import Type

from . import codes as codes  # mypy must know them before it reads --enable-error-code
from . import names
from .dependencies import extra_dependencies
from .entry import cache_version
from .internals import Build, analyze_again
from .settings import Settings
from .syntax import has_unfolded_final

if TYPE_CHECKING:
    from .hooks import Hooks


class SitypesPlugin(Plugin):
    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self._settings = Settings(options.config_file)
        self._version = cache_version()
        self._build: Build | None = None
        self._hooks: Hooks | None = None
        self._build_modules: dict[str, MypyFile] = {}

    def set_modules(self, modules: dict[str, MypyFile]) -> None:
        super().set_modules(modules)
        for name in self._hooks.look_ups if self._hooks else ():
            delattr(self, name)
        self._build_modules, self._build, self._hooks = modules, None, None

    def report_config_data(self, ctx: ReportConfigContext) -> object:
        self._refuse_bad_settings()
        # mypy records a plugin's version once, and then trusts modules that the run didn't touch.
        return self._version

    def get_additional_deps(self, file: MypyFile) -> list[tuple[int, str, int]]:
        self._refuse_bad_settings()
        return extra_dependencies(file, self._settings)

    def _refuse_bad_settings(self) -> None:
        if self._settings.problems:
            raise CompileError(self._settings.problems)

    def get_type_analyze_hook(self, fullname: str) -> Callable[[AnalyzeTypeContext], Type] | None:
        if fullname != names.FIRST_ANNOTATION:
            return None
        if self._build is None:
            return self._reach_build
        module = self._build.module_being_entered
        if module is not None and self._is_needed_from(module):
            self._start(self._build).enter(module)
        return None

    def _reach_build(self, ctx: AnalyzeTypeContext) -> Type:
        self._build = Build(ctx)
        return analyze_again(ctx)

    def _is_needed_from(self, module: MypyFile) -> bool:
        if module.is_stub and names.package_of(module.fullname) in names.FOREIGN_PACKAGES:
            return False
        # An edit may bring quantities to code that the daemon will check again, but not parse.
        is_in_use = names.IN_USE in self._build_modules or self.options.fine_grained_incremental
        return is_in_use or has_unfolded_final(module)

    def _start(self, build: Build) -> Hooks:
        from .hooks import Hooks

        self._hooks = Hooks(self, self._build_modules, build, self._settings)
        # mypy asks twice for each operator, so the methods give way to look-ups in a dict.
        for name, look_up in self._hooks.look_ups.items():
            setattr(self, name, look_up)
        return self._hooks
