"""Small files that are easy to misread. Their counts in cases/expected.tsv are model-labelled."""

import csv
from pathlib import Path

import pytest

from carpool.formats.reader import Options, read_file
from carpool.formats.reading import Summary

FOLDER = Path(__file__).parent / "cases"
CASES = list(csv.DictReader((FOLDER / "expected.tsv").read_text().splitlines(), delimiter="\t"))


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_case(case):
    options = Options(format=case["format"] or None)
    summary = Summary.of(read_file(FOLDER / case["file"], options).scenario)
    counts = [int(case[name]) for name in ("vertices", "insertions", "deletions")]
    assert [summary.vertices, summary.insertions, summary.deletions] == counts
    assert case["first_edge"] in ("", f"{summary.first[0].u} {summary.first[0].v}")
