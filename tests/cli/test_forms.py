"""cnfconv --form: the textbooks' results, large grammars, and probabilities."""

import itertools
import random
from pathlib import Path

import pytest

from conftest import lines, one, run

FORMS = ["cnf", "gnf", "reduced", "no-empty", "no-unit", "no-left-recursion", "left-factored"]
EXPRESSIONS = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id"
UNTIDY = "S->ASa|Sb|B|ab|ac|ε; A->a|ε; B->S|b; U->u"


def rules(grammar, form, *flags):
    """The lines of the result, without the quotes round terminals."""
    text = run("cnfconv", "-e", grammar, "--form", form, *flags).out
    return [" ".join(word[1:-1] if word[0] == "'" else word for word in line.split())
            for line in text.splitlines() if not line.startswith("%start")]


@pytest.mark.parametrize("form, grammar, expected", [
    ("no-left-recursion", EXPRESSIONS,
     ["E -> T E'", "E' -> + T E' | ε", "T -> F T'", "T' -> * F T' | ε", "F -> ( E ) | id"]),
    ("no-left-recursion", "S->Aa|b; A->Ac|Sd|ε", ["S -> A a | b", "A -> b d A' | A'", "A' -> c A' | a d A' | ε"]),
    ("no-left-recursion", "E -> E 'a' | E'; E' -> 'b'", ["E -> E' E''", "E'' -> a E'' | ε", "E' -> b"]),
    ("no-left-recursion", "S->ASb|cC; A->a|ε; C->c|ε",
     ["S -> A S b S' | c C S'", "S' -> b S' | ε", "A -> a", "C -> c | ε"]),
    ("no-left-recursion", "S->A|Cs; A->S|a; C->D; D->d", ["S -> C s | a", "A -> S", "C -> D", "D -> d"]),
    ("no-left-recursion", "S->Sa", ["%nonterminal S"]),
    ("left-factored", "S->iEtS|iEtSeS|a; E->b", ["S -> i E t S S' | a", "S' -> e S | ε", "E -> b"]),
    ("left-factored", "S->abc|abd|ae|f", ["S -> a S' | f", "S' -> b S'' | e", "S'' -> c | d"]),
    ("gnf", "S->abSb|aa", ["S -> a T_b S T_b | a T_a", "T_b -> b", "T_a -> a"]),
    ("gnf", "S->aA|ε; A->a", ["%accept-empty", "S -> a A", "A -> a"]),
    ("reduced", "S->aS|A|C; A->a; B->aa; C->aCb", ["S -> a S | A", "A -> a"]),
    ("no-empty", "S->aSb|ε", ["%accept-empty", "S -> a S b | a b"]),
    ("no-unit", "S->A|b; A->aA|ε", ["S -> b | a A | ε", "A -> a A | ε"]),
])
def test_small_grammars_come_out_as_by_hand(form, grammar, expected):
    assert rules(grammar, form) == expected


def test_hopcroft_and_ullmans_greibach_form_has_their_24_rules():
    assert len(one("cnfconv", "-e", "A->BC; B->CA|b; C->AB|a", "--form", "gnf")["rules"]) == 24


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("file, empty", [
    ("out.cfg", "flag"), ("out.cfg", "rule"), ("out.jff", "flag"), ("out.nltk", "flag"), ("out.y", "flag")])
def test_the_written_result_passes_by_form_and_language(scratch, form, file, empty):
    scratch("in.cfg", UNTIDY)
    run("cnfconv", "in.cfg", "--form", form, "--check", status=1)
    run("cnfconv", "in.cfg", "--form", form, "--empty", empty, "-o", file)
    assert one("cnfconv", file, "--form", form, "--check") == {form: True, "offences": []}
    run("cfgcheck", file, "--against", "in.cfg", "--require", form, "--max-length", 6)


@pytest.mark.parametrize("form", FORMS)
def test_the_empty_word_is_dropped_in_every_form(form):
    run("cnfconv", "-e", UNTIDY, "--form", form, "--empty", "drop", "-o", "out.cfg")
    run("cnfconv", "out.cfg", "--form", form, "--check")
    run("cykparse", "out.cfg", "", status=1)
    run("cykparse", "out.cfg", "ab")


@pytest.mark.parametrize("form", FORMS)
@pytest.mark.parametrize("file", ["out.cfg", "out.nltk"])
def test_classes_and_ebnf_keep_the_form(form, file):
    run("cnfconv", "-e", "S ::= S [a-c] 'x'? | [a-c] [b-d]+ | 'a' S", "--form", form, "-o", file)
    assert one("cnfconv", file, "--form", form, "--check")["offences"] == []


