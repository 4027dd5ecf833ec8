// The data that page_data.cpp puts into the page: the JSON report, extended.

interface Position { line: number; column: number }
interface Place { file: string; start: Position; end: Position }
interface Note extends Place { message: string }
interface Diagnostic extends Note {
  severity: string;
  code: string;
  help?: string;
  suggestion?: Pick<Fix, "description" | "edits">;
  alternative?: Pick<Fix, "description" | "edits">;
  notes?: Note[];
}
interface Edit extends Place { text: string }
interface Fix { description: string; diff: string; edits: Edit[]; consequences?: string[] }
interface Hint { hint: string; places: Place[] }

interface Observation {
  command: number;
  pair: number;
  bindings: string;
  counterexample: string;
  nearest: string;
}

interface Suspect extends Place {
  text: string;
  score: number;
  /** The confidence as a percentage, or the published method's score. */
  weight: string;
  kind: string;
  headline: string;
  reason: string;
  shortlisted: boolean;
  calls?: Place[];
  related?: Note[];
  values?: Observation[];
  suggestion?: Fix;
  fix?: Fix;
}

/** The instance (or counterexample), or its nearest instance. */
type Side = "i" | "n";

interface Row {
  name: string;
  implied: boolean;
  tuples: { atoms: string[]; side: Side | "b" }[];
}

interface Exhibit {
  paired: boolean;
  witnesses: Row[];
  statics: Row[];
  steps: Row[][];
  /** The atom that each step stands for, if the steps come from a projection. */
  frames: string[];
  loops: Record<Side, number>;
  /** Those of the instance, each with the step that it starts from. */
  actions: [number, string][];
  /** An index into `drawings`. */
  drawing: number;
  /** It is a pair that reads the same as an earlier one. */
  repeated?: boolean;
}

interface Command extends Place {
  index: number;
  title: string;
  status: string;
  outcome: string;
  word: string;
  /** How many exhibits there were; a page that is a file has only the first. */
  found: number;
  suspects: Suspect[];
  pairs: { first_differing_step?: number; action?: Note }[];
  exhibits: Exhibit[];
  summary?: string;
  conflict?: Note[];
  instance?: unknown;
  explanation?: { steps: { text: string; places: Place[] }[]; near_misses: { text: string; breaks: Place }[] };
  findings?: string[];
}

type Point = [number, number];
/** `presence` has a character for each step: a side, `b` for both or `-` for neither. */
interface Label { text: string; presence: string }
interface DrawnNode extends Label { centre: Point; size: Point; notes: Label[] }
interface DrawnEdge extends Label { spline: Point[]; tip: Point; label: Point }

interface Drawing {
  size: Point;
  nodes: DrawnNode[];
  edges: DrawnEdge[];
  /** For each step, how many nodes and edges there was no room for. */
  omitted: number[];
}

interface PageReport {
  model: string;
  outcome: string;
  claim: string;
  sources: { file: string; text: string }[];
  diagnostics: Diagnostic[];
  commands: Command[];
  suspects: Suspect[];
  fixes: Fix[];
  hints?: Hint[];
  drawings: Drawing[];
  whyNoDrawings: string;
}

/** What the reader has chosen. */
interface Choices {
  /** A position in `commands`. */
  command: number;
  pair: number;
  step: number;
  suspect: Suspect | undefined;
  /** A place to show in the source instead of the suspect. */
  place: Place | undefined;
  tables: boolean;
  /** Each sig has a colour. */
  coloured: boolean;
  fullRanking: boolean;
  ownRanking: boolean;
}

/** The rest of the page that a report is shown in. */
interface Surround {
  draw(view: View): void;
  reveal(place: Place): void;
  /** Absent where the source cannot be edited. */
  apply?(fix: Pick<Fix, "description" | "edits">): void;
}

interface View {
  report: PageReport;
  surround: Surround;
  choices: Choices;
  /** The suspects that are listed. */
  listed: Suspect[];
  choose(change: Partial<Choices>): void;
}
