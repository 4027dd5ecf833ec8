import { defaultKeymap, history, historyKeymap, isolateHistory, undo } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic as Remark, lintGutter, linter } from "@codemirror/lint";
import { EditorState, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import type { Diagnostic } from "../node/report.js";
import { alloy } from "./language.js";

const TYPING_PAUSE = 250;

export interface Listener {
  changed(): void;
  run(): void;
  /** What is wrong in the file itself. */
  diagnose(text: string): Promise<Diagnostic[]>;
}

/** assay counts code points, and the editor UTF-16 units. */
function offsetOf(text: Text, { line, column }: Position): number {
  if (line > text.lines) return text.length;
  const { from, text: characters } = text.line(line);
  return from + Array.from(characters).slice(0, column - 1).join("").length;
}

function rangeOf(text: Text, { start, end }: Place): { from: number; to: number } {
  return { from: offsetOf(text, start), to: offsetOf(text, end) };
}

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (before, { docChanged, effects }) => (
    effects.find((effect) => effect.is(setMarks))?.value ?? (docChanged ? Decoration.none : before)),
  provide: (field) => EditorView.decorations.from(field),
});

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, text: string, listener: Listener) {
    const lint = async ({ state: { doc } }: EditorView): Promise<Remark[]> => (
      (await listener.diagnose(doc.toString())).map((diagnostic) => this.remarkOf(doc, diagnostic)));
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        lintGutter(), lineNumbers(), history(), bracketMatching(), highlightSpecialChars(), alloy, marks,
        EditorView.lineWrapping,
        EditorState.tabSize.of(4),
        EditorView.contentAttributes.of({ "aria-label": "The model" }),
        linter(lint, { delay: TYPING_PAUSE }),
        keymap.of([{ key: "Mod-Enter", run: () => (listener.run(), true) }, ...defaultKeymap, ...historyKeymap]),
        EditorView.updateListener.of(({ docChanged }) => docChanged && listener.changed()),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Like every change, it can be undone. */
  replace(text: string): void {
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true, annotations: isolateHistory.of("full") });
  }

  apply(edits: Edit[]): void {
    const changes = edits.map((edit) => ({ ...rangeOf(this.view.state.doc, edit), insert: edit.text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  undo(): void {
    undo(this.view);
  }

  /** Until the text changes. */
  mark(places: { place: Place; classes: string; firstLineOnly: boolean }[]): void {
    const { doc } = this.view.state;
    const ranges = places.flatMap(({ place, classes, firstLineOnly }) => {
      const { from, to } = rangeOf(doc, place);
      const end = firstLineOnly ? Math.min(to, doc.lineAt(from).to) : to;
      return from < end ? [Decoration.mark({ tagName: "mark", class: classes }).range(from, end)] : [];
    });
    this.view.dispatch({ effects: setMarks.of(Decoration.set(ranges, true)) });
  }

  /** Scrolls the editor, and never the page around it. */
  reveal(place: Place): void {
    const { scrollDOM, state } = this.view;
    const { top } = this.view.lineBlockAt(offsetOf(state.doc, place.start));
    scrollDOM.scrollTop = top - scrollDOM.clientHeight * 0.4;
  }

  private remarkOf(text: Text, diagnostic: Diagnostic): Remark {
    const { severity, message, help, suggestion } = diagnostic;
    const apply = ({ state }: EditorView): void => {
      if (suggestion && state.doc.eq(text)) this.apply(suggestion.edits);
    };
    return {
      ...rangeOf(text, diagnostic),
      severity: severity === "note" ? "info" : severity,
      message: help ? `${message}; ${help}` : message,
      actions: suggestion ? [{ name: suggestion.description, apply }] : [],
    };
  }
}
