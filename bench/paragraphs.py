"""The tokens and top-level paragraphs of an Alloy text, found without parsing it."""

import re
from typing import NamedTuple

LEXEME = re.compile(
    r"/\*.*?\*/|//[^\n]*|--[^\n]*|"
    r"""([\w$/]+['"]*|<=>|=>|<=|>=|=<|!=|->|&&|\|\||<:|:>|\+\+|\S)""", re.S)
OPENERS = {"sig", "enum", "fact", "pred", "fun", "assert", "check", "run", "let", "open", "module"}
QUALIFIERS = {"abstract", "one", "lone", "some", "var", "private"}


class Token(NamedTuple):
    text: str
    start: int
    end: int


class Paragraph(NamedTuple):
    keyword: str
    start: int
    end: int


def tokens(text: str) -> list[Token]:
    return [Token(m[1], *m.span()) for m in LEXEME.finditer(text) if m[1]]


def paragraphs(text: str) -> list[Paragraph]:
    words, depth = tokens(text), 0
    starts: list[tuple[str, int]] = []
    for index, word in enumerate(words):
        if depth == 0 and word.text in OPENERS:
            can_be_qualified = word.text in ("sig", "pred", "fun")
            while can_be_qualified and index and words[index - 1].text in QUALIFIERS:
                index -= 1
            starts.append((word.text, index))
        depth += (word.text in "{[(") - (word.text in "}])")
    ends = [index for _, index in starts[1:]] + [len(words)]
    return [Paragraph(keyword, words[first].start, words[last - 1].end)
            for (keyword, first), last in zip(starts, ends)]
