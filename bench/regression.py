"""A conditional logit model: of rival hypotheses, each wins in proportion to exp(its score)."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Weights = dict[str, float]
Vector = NDArray[np.float64]

# How strongly each weight is drawn towards its prior: the inverse of its variance.
PRECISION = 1.5
MOST_STEPS = 60
TOLERANCE = 2e-3


@dataclass(frozen=True)
class Choice:
    set: str
    name: str
    source: str
    importance: float
    evidence: list[Weights]
    # For each hypothesis: the suspect that it is part of, whether that is the right one, and
    # whether it also has a good correction or rightly has none. Failing that, "none" should win.
    places: list[str]
    right: list[bool]
    best: list[bool]


class Likelihood:
    """Of the right place and of the best hypothesis, which count half each."""

    def __init__(self, choices: list[Choice], priors: Weights) -> None:
        self.choices, self.priors = choices, np.array(list(priors.values()))
        # Each choice starts with a row of zeros, for "none of them".
        none: list[Weights] = [{}]
        self.rows = np.array([[evidence.get(name, 0.0) for name in priors]
                              for choice in choices for evidence in none + choice.evidence])
        sizes = [len(choice.evidence) + 1 for choice in choices]
        self.starts = np.cumsum([0, *sizes[:-1]])
        self.owners = np.repeat(np.arange(len(choices)), sizes)
        self.targets = [np.array([flag for own in flags for flag in (not any(own), *own)])
                        for flags in ([c.right for c in choices], [c.best for c in choices])]

    def shares(self, odds: Vector) -> Vector:
        shares: Vector = odds / np.add.reduceat(odds, self.starts)[self.owners]
        return shares

    def maximize(self, importance: Vector, start: Vector) -> Vector:
        """By Fisher scoring, with steps cut short where the slope is too steep to trust."""
        weights, counts = start.copy(), importance[self.owners]
        for _ in range(MOST_STEPS):
            odds = np.exp(self.rows @ weights)
            chances = self.shares(odds)
            wanted = sum(self.shares(odds * target) for target in self.targets) / 2
            pull = PRECISION * (self.priors - weights)
            slope = self.rows.T @ (counts * (wanted - chances)) + pull
            likely = chances > 1e-4
            weighted = self.rows * chances[:, None]
            means = np.add.reduceat(weighted, self.starts)
            curvature = ((weighted[likely] * counts[likely, None]).T @ self.rows[likely]
                         - (means * importance[:, None]).T @ means)
            step = np.linalg.solve(curvature + PRECISION * np.eye(len(weights)), slope)
            largest = float(np.abs(step).max())
            weights += step / max(largest, 1)
            if largest < TOLERANCE:
                break
        return weights

    def ranks_first(self, at: int, weights: Vector) -> bool:
        choice, start = self.choices[at], self.starts[at] + 1
        confidence: Weights = defaultdict(float)
        odds = np.exp(self.rows[start:start + len(choice.places)] @ weights)
        for place, own in zip(choice.places, odds):
            confidence[place] += own
        first = max(confidence, key=lambda place: confidence[place], default=None)
        return any(right and place == first for place, right in zip(choice.places, choice.right))


def fitted(choices: list[Choice], priors: Weights) -> Weights:
    likelihood = Likelihood(choices, priors)
    importance = np.array([choice.importance for choice in choices])
    return dict(zip(priors, map(float, likelihood.maximize(importance, likelihood.priors))))


def validated(choices: list[Choice], priors: Weights, weights: Weights) -> list[bool]:
    """For each choice, whether the weights that are fitted without its source rank it first."""
    likelihood, start = Likelihood(choices, priors), np.array(list(weights.values()))
    without = {
        source: likelihood.maximize(
            np.array([each.importance * (each.source != source) for each in choices]), start)
        for source in {choice.source for choice in choices}}
    return [likelihood.ranks_first(at, without[choice.source]) for at, choice in enumerate(choices)]
