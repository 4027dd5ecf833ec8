// The question of a page, with its buttons.
import { button, html, prose, replaceContents } from "../../src/report/page/dom.js";
import type { Page } from "./protocol.js";

export interface DialogueActions {
  /** Diagnoses again, with these as all the answers so far. */
  answer(answers: string[]): void;
  apply(fix: Pick<Fix, "edits">): void;
}

const REPLIES = [["yes", "Yes", " expect 1"], ["no", "No", " expect 0"], ["unknown", "Don't know", ""]];

export function drawDialogue({ question, tests, suspects, fixes }: Page, answers: string[], actions: DialogueActions): void {
  const back = answers.length > 0 && button({ id: "back", act: () => actions.answer(answers.slice(0, -1)) }, "Back");
  if (question) {
    return replaceContents("dialogue",
      html("p", "", html("b", "", `Question ${answers.length + 1}: `), ...prose(question.text)),
      question.example.length > 0 && html("p", "muted", "For example: ",
        ...question.example.flatMap(({ term, value }, i) => [i > 0 && ", ", ...prose(`\`${term}\` = ${value}`)])),
      html("div", "bar", ...REPLIES.map(([id, label, clause]) => (
        button({ id, act: () => actions.answer([...answers, question.command + clause]) }, label))), back));
  }
  if (!back) return replaceContents("dialogue");
  const fix = suspects[0]?.fix ?? fixes[0];
  const keep = tests && button({ id: "keep", act: () => actions.apply({ edits: [...fix?.edits ?? [], ...tests.edits] }) },
    fix ? "Apply the fix, and add the answers as tests" : "Add the answers as tests");
  replaceContents("dialogue", html("div", "bar", html("span", "muted", "There is no more to ask."), keep, back));
}
