"""The source of a module, as mypy was given it."""

from __future__ import annotations

import os
import tokenize
from typing import cast

from mypy.checker import TypeChecker
from mypy.errors import Errors
from mypy.nodes import MypyFile
from mypy.plugin import AnalyzeTypeContext, CheckerPluginInterface
from mypy.semanal import SemanticAnalyzer
from mypy.typeanal import TypeAnalyser


def text_of(api: CheckerPluginInterface, module: MypyFile) -> str:
    """Empty where there is no file to read, as under `mypy -c`."""
    return _read(cast(TypeChecker, api).msg.errors, module.path)


def text_in_analysis(ctx: AnalyzeTypeContext) -> str:
    analyzer = cast(SemanticAnalyzer, cast(TypeAnalyser, ctx.api).api)
    return _read(analyzer.msg.errors, analyzer.cur_mod_node.path)


def _read(errors: Errors, path: str) -> str:
    path = next((new for old, new in errors.options.shadow_file or () if old == path), path)
    try:
        # This is an editor's text where it has not been saved.
        lines = errors.read_source(path) if errors.read_source else None
    except ValueError:
        return ""
    try:
        with tokenize.open(path) as file:
            saved = file.read()
    except (OSError, SyntaxError, ValueError):
        saved = ""
    # mypy's lines are broken at form feeds too, and Python's are not.
    return saved if lines is None or saved.splitlines() == lines else "\n".join(lines)


def shown_path(path: str) -> str:
    """The path as mypy prints it: relative, if it is within the current folder."""
    return os.path.normpath(path).removeprefix(os.getcwd() + os.sep)
