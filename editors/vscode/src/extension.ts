// Starts `behavior lsp`, and starts it anew when its settings or the workspace's folders change.

import { commands, type ExtensionContext, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

const SOURCES = ["**/*.{sb,abml,yml,yaml,xabsl,yabsl,scope}", "**/*.{condition,action}.json"];

let client: LanguageClient | undefined;
/** Restarts wait for each other, so that no server is left behind. */
let restarts = Promise.resolve();

export function activate(context: ExtensionContext): Promise<void> {
  context.subscriptions.push(
    commands.registerCommand("behavior.restart", restart),
    workspace.onDidChangeWorkspaceFolders(restart),
    workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("behavior") && restart()),
  );
  return restart();
}

export function deactivate(): Promise<void> {
  return restarts.then(stop);
}

function restart(): Promise<void> {
  restarts = restarts.then(stop).then(start);
  return restarts;
}

async function start(): Promise<void> {
  const settings = workspace.getConfiguration("behavior");
  const command = settings.get("path", "behavior");
  client = new LanguageClient(
    "behavior",
    "libbehavior",
    { command, args: ["lsp"] },
    {
      documentSelector: SOURCES.map((pattern) => ({ scheme: "file", pattern })),
      initializationOptions: { projects: settings.get<string[]>("projects", []) },
    },
  );
  await client.start().catch(() => {
    void window.showErrorMessage(`Cannot start "${command} lsp". Set behavior.path to the behavior tool.`);
  });
}

async function stop(): Promise<void> {
  // A server that never started, or has crashed, has nothing left to stop.
  await client?.dispose().catch(() => undefined);
  client = undefined;
}
