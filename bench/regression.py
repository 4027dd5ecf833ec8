"""A conditional logit model: of rival hypotheses, each wins in proportion to exp(its score)."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

Weights = dict[str, float]
Vector = NDArray[np.float64]

# How strongly each weight is drawn towards its prior: the inverse of its variance.
PRECISION = 4.0
MOST_STEPS = 40
TOLERANCE = 5e-3
FOLDS = 8


@dataclass(frozen=True)
class Choice:
    set: str
    name: str
    source: str
    importance: float
    # The ways in which no hypothesis may be right, and then the hypotheses.
    unexplained: list[Weights]
    evidence: list[Weights]
    # For each hypothesis: the suspect that it is part of, the group of that, whether the suspect is
    # the right one, and whether the hypothesis has a good correction or rightly has none.
    places: list[str]
    groups: list[int]
    right: list[bool]
    best: list[bool]


@dataclass(frozen=True)
class Prediction:
    """The first suspect, as `rank` in src/diagnose/evidence/ranking.cpp finds it."""

    right: bool
    confidence: float
    chances: list[float]
    members: list[int]  # likeliest first
    unexplained: float  # the chance of a mistake that no hypothesis describes


class Likelihood:
    """Of the right place and of the best hypothesis, which count half each."""

    def __init__(self, choices: list[Choice], priors: Weights) -> None:
        self.choices, self.priors = choices, np.array(list(priors.values()))
        columns = {name: at for at, name in enumerate(priors)}
        rows = [row for choice in choices for row in choice.unexplained + choice.evidence]
        self.rows = np.zeros((len(rows), len(priors)))
        for at, row in enumerate(rows):
            for name in row.keys() & columns.keys():
                self.rows[at, columns[name]] = row[name]
        sizes = [len(choice.unexplained) + len(choice.evidence) for choice in choices]
        self.starts = np.cumsum([0, *sizes[:-1]])
        self.owners = np.repeat(np.arange(len(choices)), sizes)
        self.targets = [np.array([flag for choice, own in zip(choices, flags)
                                  for flag in [not any(own)] * len(choice.unexplained) + own])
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
            likely = np.flatnonzero(chances > 2e-3)
            rows = self.rows[likely]
            weighted = rows * chances[likely, None]
            means = np.zeros((len(self.choices), len(weights)))
            np.add.at(means, self.owners[likely], weighted)
            curvature = ((weighted * counts[likely, None]).T @ rows
                         - (means * importance[:, None]).T @ means)
            step = np.linalg.solve(curvature + PRECISION * np.eye(len(weights)), slope)
            largest = float(np.abs(step).max())
            weights += step / max(largest, 1)
            if largest < TOLERANCE:
                break
        return weights

    def predict(self, at: int, weights: Vector) -> Prediction:
        choice, start = self.choices[at], self.starts[at]
        end = start + len(choice.unexplained) + len(choice.places)
        odds = np.exp(self.rows[start:end] @ weights)
        chances = [float(each) for each in odds[len(choice.unexplained):] / odds.sum()]
        of_place: Weights = defaultdict(float)
        of_group: dict[int, float] = defaultdict(float)
        for place, group, chance in zip(choice.places, choice.groups, chances):
            of_place[place] += chance
            of_group[group] += chance
        if not chances:
            return Prediction(False, 0, [], [], 1)
        first = max(of_group, key=lambda group: of_group[group])
        place = max((place for place, group in zip(choice.places, choice.groups) if group == first),
                    key=lambda place: of_place[place])
        members = sorted((at for at, own in enumerate(choice.places) if own == place),
                         key=lambda at: -chances[at])
        return Prediction(choice.right[members[0]], of_group[first], chances, members,
                          float(odds[0] / odds.sum()))


def fitted(choices: list[Choice], priors: Weights) -> Weights:
    likelihood = Likelihood(choices, priors)
    importance = np.array([choice.importance for choice in choices])
    return dict(zip(priors, map(float, likelihood.maximize(importance, likelihood.priors))))


def folds_of(sources: list[str]) -> list[int]:
    """Folds of about equal size, none of which shares a source with another."""
    sizes, fold = [0] * FOLDS, {}
    for source in sorted(set(sources), key=lambda source: (-sources.count(source), source)):
        fold[source] = sizes.index(min(sizes))
        sizes[fold[source]] += sources.count(source)
    return [fold[source] for source in sources]


def validated(choices: list[Choice], priors: Weights, weights: Weights) -> list[Prediction]:
    """For each choice, what the weights say that are fitted without its fold."""
    likelihood, start = Likelihood(choices, priors), np.array(list(weights.values()))
    folds = folds_of([choice.source for choice in choices])
    importance = np.array([choice.importance for choice in choices])
    without = [likelihood.maximize(importance * (np.array(folds) != fold), start)
               for fold in range(FOLDS)]
    return [likelihood.predict(at, without[fold]) for at, fold in enumerate(folds)]


def logistic(rows: list[list[float]], outcomes: list[bool], importance: list[float]) -> list[float]:
    """The coefficients of a logistic regression, drawn a little towards 0."""
    inputs, counts = np.array(rows), np.array(importance)
    weights = np.zeros(inputs.shape[1])
    for _ in range(MOST_STEPS):
        chances = 1 / (1 + np.exp(-inputs @ weights))
        curvature = (inputs * (counts * chances * (1 - chances))[:, None]).T @ inputs
        slope = inputs.T @ (counts * (np.array(outcomes) - chances)) - weights
        weights += np.linalg.solve(curvature + np.eye(len(weights)), slope)
    return [float(weight) for weight in weights]
