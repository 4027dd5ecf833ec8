// The verdict of the chosen command and why: its story or argument, its conflict and its near misses.
import { button, html, prose, sentence } from "./dom.js";
import { noteList, placeLinks } from "./places.js";

const ATOM_NAME = /[\p{L}\d_/]+\$\d+/gu;

/**
 * What the chosen step of the explanation, or else the near miss that is shown, speaks of.
 * @param {View} view
 * @returns {Citation}
 */
export function citationOf({ report, choices }) {
  const command = report.commands[choices.command];
  const step = command?.explanation?.steps[choices.told ?? -1];
  const miss = command?.explanation?.near_misses[command.exhibits[choices.pair]?.nearMiss ?? -1];
  const places = choices.place ? [choices.place] : step?.places ?? (miss && choices.showsBroken ? [miss.breaks] : []);
  // The witnesses of an argument are not the atoms of any instance.
  const text = step?.subject ? step.text : miss?.text ?? "";
  return { places, atoms: new Set(text.match(ATOM_NAME)), entries: step?.subject?.entries ?? [] };
}

/**
 * An entry leaves out the columns that tell nothing, has an empty name for any atom, and calls the
 * atom of a `one` sig by that sig.
 * @param {View} view
 * @param {string} row
 * @param {string[]} atoms
 */
export function isCited({ cited, lens }, row, atoms) {
  return cited.entries.some((entry) => {
    const wanted = entry.atoms.filter((atom) => atoms.includes(atom) || !lens?.frames.includes(atom));
    let found = 0;
    for (const atom of atoms) {
      if (found < wanted.length && ["", atom, atom.replace(/\$0$/, "")].includes(wanted[found])) ++found;
    }
    return entry.row === row && found === wanted.length;
  });
}

/**
 * An item that is chosen by its button, or by a click anywhere on its text.
 * @param {{id: string, pressed: boolean, name: string, act: () => void}} options
 * @param {string} sign
 * @param {(Node | string)[]} contents
 */
function toldItem({ id, pressed, name, act }, sign, contents) {
  const text = html("p", "", ...contents);
  text.addEventListener("click", ({ target }) => {
    if (!(target instanceof HTMLButtonElement) && getSelection()?.isCollapsed) act();
  });
  return html("li", pressed ? "chosen" : "", Object.assign(button({ id, pressed, act }, sign), { ariaLabel: name, title: name }), text);
}

/**
 * @param {View} view
 * @param {Explanation} explanation
 */
function stepList(view, { steps }) {
  const { choices, choose } = view;
  return steps.length > 0 && html("ol", "told", ...steps.map(({ text, places, subject }, told) => {
    const pressed = told === choices.told;
    const moment = subject && { pair: 0, step: subject.step ?? (choices.pair === 0 ? choices.step : 0) };
    const act = () => choose(pressed ? { told: undefined } : { told, ...moment });
    return toldItem({ id: `told-${told}`, pressed, name: `Show what ${told + 1} is about`, act }, String(told + 1),
      [...prose(text), ...placeLinks(view, places, `told-${told}`)]);
  }));
}

/**
 * @param {View} view
 * @param {Command} command
 * @param {Explanation} explanation
 */
function nearMissList(view, command, { near_misses: misses }) {
  if (misses.length === 0) return [];
  return [html("h2", "", "Near misses"), html("ul", "told", ...misses.map(({ text, breaks }, i) => {
    const pair = command.exhibits.findIndex(({ nearMiss }) => nearMiss === i);
    const pressed = pair === view.choices.pair && view.choices.showsBroken;
    return toldItem({ id: `miss-${i}`, pressed, name: `Show near miss ${i + 1}`, act: () => view.choose({ pair, told: undefined, showsBroken: true }) },
      String(i + 1), [...prose(text), ...placeLinks(view, [breaks], `miss-${i}`)]);
  }))];
}

/**
 * What an audit says of a command, with the key to the shading of the source.
 * @param {Command} command
 */
function supportOf({ support }) {
  if (support === undefined) return [];
  return [html("p", "support", ...sentence(`it ${support}`)),
    html("p", "muted", "In the source: ", html("mark", "needed here", "this command needs it"), ", ",
      html("mark", "needed", "another does"), ", ", html("mark", "unneeded", "no check does"), ".")];
}

/** @param {View} view */
export function commandSection(view) {
  const command = view.report.commands[view.choices.command];
  if (!command) return undefined;
  const explanation = command.explanation ?? { steps: [], near_misses: [] };
  // An argument goes through the conflict, and a story starts with the summary.
  const [isStory, isArgument] = [true, false].map((found) => explanation.steps.length > 0 && found === Boolean(command.instance));
  return html("div", "block",
    html("p", "verdict", html("b", "", command.title), `: ${command.outcome}.`, ...placeLinks(view, [command], "command")),
    command.summary !== undefined && !isStory && html("p", "summary", ...sentence(command.summary)),
    ...supportOf(command),
    stepList(view, explanation),
    ...(command.conflict && !isArgument ? [html("p", "", "These cannot hold together:"), noteList(view, command.conflict, "conflict")] : []),
    ...nearMissList(view, command, explanation),
    ...(command.findings ?? []).map((finding) => html("p", "", ...sentence(finding))));
}
