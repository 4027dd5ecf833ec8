import { HighlightStyle, type IndentContext, indentUnit, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const KEYWORDS = new Set(`abstract after all always and as assert before but check disj else enum eventually
  exactly expect extends fact for fun historically iden iff implies in Int let lone module no none not once one
  open or pred private releases run seq set sig since some steps String sum this triggered univ until var`.split(/\s+/));

interface State { inComment: boolean; depth: number }

function token(stream: StringStream, state: State): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^(--|\/\/).*/)) return "comment";
  if (stream.match(/^"([^"\\]|\\.)*"/)) return "string";
  if (stream.match(/^\d+/)) return "number";
  if (stream.match(/^[\p{L}_][\p{L}\d_$"]*/u)) return KEYWORDS.has(stream.current()) ? "keyword" : null;
  const sign = stream.next() ?? "";
  if ("{[(".includes(sign)) ++state.depth;
  if ("}])".includes(sign)) state.depth = Math.max(0, state.depth - 1);
  return null;
}

function indent({ inComment, depth }: State, line: string, { unit }: IndentContext): number | null {
  return inComment ? null : Math.max(0, depth - Number(/^\s*[}\])]/.test(line))) * unit;
}

export const alloy = [
  indentUnit.of("  "),
  StreamLanguage.define<State>({
    startState: (): State => ({ inComment: false, depth: 0 }),
    token,
    indent,
    languageData: { commentTokens: { line: "--" }, indentOnInput: /^\s*[}\])]$/ },
  }),
  syntaxHighlighting(HighlightStyle.define([
    { tag: tags.keyword, color: "var(--accent)" },
    { tag: tags.comment, color: "var(--muted)" },
    { tag: [tags.string, tags.number], color: "var(--right)" },
  ])),
];
