"""A mypy build that stays in memory. All that leans on the insides of mypy's daemon is here.

dmypy's own driver drops each module that the open files no longer import, and adds modules one
at a time, which for NumPy takes minutes. This one keeps what it has read, and adds in bulk.
"""

from __future__ import annotations

import gc
import os
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from mypy import build
from mypy.errors import CompileError
from mypy.graph_utils import strongly_connected_components
from mypy.modulefinder import BuildSource, SearchPaths
from mypy.nodes import Expression, MypyFile
from mypy.options import Options
from mypy.semanal_main import semantic_analysis_for_scc
from mypy.server.subexpr import get_subexpressions
from mypy.server.update import FineGrainedBuildManager
from mypy.types import Type

from sitypes._commands.lsp.daemon.buffers import OWN_PACKAGES, BufferedFiles, is_library

# A module of nothing but imports, through which others are brought into the build.
_IMPORTER = "__editor_imports__"
_BUILD_OPTIONS: dict[str, object] = {
    "incremental": True,
    "fine_grained_incremental": True,
    "local_partial_types": True,  # Fine-grained updates depend on it.
    "use_fine_grained_cache": False,
    "cache_fine_grained": False,
    "cache_dir": os.devnull,
    "num_workers": 0,
    "export_types": True,
    "raise_exceptions": True,
    "show_traceback": True,
    "fast_module_lookup": False,
    "native_parser": False,  # It reads from the disk, past the editor's text.
}
_MANY_MODULES = 10


class Blocked(Exception):
    """mypy stopped at the errors in the argument. The build is intact, without that change."""


class NeedsRestart(Exception):
    """A new build would be quicker or safer than an update."""


class Checked(NamedTuple):
    """`tree` and `types` are good until the next change to the build."""

    messages: list[str]
    tree: MypyFile
    expressions: list[Expression]
    types: Mapping[Expression, Type]


class LiveBuild:
    def __init__(self, options: Options, files: BufferedFiles) -> None:
        for name, value in _BUILD_OPTIONS.items():
            if hasattr(options, name):
                setattr(options, name, value)
        try:
            # Given a path, mypy leaves out the current folder, where a `types.py` could be.
            start = [BuildSource(None, "builtins", followed=True)]
            result = build.build(start, options, os.devnull, fscache=files)
        except CompileError as error:
            raise Blocked(error.messages) from None
        self._updates = FineGrainedBuildManager(result)
        self._manager, self._graph = result.manager, result.graph
        self._library_paths = self._manager.search_paths
        self._tidy()

    def search_from(self, folders: Iterable[str]) -> None:
        """Look for modules afresh, and in these folders before the libraries."""
        libraries = self._library_paths
        paths = SearchPaths(
            python_path=tuple(folders),
            mypy_path=libraries.mypy_path[1:],
            package_path=(OWN_PACKAGES, *libraries.package_path),
            typeshed_path=libraries.typeshed_path,
        )
        self._manager.search_paths = self._manager.find_module_cache.search_paths = paths
        self._manager.find_module_cache.clear()
        self._manager.fscache.flush()

    def find(self, module: str) -> str | None:
        """The file that an import would read now, or the folder of a namespace package."""
        found = self._manager.find_module_cache.find_module(module, fast_path=True)
        return found if isinstance(found, str) else None

    def loaded(self) -> dict[str, str]:
        """The path of each module in the build."""
        return {module: state.xpath for module, state in self._graph.items()}

    def is_imported(self, module: str) -> bool:
        return any(module in state.dependencies_set for state in self._graph.values())

    def add(self, modules: Iterable[str]) -> None:
        """Read these modules and all that they import, as a run of mypy would."""
        names = list(modules)
        self._forget_missing(names)
        text = "".join(f"import {name}\n" for name in names)
        new: list[build.State] = []
        done = {_IMPORTER}
        self._manager.errors.reset()
        # Nothing that is read becomes garbage, and looking for some would take a fifth longer.
        gc.disable()
        try:
            build.load_graph([BuildSource(None, _IMPORTER, text)], self._manager, self._graph, new)
            imports = {state.id: state.dependencies + state.suppressed for state in new}
            getattr(self._manager, "import_map", {}).update(
                (module, set(imported)) for module, imported in imports.items()
            )
            edges = {module: [i for i in imports[module] if i in imports] for module in imports}
            for cycle in strongly_connected_components(imports.keys(), edges):
                self._check_together(build.order_ascc(self._graph, cycle))
                done |= cycle
        except CompileError as error:
            unfinished = self._manager.modules.keys() - self._graph.keys()
            self._drop(unfinished | {state.id for state in new if state.id not in done})
            raise Blocked(error.messages) from None
        finally:
            self._drop([_IMPORTER])
            self._tidy()
            if len(new) > _MANY_MODULES:
                gc.freeze()
            gc.enable()

    def remove(self, modules: Iterable[str]) -> set[str]:
        """Take modules out of the build, and return those that imported them."""
        gone = {module: self._graph[module].xpath for module in modules}
        importers = {
            module: state
            for module, state in self._graph.items()
            if module not in gone and not gone.keys().isdisjoint(state.dependencies)
        }
        for state in importers.values():
            for module in gone.keys() & state.dependencies:
                state.suppress_dependency(module)
        self._update([], list(gone.items()), followed=True)
        self._tidy()
        return set(importers)

    def refresh(self, module: str, path: str) -> None:
        """Read an imported module again."""
        self._update([(module, path)], [], followed=True)
        self._tidy()

    def check(self, module: str, path: str) -> Checked:
        """Read a module again, or for the first time, and check the whole of it."""
        messages = self._update([(module, path)], [], followed=False)
        tree = self._manager.modules[module]
        checked = Checked(messages, tree, get_subexpressions(tree), dict(self._manager.all_types))
        self._tidy()
        return checked

    def _update(
        self, changed: list[tuple[str, str]], removed: list[tuple[str, str]], *, followed: bool
    ) -> list[str]:
        # mypy would check again each function that had an error, in any module, to repeat it.
        self._updates.previous_targets_with_errors = set()
        self._updates.previous_messages = []
        messages = self._updates.update(changed, removed, followed)
        if self._updates.blocking_error:
            self._updates.blocking_error, self._updates.stale = None, []
            self._drop(self._manager.modules.keys() - self._graph.keys())
            self._tidy()
            raise Blocked(messages)
        return messages

    def _check_together(self, cycle: list[str]) -> None:
        states = [self._graph[module] for module in cycle]
        for state in states:
            state.parse_file()
        semantic_analysis_for_scc(self._graph, cycle, self._manager.errors)
        for state in states:
            state.type_check_first_pass()
        unfinished = states
        while unfinished:
            unfinished = [state for state in unfinished if state.type_check_second_pass()]
        for state in states:
            if is_library(state.xpath):
                state.free_state()  # It is never updated, so its dependencies needn't be mapped.
            else:
                state.finish_passes()

    def _forget_missing(self, modules: list[str]) -> None:
        missing = self._manager.missing_modules  # A set in mypy 1, and a dict later.
        forget = getattr(missing, "remove", None) or missing.pop
        for module in modules:
            if module in missing:
                forget(module)

    def _drop(self, modules: Iterable[str]) -> None:
        for module in modules:
            self._graph.pop(module, None)
            self._manager.modules.pop(module, None)

    def _tidy(self) -> None:
        """Old trees must be neither used again nor kept alive by their types."""
        self._updates.flush_cache()
        self._manager.all_types.clear()
        self._updates.previous_modules = self.loaded()
