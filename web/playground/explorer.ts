// The controls under the instances: moves, the viewpoint and the evaluator.
import { button, byId, html, prose, replaceContents } from "../../src/report/page/dom.js";
import { isTrace } from "../../src/report/page/instances.js";
import type { Relation, Report } from "../node/report.js";
import type { Page, Viewpoint } from "./protocol.js";

export interface Actions {
  /** `step` is the one to show afterwards. */
  move(name: string, step: number): void;
  look(viewpoint: Viewpoint): void;
}

function moveButtons(exhibit: Exhibit, step: number, { move }: Actions): HTMLElement[] {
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

function drawViewpoint(page: Page, viewpoint: Viewpoint, { look }: Actions): void {
  const toggle = (name: string): void => {
    const others = viewpoint.hidden.filter((other) => other !== name);
    look({ ...viewpoint, hidden: viewpoint.hidden.includes(name) ? others : [...others, name] });
  };
  replaceContents("relations", ...page.relations.map((name, i) => button(
    { id: `relation-${i}`, pressed: !viewpoint.hidden.includes(name), act: () => toggle(name) }, name)));
  const projection = byId("projection") as HTMLSelectElement;
  projection.replaceChildren(new Option("nothing", ""),
    ...page.sigs.map((name) => new Option(name, name, false, name === viewpoint.projected)));
  projection.onchange = (): void => look({ ...viewpoint, projected: projection.value });
  byId("projecting").hidden = page.sigs.length === 0;
}

export function drawExplorer({ report, choices }: View, viewpoint: Viewpoint, actions: Actions): void {
  const exhibit = report.commands[choices.command]?.exhibits[choices.pair];
  if (!exhibit) return;
  replaceContents("moves", isTrace(exhibit) && html("span", "muted", "Another"),
    ...moveButtons(exhibit, choices.step, actions));
  drawViewpoint(report as Page, viewpoint, actions);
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
  if (error) return replaceContents("value", html("span", "wrong", ...prose(error.message)));
  if (!value) return replaceContents("value");
  replaceContents("value",
    value.instance.length > 1 && html("span", "muted", `at step ${step} `),
    html("code", "", spell(value.instance, step)),
    ...(value.nearest ? [html("span", "muted", " and in the nearest "), html("code", "", spell(value.nearest, step))] : []));
}
