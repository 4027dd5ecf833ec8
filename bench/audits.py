"""What warnings and audits cost, and whether what an audit says can be deleted really can."""

import json
import math
import shutil
import statistics
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from .accuracy import run
from .corpus import Row, all_models, copy_models, read_text, sampled
from .measure import Run, measure_assay
from .spans import span_of

# A short run is repeated, and the least time counts.
SHORT_SECONDS, REPEATS = 0.1, 3


def fastest(options: Namespace, verb: str, model: Path) -> Run:
    runs = [measure_assay(options, verb, model, "--jobs=1")]
    while runs[0].cpu_seconds < SHORT_SECONDS and len(runs) < REPEATS:
        runs.append(measure_assay(options, verb, model, "--jobs=1"))
    return min(runs, key=lambda each: each.cpu_seconds)


def models_of(options: Namespace) -> list[str]:
    return sampled(options, [name for name in all_models(options)
                             if Path(name).parts[0] in options.folders])


def finished_checks(options: Namespace) -> Iterator[tuple[str, Run]]:
    for name in models_of(options):
        check = fastest(options, "check", options.corpus / name)
        if check.status in (0, 1) and check.report["ending"] == "finished":
            yield name, check


def findings_of(name: str, done: Run) -> list[Row]:
    return [{"model": name, **each} for each in done.report.get("diagnostics", [])]


def summary_of(options: Namespace, ratios: list[float], findings: list[Row]) -> Row:
    if options.findings:
        options.findings.write_text("".join(json.dumps(each) + "\n" for each in findings))
    return {"cases": len(ratios), "median_ratio": statistics.median(ratios or [0]),
            "codes": dict(Counter(each["code"] for each in findings).most_common())}


def warned(options: Namespace) -> Row:
    """The warnings of `check`, and its CPU time over that of a build without them."""
    beside = Namespace(**{**vars(options), "assay": options.beside})
    ratios: list[float] = []
    findings: list[Row] = []
    for name, check in finished_checks(options):
        other = fastest(beside, "check", options.corpus / name)
        findings += findings_of(name, check)
        ratios.append(check.cpu_seconds / other.cpu_seconds)
        print(f"{name}\t{check.cpu_seconds:.4f} s\tbeside {other.cpu_seconds:.4f} s")
    return summary_of(options, ratios, findings)


def worth(options: Namespace) -> Row:
    """The findings of `audit`, and its CPU time over that of `check`."""
    ratios: list[float] = []
    findings: list[Row] = []
    late = 0
    for name, check in finished_checks(options):
        audit = fastest(options, "audit", options.corpus / name)
        late += audit.status is None or audit.seconds > options.seconds + 1
        findings += findings_of(name, audit)
        # An audit that was stopped might have taken any time.
        is_whole = audit.report.get("ending") == "finished"
        ratios.append(audit.cpu_seconds / check.cpu_seconds if is_whole else math.inf)
        print(f"{name}\tcheck {check.cpu_seconds:.3f} s\taudit {audit.cpu_seconds:.3f} s")
    return {**summary_of(options, ratios, findings),
            "stopped": ratios.count(math.inf), "late": late}


def traps(options: Namespace) -> Row:
    """Whether each model of traps/ gets the answer in its first line, as in tests/traps."""
    names = sampled(options, [name for name in all_models(options) if name.startswith("traps/")])
    wrong = 0
    for name in names:
        test, wanted, *flags = read_text(options.corpus / name).split("\n")[0].split()[2:]
        report = run(options, "locate", options.corpus / name, *flags)[0]
        suspects = report.get("suspects", [])
        given = ([each.get("code") for each in report.get("diagnostics", []) + suspects[:1]]
                 if test == "code" else
                 [each["kind"] for each in suspects[:1 if test == "first" else 3]])
        if wanted not in given:
            wrong += 1
            print(f"{name}\twanted {wanted}, got {given}")
    return {"cases": len(names), "wrong": wrong}


def deletable(report: Row) -> list[Row]:
    """The places of the statements that no check needs."""
    return [place for each in report.get("diagnostics", []) if each["code"] == "unneeded-statement"
            for place in each.get("notes", [each])]


def spare(options: Namespace) -> Row:
    """Deletes all that an audit calls unneeded, and executes the commands again."""
    cases = statements = wrong = 0
    for name in models_of(options):
        with TemporaryDirectory() as scratch:
            copy_models((options.corpus / name).parent, Path(scratch))
            model = Path(shutil.copy(options.corpus / name, scratch))
            places = [place for place in deletable(run(options, "audit", model)[0])
                      if Path(place["file"]) == model]
            if not places:
                continue
            text = read_text(model)
            for start, end in sorted((span_of(text, place) for place in places), reverse=True):
                text = text[:start] + "no none" + text[end:]
            model.write_text(text, encoding="utf-8")
            status = run(options, "check", model)[0].get("status")
        cases, statements = cases + 1, statements + len(places)
        if status != 0:
            wrong += status == 1
            print(f"{name}\tstatus {status}")
    return {"cases": cases, "statements": statements, "wrong": wrong}
