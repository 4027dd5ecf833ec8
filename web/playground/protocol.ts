// The questions that src/playground answers, and the messages that carry them.
import type { ListedCommand, Question, Report } from "../node/report.js";

export interface Source { name: string; text: string }
/** A model, and by name the texts that it may open. */
export interface Files extends Source { modules: Record<string, string> }
/** Positions among all that has been executed: of a command, and of one of its exhibits. */
export interface Shown { command: number; exhibit: number }

export interface Page extends PageReport {
  status: number;
  question?: Question;
  /** It adds the answers to the model. */
  tests?: Pick<Fix, "edits">;
}

type Execution = Files & { commands: string[]; noOverflow: boolean };

/** Offsets count the bytes of UTF-8. */
export interface Exchanges {
  commands: { question: Files; answer: Report<ListedCommand> & { files: string[] } };
  complete: { question: Files & { offset: number }; answer: { label: string; detail: string }[] };
  /** Null if the text cannot be parsed. */
  format: { question: Source; answer: { begin: number; end: number; text: string }[] | null };
  /** With `adding`, the earlier results are kept. */
  check: { question: Execution & { adding: boolean }; answer: Page };
  /** For the commands that have just been checked. What has changed since `lastPassing` is suspected. */
  locate: { question: Execution & { lastPassing?: Files; answers: string[] }; answer: Page };
  /** It goes on from the last `locate`, or corrects the errors that `check` has met. */
  fix: { question: Execution; answer: Page };
  draw: { question: { graph: Graph; unfolded: boolean }; answer: Drawing };
  /** Null if the move leads nowhere. */
  move: { question: Shown & { move: string }; answer: Exhibit | null };
  evaluate: { question: Shown & { expression: string }; answer: Report };
}

export type ToWorker = { code: WebAssembly.Module; draws: boolean } | { question: string };
/** After a crash, the worker is of no more use. */
export type FromWorker = { answer: string } | { crash: string };
