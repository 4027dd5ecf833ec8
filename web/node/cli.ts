#!/usr/bin/env node
import { isatty } from "node:tty";
import { Program } from "./program.js";

const ERROR_STATUS = 2;
/** A second signal within this time is taken for an echo of the first. */
const ECHO_MILLISECONDS = 1000;

function finish(status: number): void {
  process.stderr.write("", () => process.stdout.write("", () => process.exit(status)));
}

function fail(message: string): void {
  process.stderr.write(`assay: error: ${message}\n`, () => process.exit(ERROR_STATUS));
}

const words = process.argv.slice(2);
const program = new Program(words, {
  widths: [isatty(0) ? 0 : undefined, process.stdout.columns, process.stderr.columns],
  write: (descriptor, bytes) => (descriptor === 1 ? process.stdout : process.stderr).write(bytes),
  read(deliver) {
    process.stdin.on("data", deliver).on("end", () => deliver(null));
    process.stdin.on("error", (error) => fail(`cannot read standard input: ${error.message}`));
  },
});

let firstSignal: number | undefined;
function onSignal(signal: NodeJS.Signals): void {
  firstSignal ??= Date.now();
  if (words[0] !== "lsp" && !program.awaitsInput && Date.now() - firstSignal < ECHO_MILLISECONDS) {
    return program.interrupt();
  }
  process.removeAllListeners(signal).kill(process.pid, signal);
}

process.on("SIGINT", onSignal).on("SIGTERM", onSignal);
process.stdout.once("error", (error) => fail(`cannot write to standard output: ${error.message}`));
process.stdout.on("error", () => undefined);
program.status.then(finish, (error) => fail(`internal error: ${String(error)}`));
