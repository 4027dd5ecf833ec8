// Puts together the page that is shown from the engine's answers, and says what it comes to.
import type { Page } from "./protocol.js";

const [PASSED, FAILED, HAS_ERRORS, UNDECIDED] = [0, 1, 2, 3];
const GRAVITY = [PASSED, UNDECIDED, FAILED, HAS_ERRORS];

/** Adds the verdicts of further commands of the same text. */
export function addPage(page: Page, next: Page): Page {
  const known = new Set(page.diagnostics.map((diagnostic) => JSON.stringify(diagnostic)));
  page.diagnostics.push(...next.diagnostics.filter((diagnostic) => !known.has(JSON.stringify(diagnostic))));
  page.commands.push(...next.commands);
  if (GRAVITY.indexOf(next.status) > GRAVITY.indexOf(page.status)) page.status = next.status;
  return page;
}

export function fails({ status }: Page): boolean {
  return status === FAILED;
}

export function hasErrors({ status }: Page): boolean {
  return status === HAS_ERRORS;
}

/** A command can pass for a bad reason, such as facts that contradict each other, and only a warning says so. */
export function conclusionOf({ status, commands, diagnostics }: Page): string {
  if (status === FAILED) return "Finished: a command fails.";
  if (status === HAS_ERRORS) return "Finished: the model has errors.";
  if (status !== PASSED) return "Finished: a command is undecided.";
  const warnings = diagnostics.filter(({ severity }) => severity === "warning");
  if (warnings.length === 1) return `Finished with a warning: ${warnings[0].message}.`;
  if (warnings.length > 1) return `Finished with ${warnings.length} warnings.`;
  return commands.length === 1 ? "The command behaves as expected." : "Every command behaves as expected.";
}
