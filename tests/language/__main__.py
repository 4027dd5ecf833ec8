"""Runs the language tests: python3 -m tests.language ASSAY [TEXT IN THE NAME]"""

import json
import subprocess
import sys

from .cases import Case, load

SECONDS = 120


def problem(assay: str, case: Case) -> str | None:
    command = [assay, "check", "--format=json", *["--no-overflow"] * case.no_overflow,
               str(case.path)]
    process = subprocess.run(command, capture_output=True, text=True, timeout=SECONDS)
    if process.returncode not in (0, 1, 2, 3) or not process.stdout:
        return f"exit status {process.returncode}\n{process.stderr}"
    report = json.loads(process.stdout)
    errors = [(entry.get("start", {}).get("line"), entry["message"])
              for entry in report["diagnostics"] if entry["severity"] == "error"]
    if case.refused:
        if process.returncode != 2 or not case.error_lines:
            return f"exit status {process.returncode}, marked lines {sorted(case.error_lines)}"
        if not case.error_lines <= {line for line, _ in errors}:
            return f"errors are expected on lines {sorted(case.error_lines)}, but are {errors}"
        return None
    commands = report["commands"]
    if len(commands) != len(case.verdicts):
        return f"{len(commands)} commands for {len(case.verdicts)} expects {errors}"
    wrong = [f"{entry['label']} is {entry['verdict']}"
             for entry, verdict in zip(commands, case.verdicts) if entry["verdict"] != verdict]
    if wrong or process.returncode != 0:
        return f"exit status {process.returncode}: {', '.join(wrong)} {errors}\n{process.stderr}"
    return None


def main(assay: str, selector: str = "") -> int:
    cases = [case for case in load() if selector in case.name]
    failed = 0
    for case in cases:
        if found := problem(assay, case):
            failed += 1
            print(f"{case.name}: {found.rstrip()}")
    print(f"{len(cases) - failed} passed, {failed} failed")
    return int(failed > 0 or not cases)


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
