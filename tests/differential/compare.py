"""What counts as a disagreement, and the tally of a run."""

from collections import Counter
from collections.abc import Collection, Iterator
from typing import NamedTuple

from .verdicts import CRASHED, REFUSED, Outcome

# Alloy's own limits and crashes, which say nothing about the right verdict.
NO_ANSWER = ("higher-order quantification", "Unknown exception", "java.lang.")


class Disagreement(NamedTuple):
    command: int | None  # None where one tool does not read the model at all
    alloy: Outcome
    assay: Outcome

    @property
    def kind(self) -> str:
        return f"Alloy {self.alloy.verdict}, assay {self.assay.verdict}"

    def __str__(self) -> str:
        place = "" if self.command is None else f"command {self.command}: "
        return f"{place}{self.kind} {self.alloy.message} {self.assay.message}".rstrip()


def has_no_answer(alloy: Outcome) -> bool:
    return alloy.verdict == "timeout" or any(text in alloy.message for text in NO_ANSWER)


def disagreements(alloy: list[Outcome], assay: list[Outcome]) -> Iterator[Disagreement]:
    refusals = [alloy[0].verdict, assay[0].verdict].count(REFUSED)
    if len(alloy) != len(assay) or refusals == 1 or assay[0].verdict == CRASHED:
        yield Disagreement(None, alloy[0], assay[0])
        return
    for index, (theirs, ours) in enumerate(zip(alloy, assay)):
        if theirs.verdict != ours.verdict and not has_no_answer(theirs):
            yield Disagreement(index, theirs, ours)


class Tally:
    def __init__(self) -> None:
        self.verdicts: Counter[str] = Counter()
        self.failures: Counter[str] = Counter()
        self.known = 0

    def add(self, name: str, alloy: list[Outcome], assay: list[Outcome],
            known: Collection[int] = ()) -> list[Disagreement]:
        """The disagreements, but for those on the `known` commands."""
        self.verdicts.update("no answer" if has_no_answer(o) else o.verdict for o in alloy)
        found = []
        for disagreement in disagreements(alloy, assay):
            if disagreement.command in known:
                self.known += 1
            else:
                found.append(disagreement)
                self.fail(name, disagreement.kind, str(disagreement))
        return found

    def fail(self, name: str, kind: str, detail: str) -> None:
        self.failures[kind] += 1
        print(f"{name}: {detail}", flush=True)

    def finish(self) -> int:
        """Prints the summary and gives the exit status."""
        print("Alloy:", ", ".join(f"{count} {name}" for name, count in self.verdicts.most_common()))
        for kind, count in self.failures.most_common():
            print(f"{count} times: {kind}")
        print(f"Known differences: {self.known}")
        compared = self.verdicts.total() - self.verdicts["no answer"] - self.known
        print(f"{max(compared - self.failures.total(), 0)} passed, {self.failures.total()} failed")
        return int(bool(self.failures) or not compared)
