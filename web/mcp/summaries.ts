// What an agent needs of a report. Instances are left out, since they can be long and the
// explanations name the tuples that matter.
import type { Diagnostic, Outcome, Place, Relation, Report } from "../node/report.js";

type Summary = Record<string, unknown>;

const MOST_ENTRIES = 20;
const MOST_SUSPECTS = 3;
const MOST_TUPLES = 100;
const STATUSES = ["as expected", "fails", "error", "undecided"];

function at({ file, start }: Place): string | undefined {
  return start && `${file}:${start.line}:${start.column}`;
}

/** The first few, and then how many more there are. Undefined if there is none. */
function few<Entry, Brief>(entries: Entry[] = [], brief: (entry: Entry) => Brief, most = MOST_ENTRIES): (Brief | string)[] | undefined {
  const rest = entries.length > most ? [`and ${entries.length - most} more`] : [];
  return entries.length > 0 ? [...entries.slice(0, most).map(brief), ...rest] : undefined;
}

function briefDiagnostic(diagnostic: Diagnostic): Summary {
  const { severity, code, message, help, suggestion } = diagnostic;
  return { at: at(diagnostic), severity, code, message, help, try: suggestion?.description };
}

function briefOutcome({ kind, label, verdict, as_expected, explanation }: Outcome): Summary {
  return {
    command: `${kind} ${label}`,
    verdict,
    as_expected,
    explanation: few(explanation?.steps, ({ text }) => text),
    near_misses: few(explanation?.near_misses, ({ text }) => text, MOST_SUSPECTS),
  };
}

function outlineOf({ status, ending, diagnostics }: Report): Summary {
  return { status: STATUSES[status], ending, diagnostics: few(diagnostics, briefDiagnostic) };
}

/** The commands that are not as expected come first. */
export function verdictsOf(report: Report): Summary {
  const commands = report.commands.toSorted((one, other) => Number(one.as_expected) - Number(other.as_expected));
  return { ...outlineOf(report), commands: few(commands, briefOutcome) };
}

export function diagnosisOf(report: Report): Summary {
  const suspects = report.suspects.filter(({ nested }) => !nested).slice(0, MOST_SUSPECTS);
  return {
    ...outlineOf(report),
    failing: few(report.commands.filter(({ as_expected }) => !as_expected), briefOutcome, MOST_SUSPECTS),
    suspects: few(suspects, (suspect) => ({
      at: at(suspect), mistake: suspect.mistake, confidence: suspect.confidence, reason: suspect.reason,
    })),
    fix: report.fixes[0],
    question: report.question,
  };
}

export function valuesOf(report: Report): Summary {
  const spell = (value: boolean | Relation): unknown => (
    Array.isArray(value) ? few(value, (tuple) => tuple.join("->"), MOST_TUPLES) ?? [] : value);
  return {
    ...outlineOf(report),
    values: few(report.commands.filter(({ value }) => value), ({ kind, label, value }) => (
      { command: `${kind} ${label}`, steps: few(value?.instance, spell) })),
  };
}
