"""--precedence keeps the trees that Bison's parser can build, and no others."""

import collections
import itertools
import random
import re

import pytest
from bison_oracle import TOKENS, Tables, leaves, parser_trees, random_file
from conftest import lines, one, run, stress

CALCULATOR = """%nonassoc '<'
%left '+'
%left '*'
%precedence NEG
%right '^'
%%
e: e '<' e | e '+' e | e '*' e | '-' e %prec NEG | e '^' e | 'n';
"""
SUMS = "%left '+'\n%%\ne: e '+' e | 'n';\n"


def brackets(tree):
    if "terminal" in tree:
        return tree["terminal"]
    return f"({' '.join([tree['nonterminal'], *map(brackets, tree['children'])])})"


def trees_of(path, words):
    answers = lines("cykparse", "--precedence", "--split=chars", "--trees=all", path, status=(0, 1),
                    stdin="".join(f"{word or 'ε'}\n" for word in words))
    return [sorted(map(brackets, answer["trees"])) for answer in answers]


def open_conflicts(path):
    notes = run("cnfconv", "--precedence", "--no-convert", path).err
    found = re.search(r"(\d+) shift/reduce, (\d+) reduce/reduce", notes)
    return (int(found[1]), int(found[2])) if found else (0, 0)


def compare_with_bison(seed, write):
    """Asserts that a random file gets Bison's trees, and counts what was compared."""
    chance = random.Random(seed)
    tables = Tables(write("random.y", random_file(chance)))
    while tables.has_cycle():
        tables = Tables(write("random.y", random_file(chance)))

    # All very short words, and then all that the rules derive, for as long as they are few.
    expected = {}
    counts = collections.Counter(grammars=1)
    for length in range(12):
        if counts["trees"] > 300:
            break
        if length <= 3:
            expected.update(("".join(word), []) for word in itertools.product(TOKENS + "n", repeat=length))
        for tree in tables.trees(tables.start, length):
            allowed = expected.setdefault("".join(leaves(tree)), [])
            counts["trees"] += 1
            if tables.allows(tree):
                allowed.append(tables.brackets(tree))
            else:
                counts["trees removed"] += 1
    found = trees_of("random.y", expected)
    assert dict(zip(expected, found)) == {word: sorted(trees) for word, trees in expected.items()}, seed

    # Bison also counts two reductions that an error entry has replaced.
    shift_reduce, reduce_reduce = open_conflicts("random.y")
    assert shift_reduce == tables.conflicts("shift/reduce"), seed
    assert reduce_reduce <= tables.conflicts("reduce/reduce"), seed
    assert reduce_reduce == tables.conflicts("reduce/reduce") or tables.errors, seed

    if shift_reduce + reduce_reduce == 0:
        assert ["".join(trees) for trees in found] == parser_trees(expected), seed
        counts.update({"parsers": 1, "words for parsers": len(expected)})
    return counts + collections.Counter(words=len(expected))


@pytest.mark.parametrize("seeds", [range(20), range(20, 40), stress(range(40, 140)), stress(range(140, 240))],
                         ids=str)
def test_random_files_get_the_trees_of_bison(seeds, scratch):
    counts = sum((compare_with_bison(seed, scratch) for seed in seeds), collections.Counter())
    assert counts["parsers"] > 0 and 0 < counts["trees removed"] < counts["trees"]


