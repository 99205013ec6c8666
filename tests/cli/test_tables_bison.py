"""cfgtable's tables against Bison's, its parsers against cykparse, and its classes against cfgcheck."""

import collections
import itertools
import random

import pytest
from bison_oracle import Tables, compare_tables, random_file
from conftest import lines, one, run, stress

METHODS = ["ll1", "lr0", "slr", "lalr", "lr1"]
WORDS = ["".join(word) or "ε" for length in range(5) for word in itertools.product("abc", repeat=length)]
LR1_BUT_NOT_LALR = "S->aAa|bAb|aBb|bBa; A->c; B->c"


def random_rules(chance):
    """With ε rules, cycles and useless symbols."""
    rules = {(left, "".join(chance.choices("aabbccSAB", k=chance.choice([0, 1, 1, 2, 2, 3, 3]))))
             for left in "SAB" for _ in range(chance.randint(1, 3))}
    return sorted(rules)


def is_reduced(rules):
    productive, reachable = set("abc"), {"S"}
    for _ in rules:
        productive |= {left for left, right in rules if productive.issuperset(right)}
        reachable |= {symbol for left, right in rules if left in reachable for symbol in right}
    return productive & reachable >= set("SAB")


def yacc(rules):
    def spell(right):
        return " ".join(f"'{symbol}'" if symbol.islower() else symbol for symbol in right) or "%empty"

    return "%start S\n%%\n" + "".join(f"{left}: {spell(right)};\n" for left, right in rules)


@pytest.mark.parametrize("seeds", [range(12), stress(range(12, 112))], ids=str)
def test_random_grammars_get_the_tables_of_bison(seeds, scratch):
    seen = collections.Counter()
    for seed in seeds:
        chance = random.Random(seed)
        rules = random_rules(chance)
        while not is_reduced(rules):
            rules = random_rules(chance)
        lalr, lr1 = [compare_tables(scratch(f"{seed}.y", yacc(rules)), method)[0] for method in ("lalr", "lr1")]
        seen.update(split=lr1["states"] > lalr["states"], clean=lr1["conflict_count"] == 0,
                    shift_reduce=lr1["shift_reduce"] > 0, reduce_reduce=lr1["reduce_reduce"] > 0)
    assert all(seen.values()), seen


@pytest.mark.parametrize("seeds", [range(14), stress(range(14, 74))], ids=str)
@pytest.mark.parametrize("method", ["lalr", "lr1"])
def test_random_precedence_leaves_the_tables_of_bison(method, seeds, scratch):
    seen = collections.Counter()
    for seed in seeds:
        chance = random.Random(seed)
        path = scratch(f"{seed}.y", random_file(chance))
        while method == "lr1" and "useless in grammar" in Tables(path).messages:
            scratch(path, random_file(chance))
        report, tables = compare_tables(path, method, "--precedence")
        seen.update(settled=report["conflict_count"] == 0, open=report["conflict_count"] > 0,
                    error_entries=len(tables.errors))
    assert all(seen.values()), seen


def test_only_merging_states_makes_these_conflicts(scratch):
    scratch("g.y", run("cnfconv", "--no-convert", "--to", "yacc", "-e", LR1_BUT_NOT_LALR).out)
    assert [compare_tables("g.y", method)[0]["reduce_reduce"] for method in ("lalr", "lr1")] == [2, 0]


@pytest.mark.parametrize("seeds", [range(25), stress(range(25, 225))], ids=str)
def test_a_table_without_conflicts_accepts_what_cykparse_accepts(seeds, scratch):
    seen = collections.Counter()
    for seed in seeds:
        path = scratch(f"{seed}.y", yacc(random_rules(random.Random(seed))))
        classes = one("cfgtable", path)["classes"]
        expected = [answer["accepted"] for answer in lines("cykparse", "--split=chars", path, *WORDS, status=(0, 1))]
        for method in filter(classes.get, METHODS):
            report = one("cfgtable", "--method", method, "--split=chars", path, *WORDS, status=(0, 1))
            assert [word["accepted"] for word in report["words"]] == expected, (seed, method)
            seen.update((method, verdict) for verdict in expected)
    assert set(seen) == set(itertools.product(METHODS, [True, False]))


def classes_of_both(*grammar):
    """Asserts that cfgcheck finds the classes that cfgtable does, and gives them."""
    classes = one("cfgtable", *grammar)["classes"]
    forms = one("cfgcheck", "--require", ",".join(METHODS), *grammar, status=0 if all(classes.values()) else 1)["forms"]
    assert {method: forms[method] for method in METHODS} == classes, grammar
    return classes


@pytest.mark.parametrize("seeds", [range(30), stress(range(30, 330))], ids=str)
def test_cfgcheck_requires_the_classes_of_cfgtable(seeds, scratch):
    seen = set()
    for seed in seeds:
        seen.update(classes_of_both(scratch(f"{seed}.y", yacc(random_rules(random.Random(seed))))).items())
    assert seen == set(itertools.product(METHODS, [True, False]))


@pytest.mark.parametrize("text, expected", [
    ("S->aA|a; A->bA", "slr lalr lr1"),
    ("S->a; A->b|bc", "lr0 slr lalr lr1"),
    ("S->a|bA; A->A", ""),
    (LR1_BUT_NOT_LALR, "lr1"),
], ids=["unproductive", "unreachable", "cycle", "not LALR"])
def test_every_rule_counts_for_a_class(text, expected):
    assert list(filter(classes_of_both("-e", text).get, METHODS)) == expected.split()


def nth_letter_from_the_end(n):
    """Its LR(0) automaton has to remember n letters, in over 2^n small states."""
    rules = [f"A{i} -> 'a' A{i + 1} | 'b' A{i + 1}" for i in range(1, n)]
    return "\n".join(["S -> 'a' S | 'b' S | 'a' A1", *rules, f"A{n} -> 'c'"])


def wide_closures(n):
    """Each of n states predicts n rules."""
    return f"S -> {'A ' * n}\nA -> " + " | ".join(f"'t{i}'" for i in range(n))


@pytest.mark.parametrize("text, message", [
    (nth_letter_from_the_end(40), "100000 states"),
    stress(wide_closures(4000), "20 million items"),
], ids=["states", "items"])
def test_too_large_an_automaton_is_a_limit(text, message, scratch):
    assert message in run("cfgtable", "--method", "lalr", scratch("g.cfg", text), status=3).err


@pytest.mark.stress
def test_a_class_beyond_the_limit_is_unknown(scratch):
    classes = one("cfgtable", scratch("g.cfg", nth_letter_from_the_end(40)), status=3)["classes"]
    assert classes == {"ll1": False, "lr0": None, "slr": None, "lalr": None, "lr1": None}


@pytest.mark.stress
def test_a_required_class_past_the_limit_is_a_limit_and_no_failure_of_the_form(scratch):
    grammar = scratch("g", nth_letter_from_the_end(40))
    report = one("cfgcheck", grammar, "--require", "lalr", "--max-length", 2, status=3)
    assert report["forms"]["lalr"] is None and any("100000 states" in note for note in report["notes"])
