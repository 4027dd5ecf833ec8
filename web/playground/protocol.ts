// The questions that src/playground answers, and the messages that carry them.
import type { ListedCommand, Report } from "../node/report.js";

export interface Source { name: string; text: string }
/** A model, and by name the texts that it may open. */
export interface Files extends Source { modules: Record<string, string> }
export interface Viewpoint { hidden: string[]; attributes: string[]; projected: string }
/** Positions among all that has been executed: of a command, and of one of its exhibits. */
export interface Shown { command: number; exhibit: number }

export interface Page extends PageReport {
  status: number;
  /** What a viewpoint can name. */
  relations: { name: string; isSig: boolean; projectable: boolean }[];
}

export type Found = Pick<Page, "drawings" | "whyNoDrawings"> & { exhibit: Exhibit };

/** With `adding`, the earlier results are kept. */
type Execution = Files & Viewpoint & { commands: string[]; noOverflow: boolean; adding?: boolean };

/** Offsets count the bytes of UTF-8. */
export interface Exchanges {
  commands: { question: Files; answer: Report<ListedCommand> & { files: string[] } };
  complete: { question: Files & { offset: number }; answer: { label: string; detail: string }[] };
  /** Null if the text cannot be parsed. */
  format: { question: Source; answer: { begin: number; end: number; text: string }[] | null };
  check: { question: Execution; answer: Page };
  locate: { question: Execution; answer: Page };
  fix: { question: Execution; answer: Page };
  /** A page for each execution that is kept. */
  view: { question: Viewpoint; answer: Page[] };
  /** Null if the move leads nowhere. */
  move: { question: Viewpoint & Shown & { move: string }; answer: Found | null };
  evaluate: { question: Shown & { expression: string }; answer: Report };
}

export type ToWorker = { code: WebAssembly.Module; draws: boolean } | { question: string };
/** After a crash, the worker is of no more use. */
export type FromWorker = { answer: string } | { crash: string };
