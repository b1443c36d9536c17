"""All that the commands need of mypy's insides, so that a new mypy has one file to break."""

from __future__ import annotations

import argparse
import gc
import io
import os
import sys
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager, redirect_stderr, redirect_stdout
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple, TextIO

from sitypes._commands.check import CannotCheck
from sitypes._commands.mypy_setup import PLUGIN, enable_plugin

if TYPE_CHECKING:
    from mypy.options import Options
    from mypy.util import FancyFormatter

_SPECIAL = "special-opts:"
_OTHER_TARGETS = {f"{_SPECIAL}{name}" for name in ("modules", "packages", "command")}


@dataclass
class Request:
    """What mypy's command line and configuration ask for."""

    options: Options
    # The files and folders to check: empty if none is named, None with `-m`, `-p` or `-c`.
    paths: list[str] | None = None
    is_from_command_line: bool = False
    # The modules of `-m`, `-p` or `-c`, each with its file if mypy has looked for it yet.
    modules: dict[str, str | None] = field(default_factory=dict)


class Text(NamedTuple):
    """A module that is not on the disk. `folder` is where its imports are looked for."""

    path: str
    module: str
    source: str
    folder: str


@contextmanager
def _refusing_a_changed_mypy() -> Iterator[None]:
    try:
        yield
    except (ImportError, AttributeError, TypeError) as error:
        from sitypes_mypy.bridge.faults import refusal

        raise CannotCheck(refusal(error).removeprefix("error: ")) from None


@contextmanager
def _parser_patched(
    forced: Mapping[str, object], paths: list[str] | None
) -> Iterator[list[Request]]:
    """Switches the plugin on, holds the `forced` options, and puts `paths` for the named files.

    mypy has no flag for plugins, and a rewritten copy of the configuration would change its
    relative paths and messages. The namespace that mypy parses its arguments into is not
    compiled, so it can be replaced. Yields a list that receives what was asked for.
    """
    import mypy.main
    from mypy.split_namespace import SplitNamespace

    asked: list[Request] = []

    class Namespace(SplitNamespace):
        def __init__(self, options: Any, special: argparse.Namespace, prefix: str) -> None:
            super().__init__(options, special, prefix)
            enable_plugin(options)
            by_name = not options.files and (options.packages or options.modules)
            asked[:] = [Request(options, None if by_name else options.files or [])]
            if paths is not None:
                options.files = paths
            if paths:
                options.packages = options.modules = None
            for name, value in forced.items():
                if hasattr(options, name):
                    setattr(options, name, value)

        def __setattr__(self, name: str, value: Any) -> None:
            if name == f"{_SPECIAL}files" and value:
                asked[0].paths, asked[0].is_from_command_line = value, True
                value = value if paths is None else paths
            elif name in _OTHER_TARGETS and value:
                asked[0].paths, asked[0].is_from_command_line = None, True
            # With `--config-file=` mypy would load no plugin.
            if name not in forced and (name != "config_file" or value):
                super().__setattr__(name, value)

    vars(mypy.main)["SplitNamespace"] = Namespace
    try:
        yield asked
    finally:
        vars(mypy.main)["SplitNamespace"] = SplitNamespace


def read_request(arguments: Sequence[str], forced: Mapping[str, object] | None = None) -> Request:
    """Prints only if it exits, as for `--help`: the real run repeats any warnings."""
    out, err = io.StringIO(), io.StringIO()
    try:
        with (
            _refusing_a_changed_mypy(),
            _parser_patched(forced or {}, []) as asked,
            redirect_stdout(out),
            redirect_stderr(err),
        ):
            from mypy.fscache import FileSystemCache
            from mypy.main import process_options

            sources, options = process_options(
                list(arguments), out, err, require_targets=False, fscache=FileSystemCache()
            )
            if not asked or PLUGIN not in options.plugins or not options.config_file:
                raise AttributeError("cannot switch the plugin on")
    except SystemExit:
        print(out.getvalue(), end="")
        print(err.getvalue(), end="", file=sys.stderr)
        raise
    asked[0].modules = {source.module: source.path for source in sources}
    return asked[0]


