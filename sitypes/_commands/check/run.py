"""Runs mypy on a project's files and notebooks, and gathers what it finds."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from itertools import groupby
from pathlib import Path
from typing import TextIO

from sitypes_mypy import names
from sitypes_mypy.plugin import SitypesPlugin
from sitypes_mypy.settings import INFER_VARIABLE, PROJECT_VARIABLE, Settings

from sitypes._commands import mypy_bridge
from sitypes._commands.check import CannotCheck, configuration
from sitypes._commands.check.findings import Finding, Reader, with_details
from sitypes._commands.check.notebooks import Notebook, Unreadable, read_notebook
from sitypes._commands.check.sources import Sources
from sitypes._commands.check.targets import find_targets
from sitypes._notation.error_details import REQUEST

# mypy tells all that it knows, and leaves the printing to `sitypes check`. Its JSON would not do:
# that drops the columns of notes, and in mypy 1 the ends of errors.
_AS_DATA = {
    "show_column_numbers": True,
    "show_error_end": True,
    "hide_error_codes": False,
    "pretty": False,
    "color_output": False,
    "error_summary": False,
    "many_errors_threshold": -1,
    "junit_xml": None,
}


@dataclass
class Outcome:
    findings: list[Finding] = field(default_factory=list)
    sources: Sources = field(default_factory=Sources)
    # Whether something, such as a syntax error, kept mypy from checking all the code.
    is_blocked: bool = False
    # Errors with no line, which mypy has printed itself.
    printed_errors: list[str] = field(default_factory=list)
    met_units: bool = False


class Check:
    """A check that is planned. `arguments` are mypy's."""

    def __init__(self, arguments: Sequence[str], *, infer: bool = False) -> None:
        self._arguments = arguments
        candidates, is_named = mypy_bridge.config_candidates(arguments)
        configuration.require_readable(candidates)
        request = mypy_bridge.read_request(arguments)
        self.options = request.options
        if not request.is_from_command_line:
            request.paths = list(Settings(self.options.config_file).paths) or request.paths
        self.is_of_whole_folder = request.paths == []
        self.targets = find_targets(request)
        self._named = {os.path.normpath(path) for path in request.paths or ()}
        self._variables = {REQUEST: "1"} | ({INFER_VARIABLE: "1"} if infer else {})
        with environment(self._variables):
            self.settings, project = configuration.settings_for(
                self.files, self.options.config_file, is_named
            )
        if project:
            self._variables[PROJECT_VARIABLE] = str(project)
        cache = self.options.cache_dir
        self._forced = _AS_DATA | {
            "exclude": self.options.exclude,
            "exclude_gitignore": self.options.exclude_gitignore,
            # Plain mypy has other results, and each would discard the other's cache.
            "cache_dir": cache
            if cache == os.devnull
            else os.path.join(cache, "sitypes-infer" if infer else "sitypes"),
        }

    @property
    def files(self) -> list[str]:
        return [*self.targets.files, *self.targets.notebooks]

    def run(self, other_text: TextIO) -> Outcome:
        """`other_text` gets what mypy prints on standard output besides errors and notes."""
        outcome = Outcome()
        notebooks = list(self._read_notebooks(outcome))
        with environment(self._variables):
            if self.targets.paths != []:
                outcome.findings += self._gather(
                    lambda: mypy_bridge.run_mypy(self._arguments, self._forced, self.targets.paths),
                    outcome,
                    other_text,
                )
            # A notebook imports from its own folder, and two folders may both have a `utils.py`.
            for folder, group in groupby(notebooks, lambda found: os.path.dirname(found.path)):
                if not outcome.is_blocked:
                    self._run_notebooks(folder, list(group), outcome, other_text)
        return outcome

    def _gather(
        self, run: Callable[[], int], outcome: Outcome, other_text: TextIO
    ) -> list[Finding]:
        findings: list[Finding] = []
        out, err = Reader(findings, other_text, False), Reader(findings, sys.stderr, True)
        with redirect_stdout(out), redirect_stderr(err):
            status = run()
        lines = out.other_lines + err.other_lines
        if not any(line.startswith("usage:") for line in lines):
            outcome.printed_errors += [line for line in lines if ": error:" in line]
        # A status of 1 must be explained by something that was read.
        is_explained = status == 0 or (status == 1 and bool(findings or outcome.printed_errors))
        outcome.is_blocked |= not is_explained
        outcome.met_units = outcome.met_units or self._met_units()
        return with_details(findings)

    def _met_units(self) -> bool:
        mention = re.compile(rb"sitypes|Annotated" if self.settings.annotated else rb"sitypes")
        for module, path in SitypesPlugin.files.items():
            package = names.package_of(module)
            if package == "sitypes" or package in names.FOREIGN_PACKAGES or os.path.isdir(path):
                continue
            # Code that has no file, as with `-c`, gets the benefit of the doubt.
            if not os.path.isfile(path) or mention.search(Path(path).read_bytes()):
                return True
        return False

    def _read_notebooks(self, outcome: Outcome) -> Iterator[Notebook]:
        for path in sorted(self.targets.notebooks, key=os.path.split):
            try:
                notebook = read_notebook(path)
            except Unreadable as cause:
                if path in self._named:
                    raise CannotCheck(f"cannot read {path}: {cause}") from None
                note = f"This notebook is not checked: {cause}"
                outcome.findings.append(Finding(path, -1, "note", note, is_gap=True))
                continue
            for source, skipped in notebook.skipped:
                skipped.path = f"{path}#{source.places[0].cell}"
                outcome.sources[skipped.path] = source
                outcome.findings.append(skipped)
            yield notebook

    def _run_notebooks(
        self, folder: str, notebooks: list[Notebook], outcome: Outcome, other_text: TextIO
    ) -> None:
        texts = []
        for notebook in notebooks:
            for module, source in notebook.modules.items():
                path = os.path.join(folder, f"{module}.py")
                # mypy prints a path from the current folder where it can.
                for printed in (path, os.path.relpath(path), os.path.abspath(path)):
                    outcome.sources[printed] = source
                code = "\n".join(source.code) + "\n"
                texts.append(mypy_bridge.Text(path, module, code, os.path.abspath(folder)))
        if not texts:
            return
        found = self._gather(
            lambda: mypy_bridge.run_on_texts(self._arguments, self._forced, texts),
            outcome,
            other_text,
        )
        # mypy's other complaints, such as of a name used for two things, are normal in a notebook.
        outcome.findings += [
            finding
            for finding in found
            if (outcome.is_blocked or is_wanted_with_units(finding))
            and finding not in outcome.findings
        ]


def is_wanted_with_units(finding: Finding) -> bool:
    return finding.is_about_units or finding.is_gap or finding.message.startswith("Revealed")


@contextmanager
def environment(variables: Mapping[str, str]) -> Iterator[None]:
    before = {name: os.environ.get(name) for name in variables}
    os.environ.update(variables)
    try:
        yield
    finally:
        for name, value in before.items():
            if value is None:
                del os.environ[name]
            else:
                os.environ[name] = value
