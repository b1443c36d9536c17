"""The plugin's class. It claims no name, and loads no hook, until a module needs them."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, ClassVar

from mypy.errors import CompileError
from mypy.nodes import MypyFile
from mypy.options import Options
from mypy.plugin import AnalyzeTypeContext, ClassDefContext, Plugin, ReportConfigContext
from mypy.types import Type

from . import names, proof
from .bridge import faults, module_notes
from .bridge.code_switches import enable_codes
from .bridge.plugin_chain import Hook, plugins_before
from .bridge.private_api import Build, analyze_again
from .bridge.syntax import has_unfolded_final
from .cache_key import cache_version
from .dependencies import extra_dependencies
from .diagnostics import codes as codes  # mypy must know them before it reads --enable-error-code
from .settings import Settings

if TYPE_CHECKING:
    from .hooks import Hooks


class SitypesPlugin(Plugin):
    # The file of each module in the latest build, for `sitypes check`.
    files: ClassVar[dict[str, str]] = {}
    # The modules that a command needs checked again, whatever mypy's cache holds.
    never_cached: ClassVar[frozenset[str]] = frozenset()

    def __init__(self, options: Options) -> None:
        super().__init__(options)
        self._settings = Settings.latest = Settings(options.config_file)
        self._settings.problems += enable_codes(options, self._settings.enable_error_code)
        self.files.clear()
        self._version = cache_version()
        self._build: Build | None = None
        self._hooks: Hooks | None = None
        self._build_modules: dict[str, MypyFile] = {}
        self._earlier_plugins: list[Plugin] = []
        self._has_entered = False

    def set_modules(self, modules: dict[str, MypyFile]) -> None:
        super().set_modules(modules)
        for name in self._hooks.look_ups if self._hooks else ():
            delattr(self, name)
        self._build_modules, self._build, self._hooks = modules, None, None

    def report_config_data(self, ctx: ReportConfigContext) -> object:
        self._refuse_bad_settings()
        self.files[ctx.id] = ctx.path
        if not ctx.is_check and self._is_bypassed(ctx.id):
            raise CompileError([f"error: {proof.hooks_did_not_run(self.options)}"])
        if ctx.is_check and ctx.id in self.never_cached:
            return None
        # mypy records a plugin's version once, and then trusts modules that the run didn't touch.
        return self._version

    def get_additional_deps(self, file: MypyFile) -> list[tuple[int, str, int]]:
        self._refuse_bad_settings()
        self.files[file.fullname] = file.path
        return extra_dependencies(file, self._settings)

    def _refuse_bad_settings(self) -> None:
        if self._settings.problems:
            raise CompileError(self._settings.problems)

    def _is_bypassed(self, analysed: str) -> bool:
        """Whether mypy has got as far as this module or class, and never let the plugin in."""
        if self._has_entered or names.IN_USE not in self._build_modules:
            return False
        # The hook can't fire in the modules that define `str` itself.
        return names.package_of(analysed) not in names.FOREIGN_PACKAGES

    def get_customize_class_mro_hook(
        self, fullname: str
    ) -> Callable[[ClassDefContext], None] | None:
        """The proof for a build that writes no cache, and so analyses the stubs' classes."""
        return self._refuse_bypass if self._is_bypassed(fullname) else None

    def _refuse_bypass(self, ctx: ClassDefContext) -> None:
        self._has_entered = True
        ctx.api.fail(proof.hooks_did_not_run(self.options), ctx.cls, serious=True, blocker=True)

    def get_type_analyze_hook(self, fullname: str) -> Callable[[AnalyzeTypeContext], Type] | None:
        if fullname != names.FIRST_ANNOTATION:
            return None
        if self._build is None:
            return self._reach_build
        module = self._admit_module(self._build)
        if module is not None and self._is_needed_from(module):
            with faults.stopping_if_moved():
                self._start(self._build).enter(module)
        return None

    def _reach_build(self, ctx: AnalyzeTypeContext) -> Type:
        with faults.stopping_if_moved():
            self._build = Build(ctx)
            self._earlier_plugins = plugins_before(self, ctx)
            return analyze_again(ctx)

    def _admit_module(self, build: Build) -> MypyFile | None:
        """The module that mypy is just entering, once it is sure that its units can be checked."""
        try:
            module = build.module_being_entered
        except AttributeError as error:
            faults.stop(error)
        if module is None:
            return None
        self._has_entered = True
        module_notes.note_constants(module, self._build_modules)
        needed = [name for _, name, _ in extra_dependencies(module, self._settings)]
        if names.IN_USE in needed and names.package_of(module.fullname) != "sitypes":
            proof.require_stubs(module, self._build_modules, self.options)
            proof.require_annotations(self._earlier_plugins, self.options, self._settings.annotated)
        return module

    def _admit_and_look_up(
        self, build: Build, look_up: Callable[[str], Hook | None], fullname: str
    ) -> Hook | None:
        if fullname == names.FIRST_ANNOTATION:
            self._admit_module(build)
        return look_up(fullname)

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
        annotations = partial(self._admit_and_look_up, build, self.get_type_analyze_hook)
        vars(self)["get_type_analyze_hook"] = annotations
        return self._hooks
