"""Accuracy and speed of assay. See `python3 -m bench -h` and docs/figures.md."""
