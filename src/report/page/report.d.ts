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
  loops: Record<Side, number>;
  /** Those of the instance, each with the step that it starts from. */
  actions: [number, string][];
  /** In a page that is a file, unless `whyNoDrawings`. */
  drawing?: Drawing;
  /** The whole graph, in a page that can have it laid out. */
  graph?: Graph;
  /** It is no instance, but has this position in the `near_misses` of the explanation. */
  nearMiss?: number;
  /** It is a pair that reads the same as an earlier one. */
  repeated?: boolean;
}

/** A tuple, or with empty names for any atom, a pattern of tuples. */
interface Entry { row: string; atoms: string[] }

interface Explanation {
  /** A `subject` is what a step of a story speaks of in the first exhibit. */
  steps: { text: string; places: Place[]; subject?: { step?: number; entries: Entry[] } }[];
  near_misses: { text: string; breaks: Place }[];
}

interface Command extends Place {
  index: number;
  label: string;
  as_expected: boolean;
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
  explanation?: Explanation;
  findings?: string[];
  /** From an audit: the places from which it follows that there is no instance, and a clause that names them. */
  rests_on?: Place[] | null;
  support?: string;
}

type Point = [number, number];
/** `presence` has a character for each step: a side, `b` for both or `-` for neither. */
interface Label extends Entry { text: string; presence: string }
interface GraphNode extends Label { implied: boolean; notes: Label[] }
interface GraphEdge extends Label { from: string; to: string }

interface Graph {
  paired: boolean;
  nodes: GraphNode[];
  edges: GraphEdge[];
  /** For each step, whether there was no room for some of it. */
  folded: boolean[];
}

interface Curve { spline: Point[]; tip: Point; label: Point }
interface DrawnNode extends GraphNode { centre: Point; size: Point }
interface DrawnEdge extends GraphEdge, Curve {}
interface Drawing extends Graph { size: Point; nodes: DrawnNode[]; edges: DrawnEdge[] }
/** A drawing, the promise of one, or a sentence that says why there is none. */
interface Picture { drawing?: Drawing; isComing?: boolean; failure?: string }

/** A row that a viewpoint can name. */
interface Relation {
  name: string;
  kind: "sig" | "subset" | "field" | "function";
  /** The sigs that a sig extends or is in, or the one that has a field. */
  homes: string[];
  projectable?: boolean;
}

/** How someone wants to look at the instances of a model. */
interface Viewpoint {
  /** Rows. A sig that is no subset takes with it every tuple that has one of its atoms. */
  hidden: string[];
  /** Rows that a graph has inside its nodes. */
  attributes: string[];
  /** A sig, or empty. Each of its atoms is a frame, which shows the tuples that have it, without that column. */
  projected: string;
  coloured: boolean;
}

/** What a viewpoint comes to for one exhibit. */
interface Lens {
  hiddenRows: Set<string>;
  hiddenAtoms: Set<string>;
  attributes: Set<string>;
  frames: string[];
  /** For the rows that have one, the first column that holds nothing but frames. */
  columns: Map<string, number>;
}

/** What is pointed at, in the source and in the instances. */
interface Citation { places: Place[]; atoms: Set<string>; entries: Entry[] }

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
  relations: Relation[];
  whyNoDrawings: string;
}

/** What the reader has chosen. */
interface Choices {
  /** A position in `commands`. */
  command: number;
  pair: number;
  step: number;
  frame: number;
  suspect: Suspect | undefined;
  /** A place to show in the source instead of the suspect. */
  place: Place | undefined;
  /** A step of the explanation to show instead. */
  told: number | undefined;
  /** What the near miss breaks is shown instead. */
  showsBroken: boolean;
  tables: boolean;
  unfolded: boolean;
  viewpoint: Viewpoint;
  viewPanel: boolean;
  fullRanking: boolean;
  ownRanking: boolean;
}

/** The rest of the page that a report is shown in. */
interface Surround {
  draw(view: View): void;
  reveal(place: Place): void;
  pictureOf(exhibit: Exhibit, lens: Lens, choices: Choices): Picture;
  /** It can draw all of a graph that is folded. */
  unfolds?: boolean;
  /** Without a factor, the graph fits its canvas again. */
  zoom(factor?: number): void;
  /** Absent where the source cannot be edited. */
  apply?(fix: Pick<Fix, "description" | "edits">): void;
}

interface View {
  report: PageReport;
  surround: Surround;
  choices: Choices;
  /** The suspects that are listed. */
  listed: Suspect[];
  /** Undefined if there is no exhibit. */
  lens: Lens | undefined;
  cited: Citation;
  choose(change: Partial<Choices>): void;
}
