// Between a file's bytes and the editor's text, in such a way that saving changes only what was edited.
import { diffArrays } from "diff";

export interface FileFormat {
  encoding: "utf-8" | "utf-16le" | "utf-16be" | "windows-1252";
  byteOrderMark: boolean;
  /** That of the first line, which new lines get too. */
  lineEnd: string;
  /** The text as it was opened, if its lines end in several ways. */
  mixed?: string;
}

const MARK = "\ufeff";
const LINE_END = /\r\n?|\n/g;
const PLAIN: FileFormat = { encoding: "utf-8", byteOrderMark: false, lineEnd: "\n" };
/** Beyond this many lines added and removed, the text counts as a new one. */
const MOST_CHANGED_LINES = 5000;
const WINDOWS_1252 = new TextDecoder("windows-1252").decode(Uint8Array.from({ length: 256 }, (_, byte) => byte));

export function withPlainLineEnds(text: string): string {
  return text.replace(LINE_END, "\n");
}

function charactersOf(bytes: Uint8Array): [FileFormat["encoding"], string] {
  const start = bytes.slice(0, 2).join();
  const encoding = start === "255,254" ? "utf-16le" : start === "254,255" ? "utf-16be" : "utf-8";
  try {
    return [encoding, new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes)];
  } catch {
    // It has a character for every byte, so nothing is lost.
    return ["windows-1252", new TextDecoder("windows-1252").decode(bytes)];
  }
}

export function decode(bytes: Uint8Array): { text: string; format: FileFormat } {
  const [encoding, characters] = charactersOf(bytes);
  const byteOrderMark = characters.startsWith(MARK);
  const text = characters.slice(Number(byteOrderMark));
  const ends = [...new Set(text.match(LINE_END))];
  return {
    text: withPlainLineEnds(text),
    format: { encoding, byteOrderMark, lineEnd: ends[0] ?? "\n", mixed: ends.length > 1 ? text : undefined },
  };
}

/** A line that was there, or that replaces one, ends as it did. */
function withLineEnds(text: string, { lineEnd, mixed }: FileFormat): string {
  const lines = text.split("\n");
  const changes = mixed && diffArrays(mixed.split(LINE_END), lines, { maxEditLength: MOST_CHANGED_LINES });
  if (!changes) return lines.join(lineEnd);
  const before = mixed.match(LINE_END) ?? [] as string[];
  let replaced: string[] = [];
  const ends = changes.flatMap(({ added, removed, value }) => {
    if (added) return value.map((_, i) => replaced[i] ?? lineEnd);
    const own = before.splice(0, value.length);
    replaced = removed ? own : [];
    return removed ? [] : value.map((_, i) => own[i] ?? lineEnd);
  });
  return lines.map((line, i) => {
    if (i === lines.length - 1) return line;
    // A CR and the LF of an empty line after it would be read as one line end.
    return line + (ends[i] === "\r" && lines[i + 1] === "" && ends[i + 1] === "\n" ? "\r\n" : ends[i]);
  }).join("");
}

/** `widened` says that the file's own encoding lacks a character of the text, and UTF-8 was used. */
export function encode(text: string, format = PLAIN): { bytes: Uint8Array<ArrayBuffer>; widened: boolean } {
  const characters = (format.byteOrderMark ? MARK : "") + withLineEnds(text, format);
  if (format.encoding.startsWith("utf-16")) {
    const units = new DataView(new ArrayBuffer(2 * characters.length));
    for (let i = 0; i < characters.length; ++i) units.setUint16(2 * i, characters.charCodeAt(i), format.encoding === "utf-16le");
    return { bytes: new Uint8Array(units.buffer), widened: false };
  }
  if (format.encoding === "windows-1252") {
    const codes = Array.from(characters, (character) => WINDOWS_1252.indexOf(character));
    if (!codes.includes(-1)) return { bytes: Uint8Array.from(codes), widened: false };
  }
  return { bytes: new TextEncoder().encode(characters), widened: format.encoding !== "utf-8" };
}