def config_candidates(arguments: Sequence[str]) -> tuple[list[str], bool]:
    """The files that mypy may read its configuration from, in order; and whether one is named."""
    with _refusing_a_changed_mypy():
        from mypy import defaults
        from mypy.main import define_options

        parser, _, _ = define_options(stdout=sys.stdout, stderr=sys.stderr)
        names = defaults.CONFIG_NAMES + defaults.SHARED_CONFIG_NAMES
    if (named := parser.parse_args(list(arguments)).config_file) is not None:
        return [named], True
    files, folder = [], os.getcwd()
    while True:
        files += [os.path.relpath(os.path.join(folder, name)) for name in names]
        is_root = any(os.path.exists(os.path.join(folder, name)) for name in (".git", ".hg"))
        if is_root or folder == os.path.dirname(folder):
            return files + defaults.USER_CONFIG_FILES, False
        folder = os.path.dirname(folder)


def modules_at(path: str, options: Options) -> dict[str, str]:
    """The name of each Python file's module. mypy reports a bad path itself when it runs."""
    with _refusing_a_changed_mypy():
        from mypy.find_sources import InvalidSourceList, create_source_list

        try:
            sources = create_source_list([path], options, allow_empty_dir=True)
        except InvalidSourceList:
            return {path: path}
        return {os.path.normpath(s.path): s.module for s in sources if s.path}


def is_excluded(path: str, options: Options) -> bool:
    with _refusing_a_changed_mypy():
        from mypy.fscache import FileSystemCache
        from mypy.modulefinder import matches_exclude, matches_gitignore

        files = FileSystemCache()
        return matches_exclude(path, options.exclude, files, False) or (
            options.exclude_gitignore and matches_gitignore(path, files, False)
        )


def run_mypy(
    arguments: Sequence[str], forced: Mapping[str, object], paths: list[str] | None
) -> int:
    """mypy's own `main`, which prints to the current `sys.stdout` and `sys.stderr`."""
    with _refusing_a_changed_mypy(), _parser_patched(forced, paths):
        from mypy.main import main

        try:
            main(args=list(arguments), stdout=sys.stdout, stderr=sys.stderr, clean_exit=True)
        except SystemExit as stop:
            if isinstance(stop.code, str):
                raise
            return stop.code or 0
        finally:
            # Collecting mypy's trees at exit would take longer than a warm check.
            gc.freeze()
    return 0


def run_on_texts(
    arguments: Sequence[str], forced: Mapping[str, object], texts: Sequence[Text]
) -> int:
    """As `run_mypy`, on modules in memory."""
    options = read_request(arguments, {**forced, "num_workers": 0}).options
    with _refusing_a_changed_mypy():
        from mypy import build
        from mypy.errors import CompileError
        from mypy.fscache import FileSystemCache

        contents = {os.path.abspath(text.path): text.source.encode() for text in texts}

        class Files(FileSystemCache):
            """The plugin reads a module's text to mark the operands in it."""

            def read(self, path: str) -> bytes:
                return contents.get(os.path.abspath(path)) or super().read(path)

        sources = [build.BuildSource(*text) for text in texts]
        sys.setrecursionlimit(max(sys.getrecursionlimit(), 2**14))  # As mypy's `main` does.
        try:
            result = build.build(sources, options, None, None, Files(), sys.stdout, sys.stderr)
        except CompileError as blocked:
            stream = sys.stdout if blocked.use_stdout else sys.stderr
            print(*blocked.messages, sep="\n", file=stream)
            return 2
        if close := getattr(result.manager.metastore, "close", None):
            close()
        print(*result.errors, sep="\n")
    return 0


def colours(stream: TextIO, options: Options) -> FancyFormatter:
    """mypy's knowledge of terminals, and the words of its summary."""
    with _refusing_a_changed_mypy():
        from mypy.util import FancyFormatter

        formatter = FancyFormatter(stream, stream, options.hide_error_codes)
        formatter.dummy_term |= not options.color_output or bool(os.environ.get("NO_COLOR"))
        return formatter


def description_of(code: str) -> str:
    with _refusing_a_changed_mypy():
        from mypy.errorcodes import error_codes

        return error_codes[code].description if code in error_codes else code


def write_junit(
    seconds: float, is_serious: bool, lines: dict[str | None, list[str]], options: Options
) -> None:
    with _refusing_a_changed_mypy():
        from mypy.main import maybe_write_junit_xml

        every = [line for of_file in lines.values() for line in of_file]
        maybe_write_junit_xml(seconds, is_serious, every, lines, options)
