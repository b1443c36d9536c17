import os
import subprocess
import sys
from textwrap import dedent

import pytest

from sitypes._commands.annotate.model import Options, Style, System
from sitypes._commands.annotate.rewrite import annotate_source


@pytest.fixture
def annotate():
    """Annotates a source text, and checks that a second run would change nothing."""

    def run(source, *, style="quantity", suffixes=False, infer=False, system=None):
        options = Options(Style(style), suffixes, infer, system and System(system))
        result = annotate_source(dedent(source).lstrip("\n"), options)
        assert annotate_source(result.source, options).source == result.source
        return result

    return run


@pytest.fixture
def command(tmp_path):
    """Runs `sitypes annotate` in the test's folder."""

    def run(*arguments):
        done = subprocess.run(
            [sys.executable, "-m", "sitypes", "annotate", *arguments],
            cwd=tmp_path,
            capture_output=True,
            env={**os.environ, "PYTHONIOENCODING": "utf-8"},
        )
        done.stderr = done.stderr.decode().replace("\r\n", "\n")
        return done

    return run
