// Runs the program once, on a thread with a deep stack.
import { readFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { getSystemErrorName } from "node:util";
import { parentPort, receiveMessageOnPort, workerData } from "node:worker_threads";
import { type Engine, type ProgramHost, startEngine } from "../engine/engine.js";
import { AWAITING_INPUT, type Event, INPUT_COUNT, INTERRUPTED, OUTPUT_RESULT, type Start, WRITING } from "./channel.js";
import { mountFiles, posixPath, systemError } from "./files.js";

const { words, folder, widths, flags, input } = workerData as Start;

function tell(event: Event): void {
  parentPort?.postMessage(event);
}

let asked = false;
let unread: Uint8Array | null = new Uint8Array();

function awaitInput(milliseconds: number): boolean {
  if (!asked) tell({ kind: "wants input" });
  asked = true;
  for (let waited = false; unread?.length === 0; ) {
    const count = Atomics.load(flags, INPUT_COUNT);
    const received = receiveMessageOnPort(input);
    if (received) unread = received.message;
    else if (waited) return false;
    else waited = Atomics.wait(flags, INPUT_COUNT, count, milliseconds) === "timed-out";
  }
  return true;
}

function hasEnded(id: number): boolean {
  try {
    return !process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

function connectStreams(engine: Engine): void {
  const { FS } = engine;
  FS.getStream(0).stream_ops = {
    read(_, heap, offset, length) {
      Atomics.store(flags, AWAITING_INPUT, 1);
      awaitInput(Infinity);
      Atomics.store(flags, AWAITING_INPUT, 0);
      const taken = unread?.subarray(0, length) ?? [];
      heap.set(taken, offset);
      unread = unread && unread.subarray(length);
      return taken.length;
    },
  };
  for (const descriptor of [1, 2] as const) {
    FS.getStream(descriptor).stream_ops = {
      write(_, heap, offset, length) {
        if (length === 0) return 0;
        Atomics.store(flags, OUTPUT_RESULT, WRITING);
        tell({ kind: "output", descriptor, bytes: new Uint8Array(heap.buffer, offset, length).slice() });
        while (Atomics.load(flags, OUTPUT_RESULT) === WRITING) Atomics.wait(flags, OUTPUT_RESULT, WRITING);
        const error = Atomics.load(flags, OUTPUT_RESULT);
        if (error !== 0) throw systemError(engine, { code: getSystemErrorName(error) });
        return length;
      },
    };
  }
}

async function graphvizIfNeeded(): Promise<ProgramHost["layOut"]> {
  const draws = words[0] === "lsp" || words.some((word) => word.startsWith("--html"));
  return draws ? (await import("../engine/graphviz.js")).startGraphviz() : () => "it was not loaded";
}

async function run(): Promise<void> {
  const host: ProgramHost = {
    deepestNesting: 2 ** 31 - 1,
    layOut: await graphvizIfNeeded(),
    awaitInput,
    hasEnded,
    interrupted: () => Atomics.load(flags, INTERRUPTED) !== 0,
    terminalWidth: (descriptor) => widths[descriptor],
  };
  const { TERM = "", NO_COLOR = "" } = process.env;
  const code = new WebAssembly.Module(readFileSync(join(__dirname, "assay.wasm")));
  const engine = await startEngine(code, host, { TERM, NO_COLOR, TMPDIR: posixPath(tmpdir()) });
  connectStreams(engine);
  mountFiles(engine, folder);
  tell({ kind: "exit", status: engine.runProgram(words.map(posixPath)) });
}

void run();