@pytest.mark.parametrize("text, word, expected", [
    (CALCULATOR, "n+n*n+n", ["(e (e (e n) + (e (e n) * (e n))) + (e n))"]),
    (CALCULATOR, "n^n^n", ["(e (e n) ^ (e (e n) ^ (e n)))"]),
    (CALCULATOR, "-n^n*n", ["(e (e - (e (e n) ^ (e n))) * (e n))"]),
    (CALCULATOR, "n<n<n", []),
    # A loose prefix operator takes all that follows, however deep it stands.
    ("%precedence 'i'\n%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | 'i' e | 'n';",
     "n*in+n", ["(e (e n) * (e i (e (e n) + (e n))))"]),
    ("%nonassoc THEN\n%nonassoc 'e'\n%%\ns: 'i' s %prec THEN | 'i' s 'e' s | 'x';",
     "iixex", ["(s i (s i (s x) e (s x)))"]),
    ("%nonassoc THEN\n%nonassoc 'e'\n%%\ns: 'i' s o | 'x'; o: %empty %prec THEN | 'e' s;",
     "iixex", ["(s i (s i (s x) (o e (s x))) (o))"]),
    # Application has no operator, so its rival is the first token of the next operand.
    ("%left '+'\n%left 'n'\n%%\ne: e e %prec 'n' | e '+' e | 'n';",
     "nnn+n", ["(e (e (e (e n) (e n)) (e n)) + (e n))"]),
    ("%token PLUS \"+\"\n%left PLUS\n%%\ne: e \"+\" e | 'n';", "n+n+n", ["(e (e (e n) + (e n)) + (e n))"]),
    ("%token '+' \"plus\"\n%right \"plus\"\n%%\ne: e '+' e | 'n';", "n+n+n", ["(e (e n) + (e (e n) + (e n)))"]),
    # A cycle gives a word endlessly many trees, until its rule loses.
    ("%right 'x'\n%%\ns: e 'x'; e: e %prec 'x' | 'n';", "nx", ["(s (e n) x)"]),
])
def test_a_word_gets_the_tree_that_the_declarations_mean(text, word, expected, scratch):
    assert trees_of(scratch("g.y", text), [word]) == [expected]


@pytest.mark.parametrize("text, word", [
    ("%precedence '+'\n%%\ne: e '+' e | 'n';", "n+n+n"),
    ("%no-default-prec\n" + SUMS, "n+n+n"),
    ("%left '?'\n%%\ne: e '?' ':' e | 'n';", "n?:n?:n"),
    ("%nonassoc 'i'\n%nonassoc 'e'\n%%\ns: 'i' s | 'i' s { mid(); } 'e' s | 'x';", "iixex"),
], ids=["one level of %precedence", "no default", "last terminal has none", "mid-rule action"])
def test_a_conflict_that_is_not_settled_keeps_both_trees_with_a_note(text, word, scratch):
    assert len(trees_of(scratch("g.y", text), [word])[0]) == 2
    assert sum(open_conflicts("g.y")) == 1


def test_a_calculator_becomes_the_grammar_in_layers(scratch):
    scratch("g.y", "%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | '(' e ')' | 'n';")
    result = run("cnfconv", "--precedence", "--no-convert", "g.y")
    assert result.err == "" and result.out.splitlines()[1:] == [
        "e -> e '+' e_1 | e_1 '*' e_2 | '(' e ')' | 'n'",
        "e_1 -> e_1 '*' e_2 | '(' e ')' | 'n'",
        "e_2 -> '(' e ')' | 'n'"]


def test_a_copy_does_not_take_a_name_of_the_file(scratch):
    scratch("g.y", "%left '+'\n%%\ne: e '+' e | e_1; e_1: 'n';")
    assert "e -> e '+' e_2 | e_1\n" in run("cnfconv", "--precedence", "--no-convert", "g.y").out


def test_a_grammar_that_loses_no_tree_stays_as_it_is(scratch):
    scratch("g.y", "%left '+'\n%%\ne: e '+' t; t: 'n'; e: t; unused: 'u';")
    assert run("cnfconv", "--precedence", "--no-convert", "g.y").out == run("cnfconv", "--no-convert", "g.y").out


def test_a_useless_rule_makes_no_conflict_and_is_still_reported(scratch):
    scratch("g.y", "%left 'n'\n%left '+'\n%%\ne: e '+' e | 'n' | 'n' '+' never; never: never 'x';")
    assert trees_of("g.y", ["n+n+n"]) == [["(e (e (e n) + (e n)) + (e n))"]]
    assert "unproductive: never\n" in run("cfgcheck", "--precedence", "g.y").out


