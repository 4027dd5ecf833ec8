import { button, html } from "./dom.js";

const MOST_CHANGES = 6;

/** @param {Exhibit} exhibit */
export function isTrace(exhibit) {
  return exhibit.steps.length > 0;
}

/** @param {Row} row */
export function rowDiffers(row) {
  return row.tuples.some((tuple) => tuple.side !== "b");
}

/**
 * The step that follows in the first instance: the loop's start, after the last.
 * @param {Exhibit} exhibit
 * @param {number} step
 */
export function stepAfter(exhibit, step) {
  return step + 1 < exhibit.steps.length ? step + 1 : exhibit.loops.i;
}

/**
 * The tuples that one side has in a row, as they are written.
 * @param {Row | undefined} row
 * @param {Side} side
 */
function tuplesOn(row, side) {
  return (row?.tuples ?? []).filter((tuple) => tuple.side === "b" || tuple.side === side)
    .map((tuple) => tuple.atoms.join(" \u2192 "));
}

/**
 * What a row has gained and lost since the step before.
 * @param {Exhibit} exhibit
 * @param {string} name
 * @param {Side} side
 * @param {number} step
 */
export function changeOf(exhibit, name, side, step) {
  const [before, now] = [Math.max(step - 1, 0), step].map((at) => (
    new Set(tuplesOn(exhibit.steps[at]?.find((row) => row.name === name), side))));
  return { gained: [...now].filter((tuple) => !before.has(tuple)), lost: [...before].filter((tuple) => !now.has(tuple)) };
}

/**
 * The names of the rows that vary, in their order.
 * @param {Exhibit} exhibit
 */
export function varyingRows(exhibit) {
  return [...new Set(exhibit.steps.flat().map(({ name }) => name))];
}

/**
 * @param {Exhibit} exhibit
 * @param {Side} side
 * @param {number} step
 */
export function changeList(exhibit, side, step) {
  if (!isTrace(exhibit)) return undefined;
  const changes = varyingRows(exhibit).flatMap((name) => {
    const { gained, lost } = changeOf(exhibit, name, side, step);
    return [...gained.map((tuple) => `${name} gains ${tuple}`), ...lost.map((tuple) => `${name} loses ${tuple}`)];
  });
  const more = changes.length > MOST_CHANGES ? `, and ${changes.length - MOST_CHANGES} more` : "";
  const text = changes.length > 0 ? `${changes.slice(0, MOST_CHANGES).join(", ")}${more}` : "nothing shown has changed";
  return Object.assign(html("p", "changes", step === 0 ? "The first state" : `Since step ${step - 1}: ${text}`), { title: changes.join("\n") });
}

/**
 * The action between a step and the next. Choosing it shows the step that it starts from.
 * @param {View} view
 * @param {Exhibit} exhibit
 * @param {number} step
 */
function transition({ choices, choose }, exhibit, step) {
  const text = exhibit.actions.find(([from]) => from === step)?.[1];
  if (text === undefined) return html("span", "muted", "\u2192");
  const [classes, tense] = step === choices.step ? ["coming", "about to fire"]
    : step === choices.step - 1 ? ["fired", "just fired"] : ["", ""];
  return html("span", `action ${classes}`, html("span", "tense", tense),
    button({ id: `action-${step}`, act: () => choose({ step }) }, text));
}

/**
 * The steps in a row, with the actions between them.
 * @param {View} view
 * @param {Exhibit} exhibit
 */
export function timeline(view, exhibit) {
  const { choices, choose } = view;
  if (!isTrace(exhibit)) return undefined;
  const steps = exhibit.steps.map((rows, step) => [
    button({ id: `step-${step}`, pressed: step === choices.step, act: () => choose({ step }) },
      String(step), rows.some(rowDiffers) && " \u2260"),
    transition(view, exhibit, step)]);
  return html("div", "stepper",
    button({ id: "previous", act: () => choose({ step: Math.max(choices.step - 1, 0) }) }, "Back"),
    button({ id: "next", act: () => choose({ step: stepAfter(exhibit, choices.step) }) }, "Next"),
    html("div", "timeline", ...steps.slice(0, exhibit.loops.i).flat(),
      html("span", "cycle", ...steps.slice(exhibit.loops.i).flat(), html("span", "muted", `\u21ba to ${exhibit.loops.i}`))));
}

/**
 * The atoms of the sig that is projected over.
 * @param {View} view
 */
export function frameChoice({ lens, choices, choose }) {
  const frames = (lens?.frames ?? []).map((atom, frame) => (
    button({ id: `frame-${frame}`, pressed: frame === choices.frame, act: () => choose({ frame }) }, atom)));
  return frames.length > 0 && html("div", "stepper", html("span", "muted", "At"), html("div", "timeline", ...frames));
}

/** Scrolls the timelines, and nothing around them, to what is shown. */
export function centreTimelines() {
  for (const line of document.querySelectorAll(".timeline")) {
    const inner = line.querySelector("[aria-pressed=true]")?.getBoundingClientRect();
    const outer = line.getBoundingClientRect();
    if (inner) line.scrollLeft += (inner.left + inner.right - outer.left - outer.right) / 2;
  }
}
