"""Whole processes: assay beside `alloy exec`, on a corpus and on generated models."""

import statistics
from argparse import Namespace
from pathlib import Path
from tempfile import TemporaryDirectory

from tools.alloy import QUICK_JVM, Alloy

from .corpus import Row, all_models, labelled, load_either, respelled, sampled
from .families import FAMILIES, faulty_pipeline
from .measure import Run, measure_alloy, measure_assay, selection

METHODS: dict[str, list[str]] = {"default": [], "flack": ["--method=flack"]}


def finished(run: Run) -> bool:
    return run.status in (0, 1)


def compared(options: Namespace, ours: list[Run], theirs: list[Run]) -> Row:
    ratios = [alloy.time(options) / assay.time(options) for assay, alloy in zip(ours, theirs)]
    return {**summarized(options, ours), "median_ratio": statistics.median(ratios),
            "geometric_mean_ratio": statistics.geometric_mean(ratios),
            "least_ratio": min(ratios),
            "sooner": sum(finished(run) and ratio > 1 for run, ratio in zip(ours, ratios))}


def summarized(options: Namespace, runs: list[Run]) -> Row:
    return {"median_s": statistics.median(run.time(options) for run in runs),
            "median_mb": statistics.median(run.megabytes for run in runs),
            "peak_mb": max(run.megabytes for run in runs),
            "unfinished": sum(not finished(run) for run in runs)}


def start_of_alloy(options: Namespace) -> float:
    """What `alloy exec` takes on an empty model, and so on any: mostly the start of the JVM."""
    with TemporaryDirectory() as scratch:
        model = Path(scratch, "empty.als")
        model.write_text("run {}\n")
        return statistics.median(measure_alloy(options, model).time(options) for _ in range(5))


def process(options: Namespace) -> Row:
    """`assay locate` against `alloy exec` merely checking the same commands."""
    rows = (labelled(options, options.set) if options.set
            else [{"model": name} for name in sampled(options, all_models(options))])
    runs: dict[str, list[Run]] = {name: [] for name in ("alloy", *options.methods)}
    earlier: list[Run] = []
    with respelled(options.corpus) as copy:
        with Alloy(QUICK_JVM) as alloy:
            loaded = [load_either(alloy, options.corpus / row["model"], copy / row["model"])
                      for row in rows]
        for row, accepted in zip(rows, loaded):
            selectors = row.get("commands", ["*"])
            if accepted and selectors == list(range(accepted[1])):
                selectors = ["*"]
            if not accepted or len(selectors) != 1:
                print(f"{row['model']}\tleft out: one `alloy exec` cannot run it")
                continue
            runs["alloy"].append(measure_alloy(options, accepted[0], selectors[0]))
            for method in options.methods:
                runs[method].append(measure_assay(options, "locate", options.corpus / row["model"],
                                                  *selection(row), *METHODS[method]))
            if options.beside:
                other = Namespace(**{**vars(options), "assay": options.beside})
                earlier.append(measure_assay(other, "locate", options.corpus / row["model"],
                                             *selection(row), *METHODS[options.methods[0]]))
            print(row["model"], *(f"{name}: {runs[name][-1]}" for name in runs),
                  *(f"beside: {run}" for run in earlier[-1:]), sep="\t")
    beside = {"beside": compared(options, runs[options.methods[0]], earlier)} if earlier else {}
    return {"cases": len(runs["alloy"]), "alloy_start_s": start_of_alloy(options),
            "alloy": summarized(options, runs["alloy"]), **beside,
            **{name: compared(options, runs[name], runs["alloy"]) for name in options.methods}}


def growth(options: Namespace) -> Row:
    """Time and memory on generated models of growing length, scope and steps."""
    summary: Row = {}
    with TemporaryDirectory() as scratch:
        model = Path(scratch, "model.als")
        for name, (verb, make, sizes) in FAMILIES.items():
            if options.only not in name:
                continue
            for size in options.sizes or sizes:
                model.write_text(make(size))
                runs = {"assay": measure_assay(options, verb, model)}
                if not options.alone:
                    runs["alloy"] = measure_alloy(options, model)
                print(name, size, *(f"{tool}: {run}" for tool, run in runs.items()), sep="\t")
                summary.setdefault(name, {})[size] = {
                    tool: {"s": run.time(options), "mb": run.megabytes} if finished(run) else None
                    for tool, run in runs.items()}
    return summary


def folder(options: Namespace) -> Row:
    """One call on a folder of generated models, with one thread and with two. Wall time."""
    with TemporaryDirectory() as scratch:
        for number in range(options.models):
            Path(scratch, f"model{number}.als").write_text(faulty_pipeline(2 + number % 3))
        one, two = (measure_assay(options, options.verb, Path(scratch), f"--jobs={jobs}")
                    for jobs in (1, 2))
    print(f"one thread\t{one}\ntwo threads\t{two}")
    return {"models": options.models, "reported": len(two.output.splitlines()),
            "one_s": one.seconds, "two_s": two.seconds, "speedup": one.seconds / two.seconds,
            "peak_mb": two.megabytes}
