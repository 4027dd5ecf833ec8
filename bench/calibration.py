"""Fits `Calibration` of src/diagnose/evidence to predictions that were made without their cases."""

import math
import statistics
from dataclasses import dataclass

from .corpus import Row
from .mistakes import SURE
from .regression import FOLDS, Choice, Prediction, folds_of, logistic

# As in hypothesis.cpp, and the corrections that are offered only after answers.
NEVER_OFFERED = ("voids", "lost", "empties", "deletes", "weakens_assertion", "assertion",
                 "question")
LONGEST_LEAD = 3  # as in tuning.hpp
# Chances should be right for the mistakes that users bring.
IMPORTANCE = {"everyday": 1.0, "drafts": 0.3, "designs": 1.5, "coursework": 1.0, "history": 2.0,
              "omitted": 1.0, "seeded": 0.1}


@dataclass(frozen=True)
class Outcome:
    choice: Choice
    inputs: list[float]
    share: float
    success: bool

    def chance(self, coefficients: list[float]) -> float:
        score = sum(each * own for each, own in zip(coefficients, self.inputs))
        return min(self.share, 1 / (1 + math.exp(-score)))


def log_odds(share: float) -> float:
    bounded = min(max(share, 0.01), 0.99)
    return math.log(bounded / (1 - bounded))


def size_of(choice: Choice) -> float:
    return max(choice.unexplained[0].get("size", 0), 0)


def of_place(choice: Choice, first: Prediction) -> Outcome:
    inputs = [1, log_odds(first.confidence), size_of(choice), 0, 0, 0, 0, 0]
    return Outcome(choice, inputs, first.confidence, first.right)


def of_correction(choice: Choice, first: Prediction, hypotheses: list[Row]) -> Outcome | None:
    for member in first.members:
        hypothesis, evidence = hypotheses[member], choice.evidence[member]
        hides = evidence.get("freezes") and not evidence.get("usual")
        if "correction" not in hypothesis or hides or any(map(evidence.get, NEVER_OFFERED)):
            continue
        chance = first.confidence if evidence.get("specified") else first.chances[member]
        loss = sum(evidence.get(name, 0) for name in ("loss", "slip_loss", "lost_freedom"))
        rivals = [first.chances[at] for at, other in enumerate(hypotheses)
                  if at != member and "correction" in other]
        lead = min(math.log(chance / max([first.unexplained, *rivals])), LONGEST_LEAD)
        inputs = [1, log_odds(first.confidence), size_of(choice), lead,
                  hypothesis["kind"] == "missing", loss, evidence.get("counts", 0),
                  evidence.get("borrowed", 0)]
        return Outcome(choice, inputs, min(first.confidence, 3 * chance),
                       bool(hypothesis.get("good")))
    return None


def coefficients_of(outcomes: list[Outcome]) -> list[float]:
    return logistic([each.inputs for each in outcomes], [each.success for each in outcomes],
                    [IMPORTANCE.get(each.choice.set, 0) for each in outcomes])


def validated_chances(outcomes: list[Outcome]) -> list[tuple[Outcome, float]]:
    folds = folds_of([each.choice.source for each in outcomes])
    without = [coefficients_of([each for each, own in zip(outcomes, folds) if own != fold])
               for fold in range(FOLDS)]
    return [(each, each.chance(without[fold])) for each, fold in zip(outcomes, folds)]


def summary_of(chances: list[tuple[Outcome, float]]) -> str:
    sure = [each.success for each, chance in chances if chance >= SURE]
    mean = statistics.mean(chance for _, chance in chances)
    return (f"{sum(each.success for each, _ in chances)}/{len(chances)} first, "
            f"{sum(sure)}/{len(sure)} when sure, mean confidence {mean:.0%}")


def by_fifths(chances: list[tuple[Outcome, float]]) -> dict[str, str]:
    """How often it is a success, by its chance."""
    fifths = [[each.success for each, chance in chances if min(int(chance * 5), 4) == fifth]
              for fifth in range(5)]
    return {f"{20 * at}-{20 * at + 20}%": f"{sum(own)}/{len(own)}" for at, own in enumerate(fifths)}
