import { Program } from "./program.js";
import type { ListedCommand, Report } from "./report.js";

export type * from "./report.js";

/** The path of a file, or a text whose imports are looked for in the working directory. */
export type Model = string | { text: string };

export interface Options {
  /** Labels, globs on labels or indices. Default: every command. */
  commands?: (string | number)[];
  /** Globs for the paragraphs that state intent, which are never blamed or edited. */
  trust?: string[];
  /** Globs for the only paragraphs to blame and edit. */
  suspect?: string[];
  /** What the author meant: each a question's `command`, with `expect 1` after it for yes or `expect 0` for no. */
  answers?: string[];
  noOverflow?: boolean;
  recursionDepth?: number;
  /** Seconds. Default: 10 for `fix` and `debug`, and otherwise none. */
  timeout?: number;
  /** Ends the work early; the report then has what was known. */
  signal?: AbortSignal;
}

export type Move = "any" | "configuration" | "trace" | "first-state" | `fork:${number}`;

export interface CheckOptions extends Options {
  instances?: number | "all";
  /** What leads from each instance to the next. The last is repeated. */
  moves?: Move[];
  noSymmetryBreaking?: boolean;
}

export interface FixOptions extends Options {
  maxFixes?: number;
}

export interface WhyOptions extends Options {
  /** As in `4 but 2 Node`. Default: 3. */
  scope?: string;
}

type Flags = Record<string, string | number | boolean | undefined | (string | number)[]>;

function spell(flags: Flags): string[] {
  return Object.entries(flags).flatMap(([name, given]) => [given ?? []].flat().flatMap((value) => {
    if (typeof value === "boolean") return value ? [`--${name}`] : [];
    return [`--${name}`, String(value)];
  }));
}

/** A fault in the model is in the report; only bad options make this reject. */
async function perform<Result>(
  verb: string, model: Model, options: Options, own: Flags = {}, ...operands: string[]
): Promise<Result> {
  const { commands: command, trust, suspect, answers: answer, noOverflow, recursionDepth, timeout, signal } = options;
  const flags = spell({
    format: "json", command, trust, suspect, answer, timeout, "no-overflow": noOverflow, "recursion-depth": recursionDepth,
    ...own,
  });
  const output: Record<1 | 2, Uint8Array[]> = { 1: [], 2: [] };
  const program = new Program([verb, ...flags, "--", typeof model === "string" ? model : "-", ...operands], {
    widths: [],
    write(descriptor, bytes, done) {
      output[descriptor].push(bytes);
      done();
    },
    read(deliver) {
      if (typeof model !== "string") deliver(Buffer.from(model.text));
      deliver(null);
    },
  });
  const interrupt = (): void => program.interrupt();
  if (signal?.aborted) interrupt();
  signal?.addEventListener("abort", interrupt);
  await program.status.finally(() => signal?.removeEventListener("abort", interrupt));
  const lines = Buffer.concat(output[1]).toString().split("\n").filter(Boolean);
  if (lines.length > 1) throw new Error("give one model, not a folder");
  if (lines.length === 0) throw new Error(Buffer.concat(output[2]).toString().replace("assay: error: ", "").trim());
  return JSON.parse(lines[0]);
}

/** Lists the commands without executing them. */
export function commands(model: Model, options: Options = {}): Promise<Report<ListedCommand>> {
  return perform("commands", model, options);
}

/** Executes the commands. */
export function check(model: Model, options: CheckOptions = {}): Promise<Report> {
  const { instances, moves: next, noSymmetryBreaking } = options;
  return perform("check", model, options, { instances, next, "no-symmetry-breaking": noSymmetryBreaking });
}

/** `check`, and ranks the suspects if a command fails. */
export function locate(model: Model, options: Options = {}): Promise<Report> {
  return perform("locate", model, options);
}

/** `locate`, and searches for verified fixes. It changes no file. */
export function fix(model: Model, options: FixOptions = {}): Promise<Report> {
  return perform("fix", model, options, { "max-fixes": options.maxFixes });
}

/** `fix` for the answers so far, with the next `question` unless there is no more to ask. */
export function debug(model: Model, options: FixOptions = {}): Promise<Report> {
  return perform("debug", model, options, { "max-fixes": options.maxFixes });
}

/** How a formula can hold, or the argument that it cannot, as the `explanation` of one command. */
export function why(model: Model, formula: string, options: WhyOptions = {}): Promise<Report> {
  return perform("why", model, options, { scope: options.scope }, formula);
}

/** The value of an expression in each command's instance. */
export function evaluate(model: Model, expression: string, options: Options = {}): Promise<Report> {
  return perform("eval", model, options, {}, expression);
}
