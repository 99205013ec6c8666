"""cfgtable on other people's grammars: Grammophone's recorded classes, and Bison's tables."""

import csv
import os
from pathlib import Path

import pytest
from cli.bison_oracle import compare_tables
from conftest import one, run, stress

CORPUS = Path(os.environ["CORPUS"]).resolve()
METHODS = ["ll1", "lr0", "slr", "lalr", "lr1"]
JAVA, C11, C = "exercises/50-java-7.cfg", "exercises/51-ansi-c-2011.cfg", "c/grammar.cfg"


def grammophone_rows():
    with open(CORPUS / "grammophone/classes.tsv") as file:
        return list(csv.DictReader(file, delimiter="\t"))


@pytest.mark.parametrize("row", grammophone_rows(), ids=lambda row: row["name"])
def test_classes_and_state_counts_are_those_of_grammophone(row):
    path = (CORPUS / "grammophone" / row["name"]).with_suffix(".cfg")
    recorded = {method: row[method] == "yes" for method in METHODS}
    assert one("cfgtable", path)["classes"] == recorded
    forms = one("cfgcheck", "--require", ",".join(METHODS), path, status=(0, 1))["forms"]
    assert {method: forms[method] for method in METHODS} == recorded
    for method in "lr0", "lr1":
        report = one("cfgtable", "--method", method, path, status=0 if recorded[method] else 1)
        assert report["states"] == int(row[f"{method}_states"])


@pytest.mark.parametrize("name, method", [
    (C, "lalr"), stress(C11, "lalr"), stress(JAVA, "lalr"), stress("exercises/52-javascript.cfg", "lalr"),
    stress(C, "lr1"), stress(C11, "lr1"), stress(JAVA, "lr1")])
def test_programming_languages_get_the_tables_of_bison(name, method, scratch):
    scratch("g.y", run("cnfconv", "--form", "reduced", "--to", "yacc", CORPUS / name).out)
    report, _ = compare_tables("g.y", method)
    assert report["states"] > 300
