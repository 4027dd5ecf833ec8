import { execFile } from "node:child_process";

const DEFAULT_PATH = "assay";
const PATIENCE_MILLISECONDS = 5000;

export interface Server {
  command: string;
  args: string[];
  options?: { env: NodeJS.ProcessEnv };
}

function answers(command: string): Promise<boolean> {
  return new Promise((resolve) => {
    execFile(command, ["--version"], { timeout: PATIENCE_MILLISECONDS }, (error, output) => {
      resolve(error === null && output.startsWith("assay "));
    });
  });
}

/**
 * A native assay is faster, and so comes first. One that the user has named is never passed over.
 * `bundled` is the script of the WebAssembly build, which the editor's own Node runs.
 */
export async function chooseServer(path: string, bundled: string): Promise<Server> {
  if (path !== DEFAULT_PATH || (await answers(path))) return { command: path, args: ["lsp"] };
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: "1" };
  return { command: process.execPath, args: [bundled, "lsp"], options: { env } };
}
