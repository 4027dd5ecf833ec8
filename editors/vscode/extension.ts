import { commands, ExtensionContext, FileSystemWatcher, window, workspace } from "vscode";
import { LanguageClient } from "vscode-languageclient/node";

let client: LanguageClient | undefined;

async function start(watcher: FileSystemWatcher): Promise<void> {
  const command = workspace.getConfiguration("assay").get("path", "assay");
  client = new LanguageClient(
    "assay",
    { command, args: ["lsp"] },
    {
      documentSelector: [
        { language: "alloy", scheme: "file" },
        { language: "alloy", scheme: "untitled" },
      ],
      initializationOptions: workspace.getConfiguration("assay"),
      synchronize: { configurationSection: "assay", fileEvents: watcher },
    },
  );
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      `Cannot start "${command} lsp". Install assay, or give its path in the setting assay.path.`,
    );
  }
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
  client = undefined;
}

export async function activate(context: ExtensionContext): Promise<void> {
  const watcher = workspace.createFileSystemWatcher("**/*.als");
  const restart = async (): Promise<void> => {
    await deactivate();
    await start(watcher);
  };
  context.subscriptions.push(
    watcher,
    commands.registerCommand("assay.restart", restart),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("assay.path")) await restart();
    }),
  );
  await start(watcher);
}
