"""Bring the build up to date for one open file, and check that file."""

from __future__ import annotations

import hashlib
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from mypy.find_sources import InvalidSourceList, create_source_list
from sitypes_mypy.inference import report
from sitypes_mypy.settings import Settings

from sitypes._commands.lsp.analysis import Analysis, CannotCheck, Finding, Question, whole_line
from sitypes._commands.lsp.daemon.buffers import BufferedFiles, is_library
from sitypes._commands.lsp.daemon.configuration import read_options, source_roots
from sitypes._commands.lsp.daemon.hollowing import hollowed
from sitypes._commands.lsp.daemon.imports import ProjectFiles, Version
from sitypes._commands.lsp.daemon.inspection import ModuleUnits
from sitypes._commands.lsp.daemon.known_errors import with_known_marked
from sitypes._commands.lsp.daemon.likely_imports import likely_imports
from sitypes._commands.lsp.daemon.live_build import Blocked, LiveBuild, NeedsRestart
from sitypes._commands.lsp.daemon.mypy_output import Message, read_messages
from sitypes._commands.lsp.daemon.shown_errors import shown_errors
from sitypes._commands.lsp.mending import Fault, Mended
from sitypes._notation.error_details import Fix, Span

_OUTDATED = Version("", None)


class _Result(NamedTuple):
    """Good for as long as the modules in `needed` stay as they are."""

    needed: dict[str, Version]
    messages: list[Message]
    units: ModuleUnits
    is_thorough: bool = True


class _Refused(Exception):
    """mypy cannot take this file, for the reason given."""


