"""`sitypes check`: mypy's own command line, with the plugin switched on."""

from __future__ import annotations

import argparse
import os
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from sitypes._mypy_setup import PLUGIN, enable_plugin, preload_plugin

if TYPE_CHECKING:
    from mypy.options import Options

_MISSING_EXTRA = (
    "sitypes check: mypy is not installed. Install it with `pip install mypy`, "
    "or run `pip install '.[mypy]'` in a checkout of sitypes."
)
_CANNOT_ENABLE = (
    "sitypes check: cannot switch the plugin on in mypy {version}. Install a supported mypy, "
    f'or add `plugins = ["{PLUGIN}"]` to its configuration and run mypy itself.'
)
_HELP = """\
usage: sitypes check [PATH ...] [mypy options]

Run mypy with the sitypes plugin on. The project's mypy configuration and its other plugins
apply. With no PATH, and no `files` in the configuration, check the current folder.
Exit status: 0 if clean, 1 if there are errors, 2 if the check could not be completed.

mypy's options follow.
"""


def register(subparsers: argparse._SubParsersAction[Any]) -> None:
    parser = subparsers.add_parser("check", help="run mypy with the plugin on", add_help=False)
    parser.add_argument("arguments", nargs=argparse.REMAINDER)
    parser.set_defaults(run=lambda args: run_check(args.arguments))


def run_check(arguments: list[str]) -> int:
    if find_spec("mypy") is None:
        print(_MISSING_EXTRA, file=sys.stderr)
        return 2
    from mypy.__main__ import console_entry
    from mypy.version import __version__

    if refusal := preload_plugin():
        print(refusal, file=sys.stderr)
        return 2
    if not _can_enable_plugin():
        print(_CANNOT_ENABLE.format(version=__version__), file=sys.stderr)
        return 2
    if arguments[:1] in (["-h"], ["--help"]):
        print(_HELP)
    argv, sys.argv = sys.argv, ["mypy", *arguments]
    try:
        with _plugin_on(default_to_folder=_needs_files(arguments)):
            console_entry()
    except SystemExit as stop:
        if isinstance(stop.code, str):
            print(stop.code, file=sys.stderr)
            return 2
        return stop.code or 0
    finally:
        sys.argv = argv
    return 0


@contextmanager
def _plugin_on(*, default_to_folder: bool) -> Iterator[None]:
    """Adjust mypy's options after it reads the configuration and before the command line.

    mypy has no flag for plugins, and a rewritten copy of the configuration would change its
    relative paths and messages. The namespace that mypy parses its arguments into is not
    compiled, so it can be replaced; everything else is then mypy's own `main`.
    """
    import mypy.main
    from mypy.split_namespace import SplitNamespace

    class Namespace(SplitNamespace):
        def __init__(self, options: Any, special: argparse.Namespace, prefix: str) -> None:
            _adjust(options, default_to_folder)
            super().__init__(options, special, prefix)

        def __setattr__(self, name: str, value: Any) -> None:
            # With `--config-file=` mypy would otherwise load no plugin.
            if name != "config_file" or value:
                super().__setattr__(name, value)

    vars(mypy.main)["SplitNamespace"] = Namespace
    try:
        yield
    finally:
        vars(mypy.main)["SplitNamespace"] = SplitNamespace


def _adjust(options: Options, default_to_folder: bool) -> None:
    from mypy.defaults import CACHE_DIR

    configured = list(options.plugins)
    enable_plugin(options)
    if options.plugins != configured and options.cache_dir == CACHE_DIR:
        # Plain mypy runs with other plugins here, and each would discard the other's cache.
        options.cache_dir = os.path.join(CACHE_DIR, "sitypes")
    if default_to_folder and not (options.files or options.packages or options.modules):
        options.files = [os.curdir]


def _can_enable_plugin() -> bool:
    """Try it on a dry run: a check that passed without the plugin would mislead."""
    try:
        from mypy.main import define_options, process_options  # noqa: F401

        with _plugin_on(default_to_folder=False):
            _, options = process_options(["--config-file=", "-c", "pass"])
    except (ImportError, TypeError):
        return False
    return PLUGIN in options.plugins and bool(options.config_file)


def _needs_files(arguments: list[str]) -> bool:
    """Paths, `-m` and `-p` override the default files by themselves; `-c` clashes with them."""
    from mypy.main import define_options

    parser, _, _ = define_options(stdout=sys.stdout, stderr=sys.stderr)
    return not vars(parser.parse_args(arguments))["special-opts:command"]
