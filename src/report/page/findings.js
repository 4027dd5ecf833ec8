import { button, html, prose, replaceContents, sentence } from "./dom.js";
import { commandSection } from "./explanation.js";
import { noteList, placeLink, placeLinks, placeName } from "./places.js";

/** @param {Fix} fix */
function changedLines(fix) {
  const lines = fix.diff.split("\n").filter((line, i, all) => {
    const header = all[i + 1]?.startsWith("@@") || all[i + 2]?.startsWith("@@");
    return /^[-+]/.test(line) && !(header && /^(---|\+\+\+) /.test(line));
  });
  return html("pre", "diff", ...lines.map((line) => html(line[0] === "+" ? "ins" : "del", "", line)));
}

/** @param {Fix} fix */
function consequences(fix) {
  return (fix.consequences ?? []).map((text) => html("p", "muted consequence", ...sentence(text)));
}

/**
 * @param {View} view
 * @param {Pick<Fix, "description" | "edits">} fix
 * @param {string} id
 */
function applyButton({ surround: { apply } }, fix, id) {
  return apply && button({ id: `apply-${id}`, classes: "apply", act: () => apply(fix) }, "Apply");
}

/**
 * @param {string} label
 * @param {Fix | undefined} fix
 */
function correction(label, fix) {
  if (!fix) return [];
  return [html("p", "", html("b", "", label), ...prose(fix.description)),
    changedLines(fix), ...consequences(fix)];
}

/**
 * @param {View} view
 * @param {Suspect} suspect
 */
function suspectDetails(view, suspect) {
  const calls = (suspect.calls ?? []).flatMap((call, i) => [
    i === 0 ? "Called from " : ", then ", placeLink(view, call, `call-${i}`)]);
  return html("div", "details",
    html("p", "reason", ...sentence(suspect.reason)),
    calls.length > 0 && html("p", "muted", ...calls),
    noteList(view, suspect.related, "related"),
    ...(suspect.fix ? correction("Verified fix: ", suspect.fix) : correction("Try: ", suspect.suggestion)));
}

/**
 * @param {View} view
 * @param {Suspect} suspect
 * @param {number} position
 */
function suspectItem(view, suspect, position) {
  const chosen = suspect === view.choices.suspect;
  const excerpt = suspect.kind === "missing" ? suspect.text.replace(/\{.*/s, "") : suspect.text;
  const head = button(
    { id: `suspect-${position}`, pressed: chosen, act: () => view.choose({ suspect }) },
    html("span", "rank", String(position + 1)),
    html("code", "excerpt", excerpt.replace(/\s+/g, " ")),
    html("span", "score", suspect.weight),
    html("span", "headline", `${placeName(view, suspect)}: `, ...prose(suspect.headline)));
  return html("li", chosen ? "chosen" : "", head, chosen && suspectDetails(view, suspect));
}

/** @param {View} view */
function rankingSection(view) {
  const { report, choices, listed, choose } = view;
  if (report.suspects.length === 0) return undefined;
  const failing = report.commands.filter((command) => command.suspects.length > 0);
  const { ownRanking, fullRanking } = choices;
  return html("div", "block",
    html("div", "bar", html("h2", "", "Suspects"),
      failing.length > 1 && button(
        { id: "own", pressed: ownRanking, act: () => choose({ ownRanking: !ownRanking }) },
        "This command only"),
      button(
        { id: "full", pressed: fullRanking, act: () => choose({ fullRanking: !fullRanking }) },
        "Full ranking")),
    html("ol", "ranking", ...listed.map((suspect, i) => suspectItem(view, suspect, i))));
}

/** @param {View} view */
function fixSection(view) {
  const { fixes, hints = [], claim } = view.report;
  const items = [
    ...fixes.map((fix, i) => html("div", "fix",
      html("p", "", applyButton(view, fix, `fix-${i}`), ...sentence(fix.description), " ",
        placeLink(view, fix.edits[0], `fix-${i}`)),
      changedLines(fix), ...consequences(fix))),
    ...hints.map(({ hint, places }, i) => html("p", "hint", ...sentence(hint), ...placeLinks(view, places, `hint-${i}`))),
  ];
  return items.length > 0 && html("div", "block",
    html("h2", "", fixes.length > 0 ? "Fixes" : "Hints"), ...items,
    fixes.length > 0 && html("p", "muted", `Each is verified on its own: ${claim}.`));
}

/**
 * @param {View} view
 * @param {Diagnostic} diagnostic
 * @param {number} position
 */
function diagnosticItem(view, diagnostic, position) {
  const { severity, code, message, help, suggestion, alternative, notes, end } = diagnostic;
  const placed = end.line > 1 || end.column > 1;
  return html("div", `block diagnostic ${severity}`,
    html("p", "", html("b", "", `${severity}: `), ...prose(message), ` [${code}] `,
      placed && placeLink(view, diagnostic, `diagnostic-${position}`)),
    help !== undefined && html("p", "muted", ...prose(help)),
    suggestion !== undefined && html("p", "",
      applyButton(view, suggestion, `cure-${position}`), "Try: ", ...prose(suggestion.description)),
    alternative !== undefined && html("p", "",
      applyButton(view, alternative, `rival-${position}`), "Or: ", ...prose(alternative.description)),
    noteList(view, notes, `diagnostic-${position}`));
}

/** @param {View} view */
export function drawFindings(view) {
  const { diagnostics } = view.report;
  const items = diagnostics.map((diagnostic, i) => diagnosticItem(view, diagnostic, i));
  const isError = (/** @type {unknown} */ _, /** @type {number} */ i) => diagnostics[i].severity === "error";
  replaceContents("findings",
    ...items.filter(isError), commandSection(view), fixSection(view), rankingSection(view),
    ...items.filter((item, i) => !isError(item, i)));
}
