"""mypy's daemon, kept up to date with the files that an editor has open."""

from __future__ import annotations

import io
import os
from contextlib import redirect_stderr

from mypy.dmypy_server import Server
from mypy.find_sources import InvalidSourceList, create_source_list
from mypy.main import process_options
from mypy.modulefinder import BuildSource
from mypy.options import Options

from sitypes._lsp.buffers import BufferedFiles
from sitypes._lsp.findings import END_OF_LINE, Finding, read_findings
from sitypes._lsp.inspection import ModuleUnits
from sitypes._mypy_setup import enable_plugin, preload_plugin

# Stands in for a module that cannot be parsed, so that the others are still checked.
_UNKNOWN_MODULE = "from typing import Any\ndef __getattr__(name: str) -> Any: ...\n"
_EDITOR_OPTIONS: dict[str, object] = {
    "export_types": True,
    # Only the open files are given to mypy, so their imports must be followed.
    "follow_imports": "normal",
    "scripts_are_modules": True,
    "use_fine_grained_cache": False,
    "native_parser": False,  # It reads from the disk, past the editor's text.
    "report_dirs": {},
    "many_errors_threshold": -1,
    # The one format that `read_findings` reads.
    "output": None,
    "pretty": False,
    "error_summary": False,
    "hide_error_codes": False,
    "show_absolute_path": True,
    "show_column_numbers": True,
    "show_error_end": True,
    "show_error_context": False,
    "show_error_code_links": False,
}


class CannotCheck(Exception):
    """mypy cannot run at all, for the reason given."""


class Checker:
    def __init__(self, config_file: str | None) -> None:
        self._files = BufferedFiles()
        # The status file is only written by `serve`; an empty name touches none.
        self._server = Server(_read_options(config_file), status_file="")
        self._server.fscache = self._files
        self._units: dict[str, ModuleUnits] = {}
        self._last_parsed: dict[str, str] = {}

    def check(self, texts: dict[str, str]) -> list[Finding]:
        """Check the open files (path to text). One that blocks mypy is reported and set aside."""
        blocked: list[Finding] = []
        sources = self._sources(texts, blocked)
        stand_ins: dict[str, str] = {}
        while sources:
            self._files.replace(texts | stand_ins)
            output, blockers = self._run(sources)
            if blockers is None:
                self._keep_units(sources, stand_ins)
                self._last_parsed = texts | stand_ins
                return blocked + [
                    finding
                    for finding in read_findings(output)
                    if finding.path not in stand_ins and finding.is_about_units()
                ]
            culprits = {
                finding.path: finding
                for finding in reversed(blockers)
                if finding.path.endswith((".py", ".pyi")) or finding.path in texts
            }
            if not culprits or any(stand_ins.get(path) == _UNKNOWN_MODULE for path in culprits):
                raise CannotCheck(output.strip())
            for path, finding in culprits.items():
                if path in stand_ins:
                    stand_ins[path] = _UNKNOWN_MODULE
                else:
                    stand_ins[path] = self._last_parsed.get(path, _UNKNOWN_MODULE)
                    blocked.append(_not_checked(finding))
        self._units = {}
        return blocked

    def units(self, path: str) -> ModuleUnits | None:
        """What the last check inferred in an open file; None if the file was set aside."""
        return self._units.get(path)

    def _sources(self, texts: dict[str, str], blocked: list[Finding]) -> list[BuildSource]:
        self._files.replace(texts)
        sources = []
        for path in texts:
            try:
                sources += create_source_list([path], self._server.options, self._files)
            except InvalidSourceList as error:
                first_line = (1, 0, 1, END_OF_LINE)
                blocked.append(_not_checked(Finding(path, first_line, "error", str(error))))
        return sources

    def _run(self, sources: list[BuildSource]) -> tuple[str, list[Finding] | None]:
        """mypy's output and, if it stopped early, the errors that stopped it."""
        reply = self._server.check(list(sources), False, False, 0)
        output = reply["out"] + reply["err"]
        manager = self._server.fine_grained_manager
        if manager is not None and manager.blocking_error is None:
            return output, None
        return output, [found for found in read_findings(output) if found.severity == "error"]

    def _keep_units(self, sources: list[BuildSource], set_aside: dict[str, str]) -> None:
        """Index the open files, and drop all other types: they would hold old trees forever."""
        assert self._server.fine_grained_manager is not None
        build = self._server.fine_grained_manager.manager
        self._units = {
            source.path: ModuleUnits(build.modules[source.module], build.all_types)
            for source in sources
            if source.path and source.path not in set_aside and source.module in build.modules
        }
        kept = {
            expression: build.all_types[expression]
            for units in self._units.values()
            for expression in units.expressions
            if expression in build.all_types
        }
        build.all_types.clear()
        build.all_types.update(kept)


def _not_checked(cause: Finding) -> Finding:
    text = f"Units are not checked in this file: {cause.text}"
    return Finding(cause.path, cause.span, "blocker", text, cause.code)


def _read_options(config_file: str | None) -> Options:
    if refusal := preload_plugin():
        raise CannotCheck(refusal)
    arguments = [f"--config-file={config_file}"] if config_file else []
    complaints = io.StringIO()
    try:
        with redirect_stderr(complaints):
            # A target keeps mypy from resolving the configured ones, which may not exist yet.
            _, options = process_options(
                [*arguments, os.devnull], stderr=complaints, fscache=BufferedFiles()
            )
    except SystemExit:
        raise CannotCheck(complaints.getvalue().strip().split("\n")[-1]) from None
    print(complaints.getvalue(), end="", flush=True)
    enable_plugin(options)
    for name, value in _EDITOR_OPTIONS.items():
        if hasattr(options, name):
            setattr(options, name, value)
    for section in options.per_module_options.values():
        if section.get("follow_imports") == "silent":
            section["follow_imports"] = "normal"
    folders = [*options.mypy_path, *_source_roots(options)]
    options.mypy_path = list(dict.fromkeys(map(os.path.abspath, folders)))
    return options


def _source_roots(options: Options) -> list[str]:
    """Where `sitypes check` would find the project's modules, though none of them is open."""
    if not options.files:
        return ["src"] if os.path.isdir("src") and not os.path.exists("src/__init__.py") else []
    try:
        sources = create_source_list(options.files, options, allow_empty_dir=True)
    except InvalidSourceList:
        return []
    return [source.base_dir for source in sources if source.base_dir]
