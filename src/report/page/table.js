import { html } from "./dom.js";
import { isCited } from "./explanation.js";
import { SIGNS } from "./graph.js";
import { changeOf, rowDiffers, varyingRows } from "./timeline.js";

const SHORT_TABLE = 8;

/**
 * @param {View} view
 * @param {Row} row
 * @param {Side} side
 * @param {ReturnType<typeof changeOf>} change
 */
function tupleChips(view, row, side, { gained, lost }) {
  const fresh = new Set(gained);
  const chips = row.tuples.flatMap((tuple) => {
    const text = tuple.atoms.join(" \u2192 ");
    const classes = `tuple${fresh.has(text) ? " gained" : ""}${side === "i" && isCited(view, row.name, tuple.atoms) ? " cited" : ""}`;
    if (tuple.side === "b") return [html("span", classes, text)];
    return tuple.side === side ? [html("span", `${classes} only only-${side}`, `${SIGNS[side]} ${text}`)] : [];
  });
  const cell = html("td", "", chips.length === 0 && html("span", "muted", "none"));
  for (const chip of chips) cell.append(chip);
  for (const text of lost) cell.append(html("s", "lost", `was ${text}`));
  return cell;
}

/**
 * Which rows there are, and their order, depends on the whole trace, so that stepping moves none.
 * @param {View} view
 * @param {Exhibit} exhibit
 * @param {Side} side
 */
export function drawTable(view, exhibit, side) {
  const { step } = view.choices;
  const witnesses = exhibit.witnesses.map((row) => ({ ...row, name: `with ${row.name} =` }));
  const lines = [
    ...[...exhibit.statics, ...witnesses].map((row) => ({ name: row.name, row, history: [row] })),
    ...varyingRows(exhibit).map((name) => {
      const history = exhibit.steps.map((rows) => rows.find((row) => row.name === name));
      return { name, row: history[step], history: history.flatMap((row) => row ?? []) };
    }),
  ].filter(({ history }) => history.some((row) => !row.implied || rowDiffers(row)));
  const interest = (/** @type {Row[]} */ history) => (
    Number(history.some(rowDiffers)) + Number(history.some((row) => row.tuples.length > 0)));
  if (lines.length > SHORT_TABLE) lines.sort((a, b) => interest(b.history) - interest(a.history));
  return html("table", "", ...lines.map(({ name, row }) => html("tr", row && rowDiffers(row) ? "differs" : "",
    html("th", "", name),
    row ? tupleChips(view, row, side, changeOf(exhibit, name, side, step)) : html("td", "muted", "hidden"))));
}
