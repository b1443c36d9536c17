"""Read the project's mypy options, and set them for an editor."""

from __future__ import annotations

import io
import os
import sys
from contextlib import redirect_stderr

from mypy.find_sources import InvalidSourceList, create_source_list
from mypy.main import process_options
from mypy.options import Options
from sitypes_mypy.settings import Settings

from sitypes._commands.lsp.analysis import CannotCheck
from sitypes._commands.lsp.environments import describe
from sitypes._commands.mypy_setup import enable_plugin, preload_plugin

_EDITOR_OPTIONS: dict[str, object] = {
    # Only the open files are given to mypy, so their imports must be followed.
    "follow_imports": "normal",
    "scripts_are_modules": True,
    "report_dirs": {},
    "many_errors_threshold": -1,
    "warn_unused_configs": False,
    # The one format that `mypy_output` reads.
    "output": None,
    "pretty": False,
    "hide_error_codes": False,
    "show_absolute_path": True,
    "show_column_numbers": True,
    "show_error_end": True,
    "show_error_context": False,
    "show_error_code_links": False,
}


def read_options(config_file: str, interpreter: str) -> Options:
    """`interpreter` has the project's packages, unless the configuration names another."""
    if refusal := preload_plugin():
        raise CannotCheck(refusal)
    arguments = [f"--config-file={config_file}"] if config_file else []
    complaints = io.StringIO()
    try:
        with redirect_stderr(complaints):
            # A target keeps mypy from resolving the configured ones, which may not exist yet.
            _, options = process_options([*arguments, os.devnull], stderr=complaints)
    except SystemExit:
        raise CannotCheck(complaints.getvalue().strip().split("\n")[-1]) from None
    print(complaints.getvalue(), end="", flush=True)
    enable_plugin(options)
    for name, value in _EDITOR_OPTIONS.items():
        setattr(options, name, value)
    for section in options.per_module_options.values():
        if section.get("follow_imports") == "silent":
            section["follow_imports"] = "normal"
    options.mypy_path = [os.path.abspath(folder) for folder in options.mypy_path]
    if options.python_executable == sys.executable and interpreter != sys.executable:
        options.python_executable = interpreter
        # The project's other mypy plugins are installed there.
        sys.path += describe(interpreter).path
    return options


def source_roots(options: Options, settings: Settings) -> list[str]:
    """Where `sitypes check` would find the project's modules, though none of them is open."""
    roots = ["src"] if os.path.isdir("src") and not os.path.exists("src/__init__.py") else []
    if files := options.files or settings.paths:
        try:
            sources = create_source_list(list(files), options, allow_empty_dir=True)
            roots = [source.base_dir for source in sources if source.base_dir]
        except InvalidSourceList:
            pass
    return list(dict.fromkeys(map(os.path.abspath, [*roots, os.curdir])))
