import { commands, ExtensionContext, ViewColumn, WebviewPanel, window, workspace } from "vscode";
import { LanguageClient, StaticFeature } from "vscode-languageclient/node";
import { chooseServer } from "./server";

let client: LanguageClient | undefined;
let panel: WebviewPanel | undefined;

/** Tells the server to send the report of a lens as a page. */
const pages: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { assayPage: true };
  },
  initialize: () => undefined,
  getState: () => ({ kind: "static" }),
  clear: () => undefined,
};

function showPage({ title, html }: { title: string; html: string }): void {
  if (!panel) {
    const beside = { viewColumn: ViewColumn.Beside, preserveFocus: true };
    panel = window.createWebviewPanel("assay", title, beside, { enableScripts: true });
    panel.onDidDispose(() => (panel = undefined));
  }
  panel.title = `assay: ${title}`;
  panel.webview.html = html;
  panel.reveal(undefined, true);
}

async function start(context: ExtensionContext): Promise<void> {
  const path = workspace.getConfiguration("assay").get("path", "assay");
  const server = await chooseServer(path, context.asAbsolutePath("dist/assay/cli.js"));
  client = new LanguageClient(
    "assay",
    server,
    {
      documentSelector: [
        { language: "alloy", scheme: "file" },
        { language: "alloy", scheme: "untitled" },
      ],
      initializationOptions: workspace.getConfiguration("assay"),
      synchronize: { configurationSection: "assay" },
    },
  );
  client.registerFeature(pages);
  client.onNotification("assay/page", showPage);
  try {
    await client.start();
  } catch {
    void window.showErrorMessage(
      `Cannot start "${server.command}". Correct the setting assay.path, or reset it.`,
    );
  }
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.dispose();
  client = undefined;
}

export async function activate(context: ExtensionContext): Promise<void> {
  const restart = async (): Promise<void> => {
    await deactivate();
    await start(context);
  };
  context.subscriptions.push(
    commands.registerCommand("assay.restart", restart),
    workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("assay.path")) await restart();
    }),
  );
  await start(context);
}
