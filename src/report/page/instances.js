import { button, html, prose, replaceContents, sentence } from "./dom.js";
import { placeLink } from "./findings.js";
import { SIGNS, drawGraph } from "./graph.js";

const MOST_OBSERVATIONS = 3;
const SHORT_TABLE = 8;

/** @param {Exhibit} exhibit */
export function isTrace(exhibit) {
  return exhibit.steps.length > 0 && exhibit.frames.length === 0;
}

/** @param {Row} row */
function rowDiffers(row) {
  return row.tuples.some((tuple) => tuple.side !== "b");
}

/**
 * @param {Row} row
 * @param {Side} side
 */
function tupleChips(row, side) {
  const chips = row.tuples.flatMap((tuple) => {
    const text = tuple.atoms.join(" \u2192 ");
    if (tuple.side === "b") return [html("span", "tuple", text)];
    return tuple.side === side ? [html("span", `tuple only only-${side}`, `${SIGNS[side]} ${text}`)] : [];
  });
  const cell = html("td", "", chips.length === 0 && html("span", "muted", "none"));
  for (const chip of chips) cell.append(chip);
  return cell;
}

/**
 * @param {Exhibit} exhibit
 * @param {Side} side
 * @param {number} step
 */
function drawTable(exhibit, side, step) {
  const witnesses = exhibit.witnesses.map((row) => ({ ...row, name: `with ${row.name} =` }));
  const rows = [...exhibit.statics, ...witnesses, ...(exhibit.steps[step] ?? [])]
    .filter((row) => !row.implied || rowDiffers(row));
  const interest = (/** @type {Row} */ row) => Number(rowDiffers(row)) + Number(row.tuples.length > 0);
  if (rows.length > SHORT_TABLE) rows.sort((a, b) => interest(b) - interest(a));
  return html("table", "", ...rows.map((row) => (
    html("tr", rowDiffers(row) ? "differs" : "", html("th", "", row.name), tupleChips(row, side)))));
}

/**
 * What the chosen suspect evaluates to on one side of the pair that is shown.
 * @param {View} view
 * @param {Command} command
 * @param {Side} side
 */
function suspectValues({ choices, listed }, command, side) {
  const { suspect, pair } = choices;
  const seen = (suspect?.values ?? []).filter((value) => (
    value.command === command.index && value.pair === pair));
  if (!suspect || seen.length === 0) return undefined;
  return html("div", "values", ...seen.slice(0, MOST_OBSERVATIONS).map((value) => html("p", "",
    "Suspect ", html("span", "rank", String(listed.indexOf(suspect) + 1)), " is ",
    html("code", value.counterexample === value.nearest ? "" : `only only-${side}`,
      side === "i" ? value.counterexample : value.nearest),
    value.bindings && " with ", value.bindings && html("code", "", value.bindings))));
}

/**
 * The actions of the instance. In a trace, choosing one shows the step that it starts from.
 * @param {View} view
 * @param {Exhibit} exhibit
 */
function actionList({ choices, choose }, exhibit) {
  const items = exhibit.actions.map(([step, text]) => (!isTrace(exhibit)
    ? html("code", "", text)
    : button({ id: `action-${step}`, pressed: step === choices.step, act: () => choose({ step }) }, text)));
  return items.length > 0 && html("div", "switch actions", html("span", "muted", "Actions"), ...items);
}

/**
 * @param {View} view
 * @param {Command} command
 * @param {Exhibit} exhibit
 * @param {Side} side
 */
