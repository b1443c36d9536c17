"""What the CI and editor guides say to do works in an empty project."""

import json
import re
import shlex
import sys
from importlib.util import find_spec

import pytest
from support.commands import REPOSITORY, WRONG_SUM, error_places, mypy, run, write
from support.editor import Editor, codes
from support.installing import copy_checkout, need_package_index, new_environment, succeed

NEOVIM_PROBE = """\
local function found()
  return #vim.diagnostic.get(0) > 0 and #vim.lsp.inlay_hint.get({ bufnr = 0 }) > 0
end
vim.cmd("edit model.py")
vim.wait(120000, found)
local document = { uri = vim.uri_from_bufnr(0) }
local at = { textDocument = document, position = { line = 3, character = 0 } }
local _, hover = next(vim.lsp.buf_request_sync(0, "textDocument/hover", at, 60000))
local seen = {
  vim.diagnostic.get(0)[1].code,
  vim.lsp.inlay_hint.get({ bufnr = 0 })[1].inlay_hint.label,
  hover.result.contents.value,
}

local function has(code)
  return function() return (vim.diagnostic.get(0)[1] or {}).code == code end
end
vim.api.nvim_buf_set_lines(0, 2, 3, true, { "right = u.m + u.metres" })
vim.wait(60000, has("attr-defined"))
vim.api.nvim_win_set_cursor(0, { 3, 0 })
local function is_wanted(fix) return fix.title:find("`metre`") end
vim.lsp.buf.code_action({ apply = true, filter = is_wanted })
vim.wait(60000, has(nil))
vim.list_extend(seen, { vim.api.nvim_get_current_line(), #vim.diagnostic.get(0) })
io.stdout:write(vim.json.encode(seen))
"""


def block(page, language, containing=""):
    text = (REPOSITORY / "docs" / page).read_text(encoding="utf-8")
    blocks = re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
    (found,) = (found for found in blocks if containing in found)
    return found


@pytest.mark.slow
def test_installing_and_checking_from_scratch(tmp_path):
    need_package_index()
    scripts = new_environment(tmp_path / ".venv")
    source = copy_checkout(tmp_path / ".copy")
    write(tmp_path, {"src/model.py": WRONG_SUM})

    def follow(commands):
        script = commands.replace("path/to/sitypes", str(source))
        return run(["sh", "-ec", script], tmp_path, PATH=f"{scripts}:/usr/bin:/bin")

    result = follow(block("ci.md", "sh"))
    assert (result.returncode, error_places(result)) == (1, ["src/model.py:3"]), result.stderr
    *_, step = re.findall(r"- run: (.*)", block("ci.md", "yaml", "runs-on"))
    assert error_places(follow(step)) == ["src/model.py:3"]
    assert "pygls is not installed" in follow("sitypes lsp").stderr

    assert follow(block("editors.md", "sh")).returncode == 0
    with Editor(tmp_path, [str(scripts / "sitypes"), "lsp"]) as editor:
        assert codes(editor.open("src/model.py", WRONG_SUM)) == [(2, "dimension")]


def test_the_canary_fails_exactly_when_the_plugin_is_off(tmp_path):
    files = {
        "units_canary.py": block("ci.md", "python", "plugin is off"),
        "pyproject.toml": block("ci.md", "toml"),
    }
    write(tmp_path, files)
    assert mypy(tmp_path, ".").returncode == 0
    write(tmp_path, {"mypy.ini": "[mypy]\n"})
    result = mypy(tmp_path, ".")
    assert result.returncode == 1
    assert 'Unused "type: ignore" comment' in result.stdout


@pytest.mark.slow
@pytest.mark.skipif(not find_spec("pre_commit"), reason="pre-commit is not installed")
@pytest.mark.parametrize("hook", ["sitypes", "sitypes-system"])
def test_pre_commit(tmp_path, hook):
    if hook == "sitypes":
        need_package_index()
    hooks, project = copy_checkout(tmp_path / "hooks"), tmp_path / "project"
    configuration = (
        block("ci.md", "yaml", "repos:")
        .replace("path/to/sitypes", str(hooks))
        .replace("COMMIT", succeed(["git", "rev-parse", "HEAD"], hooks).strip())
        .replace("id: sitypes", f"id: {hook}")
    )
    write(project, {".pre-commit-config.yaml": configuration})
    succeed(["git", "init"], project)

    def run_hooks(source):
        write(project, {"model.py": source})
        succeed(["git", "add", "model.py", ".pre-commit-config.yaml"], project)
        command = [sys.executable, "-m", "pre_commit", "run"]
        return run(command, project, PRE_COMMIT_HOME=str(tmp_path / "home"))

    failed = run_hooks(WRONG_SUM)
    assert (failed.returncode, error_places(failed)) == (1, ["model.py:3"]), failed.stdout
    passed = run_hooks(WRONG_SUM.replace("+", "/"))
    assert passed.returncode == 0
    assert "Passed" in passed.stdout


def test_the_vs_code_task_matches_the_output(tmp_path):
    (task,) = json.loads(block("editors.md", "json", "tasks"))["tasks"]
    pattern = task["problemMatcher"]["pattern"]
    write(tmp_path, {"model.py": WRONG_SUM})
    output = run(shlex.split(task["command"]), tmp_path).stdout
    match = re.search(pattern["regexp"], output, re.MULTILINE)
    found = [match[pattern[part]] for part in ("file", "line", "severity", "message")]
    assert found == ["model.py", "3", "error", "Cannot add length (m) and time (s)  [dimension]"]


def test_neovim(tmp_path):
    """The test extra installs Neovim."""
    files = {
        "init.lua": block("editors.md", "lua"),
        "probe.lua": NEOVIM_PROBE,
        "model.py": WRONG_SUM + "pace = u.m / u.s\n",
    }
    write(tmp_path, files)
    command = ["nvim", "--headless", "-n", "-i", "NONE", "-u", "init.lua", "-l", "probe.lua"]
    output = succeed(command, tmp_path, XDG_STATE_HOME=str(tmp_path / ".state"))
    assert json.loads(output) == ["dimension", ": m/s", "speed (m/s)", "right = u.m + u.metre", 0]
