// Choose the interpreter that runs the server. Nothing here needs VS Code, so it is tested alone.

import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";

export type Choice = { server: string } | { problem: string };

// -P keeps a project's `json.py` from being imported in place of the real one.
export const SERVER_ARGUMENTS = ["-P", "-m", "sitypes", "lsp"];

const INSTALL = 'pip install "path/to/sitypes[lsp]"';
const PROBE = `
import sys
sys.path[:] = [folder for folder in sys.path if folder]
if sys.version_info < (3, 11):
    print("python")
    sys.exit()
from importlib.util import find_spec
print(next((name for name in ("sitypes", "mypy", "pygls") if not find_spec(name)), "ready"))
`;

/** Where to look when no interpreter is selected, the most likely first. */
export function usualInterpreters(folders: string[], variables: NodeJS.ProcessEnv): string[] {
  const environments = [
    ...folders.flatMap((folder) => [join(folder, ".venv"), join(folder, "venv")]),
    variables.VIRTUAL_ENV,
    variables.CONDA_PREFIX,
  ];
  const installed = environments
    .flatMap((folder) =>
      folder ? ["bin/python", "Scripts/python.exe", "python.exe"].map((name) => join(folder, name)) : [],
    )
    .filter((path) => existsSync(path));
  return [...installed, process.platform === "win32" ? "python" : "python3"];
}

/** The first that can run the server; otherwise what the first one lacks. */
export async function chooseServer(interpreters: string[]): Promise<Choice> {
  const problems = [];
  for (const interpreter of new Set(interpreters)) {
    const problem = await problemWith(interpreter);
    if (problem === undefined) {
      return { server: interpreter };
    }
    problems.push(problem);
  }
  return { problem: problems[0] };
}

async function problemWith(interpreter: string): Promise<string | undefined> {
  let lacking;
  try {
    const { stdout } = await promisify(execFile)(interpreter, ["-c", PROBE], { timeout: 60_000 });
    lacking = stdout.trim().split("\n").at(-1);
  } catch {
    return `${interpreter} cannot be run. Select a Python interpreter.`;
  }
  if (lacking === "python") {
    return `sitypes needs Python 3.11 or later, and ${interpreter} is older.`;
  }
  return lacking === "ready"
    ? undefined
    : `${lacking} is not installed for ${interpreter}. In that environment, run: ${INSTALL}`;
}
