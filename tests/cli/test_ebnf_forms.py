"""Forms and ambiguity are judged on EBNF as it was written, not on the rules that the reader makes of it."""

import functools
import itertools
import random
import re

import pytest

from conftest import lines, one, run


def check(grammar, *flags, status=0):
    return one("cfgcheck", "-e", grammar, *flags, status=status)


@pytest.mark.parametrize("grammar, message", [
    ("S ::= 'a' 'b' | 'a' 'c'+",
     "S -> 'a' 'b' (line 1) and S -> 'a' 'c'+ (line 1) conflict: both apply before 'a'"),
    ("S ::= T\nT ::= 'x' ('a' 'b' | 'a')",
     "T -> 'x' ('a' 'b' | 'a') (line 2) has a conflict: its alternatives 'a' 'b' and 'a' both apply before 'a'"),
    ("S ::= 'i' S ['e' S] | 'x'", "the option of 'e' S can be both taken and skipped before 'e'"),
    ("S ::= 'x' {',' 'x'} [',']", "the repetition of ',' 'x' can both go on and stop before ','"),
    ("S ::= [a-z0-9]+ 'x'", "the repetition of ('a'..'z' | '0'..'9') can both go on and stop before 'x'"),
    ("S ::= A*\nA ::= 'a'?", "at the end of the word"),
    ("S ::= 'a'\nT ::= (T | U) 'b'?\nU ::= T", "derives itself: T ⇒ T"),
])
def test_a_conflict_is_told_in_the_authors_rules(grammar, message):
    assert message in check(grammar, "--require", "ll1", status=1)["notes"][-1]


@pytest.mark.parametrize("grammar", [
    "E ::= T (('+' | '-') T)*\nT ::= '(' E ')' | [0-9]+", "S ::= [a-fa-z]+", "S ::= 'a'+\nS ::= ('a')+"])
def test_ll1_ebnf_passes(grammar):
    assert check(grammar, "--require", "ll1,unambiguous,reduced")["unambiguous"] == "LL(1)"


def test_what_is_ll1_only_when_factored_is_still_unambiguous():
    assert check("S ::= 'a' 'b' | 'a' 'c'+", "--require", "unambiguous")["unambiguous"] == "LR(1)"


@pytest.mark.parametrize("form, grammar", [
    ("cnf", "S ::= (A | S) A\nA ::= 'a'"), ("gnf", "S ::= 'a' S?"), ("regular", "S ::= ('a' | 'b')* 'a'")])
def test_an_operator_breaks_a_form_of_rules(form, grammar):
    (note,) = check(grammar, "--require", form, status=1)["notes"]
    assert note.startswith(f"fails --require {form}: {grammar.splitlines()[0].replace('::=', '->')} (line 1)")


def test_brackets_that_change_nothing_break_no_form():
    check("S ::= (A) A | ('a' | 'b')\nA ::= [0-9]", "--require", "cnf")


def test_cnfconv_checks_the_rules_as_written():
    grammar = "S ::= A A\n  | (A | S) A\nA ::= 'a'"
    assert "line 2: S -> (A | S) A  (" in run("cnfconv", "--check", "-e", grammar, status=1).out
    assert [offence["line"] for offence in one("cnfconv", "--check", "-e", grammar, status=1)["offences"]] == [2]


def test_a_useless_part_is_named():
    notes = check("S ::= 'a' ('b' B)*\nB ::= 'c' B", "--require", "reduced", status=1)["notes"]
    assert "fails --require reduced: S -> 'a' ('b' B)* (line 1): its part 'b' B derives no word" in notes


@pytest.mark.parametrize("rule, message, word", [
    ("A* A*", "T -> A* A* (line 2) matches A in two ways", "xcd"),
    ("('a' | 'a' 'b') 'b'?", "matches 'a' 'b' in two ways", "xab"),
    ("('a'*)*", "matches ε in two ways", "x"),
    ("'a' 'b'?\n  | 'c'\n  | 'a'+", "T -> 'a' 'b'? (line 2) and T -> 'a'+ (line 4) both match 'a'", "xa"),
])
def test_ambiguity_within_a_rule(rule, message, word):
    grammar = f"S ::= 'x' T | A\nT ::= {rule}\nA ::= 'c' 'd'"
    report = check(grammar, "--require", "unambiguous", status=1)
    assert message in report["notes"][0]
    assert (report["ambiguous"], report["unambiguous"]) == (list(word), None)
    assert len(set(report["ambiguous_trees"])) == 2
    assert one("cykparse", "-e", grammar, "--count", word)["count"] in (1, "1")


