// What passes between the main thread and the one that runs assay. The latter never returns to its
// event loop, so it is woken and interrupted through shared memory.
import type { MessagePort } from "node:worker_threads";

/** Positions in `Start.flags`. */
export const INPUT_COUNT = 0;
export const INTERRUPTED = 1;
export const AWAITING_INPUT = 2;
/** `WRITING` until the output has been taken; then 0, or else Node's negative number for the error. */
export const OUTPUT_RESULT = 3;
export const FLAG_COUNT = 4;

export const WRITING = 1;

export interface Start {
  words: string[];
  folder: string;
  /** For each standard stream: undefined unless it is a terminal. */
  widths: (number | undefined)[];
  flags: Int32Array;
  /** Carries standard input, and then null. */
  input: MessagePort;
}

export type Event =
  | { kind: "output"; descriptor: 1 | 2; bytes: Uint8Array }
  | { kind: "wants input" }
  | { kind: "exit"; status: number };
