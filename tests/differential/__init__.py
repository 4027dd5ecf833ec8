"""Compares assay's verdicts with the Alloy Analyzer's. See `python3 -m tests.differential -h`."""
