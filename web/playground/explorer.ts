// The controls under the instances: moves, the viewpoint and the evaluator.
import { button, byId, html, prose, replaceContents } from "../../src/report/page/dom.js";
import { isTrace } from "../../src/report/page/timeline.js";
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

function toggled(names: string[], name: string): string[] {
  return names.includes(name) ? names.filter((other) => other !== name) : [...names, name];
}

function drawViewpoint({ relations }: Page, viewpoint: Viewpoint, { look }: Actions): void {
  const { hidden, attributes, projected } = viewpoint;
  replaceContents("relations", ...relations.map(({ name, isSig }, i) => {
    const hide = (): void => look({ ...viewpoint, hidden: toggled(hidden, name) });
    const inline = (): void => look({ ...viewpoint, attributes: toggled(attributes, name) });
    const attribute = button({ id: `attribute-${i}`, pressed: attributes.includes(name), act: inline }, "attribute");
    attribute.setAttribute("aria-label", `${name} as an attribute`);
    return html("li", isSig ? "sig" : "field",
      button({ id: `relation-${i}`, classes: "shown", pressed: !hidden.includes(name), act: hide }, name), !isSig && attribute);
  }));
  const sigs = relations.filter(({ projectable }) => projectable);
  const projection = byId("projection") as HTMLSelectElement;
  projection.replaceChildren(new Option("nothing", ""), ...sigs.map(({ name }) => new Option(name, name, false, name === projected)));
  projection.onchange = (): void => look({ ...viewpoint, projected: projection.value });
  byId("projecting").hidden = sigs.length === 0;
  const count = relations.filter(({ name }) => hidden.includes(name)).length;
  replaceContents("view", count > 0 ? `View (${count} hidden)` : "View");
}

export function drawExplorer(page: Page, exhibit: Exhibit, step: number, viewpoint: Viewpoint, actions: Actions): void {
  replaceContents("moves", isTrace(exhibit) && html("span", "muted", "Another"), ...moveButtons(exhibit, step, actions));
  drawViewpoint(page, viewpoint, actions);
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
