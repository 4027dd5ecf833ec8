"""`assay diff` and `--since`, on mistakes whose correction is known."""

import subprocess
from argparse import Namespace
from collections import Counter
from pathlib import Path

from tools.alloy import Alloy

from .accuracy import run
from .changes import Change
from .corpus import Row, labelled, read_text
from .measure import selection
from .mistakes import authors_version, faulty_copy, points_at
from .paragraphs import paragraphs


def diff(options: Namespace, old: Path, new: Path, *arguments: str) -> Row:
    return run(options, "diff", old, str(new), *arguments)[0]


def reordered(text: str) -> str:
    """With its facts, predicates, functions and assertions in reverse order."""
    # The label of a command, as in `Name: check`, ends the paragraph before it.
    movable = [each for each in paragraphs(text)
               if each.keyword in ("fact", "pred", "fun", "assert") and text[each.end - 1] != ":"]
    for place, moved in zip(reversed(movable), [text[each.start:each.end] for each in movable]):
        text = text[:place.start] + moved + text[place.end:]
    return text


def versions(options: Namespace) -> Row:
    """`diff` beside the Analyzer in both directions, and on a model that was only rearranged."""
    tally: Counter[str] = Counter()
    rows = labelled(options, options.set)
    with Alloy(program="Compare") as alloy:
        for row in rows:
            old, new = options.corpus / row["model"], authors_version(options.corpus, row).model
            command = row["commands"][0]
            report = diff(options, old, new, f"--command={command}")
            differences = report.get("differences", [])
            # Compare.java does not look at a definition whose own text is unchanged.
            shown = {each["version"] for found in differences if not found.get("inherited")
                     for each in found["scenarios"]}
            # Nothing is claimed of a direction that was not decided.
            is_open = report.get("status") not in (0, 1) or any(
                each.get("partial") or each["change"] == "undecided"
                for each in differences + report["others"])
            for side, base, other in (("old", old, new), ("new", new, old)):
                answer = alloy.ask(options.seconds, base, other, command)[0]
                outcome = ("unjudged" if answer not in ("keeps", "loses") else
                           "agrees" if (side in shown) == (answer == "loses") else
                           "open" if is_open and side not in shown else "wrong")
                tally[outcome] += 1
                if outcome != "agrees":
                    print(f"{row['id']}\t{side}\t{outcome}\tAlloy: {answer}")
            with faulty_copy(options.corpus, row) as copy:
                copy.file.write_text(reordered(read_text(copy.file)), encoding="utf-8")
                subprocess.run([options.assay, "fmt", "--write", copy.file], capture_output=True)
                is_same = diff(options, old, copy.model).get("status") == 0
            tally["same_when_rearranged" if is_same else "wrong"] += 1
            if not is_same:
                print(f"{row['id']}\tdiffers when rearranged")
    keys = ("agrees", "open", "unjudged", "wrong", "same_when_rearranged")
    return {"cases": len(rows), **{key: tally[key] for key in keys}}


def since(options: Namespace) -> Row:
    """`locate --since`, with the correction as the old version, so that all that changed is the
    mistake."""
    rows, named, first = labelled(options, options.set), 0, 0
    for row in rows:
        faulty, fixed = options.corpus / row["model"], authors_version(options.corpus, row)
        report = run(options, "locate", faulty, f"--since={fixed.model}", *selection(row))[0]
        file = options.corpus / row.get("file", row["model"])
        change = Change(read_text(file), read_text(fixed.file))
        is_named = any("reversal" in command for command in report.get("commands", []))
        is_first = any(points_at(change, file, row, each)
                       for each in report.get("suspects", [])[:1])
        named, first = named + is_named, first + is_first
        if not (is_named and is_first):
            print(f"{row['id']}\t{row['kind']}\tnamed {is_named}\tfirst {is_first}")
    return {"cases": len(rows), "named": named, "top1": first}