def test_a_forest_shows_the_names_of_the_file(scratch):
    forest = run("cykparse", "--precedence", "--forest", scratch("g.y", CALCULATOR), "n+n*n").out
    assert "e[0,5] -> e[0,1] '+' e[2,5]\n" in forest and "e_" not in forest


@pytest.mark.parametrize("text, message", [
    ("%left 'a' 'b'\n%%\ns: x 'b' | 'a' 'b' 'c'; x: 'a';", "3:12: warning: precedence allows no tree with this rule"),
    ("%nonassoc 'a'\n%%\ns: x 'a' | 'a' 'a'; x: 'a';", "no tree with this rule, nor with 2 more"),
    ("%%\ne: e '+' e | 'n';", "no token has a precedence"),
    ("%define lr.type ielr\n" + SUMS, "1:1: note: this is not followed"),
    (SUMS + "e: e '+' e %prec 'n';", "4:4: note: this rule of e is repeated"),
    ("S -> S + S | n", "notation has no precedence"),
])
def test_what_may_surprise_gets_a_message(text, message):
    assert message in run("cnfconv", "--precedence", "--no-convert", "-e", text).err


@pytest.mark.parametrize("text, message", [
    ("%right '+'\n" + SUMS, "2:7: error: '+' has a precedence already"),
    ("%left '+'\n%%\ne: e '+' e | 'n'+;", "needs Yacc's plain rules"),
])
def test_what_bison_refuses_is_refused(text, message):
    assert message in run("cnfconv", "--precedence", "-e", text, status=2).err


def test_without_the_flag_a_note_points_to_it():
    assert "--precedence applies it" in run("cnfconv", "-e", SUMS).err


def test_the_table_is_that_of_the_start_symbol_that_is_asked_for(scratch):
    scratch("g.y", "%left '+'\n%%\ns: 'x'; e: e '+' e | 'n';")
    assert one("cykparse", "--precedence", "--start=e", "--count", "g.y", "n+n+n+n")["count"] == "1"


def test_the_reference_has_its_precedence_applied_too(scratch):
    scratch("reference.y", "%nonassoc '<'\n%%\ne: e '<' e | 'n';")
    scratch("answer.cfg", "S -> n < n | n")
    run("cfgcheck", "--against", "reference.y", "answer.cfg", status=1)
    run("cfgcheck", "--precedence", "--against", "reference.y", "answer.cfg")


@pytest.mark.parametrize("key, flags, points", [
    ("", [], 0), ("", ["--precedence"], 1), ("precedence = yes", [], 1), ("precedence = no", ["--precedence"], 0)])
def test_an_exercise_takes_precedence_from_its_key_or_the_flag(key, flags, points, scratch):
    scratch("reference.y", "%nonassoc '<'\n%%\ne: e '<' e | 'n';")
    scratch("class/ada/q1.cfg", "S -> n < n | n")
    scratch("work.ini", f"[q1]\nagainst = reference.y\n{key}\n")
    rows = run("cfggrade", *flags, "--to=csv", "work.ini", "class").out.splitlines()
    assert dict(zip(rows[0].split(","), rows[1].split(",")))["q1"] == str(points)


def exponential_automaton(size):
    """Each set of the letters read so far is a state of its own."""
    letters = [f"t{i}" for i in range(size)]
    rules = [f"s: a{i}; a{i}: " + " | ".join([f"{t} a{i}" for t in letters if t != own] + [f"{own} 'x'"]) + ";"
             for i, own in enumerate(letters)]
    return f"%left {' '.join(letters)}\n%%\n" + "\n".join(rules)


def exponential_copies(size):
    """Each operand of one long rule is split by whether the next begins with a minus."""
    return f"%right 'n' '-'\n%%\ns: {'e ' * size}; e: 'n' | 'n' '-' | '-' 'x';"


@pytest.mark.parametrize("text, message", [
    stress(exponential_automaton(24), "100000 states"),
    stress(exponential_copies(40), "50 million steps"),
], ids=["automaton", "copies"])
def test_too_much_work_is_a_limit(text, message, scratch):
    assert message in run("cnfconv", "--precedence", scratch("g.y", text), status=3).err
