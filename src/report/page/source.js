import { byId, html, replaceContents } from "./dom.js";

/** @typedef {{place: Place, classes: string, heat: number, suspect?: Suspect, rank?: number}} Mark */

/** The elements of each file's lines, and the lines that carry marks. */
const sourceLines = new Map(/** @type {[string, {text: string, element: HTMLElement}[]][]} */ ([]));
/** @type {Set<{text: string, element: HTMLElement}>} */
const markedLines = new Set();

/**
 * Made once: a model can have thousands of lines, and only the marked ones ever change.
 * @param {PageReport} report
 */
export function buildSource(report) {
  const files = report.sources.map(({ file, text }) => {
    const lines = text.replace(/\n$/, "").split("\n").map((line, i) => {
      const element = html("div", "line", html("span", "code", line));
      element.dataset.number = String(i + 1);
      return { text: line, element };
    });
    sourceLines.set(file, lines);
    const listing = html("div", "listing");
    for (const line of lines) listing.append(line.element);
    return html("div", "file", html("h2", "", file), listing);
  });
  replaceContents("source", ...files);
}

/** @param {Place} place */
function firstLineOf({ file, start, end }) {
  const length = Array.from(sourceLines.get(file)?.[start.line - 1]?.text ?? "").length;
  return { file, start, end: end.line === start.line ? end : { line: start.line, column: length + 1 } };
}

/**
 * What the chosen command rests on, what only others do, and what no check needs.
 * @param {PageReport} report
 * @param {Command | undefined} chosen
 * @returns {Mark[]}
 */
function auditMarksOf({ commands, diagnostics }, chosen) {
  const needed = commands.flatMap((command) => (command.rests_on ?? []).map((place) => (
    { place, classes: command === chosen ? "needed here" : "needed", heat: 0 })));
  // One warning stands for all those of a paragraph, which are then its notes.
  const unneeded = diagnostics.filter(({ code }) => code === "unneeded-statement").flatMap((each) => each.notes ?? [each]);
  return [...needed, ...unneeded.map((place) => ({ place, classes: "unneeded", heat: 0 }))];
}

/**
 * Most important first.
 * @param {View} view
 * @returns {Mark[]}
 */
function marksOf({ report, choices, listed, cited }) {
  const best = Math.max(...listed.map((suspect) => suspect.score));
  /** @type {Mark[]} */
  const marks = (cited.places.length > 0 ? [] : listed).map((suspect, i) => ({
    // What a paragraph lacks is in none of its lines, and shading them all would hide the others.
    place: suspect.kind === "missing" ? firstLineOf(suspect) : suspect,
    classes: suspect === choices.suspect ? "suspect chosen" : "suspect",
    heat: best > 0 ? Math.max(0, suspect.score) / best : 1,
    suspect,
    rank: i + 1,
  }));
  for (const diagnostic of report.diagnostics) {
    marks.push({ place: diagnostic, classes: `flagged ${diagnostic.severity}`, heat: 0 });
  }
  return [...cited.places.map((place) => ({ place, classes: "cited", heat: 0 })), ...marks,
    ...auditMarksOf(report, report.commands[choices.command])];
}

/**
 * @param {string} text
 * @param {number} number
 * @param {Mark[]} marks  those that reach this line
 * @param {View} view
 */
function markedCode(text, number, marks, view) {
  const characters = Array.from(text);
  const indent = Math.max(0, characters.findIndex((character) => /\S/.test(character)));
  const ranges = marks.map((mark) => ({
    mark,
    from: mark.place.start.line === number ? mark.place.start.column - 1 : indent,
    to: mark.place.end.line === number ? mark.place.end.column - 1 : characters.length,
  }));
  const cuts = [...new Set([0, characters.length, ...ranges.flatMap(({ from, to }) => [from, to])])];
  cuts.sort((a, b) => a - b);
  const pieces = cuts.slice(1).map((end, i) => {
    const piece = characters.slice(cuts[i], end).join("");
    const over = ranges.filter(({ from, to }) => from <= cuts[i] && end <= to).map(({ mark }) => mark);
    if (over.length === 0) return piece;
    const element = html("mark", over.map((mark) => mark.classes).join(" "), piece);
    element.style.setProperty("--heat", String(Math.max(...over.map((mark) => mark.heat))));
    const suspect = over.find((mark) => mark.suspect)?.suspect;
    if (suspect) element.addEventListener("click", () => view.choose({ suspect }));
    return element;
  });
  return html("span", "code", ...pieces);
}

/** @param {View} view */
export function markSource(view) {
  for (const { text, element } of markedLines) element.replaceChildren(html("span", "code", text));
  markedLines.clear();
  const marks = marksOf(view);
  for (const [file, lines] of sourceLines) {
    lines.forEach((line, i) => {
      const here = marks.filter(({ place }) => (
        place.file === file && place.start.line <= i + 1 && i + 1 <= place.end.line));
      if (here.length === 0) return;
      markedLines.add(line);
      line.element.replaceChildren(markedCode(line.text, i + 1, here, view));
      const rank = here.find((mark) => mark.rank && mark.place.start.line === i + 1)?.rank;
      if (rank) line.element.prepend(html("span", "rank", String(rank)));
    });
  }
}

/** @param {Place} place */
export function scrollSourceTo(place) {
  const line = sourceLines.get(place.file)?.[place.start.line - 1]?.element;
  const pane = byId("source");
  if (line) pane.scrollTop = line.offsetTop - pane.clientHeight * 0.4;
}
