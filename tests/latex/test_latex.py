"""Everything written as LaTeX compiles with pdflatex, whatever the symbols are."""

import string
from pathlib import Path

import pytest
from conftest import BAABA, SAMPLES, run

NAMES = [*string.punctuation, "\\end{document}", "é", "ß", "ε", "Ω", "→", "語", "ж", "😀",
         "\x01", "a b", "--", "[1]", "^^M"]


def escaped(name):
    return "".join(f"\\U{ord(c):08x}" for c in name)


AWKWARD = "S -> " + " ".join(f"<{escaped(n)}>" for n in NAMES) + " | ε" + "".join(
    f"\n<{escaped(n)}> -> '{escaped(n)}'" for n in NAMES)


@pytest.mark.parametrize("command, status, pages", [
    (["cnfconv", "-e", AWKWARD, "--no-convert"], 0, 1),
    (["cnfconv", "-e", AWKWARD, "--steps"], 0, 6),
    (["cnfconv", "-e", "S->aS"], 0, 1),
    (["cnfconv", "-e", "".join(f"N{i} -> 'a' N{i + 1} | 'b'\n" for i in range(1500))], 0, 4),
    (["cnfconv", SAMPLES / "english.pcfg", "--no-convert"], 0, 1),
    (["cykparse", "-e", AWKWARD, "--tree", "--derivation", "--table", "--", " ".join(NAMES)], 0, 3),
    (["cykparse", "-e", BAABA, "baaba", "baba", "", "\\x", "--trees", "all", "--table", "--count"], 1, 9),
    (["cfgtable", "-e", AWKWARD, "--method", "lr1", "--", " ".join(NAMES)], 0, 5),
    (["cfgtable", "-e", "E->E+E|a", "--method", "ll1", "a+"], 1, 5),
    (["cfgtable", "-e", "E->E+E|a"], 0, 2),
    (["cykparse", SAMPLES / "brackets.cfg", "(())", ""], 0, 2),
], ids=lambda value: "" if isinstance(value, int) else value[0])
def test_it_compiles(command, status, pages):
    run(command[0], "-o", "figure.tex", *command[1:], status=status)
    result = run("pdflatex", "-interaction=nonstopmode", "-halt-on-error", "figure.tex", status=(0, 1))
    assert result.returncode == 0, result.out[-1500:]
    assert f"({pages} page" in result.out and "Missing character" not in Path("figure.log").read_text("latin-1")