class Checker:
    def __init__(self, config_file: str, interpreter: str) -> None:
        self._options = read_options(config_file, interpreter)
        self._settings = Settings(self._options.config_file)
        report.keep_reports()
        self._roots = source_roots(self._options, self._settings)
        view = self._view = BufferedFiles()
        try:
            self._build = LiveBuild(self._options, view)
        except Blocked as blocked:
            raise CannotCheck("\n".join(blocked.args[0])) from None
        self._files = ProjectFiles(view, self._build.find)
        self._versions: dict[str, Version] = {}
        self._results: dict[str, _Result] = {}
        self._likely_imports: Iterator[str] | None = None

    def answer(self, question: Question) -> Analysis | tuple[Span, str] | list[Fix] | None:
        path, texts, topic, place = question
        if is_library(path):
            return None
        self._results = {path: kept for path, kept in self._results.items() if path in texts}
        try:
            result = self._result(path, texts, is_thorough=topic in ("analysis", "signature"))
        except _Refused as refusal:
            notice = _notice(path, Fault(1, str(refusal), None), "in this file")
            return None if topic in ("unit", "signature") else Analysis((notice,))
        mended = self._files.mended(path)
        assert mended is not None
        if topic == "unit":
            found = result.units.at(*place)
            return found if found and _is_as_written(found[0], mended) else None
        findings = list(shown_errors(result.messages, mended, result.needed.keys()))
        # What was inferred from a function with an error or a note is not worth writing down.
        doubtful = {*mended.intact, *(f.span.line for f in findings)}
        writable = [
            each
            for each in result.units.signatures
            if each.writable and doubtful.isdisjoint(range(each.header.line, each.last_line + 1))
            if not mended.is_given_up
        ]
        if topic == "signature":
            chosen = (each for each in writable if each.header[:2] == place)
            return [each.fix(mended.text, takes_arrays="numpy" in result.needed) for each in chosen]
        findings = with_known_marked(findings, mended.text, self._settings.baseline)
        return Analysis(
            (*self._notices(path, result.needed, texts), *findings),
            tuple(hint for hint in result.units.hints if mended.is_as_written(*hint[:2])),
            tuple(each.header for each in writable),
        )

    def read_ahead(self) -> bool:
        """Read one library that the project is likely to import. False if none is left."""
        self._likely_imports = self._likely_imports or iter(likely_imports(os.getcwd()))
        loaded = self._build.loaded()
        for module in self._likely_imports:
            if module not in loaded and is_library(self._build.find(module) or ""):
                with suppress(Blocked):  # It is reported when a file does import it.
                    self._build.add([module])
                return True
        return False

    def _result(self, path: str, texts: dict[str, str], is_thorough: bool) -> _Result:
        self._files.set_open(texts)
        module, folder = self._place_of(path)
        self._build.search_from(dict.fromkeys([folder, *self._roots]))
        needed = self._files.needed_by(module, path)
        # Without an `__init__.py`, only an import that leads back here tells the file's full name.
        alias = next((n for n in needed if n != module and needed[n].path == path), None)
        if alias:
            module, needed = alias, self._files.needed_by(alias, path)
        kept = self._results.get(path)
        while not (kept and kept.needed == needed and kept.is_thorough >= is_thorough):
            try:
                self._update_imports(module, needed)
                kept = self._check(module, needed, None if is_thorough else kept)
            except Blocked as blocked:
                self._set_aside(blocked.args[0])
                needed = self._files.needed_by(module, path)
        self._results[path] = kept
        return kept

    def _check(self, module: str, needed: dict[str, Version], earlier: _Result | None) -> _Result:
        """With an `earlier` result, only what the edit touched, if that can be told."""
        path, infers = needed[module].path, self._settings.infers(module)
        source, hollow = self._files.mended(path), None
        assert source is not None
        # Without its bodies a module would show other signatures to those that import it.
        if (
            earlier
            and module in earlier.needed
            and not (infers and self._build.is_imported(module))
        ):
            before = earlier.needed[module]
            if earlier.needed == needed | {module: before}:
                hollow = hollowed(source, str(before.content), keep_callees=infers)
        if hollow:
            self._view.texts[path] = hollow.text
        checked = self._build.check(module, path)
        self._versions[module] = _OUTDATED if hollow else needed[module]
        messages = [each for each in read_messages(checked.messages) if each.path == path]
        units = ModuleUnits(checked, report.reports.get(module), source)
        if hollow and earlier:
            messages = [each for each in messages if each.span.line not in hollow.left_out]
            messages += [each for each in earlier.messages if each.span.line in hollow.left_out]
            messages.sort(key=lambda each: each.span.line)
            units.take_over(earlier.units, hollow.left_out)
        report.reports.clear()
        return _Result(needed, messages, units, is_thorough=not hollow)

    def _place_of(self, path: str) -> tuple[str, str]:
        """The file's name as a module, and the folder that its imports start from."""
        own_name = f"__file_{hashlib.sha256(os.fsencode(path)).hexdigest()[:12]}__"
        if not path.endswith((".py", ".pyi")):
            return own_name, os.path.dirname(path)
        self._view.flush()
        try:
            (source,) = create_source_list([path], self._options, self._view)
        except InvalidSourceList as error:
            raise _Refused(error) from None
        # A script called `signal.py` or `numpy.py` must not take that module's place for good.
        is_taken = source.module in sys.stdlib_module_names or is_library(
            self._build.loaded().get(source.module, "")
        )
        return own_name if is_taken else source.module, source.base_dir or os.path.dirname(path)

    def _update_imports(self, module: str, needed: dict[str, Version]) -> None:
        self._remove_replaced(needed)
        loaded = self._build.loaded()
        imported = {name: version for name, version in needed.items() if name != module}
        for name, version in imported.items():
            if name not in loaded:
                continue
            if is_library(loaded[name]) or is_library(version.path):
                self._keep_library(name, version, loaded[name])
            elif loaded[name] != version.path:
                self._versions[name] = _OUTDATED
        new = [n for n in imported if n not in loaded and self._versions.get(n) != needed[n]]
        if new:
            try:
                self._build.add(new)
            finally:
                added = self._build.loaded().keys() - loaded.keys()
                self._versions |= {name: needed[name] for name in added & needed.keys()}
            # Those that the configuration says to skip are not worth asking for again.
            self._versions |= {name: needed[name] for name in new}
        for name, version in imported.items():
            if self._versions.get(name) != version:
                self._build.refresh(name, version.path)
                self._versions[name] = version

    def _keep_library(self, name: str, version: Version, loaded_from: str) -> None:
        """A library's modules are too entangled to be replaced one by one."""
        known = self._versions.get(name, version if loaded_from == version.path else _OUTDATED)
        if known != version and self._results:
            raise NeedsRestart
        self._versions[name] = version

    def _remove_replaced(self, needed: dict[str, Version]) -> None:
        """Drop the modules whose files are gone, or now go by another name."""
        names = {version.path: name for name, version in needed.items()}
        unwanted = [
            name
            for name, path in self._build.loaded().items()
            if not is_library(path) and self._is_replaced(name, path, needed, names)
        ]
        if unwanted:
            self._versions |= dict.fromkeys(self._build.remove(unwanted), _OUTDATED)
            for name in unwanted:
                self._versions.pop(name, None)

    def _is_replaced(
        self, name: str, path: str, needed: dict[str, Version], names: dict[str, str]
    ) -> bool:
        if name in needed:
            return path != needed[name].path and self._view.isdir(needed[name].path)
        is_wanted_in_vain = name in self._files.unresolved
        return path in names or is_wanted_in_vain or not self._view.exists(path)

    def _set_aside(self, output: list[str]) -> None:
        errors = [each for each in read_messages(output) if each.severity == "error"]
        firsts = {error.path: error for error in reversed(errors)}
        mended = [
            self._files.set_aside(error.path, Fault(error.span.line, error.text, error.code))
            for error in firsts.values()
        ]
        if not any(mended):
            raise _Refused("\n".join(output))

    def _notices(
        self, path: str, needed: dict[str, Version], texts: dict[str, str]
    ) -> Iterator[Finding]:
        """Faults in this file, and in closed ones that it imports: they leave a gap too."""
        for other in (version.path for version in needed.values()):
            mended = self._files.mended(other)
            if mended and (other == path or other not in texts):
                where = "in this file" if mended.is_lost else "on this line"
                yield from (_notice(other, fault, where) for fault in mended.faults)


def _notice(path: str, fault: Fault, where: str) -> Finding:
    message = f"Units are not checked {where}: {fault.message}"
    return Finding(path, whole_line(fault.line), "note", message, fault.code)


def _is_as_written(span: Span, mended: Mended) -> bool:
    return mended.is_as_written(*span[:2]) and mended.is_as_written(*span[2:])
