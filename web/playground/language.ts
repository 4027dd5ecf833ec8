import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

const KEYWORDS = new Set(`abstract after all always and as assert before but check disj else enum eventually
  exactly expect extends fact for fun historically iden iff implies in Int let lone module no none not once one
  open or pred private releases run seq set sig since some steps String sum this triggered univ until var`.split(/\s+/));

function token(stream: StringStream, state: { inComment: boolean }): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/^.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/^(--|\/\/).*/)) return "comment";
  if (stream.match(/^"([^"\\]|\\.)*"/)) return "string";
  if (stream.match(/^\d+/)) return "number";
  if (stream.match(/^[\p{L}_][\p{L}\d_$"]*/u)) return KEYWORDS.has(stream.current()) ? "keyword" : null;
  stream.next();
  return null;
}

export const alloy = [
  StreamLanguage.define({
    startState: () => ({ inComment: false }),
    token,
    languageData: { commentTokens: { line: "--" } },
  }),
  syntaxHighlighting(HighlightStyle.define([
    { tag: tags.keyword, color: "var(--accent)" },
    { tag: tags.comment, color: "var(--muted)" },
    { tag: [tags.string, tags.number], color: "var(--right)" },
  ])),
];
