"""The modules of the build that a checker belongs to."""

from __future__ import annotations

from typing import cast

from mypy.checker import TypeChecker
from mypy.nodes import MypyFile

from .private_api import Checker


def module_defining(checker: Checker, fullname: str) -> MypyFile | None:
    modules = cast(TypeChecker, checker.api).modules
    while fullname and fullname not in modules:
        fullname = fullname.rpartition(".")[0]
    return modules.get(fullname)
