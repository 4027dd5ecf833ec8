// The questions that src/playground answers, and the messages that carry them.
import type { ListedCommand, Report } from "../node/report.js";

export interface Source { name: string; text: string }
export interface Viewpoint { hidden: string[]; projected: string }
/** Positions in the last page: of a command, and of one of its exhibits. */
export interface Shown { command: number; exhibit: number }

export interface Page extends PageReport {
  status: number;
  /** What a viewpoint can hide. */
  relations: string[];
  /** What it can project over. */
  sigs: string[];
}

type Execution = Source & Viewpoint & { commands: string[]; noOverflow: boolean };

export interface Exchanges {
  commands: { question: Source; answer: Report<ListedCommand> };
  check: { question: Execution; answer: Page };
  locate: { question: Execution; answer: Page };
  fix: { question: Execution; answer: Page };
  view: { question: Viewpoint; answer: Page };
  /** Null if the move leads nowhere. */
  move: { question: Viewpoint & Shown & { move: string }; answer: Page | null };
  evaluate: { question: Shown & { expression: string }; answer: Report };
}

export type ToWorker = { code: WebAssembly.Module; draws: boolean } | { question: string };
/** After a crash, the worker is of no more use. */
export type FromWorker = { answer: string } | { crash: string };
