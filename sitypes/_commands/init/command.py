"""The steps of `sitypes init`. Each does nothing where an earlier run has done its work."""

from __future__ import annotations

import io
import os
import shlex
import sys
from collections.abc import Sequence
from contextlib import chdir, redirect_stdout
from pathlib import Path
from tempfile import TemporaryDirectory

from sitypes._commands.annotate.command import annotate_paths
from sitypes._commands.annotate.model import Options, Style
from sitypes._commands.check import CannotCheck
from sitypes._commands.check.baseline import Baseline
from sitypes._commands.check.findings import Finding
from sitypes._commands.check.lines import as_lines
from sitypes._commands.check.run import Check, Outcome, environment
from sitypes._commands.coverage.measuring import Recheck, coverage_of
from sitypes._commands.coverage.table import summary
from sitypes._commands.init import config_edit, project
from sitypes._commands.init.suspects import likeliest_first
from sitypes._commands.output import counted, show
from sitypes._commands.writing import replace_bytes

BASELINE = "sitypes-baseline.txt"
_SUSPECTS_SHOWN = 5


def set_up(paths: Sequence[Path], options: Options, *, write: bool) -> int:
    root, parts = project.locate(paths)
    if root != Path.cwd():
        _say(f"The project is in {os.path.relpath(root)}; the paths below start there.\n")
    with chdir(root):
        if write:
            return _steps(parts, options, write)
        with TemporaryDirectory() as cache, environment({"MYPY_CACHE_DIR": cache}):
            return _steps(parts, options, write)


def _say(text: str) -> None:
    show(text)
    # `annotate` reports on standard error, and the two must stay in order.
    sys.stdout.flush()


def _steps(parts: list[str], options: Options, write: bool) -> int:
    check = Check(parts)
    if check.settings.problems:
        raise CannotCheck(check.settings.problems[0].replace(": error: ", ": ", 1))
    if not check.files:
        raise CannotCheck(f"no Python files or notebooks in {' '.join(parts) or Path.cwd()}")
    if missing := next((file for file in check.files if not os.path.exists(file)), None):
        raise CannotCheck(
            f"the configuration lists {missing}, which is not there; "
            "correct it, or name the folders to check, as in `sitypes init src`"
        )
    if not parts and check.is_of_whole_folder:
        kept, left = project.parts_without_clashes(check)
        if left and not kept:
            raise CannotCheck(
                f"two modules in {left[0]} have one name, which mypy refuses; "
                "name the folders to check, as in `sitypes init src/package`"
            )
        if left:
            _say(f"Left out, as mypy refuses two modules of one name: {', '.join(left)}\n")
            parts, check = kept, Check(kept)
    _add_settings(check, parts, options, write)
    status = _annotate(check, options, write)
    baseline = check.settings.baseline or Path(BASELINE)
    if not write:
        action = "Keep" if baseline.exists() else "Record today's errors in"
        _say(f"\n3. Baseline\n{action} {baseline}, so that only new errors fail `sitypes check`.")
        _say("\nNothing was changed. `sitypes init --write` carries this plan out.")
        return status
    # The files that a plain `sitypes check` covers, now that the settings say so.
    check = Recheck([])
    outcome = _record(check, baseline)
    _say(f"\nCoverage\n{summary(coverage_of(check, outcome))}")
    _say("`sitypes coverage` shows what each function lacks.")
    _show_suspects(check, outcome)
    _say("\nCommit these changes, and run `sitypes check` in CI.")
    if options.style is Style.QUANTITY:
        _say("Annotated files import sitypes, so add it to the project's dependencies.")
    return status


def _add_settings(check: Check, parts: list[str], options: Options, write: bool) -> None:
    wanted: dict[str, config_edit.Value] = {"files": parts} if parts else {}
    if options.style is Style.ANNOTATED:
        wanted["annotated"] = True
    wanted |= {"infer": True, "enable_error_code": ["hidden-unit"], "baseline": BASELINE}
    if check.options.config_file == os.devnull:
        # Code that has never met mypy has many errors that are not about units.
        wanted["units_only"] = True
    settings = check.settings
    added = {key: value for key, value in wanted.items() if key not in settings.keys}
    file = settings.files[0] if settings.files else config_edit.file_for_settings()
    _say("1. Settings")
    if added:
        try:
            old = file.read_bytes() if file.exists() else b""
            new = config_edit.with_settings(file, old, added)
            if write:
                replace_bytes(file, new)
        except OSError as error:
            raise CannotCheck(f"cannot change {file}: {error.strerror}") from None
        _say(f"{'Added' if write else 'Would add'} to {file}:")
        _say("\n".join(f"    {line}" for line in config_edit.setting_lines(file, added)))
    if kept := [key for key in wanted if key not in added]:
        _say(f"Already set in {file}, and kept: {', '.join(kept)}")


def _annotate(check: Check, options: Options, write: bool) -> int:
    _say("\n2. Annotations")
    files = [Path(file) for file in check.targets.files if file.endswith(".py")]
    if not files:
        _say("No Python file to annotate.")
        return 0
    # The diff of a whole project would bury the rest of the plan.
    with redirect_stdout(io.TextIOWrapper(io.BytesIO())):
        status = annotate_paths(files, options, write=write)
    if status == 2:
        raise CannotCheck("the annotations could not be made; mend the cause, and run it again")
    if not write:
        folders = shlex.join(check.targets.paths or [os.curdir])
        _say(f"`sitypes annotate --infer {folders}` shows them as a diff.")
    return status


def _record(check: Check, file: Path) -> Outcome:
    _say("\n3. Baseline")
    is_new = not file.exists()
    baseline = Baseline(file, may_be_new=is_new)
    outcome = check.run(sys.stderr)
    if outcome.is_blocked:
        _show([finding for finding in outcome.findings if finding.is_error], check, outcome)
        raise CannotCheck("mypy stopped early; mend the cause, and run this command again")
    errors = [
        finding
        for finding in outcome.findings
        if finding.is_error and (finding.is_about_units or not check.settings.units_only)
    ]
    if is_new:
        total = baseline.write(errors, outcome.sources, check.files)
        _say(f"Wrote {counted(total, 'error')} to {file}.")
    else:
        # Writing it again would hide what has gone wrong since.
        new = baseline.compare(errors, outcome.sources, check.files).new
        _say(f"Kept {file}. `sitypes check` finds {counted(len(new), 'error')} beyond it.")
    return outcome


def _show_suspects(check: Check, outcome: Outcome) -> None:
    _say("\nMost likely to be real mistakes")
    suspects = likeliest_first(outcome.findings, outcome.sources)
    _show(suspects[:_SUSPECTS_SHOWN], check, outcome)
    _say("`sitypes check --baseline=` lists every error." if suspects else "None was found.")


def _show(findings: list[Finding], check: Check, outcome: Outcome) -> None:
    for finding in findings:
        _say("\n".join(as_lines(finding, outcome.sources[finding.path], check.options)))
