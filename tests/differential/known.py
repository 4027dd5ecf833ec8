"""The disagreements among the first 2,600 generated models, by seed and command.

Each is with overflow prevented, and each has been shrunk to one of the cases of
tests/language/differs/no-overflow, where Alloy contradicts itself.
"""

CONSTANT_SET = {(10, 9), (610, 1), (705, 2), (2061, 4)}
OVERFLOW_IN_BOUND = {(4, 0), (52, 7), (63, 8), (217, 6), (529, 5), (1231, 6), (1323, 3), (1421, 4)}

# By seed and line: the Analyzer warns within an argument that its macro never uses.
UNMATCHED_WARNINGS = {("seed46", 8)}


def known_commands(seed: int) -> set[int]:
    return {command for known, command in CONSTANT_SET | OVERFLOW_IN_BOUND if known == seed}
