"""Write small projects and run tools in them."""

import os
import subprocess
import sys
from pathlib import Path
from textwrap import dedent

REPOSITORY = Path(__file__).parents[2]
SITYPES = [sys.executable, "-m", "sitypes"]
WRONG_SUM = "from sitypes import units as u\n\nwrong = u.m + u.s\n"


def write(folder, files):
    for name, text in files.items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(dedent(text).encode())


def environment(**extra):
    """This interpreter's environment, as if it had been activated."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("MYPY")}
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    return inherited | {"PATH": path} | extra


def run(command, folder, **variables):
    return subprocess.run(
        [str(word) for word in command],
        cwd=folder,
        env=environment(**variables),
        capture_output=True,
        encoding="utf-8",
        stdin=subprocess.DEVNULL,
        timeout=900,
    )


def check(folder, *arguments, **variables):
    return run([*SITYPES, "check", *arguments], folder, **variables)


def mypy(folder, *arguments, **variables):
    return run([sys.executable, "-m", "mypy", *arguments], folder, **variables)


def error_places(result):
    """`file:line` of each error."""
    lines = result.stdout.splitlines()
    return [line.partition(": error:")[0] for line in lines if ": error:" in line]
