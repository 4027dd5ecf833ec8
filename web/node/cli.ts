#!/usr/bin/env node
import { isatty } from "node:tty";
import { Program } from "./program.js";

const ERROR_STATUS = 2;
/** A second signal within this time is taken for an echo of the first. */
const ECHO_MILLISECONDS = 1000;

function fail(message: string): void {
  process.stderr.write(`assay: error: ${message}\n`, () => process.exit(ERROR_STATUS));
}

const program = new Program(process.argv.slice(2), {
  widths: [isatty(0) ? 0 : undefined, process.stdout.columns, process.stderr.columns],
  write: (descriptor, bytes, done) => (descriptor === 1 ? process.stdout : process.stderr).write(bytes, done),
  read(deliver) {
    process.stdin.on("data", deliver).on("end", () => deliver(null));
    process.stdin.on("error", (error) => fail(`cannot read standard input: ${error.message}`));
  },
});

let firstSignal: number | undefined;
function onSignal(signal: NodeJS.Signals): void {
  firstSignal ??= Date.now();
  if (!program.awaitsInput && Date.now() - firstSignal < ECHO_MILLISECONDS) {
    return program.interrupt();
  }
  process.removeAllListeners(signal).kill(process.pid, signal);
}

for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, onSignal);
// Each write is told of its own failure.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
program.status.then((status) => process.exit(status), (error) => fail(`internal error: ${String(error)}`));
