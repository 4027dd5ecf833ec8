// The controls under the instances: the moves and the evaluator.
import { button, byId, html, prose, replaceContents } from "../../src/report/page/dom.js";
import { isTrace } from "../../src/report/page/timeline.js";
import type { Relation, Report } from "../node/report.js";

/** `step` is the one to show afterwards. */
type Mover = (name: string, step: number) => void;

function moveButtons(exhibit: Exhibit, step: number, move: Mover): HTMLElement[] {
  const moves: [label: string, name: string, step: number, help: string][] = isTrace(exhibit)
    ? [
      ["Configuration", "configuration", 0, "Other values for the sigs and fields that never change"],
      ["Trace", "trace", 0, "Another trace in this configuration"],
      ["First state", "first-state", 0, "Another first state in this configuration"],
      [`Fork after step ${step}`, `fork:${step + 1}`, step + 1, "The same up to the step shown, and then different"],
    ]
    : [["Next instance", "any", 0, "One that has not been shown"]];
  return moves.map(([label, name, shown, title]) => Object.assign(
    button({ id: `move-${name.replace(/:.*/, "")}`, act: () => move(name, shown) }, label), { title }));
}

/** A near miss is no instance, so there is no next one and nothing to evaluate in. */
export function drawExplorer(exhibit: Exhibit, step: number, move: Mover): void {
  byId("explorer").hidden = exhibit.nearMiss !== undefined;
  replaceContents("moves", isTrace(exhibit) && html("span", "muted", "Another"), ...moveButtons(exhibit, step, move));
}

function spell(values: (boolean | Relation)[], step: number): string {
  const value = values[Math.min(step, values.length - 1)];
  if (typeof value === "boolean") return String(value);
  return value.map((tuple) => tuple.join(" \u2192 ")).join(", ") || "none";
}

/** The evaluator's answer at one step of a trace. */
export function drawValue(answer: Report | undefined, step: number): void {
  const error = answer?.diagnostics.find(({ severity }) => severity === "error");
  const value = answer?.commands[0]?.value;
  if (error) return replaceContents("value", html("span", "wrong", ...prose(error.message)),
    error.help && html("span", "muted", "; ", ...prose(error.help)));
  if (!value) return replaceContents("value");
  replaceContents("value",
    value.instance.length > 1 && html("span", "muted", `at step ${step} `),
    html("code", "", spell(value.instance, step)),
    ...(value.nearest ? [html("span", "muted", " and in the nearest "), html("code", "", spell(value.nearest, step))] : []));
}