function drawSide(view, command, exhibit, side) {
  const { step, tables } = view.choices;
  const drawing = view.report.drawings[exhibit.drawing];
  const asGraph = drawing && drawing.nodes.length > 0 && !tables;
  const last = exhibit.steps.length - 1;
  return html("figure", `side side-${side}`,
    html("figcaption", "",
      html("h2", "", side === "i" ? command.word : "nearest instance that passes"),
      isTrace(exhibit) && html("span", "muted loop", `after step ${last}, back to step ${exhibit.loops[side]}`),
      exhibit.paired && html("span", `legend only only-${side}`, `${SIGNS[side]} only here`)),
    suspectValues(view, command, side),
    html("div", "canvas", asGraph ? drawGraph(drawing, side, step) : drawTable(exhibit, side, step)));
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
 * @param {View} view
 * @param {Exhibit} exhibit
 */
function stepper({ choices, choose }, exhibit) {
  const steps = exhibit.steps.map((rows, step) => button(
    { id: `step-${step}`, pressed: step === choices.step, act: () => choose({ step }) },
    exhibit.frames[step] ?? String(step), rows.some(rowDiffers) && " \u2260"));
  if (!isTrace(exhibit)) return html("div", "switch stepper", html("span", "muted", "At"), ...steps);
  return html("div", "switch stepper", html("span", "muted", "Step"),
    ...steps.slice(0, exhibit.loops.i),
    html("span", "cycle", ...steps.slice(exhibit.loops.i), html("span", "muted", "\u21ba repeats")),
    button({ id: "next", act: () => choose({ step: stepAfter(exhibit, choices.step) }) }, "Next"));
}

/**
 * @param {View} view
 * @param {Command} command
 * @param {Exhibit} exhibit
 */
function toolbar(view, command, exhibit) {
  const { choices, choose, report } = view;
  const pairs = command.exhibits.map((_, pair) => button(
    { id: `pair-${pair}`, pressed: pair === choices.pair, act: () => choose({ pair }) },
    String(pair + 1)));
  const forms = [false, true].map((tables) => button(
    { id: `tables-${tables}`, pressed: tables === choices.tables, act: () => choose({ tables }) },
    tables ? "Table" : "Graph"));
  return html("div", "bar",
    pairs.length > 1 && html("div", "switch",
      html("span", "muted", command.exhibits.every(({ paired }) => paired) ? "Pair" : "Instance"), ...pairs),
    exhibit.steps.length > 0 && stepper(view, exhibit),
    actionList(view, exhibit),
    html("p", "remarks", ...remarks(view, command, exhibit)),
    report.drawings.length > 0 && html("div", "switch", ...forms));
}

/**
 * @param {View} view
 * @param {Command} command
 * @param {Exhibit} exhibit
 */
function remarks(view, command, exhibit) {
  const { report, choices } = view;
  const action = command.pairs[choices.pair]?.action;
  return [
    ...(action ? [...sentence(action.message), " ", placeLink(view, action, "action"), " "] : []),
    ...prose(report.whyNoDrawings && `Tables are shown instead of graphs: ${report.whyNoDrawings}`),
    report.drawings[exhibit.drawing]?.folded && !choices.tables &&
      `Folded${exhibit.paired ? " to the neighbourhood of the difference" : ""}; the table has everything.`,
  ];
}

/** Graphs that do not fit open at their first difference, and the two sides scroll together. */
function alignCanvases() {
  const canvases = [...document.querySelectorAll(".canvas")];
  for (const canvas of canvases) {
    canvas.addEventListener("scroll", () => {
      // Only the side under the pointer leads, or a shorter one would pull the longer one back.
      if (!canvas.matches(":hover, :focus")) return;
      canvases.find((other) => other !== canvas)?.scrollTo(canvas.scrollLeft, canvas.scrollTop);
    });
  }
  const difference = canvases[0].querySelector(".only, .absent");
  if (!(difference instanceof SVGElement)) return;
  const [inner, outer] = [difference.getBoundingClientRect(), canvases[0].getBoundingClientRect()];
  for (const canvas of canvases) {
    canvas.scrollTo((inner.left + inner.right - outer.left - outer.right) / 2,
      (inner.top + inner.bottom - outer.top - outer.bottom) / 2);
  }
}

/** @param {View} view */
export function drawInstances(view) {
  const command = view.report.commands[view.choices.command];
  const exhibit = command?.exhibits[view.choices.pair];
  document.body.classList.toggle("no-instances", !exhibit);
  if (!exhibit) {
    replaceContents("instances");
    return;
  }
  replaceContents("instances", toolbar(view, command, exhibit),
    html("div", "sides", drawSide(view, command, exhibit, "i"),
      exhibit.paired && drawSide(view, command, exhibit, "n")));
  alignCanvases();
}
