"""A file's extension settles its notation only where the text fits that notation too."""

import pytest
from conftest import one, run

DOUBTFUL = [
    ("g.ne", 'list -> null | list "x"', "Nearley"),
    ("g.pl", "s --> [x].", "DCG"),
    ("g.peg", "S <- a S / b", "PEG"),
]


@pytest.mark.parametrize("name, text, notation", DOUBTFUL)
def test_an_extension_settles_a_doubtful_file(scratch, name, text, notation):
    refusal = run("cnfconv", scratch(name, text), status=2).err
    assert notation in refusal and refusal.count("error") == 1 and "--from" in refusal
    assert notation not in run("cnfconv", scratch("g.txt", text), status=(0, 2)).err


@pytest.mark.parametrize("name, text, notation", [
    ("g.abnf", "name = first / last", "abnf"),
    ("G.G4", "list : ITEM* EOF ;", "antlr"),
    ("g.lark", 'start: "x" ~ 3', "lark"),
    ("g.gbnf", 'root ::= "x"', "gbnf"),
])
def test_an_extension_chooses_a_specified_notation(scratch, name, text, notation):
    assert one("cfgcheck", scratch(name, text), status=(0, 1))["notation"] == notation
    assert one("cfgcheck", scratch("g.txt", text), status=(0, 1, 2)).get("notation") != notation


@pytest.mark.parametrize("name, text", [("g.lark", 'S : "a" S "b" | "" ;'), ("g.gbnf", "<s> ::= 'a' <s> 'b' | ''")])
def test_a_file_that_belies_its_extension_is_read_as_typed_with_a_warning(scratch, name, text):
    assert "warning: this is read as a hand-typed grammar" in run("cykparse", scratch(name, text), "", "aabb").err


@pytest.mark.parametrize("extension", "abnf gbnf g4 lark ne pl peg y mly gr py".split())
def test_an_extension_alone_refuses_nothing(scratch, extension):
    for text in "S -> aSb | ε", "S : 'a' S 'b' | '' ;", 'S = "a" S "b" | ""':
        run("cykparse", scratch(f"g.{extension}", text), "", "aabb")


def test_a_numbered_list_is_columns_only_by_its_extension(scratch):
    text = "1 S a S\n2 S b\n"
    assert "0.666" in run("cnfconv", "--no-convert", scratch("g.gr", text)).out
    numbered = run("cnfconv", "--no-convert", scratch("g.txt", text))
    assert numbered.out == "%start S\nS -> 'a' S | 'b'\n" and "no arrows" in numbered.err


def test_refused_notations_are_not_offered():
    offered = next(line for line in run("cnfconv", "--help").out.splitlines() if "--from" in line)
    assert "columns" in offered and "Nearley" not in offered
