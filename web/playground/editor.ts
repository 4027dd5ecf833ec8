import { autocompletion, type CompletionContext, type CompletionResult } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap, isolateHistory, redo, undo } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { type Diagnostic as Remark, lintGutter, linter } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField, type Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, highlightSpecialChars, keymap, lineNumbers } from "@codemirror/view";
import { html, prose } from "../../src/report/page/dom.js";
import type { Diagnostic } from "../node/report.js";
import { alloy } from "./language.js";
import type { Exchanges } from "./protocol.js";

const TYPING_PAUSE = 250;

export interface Listener {
  changed(): void;
  /** What is wrong in the file itself. */
  diagnose(): Promise<Diagnostic[]>;
  complete(byteOffset: number): Promise<Exchanges["complete"]["answer"]>;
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

/** Something other than the text has changed what is wrong with it. */
const recheck = StateEffect.define();

async function completionsOf(context: CompletionContext, listener: Listener): Promise<CompletionResult | null> {
  const word = context.matchBefore(/[\p{L}_][\p{L}\d_/]*/u);
  if (!word && !context.explicit && !context.matchBefore(/\./)) return null;
  const options = await listener.complete(new TextEncoder().encode(context.state.sliceDoc(0, context.pos)).length);
  return { from: word?.from ?? context.pos, options, validFor: /^[\p{L}\d_/]*$/u };
}

export class Editor {
  private readonly view: EditorView;
  private readonly extensions: Extension;
  /** Each model has an undo history of its own. */
  private readonly states = new Map<string, EditorState>();
  private shown = "";

  constructor(parent: HTMLElement, listener: Listener) {
    const lint = async ({ state: { doc } }: EditorView): Promise<Remark[]> => (
      (await listener.diagnose()).map((diagnostic) => this.remarkOf(doc, diagnostic)));
    this.extensions = [
      lintGutter(), lineNumbers(), history(), bracketMatching(), highlightSpecialChars(), indentOnInput(), alloy, marks,
      // Nothing is selected at first, so Enter after a whole word still starts a line.
      autocompletion({ override: [(context) => completionsOf(context, listener)], icons: false, selectOnOpen: false }),
      EditorView.lineWrapping,
      EditorState.tabSize.of(4),
      EditorView.contentAttributes.of({ "aria-label": "The model", tabindex: "0" }),
      linter(lint, {
        delay: TYPING_PAUSE,
        needsRefresh: ({ transactions }) => transactions.some(({ effects }) => effects.some((effect) => effect.is(recheck))),
      }),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.updateListener.of(({ docChanged }) => docChanged && listener.changed()),
    ];
    this.view = new EditorView({ parent });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  show({ id, text }: { id: string; text: string }): void {
    this.states.set(this.shown, this.view.state);
    this.shown = id;
    const earlier = this.states.get(id);
    this.view.setState(earlier?.doc.toString() === text ? earlier : EditorState.create({ doc: text, extensions: this.extensions }));
  }

  recheck(): void {
    this.view.dispatch({ effects: recheck.of(null) });
  }

  apply(edits: Edit[]): void {
    const changes = edits.map((edit) => ({ ...rangeOf(this.view.state.doc, edit), insert: edit.text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  /** The same for edits whose offsets count bytes, in ascending order. */
  applyToBytes(edits: NonNullable<Exchanges["format"]["answer"]>): void {
    const bytes = new TextEncoder().encode(this.text);
    const decoder = new TextDecoder("utf-8", { ignoreBOM: true });
    let [byte, unit] = [0, 0];
    const advance = (offset: number): number => {
      unit += decoder.decode(bytes.subarray(byte, offset)).length;
      byte = offset;
      return unit;
    };
    const changes = edits.map(({ begin, end, text }) => ({ from: advance(begin), to: advance(end), insert: text }));
    this.view.dispatch({ changes, annotations: isolateHistory.of("full") });
  }

  undo(): void {
    undo(this.view);
  }

  redo(): void {
    redo(this.view);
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
    const whole = help ? `${message}; ${help}` : message;
    return {
      ...rangeOf(text, diagnostic),
      severity: severity === "note" ? "info" : severity,
      message: whole,
      renderMessage: () => html("p", "", ...prose(whole)),
      actions: suggestion ? [{ name: suggestion.description.replaceAll("`", ""), apply }] : [],
    };
  }
}
