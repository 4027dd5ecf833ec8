// A small editor on vscode-jsonrpc, with a scratch folder and one server.
import { spawn } from "node:child_process";
import { EventEmitter, once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { env } from "node:process";
import { pathToFileURL } from "node:url";
import rpc from "vscode-jsonrpc/node.js";

export const CAPABILITIES = {
  textDocument: {
    hover: { contentFormat: ["markdown"] },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix"] } }, isPreferredSupport: true },
    publishDiagnostics: { relatedInformation: true },
  },
  workspace: { workspaceEdit: { documentChanges: true }, codeLens: { refreshSupport: true } },
  window: { workDoneProgress: true },
};

export class Editor {
  folder = mkdtempSync(join(tmpdir(), "assay é 100% "));
  buffers = new Map();
  diagnostics = new Map();
  messages = [];
  /** What the server has asked for, and the methods that get an error for an answer. */
  requests = [];
  refused = new Set();
  progress = [];
  /** The tokens of the progress indicators that are showing. */
  busy = new Set();
  #events = new EventEmitter();

  static async start(test, initializationOptions = {}, capabilities = CAPABILITIES) {
    const editor = new Editor();
    test.after(() => editor.#dispose());
    await editor.request("initialize", { capabilities, initializationOptions, rootUri: editor.uri("") });
    editor.notify("initialized", {});
    return editor;
  }

  constructor() {
    this.server = spawn(env.ASSAY, ["lsp"], { stdio: ["pipe", "pipe", "inherit"] });
    this.connection = rpc.createMessageConnection(this.server.stdout, this.server.stdin);
    this.connection.onRequest((method, params) => {
      this.requests.push({ method, params });
      this.#events.emit("news");
      if (this.refused.has(method)) return new rpc.ResponseError(-32603, "refused");
      if (method === "window/workDoneProgress/create") this.busy.add(params.token);
      return null;
    });
    const on = (method, handle) => this.connection.onNotification(method, (params) => {
      handle(params);
      this.#events.emit("news");
    });
    on("textDocument/publishDiagnostics", (params) => this.diagnostics.set(params.uri, params));
    on("window/showMessage", ({ message }) => this.messages.push(message));
    on("window/logMessage", ({ message }) => this.messages.push(message));
    on("assay/page", ({ html }) => this.messages.push(html));
    on("$/progress", ({ token, value }) => {
      this.progress.push(value.kind);
      if (value.kind === "end") this.busy.delete(token);
    });
    this.connection.listen();
  }

  #dispose() {
    this.connection.dispose();
    this.server.kill("SIGKILL");
    rmSync(this.folder, { recursive: true });
  }

  request(method, ...params) { return this.connection.sendRequest(method, ...params); }
  notify(method, ...params) { return this.connection.sendNotification(method, ...params); }
  ask(method, uri, params = {}) {
    return this.request(`textDocument/${method}`, { textDocument: { uri }, ...params });
  }

  uri(name) { return pathToFileURL(join(this.folder, name)).href; }
  write(name, text) { writeFileSync(join(this.folder, name), text); }

  open(uri, text) {
    this.buffers.set(uri, { text, version: 1 });
    this.notify("textDocument/didOpen", { textDocument: { uri, languageId: "alloy", version: 1, text } });
    return uri;
  }

  change(uri, text) {
    const version = this.buffers.get(uri).version + 1;
    this.buffers.set(uri, { text, version });
    this.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [{ text }] });
  }

  close(uri) {
    this.buffers.delete(uri);
    this.notify("textDocument/didClose", { textDocument: { uri } });
  }

  save(uri) { this.notify("textDocument/didSave", { textDocument: { uri } }); }

  async until(condition) {
    while (!condition()) await once(this.#events, "news");
  }

  /** The diagnostics of the buffer's present version, once there are some that are `wanted`. */
  async problems(uri, wanted = () => true) {
    const latest = () => this.diagnostics.get(uri);
    await this.until(() => latest() && latest().version === this.buffers.get(uri)?.version
      && wanted(latest().diagnostics));
    return latest().diagnostics;
  }

  /** The parameters of the server's first request of that method. */
  async asked(method) {
    const first = () => this.requests.find((each) => each.method === method);
    await this.until(first);
    return first().params;
  }

  /** Waits until the work that was asked for so far is over. */
  async settle(uri) {
    await this.ask("codeLens", uri);
    await this.until(() => this.busy.size === 0);
  }
}

// JavaScript indexes strings by UTF-16 code units, as the protocol does.

function offsetOf(text, { line, character }) {
  const starts = [0, ...[...text.matchAll(/\r\n|\r|\n/g)].map((end) => end.index + end[0].length)];
  return starts[line] + character;
}

export function slice(text, range) {
  return text.slice(offsetOf(text, range.start), offsetOf(text, range.end));
}

export function positionOf(text, needle) {
  const lines = text.slice(0, text.indexOf(needle)).split(/\r\n|\r|\n/);
  return { line: lines.length - 1, character: lines.at(-1).length };
}

export function edited(text, edits) {
  return edits.reduceRight((rest, { range, newText }) =>
    rest.slice(0, offsetOf(text, range.start)) + newText + rest.slice(offsetOf(text, range.end)), text);
}
