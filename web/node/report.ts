// The JSON report, version 1. Later releases may add fields.

/** Both start at 1; columns count Unicode code points. */
export interface Position { line: number; column: number }
export interface Place { file: string; start: Position; end: Position }
export interface Edit extends Place { text: string }

export interface Fix {
  description: string;
  /** They do not overlap, and all refer to the text as it was read. */
  edits: Edit[];
  consequences?: string[];
  /** The labels of commands that were not selected, and that fail with it. */
  breaks?: string[];
}

/** A scenario of which only the author knows whether it should be possible. */
export interface Question {
  text: string;
  /** A `run` without `expect`, which has an instance exactly if the answer is yes. */
  command: string;
  example: { term: string; value: string }[];
}

export interface Diagnostic extends Place {
  severity: "error" | "warning" | "note";
  code: string;
  message: string;
  help?: string;
  suggestion?: Fix;
}

export interface Suspect extends Place {
  text: string;
  kind: string;
  mistake: string;
  reason: string;
  score: number;
  confidence?: number;
  code?: string;
  /** It lies within or around a better suspect. */
  nested: boolean;
  suggestion?: Fix;
  /** Verified. */
  fix?: Fix;
}

/** Tuples of the names of atoms. */
export type Relation = string[][];

/** An infinite trace: `states`, the last followed by `states[loop]`. A static model has one state. */
export interface Instance {
  states: Record<string, Relation>[];
  loop: number;
  /** Those without parameters, with a value for each state. */
  functions?: { name: string; values: Relation[] }[];
  witnesses: { name: string; value: Relation }[];
  actions?: { step: number; name: string; text: string }[];
}

export interface Command extends Place {
  index: number;
  kind: "run" | "check";
  label: string;
}

export interface ListedCommand extends Command {
  synopsis: string;
  expects_instance: boolean;
}

export interface Outcome extends Command {
  verdict: "sat" | "unsat" | "unknown" | "error";
  as_expected: boolean;
  /** The verdict holds for traces of any length. */
  complete?: boolean;
  instance?: Instance;
  instances?: Instance[];
  exhausted?: boolean;
  /** Under `--double-check`: whether a search without shortcuts found no instance either. */
  confirmed?: boolean;
  /** False if a shorter trace was not ruled out. */
  shortest?: boolean;
  /** From an audit, of a command that has no instance as expected; null if it took too long. */
  rests_on?: Place[] | null;
  /** Under `--since`: the edit back towards the old version with which it passes. */
  reversal?: Pick<Fix, "description" | "edits">;
  summary?: string;
  /** Of a failing command: the story of its counterexample, or the argument that it has no instance. */
  explanation?: {
    steps: { text: string; places: Place[] }[];
    near_misses: { text: string; breaks: Place; instance: Instance }[];
    /** The index of an earlier command with the same conflict. */
    same_as?: number;
  };
  suspects: Suspect[];
  pairs: { counterexample: Instance; nearest: Instance | null }[];
  /** From `evaluate`: one value for each step. */
  value?: { instance: (boolean | Relation)[]; nearest: (boolean | Relation)[] | null };
}

export interface Report<Entry extends Command = Outcome> {
  version: 1;
  model: string;
  /** 0 as expected, 1 a command fails, 2 an error, 3 undecided. */
  status: 0 | 1 | 2 | 3;
  ending: string;
  diagnostics: Diagnostic[];
  commands: Entry[];
  /** Best first. */
  suspects: Suspect[];
  fixes: Fix[];
  /** From `debug`. */
  question?: Question;
  /** A budget or the clock kept some corrections from being tried. */
  left_untried?: boolean;
}