def test_steps_show_each_substitution():
    (step,) = one("cnfconv", "-e", "S->Aa|b; A->Sd|c", "--form", "no-left-recursion", "--steps")["steps"]
    assert step["found"] == ["substitute for S: A -> A 'a' 'd' | 'b' 'd' | 'c'",
                             "remove the immediate left recursion of A: A -> 'b' 'd' A' | 'c' A'",
                             "  with A' -> 'a' 'd' A' | ε"]
    assert "is left-factored already" in run("cnfconv", "-e", "S->a", "--form", "left-factored", "--steps").out


def doubling(size, last):
    """Substitution doubles the rules at each nonterminal."""
    return "\n".join([f"N0 -> {last} | 'c'"] + [f"N{i} -> N{i - 1} 'a' | N{i - 1} 'b'" for i in range(1, size)])


@pytest.mark.parametrize("form, grammar, note", [
    ("no-left-recursion", doubling(40, "N39 'd'"), "left-corner"),
    ("gnf", doubling(40, "N39 'd'"), "left-corner"),
    ("gnf", "%start N39\n" + doubling(40, "'d'"), "left-corner"),
    ("no-empty", "S -> " + " ".join(f"N{i}" for i in range(40)) + "".join(f"\nN{i} -> 'a' | ε" for i in range(40)),
     "split first"),
], ids=["recursion", "recursive-gnf", "gnf", "empty"])
def test_a_method_that_would_explode_gives_way_to_a_polynomial_one(scratch, form, grammar, note):
    scratch("in.cfg", grammar)
    assert note in run("cnfconv", "in.cfg", "--form", form, "-o", "out.cfg").err
    assert Path("out.cfg").stat().st_size < 20_000
    run("cfgcheck", "out.cfg", "--against", "in.cfg", "--require", form, "--max-length", 45)


def test_a_result_past_the_limit_is_refused(scratch):
    words = " | ".join(f"'w{i}'" for i in range(1500))
    pairs = "\n".join(f"S -> 's' N{i}\nN{i} -> W 'w{i}'" for i in range(1500))
    scratch("in.cfg", f"{pairs}\nW -> {words}")
    assert "limit of 2000000 rules" in run("cnfconv", "in.cfg", "--form", "gnf", status=3).err


def random_weighted_grammar(generator):
    text = ""
    for left in "SAB":
        rights = {" ".join(generator.choices(["S", "A", "B", "'a'", "'b'"], k=generator.randrange(4))) or "ε"
                  for _ in range(3)} | {"'a'"}
        text += f"{left} -> " + " | ".join(f"{right} [{1 / len(rights)!r}]" for right in sorted(rights)) + "\n"
    return text


def weighted_grammars():
    generator = random.Random(1)
    ring = "\n".join(f"N{i} -> N{(i + 1) % 12} 'a' [0.25] | N{(i + 1) % 12} 'b' [0.25] | 'a' [0.5]" for i in range(12))
    return [random_weighted_grammar(generator) for _ in range(12)] + [ring]


@pytest.mark.parametrize("grammar", weighted_grammars(), ids=itertools.count())
def test_each_word_keeps_its_probability(scratch, grammar):
    words = ["".join(word) for length in range(5) for word in itertools.product("ab", repeat=length)]

    def probabilities(file):
        return [line["inside_probability"] for line in lines("cykparse", file, "--inside", *words, status=(0, 1))]

    scratch("in.cfg", grammar)
    expected = probabilities("in.cfg")
    assert sum(expected) > 0
    for form in FORMS[1:]:
        assert "drops" not in run("cnfconv", "in.cfg", "--form", form, "-o", "out.cfg").err
        assert probabilities("out.cfg") == pytest.approx(expected, rel=1e-6), form


def test_probabilities_that_cannot_be_carried_are_dropped_with_a_note():
    result = run("cnfconv", "-e", "S -> S [1.0] | 'a' [0.5]", "--form", "no-left-recursion")
    assert "drops the probabilities" in result.err and "[" not in result.out


@pytest.mark.parametrize("flags, message", [
    (["--form", "gnf", "--order", "sipser"], "--order is only for --form cnf"),
    (["--form", "gnf", "--no-convert"], "only one of"),
    (["--form", "ll1"], "no-left-recursion"),
])
def test_flags_that_contradict_the_form_are_refused(flags, message):
    assert message in run("cnfconv", "-e", "S->a", *flags, status=2).err


def test_latex_sets_primes_as_primes():
    assert r"\textit{E\/${}'$}" in run("cnfconv", "-e", EXPRESSIONS, "--form", "no-left-recursion", "--to", "latex").out
