// Runs `sitypes lsp` for the selected interpreter, and again whenever the selection changes.

import { resolve } from "node:path";
import * as vscode from "vscode";
import { LanguageClient } from "vscode-languageclient/node";
import { chooseServer, SERVER_ARGUMENTS, usualInterpreters } from "./interpreters";

/** The part of the Python extension's interface that is used here. */
interface Environments {
  getActiveEnvironmentPath(resource?: vscode.Uri): { path: string };
  resolveEnvironment(path: { path: string }): Promise<{ executable: { uri?: vscode.Uri } } | undefined>;
  onDidChangeActiveEnvironmentPath: vscode.Event<unknown>;
}

const RETRY = "Try Again";

let client: LanguageClient | undefined;
let lastRestart = Promise.resolve();

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const output = vscode.window.createOutputChannel("sitypes");
  const environments = await pythonEnvironments();
  // One at a time, or two quick changes would leave two servers running.
  const restart = () =>
    (lastRestart = lastRestart
      .then(stop)
      .then(() => start(environments, output))
      .catch((error) => output.appendLine(String(error))));
  context.subscriptions.push(
    output,
    vscode.commands.registerCommand("sitypes.restart", restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("sitypes")) {
        void restart();
      }
    }),
  );
  environments?.onDidChangeActiveEnvironmentPath(restart, undefined, context.subscriptions);
  await restart();
}

export function deactivate(): Promise<void> {
  return lastRestart.then(stop);
}

async function start(environments: Environments | undefined, output: vscode.OutputChannel) {
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  const selected = await selectedInterpreter(environments);
  const configured = vscode.workspace.getConfiguration("sitypes").get<string>("interpreter");
  const choice = await chooseServer(
    configured
      ? [/[\\/]/.test(configured) ? resolve(folders[0] ?? "", configured) : configured]
      : [...(selected ? [selected] : []), ...usualInterpreters(folders, process.env)],
  );
  if ("problem" in choice) {
    output.appendLine(choice.problem);
    void offerRetry(`Units are not checked: ${choice.problem}`);
    return;
  }
  output.appendLine(`Running the server with ${choice.server}`);
  client = new LanguageClient(
    "sitypes",
    { command: choice.server, args: SERVER_ARGUMENTS },
    {
      documentSelector: [
        { language: "python", scheme: "file" },
        { language: "python", scheme: "untitled" },
        { language: "python", notebook: "*" },
      ],
      // Each of several folders may have an environment of its own, which the server finds.
      initializationOptions: { interpreter: folders.length > 1 ? undefined : selected },
      outputChannel: output,
    },
  );
  await client.start();
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  // A server that has already died can't be stopped, and needn't be.
  await stopping?.dispose().catch(() => undefined);
}

async function offerRetry(message: string): Promise<void> {
  if ((await vscode.window.showWarningMessage(message, RETRY)) === RETRY) {
    await vscode.commands.executeCommand("sitypes.restart");
  }
}

/** Undefined without the Python extension, which is welcome but not needed. */
async function pythonEnvironments(): Promise<Environments | undefined> {
  try {
    return (await vscode.extensions.getExtension("ms-python.python")?.activate())?.environments;
  } catch {
    return undefined;
  }
}

async function selectedInterpreter(environments?: Environments): Promise<string | undefined> {
  const active = environments?.getActiveEnvironmentPath(vscode.workspace.workspaceFolders?.[0]?.uri);
  return active && (await environments?.resolveEnvironment(active))?.executable.uri?.fsPath;
}