def test_two_matches_that_give_no_word_are_only_pointed_out():
    report = check("S ::= 'a' B* B*\nB ::= B 'b'", "--require", "unambiguous")
    assert report["notes"][-1].endswith("matches 'a' B in two ways, though in no word of the language")
    assert report["ambiguous"] is None


def test_an_ambiguous_word_may_be_too_long_to_give():
    doubling = "".join(f"A{i} ::= A{i + 1} A{i + 1}\n" for i in range(40))
    report = check(f"S ::= A0? A0?\n{doubling}A40 ::= 'a'", "--require", "unambiguous", status=1)
    assert (report["ambiguous"], report["unambiguous"]) == (None, None)
    assert report["ambiguous_rules"] == [{"left": "S", "line": 1, "symbols": [{"nonterminal": "A0"}], "in_word": True}]


def test_deep_nesting_stays_linear():
    check("S ::= " + "('a' " * 900 + "'b'" + ")+" * 900, "--require", "ll1", "--max-length", "2", status=1)


# The oracle. An expression is a symbol, or a tuple of an operator and its operands; " " is a sequence.

NAMES, TERMINALS, LONGEST = "SAB", "abc", 4


def random_expression(rng, depth):
    if depth == 0 or rng.random() < 0.25:
        return rng.choice(TERMINALS * 3 + NAMES)
    operator = rng.choice("   ||?*+")
    count = rng.choice([2, 2, 3]) if operator in " |" else 1
    return (operator, *(random_expression(rng, depth - 1) for _ in range(count)))


def spell(e):
    if isinstance(e, str):
        return f"'{e}'" if e in TERMINALS else e
    inner = f" {e[0]} ".join(map(spell, e[1:]))
    return f"({inner})" if e[0] in " |" else f"({inner}){e[0]}"


def flat(e):
    """The same without the brackets that group nothing."""
    if isinstance(e, str):
        return e
    parts = [flat(part) for part in e[1:]]
    if e[0] == " ":
        parts = [item for part in parts for item in (part[1:] if part[0] == " " else [part])]
    return (e[0], *parts)


def alternatives(e):
    return [a for part in e[1:] for a in alternatives(part)] if e[0] == "|" else [e]


def random_grammar(rng):
    """A repeated alternative counts once. Most unreachable rules are left out, so that many grammars are reduced."""
    grammar = {name: ("|", *dict.fromkeys(alternatives(flat(random_expression(rng, rng.choice([1, 2, 2, 3]))))))
               for name in NAMES}
    kept = useful_names(grammar, set(NAMES + TERMINALS)) if rng.random() < 0.8 else NAMES
    return {name: e for name, e in grammar.items() if name in kept}


@functools.cache
def ways(e, text):
    """In how many ways the expression matches the symbols, with 2 for more."""
    if isinstance(e, str):
        return int(e == text)
    if e[0] == "|":
        return min(2, sum(ways(part, text) for part in e[1:]))
    if e[0] == "?":
        return min(2, ways(e[1], text) + (text == ""))
    if e[0] == "*":
        rounds = sum(ways(e[1], text[:i]) * ways(e, text[i:]) for i in range(1, len(text) + 1)) + (text == "")
        return min(2, rounds * (1 + ways(e[1], "")))
    rest = ("*", e[1]) if e[0] == "+" else (" ", *e[2:])
    if len(e) == 2 and e[0] == " ":
        return ways(e[1], text)
    return min(2, sum(ways(e[1], text[:i]) * ways(rest, text[i:]) for i in range(len(text) + 1)))


def can_keep_to(e, symbols):
    if isinstance(e, str):
        return e in symbols
    return e[0] in "?*" or (any if e[0] == "|" else all)(can_keep_to(part, symbols) for part in e[1:])


def closed(grammar, symbols):
    for _ in NAMES:
        symbols = symbols | {name for name in grammar if can_keep_to(grammar[name], symbols)}
    return symbols


