"""What an edit changes, by tokens and paragraphs, and whether a suspect points at that."""

import difflib
from collections import Counter

from .paragraphs import paragraphs, tokens
from .spans import Span

OMISSIONS = {"guard", "frame", "init", "fact", "fairness", "statement", "missing"}
FACTS = (-1, -1)
LARGEST_SUSPECT = 40


class Change:
    """The difference between a faulty text and another version of it."""

    def __init__(self, before: str, after: str) -> None:
        self.before, self.old, self.paragraphs = before, tokens(before), paragraphs(before)
        self.spans: list[Span] = []
        self.added: list[str] = []
        self.homes: set[Span] = set()
        # Paragraph by paragraph, so that a new one is not taken for a change to its neighbour.
        ours = [words_of(before[p.start:p.end]) for p in self.paragraphs]
        theirs = [words_of(after[p.start:p.end]) for p in paragraphs(after)]
        unmatched = list((Counter(theirs) - Counter(ours)).elements())
        for paragraph, words in zip(self.paragraphs, ours):
            if words in theirs:
                continue
            alike = [other for other in unmatched
                     if other[0] == words[0] or paragraph.keyword == "sig"]
            twin = max(alike, default=(),
                       key=lambda other: (other[:2] == words[:2], likeness(words, other)))
            if twin:
                unmatched.remove(twin)
            self.homes.add(self.home(paragraph.start))
            self.note(paragraph.start, paragraph.end, twin)
        for words in unmatched:
            self.added += words
            self.homes |= {FACTS} if words[0] == "fact" else set()

    def note(self, start: int, end: int, twin: tuple[str, ...]) -> None:
        words = [word for word in self.old if start <= word.start < end]
        steps = difflib.SequenceMatcher(None, [word.text for word in words], twin, autojunk=False)
        for tag, i1, i2, j1, j2 in steps.get_opcodes():
            if tag != "equal":
                touched = words[i1:i2] or words[max(i1 - 1, 0):i1 + 1]
                self.spans.append((touched[0].start, touched[-1].end))
                self.added += twin[j1:j2]

    def home(self, position: int) -> Span:
        """The paragraph at `position`. All facts and declarations count as one."""
        for paragraph in self.paragraphs:
            has_its_own = paragraph.keyword not in ("fact", "sig", "enum")
            if has_its_own and paragraph.start <= position < paragraph.end:
                return paragraph.start, paragraph.end
        return FACTS

    def is_found_by(self, span: Span, kind: str, mistake: str) -> bool:
        if mistake == "scope" or kind == "scope":
            return kind == mistake
        if mistake in OMISSIONS or kind == "missing":
            return mistake in OMISSIONS and kind == "missing" and self.home(span[0]) in self.homes
        if mistake == "assertion" and self.home(span[0]) in self.homes:
            return True
        words = [word for word in self.old if span[0] <= word.start < span[1]]
        lines = [(self.before.rfind("\n", 0, start), (self.before + "\n").find("\n", end))
                 for start, end in self.spans]
        on_lines = sum(any(low < word.start < high for low, high in lines) for word in words)
        covers = any(start < span[1] and span[0] < end for start, end in self.spans)
        return 2 * on_lines > len(words) or (covers and len(words) <= LARGEST_SUSPECT)

    def restates(self) -> bool:
        """Whether the added text calls for, word for word, what an assertion or a check says."""
        added = " ".join(word for word in self.added if word not in "(){}")
        for paragraph in self.paragraphs:
            text = self.before[paragraph.start:paragraph.end]
            if paragraph.keyword in ("assert", "check") and "{" in text:
                body = " ".join(word for word in words_of(text[text.index("{"):text.rindex("}")])
                                if word not in "(){}")
                if body and f" {body} " in f" {added} ":
                    return True
        return False


def words_of(text: str) -> tuple[str, ...]:
    return tuple(word.text for word in tokens(text))


def likeness(one: tuple[str, ...], other: tuple[str, ...]) -> float:
    return difflib.SequenceMatcher(None, one, other, autojunk=False).ratio()
