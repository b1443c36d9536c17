"""Install a copy of this checkout into fresh environments."""

import shutil
import sys
from functools import cache
from tempfile import TemporaryDirectory

import pytest
from support.commands import REPOSITORY, run

GIT = ["git", "-c", "user.name=test", "-c", "user.email=test@example.invalid"]
_DISTRIBUTED = [
    ".editable",
    ".gitignore",
    ".pre-commit-hooks.yaml",
    "README.md",
    "examples",
    "mypy_plugin",
    "pyproject.toml",
    "sitypes",
    "stubs",
]


def succeed(command, folder, **variables):
    result = run(command, folder, **variables)
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout


def copy_checkout(folder):
    """A git repository of the files as they are now, committed or not."""
    unlisted = shutil.ignore_patterns("__pycache__", ".mypy_cache")

    def ignored(parent, names):
        return set(names) - set(_DISTRIBUTED) if parent == str(REPOSITORY) else unlisted("", names)

    shutil.copytree(str(REPOSITORY), folder, symlinks=True, ignore=ignored)
    for command in (["init"], ["add", "."], ["commit", "--no-gpg-sign", "-m", "Copy"]):
        succeed([*GIT, *command], folder)
    return folder


def new_environment(folder):
    """The folder of scripts of an environment that has only pip."""
    succeed([sys.executable, "-m", "venv", folder], folder.parent)
    return folder / "bin"


def need_package_index():
    if not _can_fetch_packages():
        pytest.skip("pip cannot fetch packages here")


@cache
def _can_fetch_packages():
    command = [sys.executable, "-m", "pip", "download", "--retries=1", "--no-deps", "hatchling"]
    with TemporaryDirectory() as folder:
        return run(command, folder).returncode == 0