def symbols_in(e, productive=None):
    """With `productive`, only those in the parts that derive a word."""
    if productive is not None and not can_keep_to(e, productive):
        return set()
    return {e} if isinstance(e, str) else set().union(*(symbols_in(part, productive) for part in e[1:]))


def useful_names(grammar, productive):
    useful = {"S"} & productive
    for _ in NAMES:
        useful |= {s for name in useful for s in symbols_in(grammar[name], productive) if s in NAMES}
    return useful


def is_ll1(grammar):
    """Wirth's conditions, for a reduced grammar."""
    nullable = closed(grammar, set())
    firsts = {s: {s} & set(TERMINALS) for s in NAMES + TERMINALS}
    follows = {s: {"$"} if s == "S" else set() for s in NAMES + TERMINALS}

    def first(e):
        if isinstance(e, str):
            return firsts[e]
        found = set()
        for part in e[1:]:
            found |= first(part)
            if e[0] == " " and not can_keep_to(part, nullable):
                break
        return found

    def predict(e, follow):
        return first(e) | (follow if can_keep_to(e, nullable) else set())

    def decides(e, follow):
        if isinstance(e, str):
            follows[e] |= follow
            return True
        if e[0] == " ":
            return all([decides(part, predict((" ", *e[i + 2:]), follow)) for i, part in enumerate(e[1:])])
        if e[0] == "|":
            clash = any(predict(x, follow) & predict(y, follow) for x, y in itertools.combinations(e[1:], 2))
            return all([decides(part, follow) for part in e[1:]]) and not clash
        inner = decides(e[1], follow if e[0] == "?" else follow | first(e[1]))
        return inner and not can_keep_to(e[1], nullable) and not first(e[1]) & follow

    for _ in range(2 * len(NAMES) + 1):
        firsts.update({name: first(grammar[name]) for name in grammar})
        verdict = all([decides(grammar[name], follows[name]) for name in grammar])
    return verdict


def shortest_twice(e, symbols):
    """The length of a shortest sequence that is matched in two ways, or None if it is past LONGEST."""
    texts = ("".join(text) for n in range(LONGEST + 1) for text in itertools.product(sorted(symbols), repeat=n))
    return next((len(text) for text in texts if ways(e, text) == 2), None)


def check_overlap(e, overlap, usable):
    """`usable` are the symbols that it may match in a word of the language; None if it is in no word."""
    shortest = None if usable is None else shortest_twice(e, symbols_in(e) & usable)
    if not (overlap and overlap["in_word"]):
        assert shortest is None
        shortest = shortest_twice(e, symbols_in(e))
    if not overlap:
        assert shortest is None
        return
    text = "".join(name for symbol in overlap["symbols"] for name in symbol.values())
    assert ways(e, text) == 2 and shortest == (len(text) if len(text) <= LONGEST else None)
    assert not overlap["in_word"] or set(text) <= usable


def check_against_oracle(grammar, report):
    productive = closed(grammar, set(TERMINALS))
    useful = useful_names(grammar, productive)
    assert report["forms"]["reduced"] == (useful == set(grammar))
    if report["forms"]["reduced"]:
        assert report["forms"]["ll1"] == is_ll1(grammar)

    overlaps = {overlap["left"]: overlap for overlap in report.get("ambiguous_rules", [])}
    for name in grammar:
        check_overlap(grammar[name], overlaps.get(name), productive if name in useful else None)
    if any(overlap["in_word"] for overlap in overlaps.values()):
        assert report["ambiguous"] is not None and report["unambiguous"] is None
        assert "fails --require unambiguous" in report["notes"]
    assert not re.search(r"[SAB]_\d", str(report))


def test_random_ebnf_against_the_oracle(scratch):
    rng, count = random.Random(1), 400
    grammars = [random_grammar(rng) for _ in range(count)]
    for number, grammar in enumerate(grammars):
        scratch(f"class/{number:05}.ebnf", "".join(f"{name} ::= {spell(e)}\n" for name, e in grammar.items()))

    reports = lines("cfgcheck", "class", "--from", "ebnf", "--max-length", "3",
                    "--require", "unambiguous,ll1,reduced,cnf", status=1)
    assert len(reports) == count
    for grammar, report in zip(grammars, reports):
        check_against_oracle(grammar, report)
    reduced = [report["forms"]["ll1"] for report in reports if report["forms"]["reduced"]]
    assert True in reduced and False in reduced
