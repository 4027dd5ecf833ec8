// What passes between the main thread and the one that runs assay. The latter never returns to its
// event loop, so it is woken and interrupted through shared memory.
import type { MessagePort } from "node:worker_threads";

/** Positions in `Start.flags`. */
export const INPUT_COUNT = 0;
export const INTERRUPTED = 1;
export const AWAITING_INPUT = 2;
export const FLAG_COUNT = 3;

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
