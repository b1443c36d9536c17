// Needs an interpreter with sitypes[lsp]: the checkout's .venv, or the one in SITYPES_PYTHON.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { after, test } from "node:test";
import { pathToFileURL } from "node:url";
import * as lsp from "vscode-languageserver-protocol/node";
import { chooseServer, SERVER_ARGUMENTS, usualInterpreters } from "../src/interpreters";

const ready = process.env.SITYPES_PYTHON ?? usualInterpreters([resolve("../..")], process.env)[0];
const project = mkdtempSync(join(tmpdir(), "sitypes-"));
execFileSync(ready, ["-m", "venv", "--without-pip", join(project, ".venv")]);
const [bare] = usualInterpreters([project], {});
after(() => rmSync(project, { recursive: true }));

test("a project's own environment comes first", () => {
  assert.ok(bare.startsWith(join(project, ".venv")));
});

test("it says what to install, and where", async () => {
  assert.deepEqual(await chooseServer([bare, "no-such-python"]), {
    problem: `sitypes is not installed for ${bare}. In that environment, run: pip install "path/to/sitypes[lsp]"`,
  });
  assert.deepEqual(await chooseServer(["no-such-python"]), {
    problem: "no-such-python cannot be run. Select a Python interpreter.",
  });
});

test("the chosen interpreter serves VS Code's own protocol library", { timeout: 180_000 }, async (t) => {
  assert.deepEqual(await chooseServer([bare, ready]), { server: ready });
  writeFileSync(join(project, "json.py"), "raise SystemExit(3)\n");
  const server = spawn(ready, SERVER_ARGUMENTS, { cwd: project, stdio: ["pipe", "pipe", "inherit"] });
  t.after(() => server.kill());
  const connection = lsp.createProtocolConnection(server.stdout, server.stdin);
  const published = new Promise<lsp.PublishDiagnosticsParams>((done) =>
    connection.onNotification(lsp.PublishDiagnosticsNotification.type, done),
  );
  connection.listen();
  await connection.sendRequest(lsp.InitializeRequest.type, {
    processId: process.pid,
    rootUri: pathToFileURL(project).href,
    capabilities: {},
    initializationOptions: { interpreter: bare },
  });
  const text = "from sitypes import units as u\nwrong = u.m + u.s\n";
  await connection.sendNotification(lsp.DidOpenTextDocumentNotification.type, {
    textDocument: { uri: "untitled:Untitled-1", languageId: "python", version: 1, text },
  });
  assert.deepEqual((await published).diagnostics.map(({ code }) => code), ["dimension"]);
  await connection.sendRequest(lsp.ShutdownRequest.type);
  const ended = once(server, "exit");
  await connection.sendNotification(lsp.ExitNotification.type);
  assert.equal((await ended)[0], 0);
});
