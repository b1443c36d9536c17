"""From the text of a file to its syntax tree."""

from __future__ import annotations

import ast
import re
import warnings
from importlib.util import find_spec

from sitypes._commands.annotate.model import SkippedFile
from sitypes._commands.annotate.source.text import Source

_MAY_BE_NEWER = re.compile("invalid syntax|expected|f-string|multiple")
_NEEDS_LIBCST = "; if it is written for a newer Python, run that one or `pip install libcst`"


def parse(text: str) -> tuple[ast.Module, Source]:
    try:
        return _parse(text), Source(text)
    except SyntaxError as error:
        cause, line = f"cannot parse: {error.msg}", error.lineno
        # Deep nesting, which Python refuses, can overflow the stack of LibCST's parser.
        if not _MAY_BE_NEWER.match(error.msg):
            raise SkippedFile(cause, line) from None
    if find_spec("libcst") is None:
        raise SkippedFile(cause + _NEEDS_LIBCST, line)
    from sitypes._commands.annotate.source.newer_syntax import without_newer_syntax

    older = without_newer_syntax(text)
    try:
        return _parse(older), Source(text, older)
    except SyntaxError:
        raise SkippedFile(cause, line) from None


def compiles(text: str) -> bool:
    """Unlike parsing, this also refuses such things as an annotation on a global name."""
    try:
        _compile(text, ast.PyCF_ALLOW_TOP_LEVEL_AWAIT)
    except SyntaxError:
        return False
    return True


def _parse(text: str) -> ast.Module:
    tree = _compile(text, ast.PyCF_ONLY_AST)
    assert isinstance(tree, ast.Module)
    return tree


def _compile(text: str, flags: int) -> object:
    try:
        with warnings.catch_warnings(action="ignore"):
            return compile(re.sub("\r\n?", "\n", text), "<source>", "exec", flags, True)
    except ValueError as error:
        raise SyntaxError(str(error)) from None
