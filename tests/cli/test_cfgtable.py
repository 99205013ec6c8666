"""cfgtable as a student uses it: the Dragon Book's figures, explained conflicts, traces and formats."""

import csv
import io
import itertools
import random
import xml.etree.ElementTree as ElementTree
from collections import Counter

import pytest
from conftest import SAMPLES, lines, one, run

EXPRESSIONS = "E -> E + T | T; T -> T * F | F; F -> ( E ) | id"
METHODS = ["ll1", "lr0", "slr", "lalr", "lr1"]
SLR_NOT_ENOUGH = "S->L=R|R; L->*R|a; R->L"
LALR_NOT_ENOUGH = "S->aAd|bBd|aBf|bAf; A->c; B->c"


def study(grammar, method, *words, status=(0, 1)):
    return one("cfgtable", "-e", grammar, "--method", method, *words, status=status)


def entries(*command):
    """From each row's heading to the cells that are not empty."""
    head, *rows = csv.reader(io.StringIO(run("cfgtable", *command, "--to", "csv").out.lstrip("\ufeff")))
    columns = [name[2:-1] if name.startswith('="') else name for name in head]
    return {row[0]: {column: cell for column, cell in zip(columns[1:], row[1:]) if cell} for row in rows}


def test_the_expression_grammar_has_the_dragon_book_s_slr_table():
    start = {"id": "s5", "(": "s4"}

    def reducing(rule):
        return dict.fromkeys("+*)$", f"r{rule}")

    assert list(entries("-e", EXPRESSIONS, "--method", "slr").values()) == [
        {**start, "E": "1", "T": "2", "F": "3"}, {"+": "s6", "$": "acc"}, {**reducing(2), "*": "s7"}, reducing(4),
        {**start, "E": "8", "T": "2", "F": "3"}, reducing(6), {**start, "T": "9", "F": "3"}, {**start, "F": "10"},
        {"+": "s6", ")": "s11"}, {**reducing(1), "*": "s7"}, reducing(3), reducing(5)]


def test_without_left_recursion_it_has_the_book_s_ll1_table(scratch):
    grammar = scratch("g", run("cnfconv", "-e", EXPRESSIONS, "--form", "no-left-recursion").out)
    assert entries(grammar, "--method", "ll1") == {
        "E": dict.fromkeys(["id", "("], "E → T E'"),
        "E'": {"+": "E' → + T E'", ")": "E' → ε", "$": "E' → ε"},
        "T": dict.fromkeys(["id", "("], "T → F T'"),
        "T'": {"*": "T' → * F T'", **dict.fromkeys("+)$", "T' → ε")},
        "F": {"id": "F → id", "(": "F → ( E )"}}


def test_a_trace_has_the_book_s_stacks():
    [word] = study(EXPRESSIONS, "slr", "id * id + id", status=0)["words"]
    assert [" ".join(map(str, step["stack"])) for step in word["trace"]] == [
        "0", "0 5", "0 3", "0 2", "0 2 7", "0 2 7 5", "0 2 7 10", "0 2", "0 1", "0 1 6", "0 1 6 5", "0 1 6 3",
        "0 1 6 9", "0 1"]


def test_lr1_and_lalr_items_have_the_book_s_lookaheads():
    def lookaheads_of_d(method):
        table = study("S->CC; C->cC|d", method)["table"]
        return len(table), [item["lookaheads"] for row in table for item in row["items"]
                            if (item["rule"], item["dot"]) == (3, 1)]

    assert lookaheads_of_d("lr1") == (10, [["c", "d"], [None]])
    assert lookaheads_of_d("lalr") == (7, [["c", "d", None]])


@pytest.mark.parametrize("grammar, weakest", [
    ("S->aSb|c", "lr0"), (EXPRESSIONS, "slr"), ("S->Sa|a", "slr"), (SLR_NOT_ENOUGH, "lalr"), (LALR_NOT_ENOUGH, "lr1")])
def test_classes_exit_codes_and_required_forms_agree(grammar, weakest):
    classes = one("cfgtable", "-e", grammar)["classes"]
    for method in METHODS[1:]:
        holds = METHODS.index(method) >= METHODS.index(weakest)
        assert classes[method] == holds
        assert bool(study(grammar, method, status=0 if holds else 1)["conflicts"]) != holds
        out = run("cfgcheck", "-e", grammar, "--require", method, status=0 if holds else 1).out
        assert (f"fails --require {method}: " in out) != holds


@pytest.mark.parametrize("grammar, method, before, lookahead, ambiguous, settled_by", [
    (SLR_NOT_ENOUGH, "slr", "a", "=", None, "lalr"),
    (LALR_NOT_ENOUGH, "lalr", "ac", "d", None, "lr1"),
    (EXPRESSIONS, "ll1", "", "(", None, "slr"),
    ("S->iS|iSeS|x", "lalr", "ix", "e", "iixex", None),
    ("S->iST|x; T->eS|ε", "ll1", "ix", "e", "iixex", None),
    ("S->Aab|Bac; A->x; B->x", "lr1", "x", "a", None, None),
    ("S->S|a", "lalr", "a", None, "a", None),
])
def test_a_conflict_is_explained(grammar, method, before, lookahead, ambiguous, settled_by):
    conflict = study(grammar, method, status=1)["conflicts"][0]
    assert (conflict["input"], conflict["lookahead"]) == (list(before), lookahead)
    assert (conflict["ambiguous"], conflict["settled_by"]) == (ambiguous and list(ambiguous), settled_by)


def random_grammar(rng):
    symbols = ["S", "A", "B", "'a'", "'b'", "'a'", "'b'"]
    rules = [f"{left} -> {' '.join(rng.choices(symbols, k=rng.randrange(4))) or 'ε'}"
             for left in "SAB" for _ in range(rng.randint(1, 3))]
    return "%start S\n" + "\n".join(rules)


def row_name(row):
    return row.get("state", row.get("nonterminal"))


class Runs:
    """The table as a parser that tries every action. A stack of LL(1) has the rules' symbols."""

    def __init__(self, answer):
        self.answer = answer
        self.cells = {(row_name(row), cell["lookahead"]): cell["actions"]
                      for row in answer["table"] for cell in row["cells"]}

    def after(self, stack, position, action):
        rule = self.answer["rules"][action.get("rule", 0)]
        if action["action"] == "shift":
            return (*stack, action["state"]), position + 1
        if action["action"] == "expand":
            return (*stack[:-1], *[name for symbol in reversed(rule["right"]) for name in symbol.values()]), position
        rest = stack[:len(stack) - len(rule["right"])]
        return (*rest, self.answer["table"][rest[-1]]["gotos"][rule["left"]]), position

    def rows_reached(self, before, lookahead):
        return [stack[-1] for stack in self.stacks_reached(before, lookahead)]

    def stacks_reached(self, before, lookahead):
        """Those that the parser can have once `before` is read."""
        word = [*before, lookahead]
        queue = [(("S",) if self.answer["method"] == "ll1" else (0,), 0)]
        seen = set(queue)
        for stack, position in queue:
            if not stack or position == len(word) or len(stack) > len(word) + 5:
                continue
            if position == len(before):
                yield stack
            nexts = [(stack[:-1], position + 1)] if stack[-1] == word[position] else []
            nexts += [self.after(stack, position, action) for action in self.cells.get((stack[-1], word[position]), [])
                      if action["action"] != "accept"]
            queue += [following for following in nexts if following not in seen]
            seen.update(nexts)


def can_begin(answer, symbols, lookahead):
    for symbol in symbols:
        if lookahead in answer["first"].get(symbol, [symbol]):
            return True
        if symbol not in answer["nullable"]:
            return False
    return lookahead is None


def core(row):
    return [(item["rule"], item["dot"]) for item in row["items"]]


def reaches_in_earnest(runs, canonical, before, conflict):
    """LL(1) and LALR(1) also come to a cell where its lookahead cannot go on. Canonical LR(1) never does."""
    answer, row, lookahead = runs.answer, row_name(conflict), conflict["lookahead"]
    if answer["method"] == "ll1":
        return any(stack[-1] == row and can_begin(answer, reversed(stack), lookahead)
                   for stack in runs.stacks_reached(before, lookahead))
    if answer["method"] == "lalr":
        return any(core(canonical.answer["table"][state]) == core(answer["table"][row])
                   and (state, lookahead) in canonical.cells for state in canonical.rows_reached(before, lookahead))
    return row in runs.rows_reached(before, lookahead)


def leaves(tree):
    return [tree["terminal"]] if "terminal" in tree else [leaf for child in tree["children"] for leaf in leaves(child)]


def assert_is_a_tree(tree, rules):
    if "children" in tree:
        right = [{kind: child[kind] for kind in child if kind != "children"} for child in tree["children"]]
        assert {"left": tree["nonterminal"], "right": right} in rules
        for child in tree["children"]:
            assert_is_a_tree(child, rules)


@pytest.mark.parametrize("method", METHODS)
def test_explanations_are_true_of_random_grammars(method):
    rng = random.Random(16)
    seen = Counter()
    for _ in range(150):
        grammar = run("cnfconv", "-e", random_grammar(rng), "--form", "reduced").out
        answer = study(grammar, method)
        runs = Runs(answer)
        canonical = Runs(study(grammar, "lr1")) if method == "lalr" else None
        for conflict in answer["conflicts"][:4]:
            before = conflict["input"]
            assert reaches_in_earnest(runs, canonical, before, conflict), (grammar, conflict)
            for length in range(min(len(before), 4)):
                for shorter in itertools.product("ab", repeat=length):
                    assert not reaches_in_earnest(runs, canonical, shorter, conflict), (grammar, conflict, shorter)
            seen["inputs"] += len(before) > 0

            if conflict["ambiguous"] is not None:
                first, second = conflict["trees"]
                assert first != second and leaves(first) == leaves(second) == conflict["ambiguous"], grammar
                assert_is_a_tree(first, answer["rules"])
                assert_is_a_tree(second, answer["rules"])
                assert conflict["settled_by"] is None, grammar
                seen["ambiguous"] += 1
    assert seen["inputs"] > 10 and seen["ambiguous"] > 10


def test_precedence_settles_conflicts_and_the_rest_stay(scratch):
    grammar = SAMPLES / "text/operators.y"
    assert one("cfgtable", grammar, "--method", "lalr", status=1)["conflicts"]
    answer = one("cfgtable", grammar, "--method", "lalr", "--precedence", "NUMBER + NUMBER * NUMBER")
    reduced = [answer["rules"][step["rule"]]["right"] for step in answer["words"][0]["trace"] if "rule" in step]
    assert [right[1]["terminal"] for right in reduced if len(right) == 3] == ["*", "+"]

    partial = scratch("g.y", "%left '+'\n%%\ne: e '+' e | e '?' e | 'a';")
    assert "3 conflicts left after precedence" in run("cfgtable", partial, "--method=lalr", "--precedence",
                                                      status=1).out


def test_no_input_is_given_that_precedence_keeps_from_the_conflict(scratch):
    command = ["cfgtable", "--method=lalr", "--precedence"]
    out = run(*command, scratch("g.y", "%right 'b'\n%%\ns: s s | 'b' s | 'b';"), status=1).out
    assert "Shortest input" not in out and "Precedence keeps" in out

    answer = one(*command, scratch("g.y", "%left '+'\n%%\ne: e '+' e | e '?' e | 'a';"), status=1)
    assert ["".join(conflict["input"]) for conflict in answer["conflicts"]] == ["a+a", "a?a", "a?a"]


def test_mid_rule_actions_count_even_where_no_token_has_a_precedence(scratch):
    grammar = scratch("g.y", "%%\ns: {one();} 'a' 'b' | {other();} 'a' 'c';")
    assert one("cfgtable", grammar, "--method=lalr", "--precedence", status=1)["reduce_reduce"] == 1


@pytest.mark.parametrize("text, blamed", [
    ("%left '+'\n%left '*'\n%%\ne: e '+' e | e '*' e | 'a';", None),
    ("%right 'b'\n%%\ns: s s | 'b' s | 'b';", "s -> s s (line 3)"),
    ("%%\ns: {one();} 'a' 'b'\n | {other();} 'a' 'c';", "s -> 'a' 'c' (line 3)"),
])
@pytest.mark.parametrize("method", ["slr", "lalr", "lr1"])
def test_a_required_class_is_judged_by_the_table_that_precedence_leaves(scratch, text, blamed, method):
    grammar = scratch("g.y", text)
    assert one("cfgtable", grammar, "--precedence")["classes"][method] == (not blamed)
    out = run("cfgcheck", grammar, "--precedence", "--require", method, "--max-length=4", status=1 if blamed else 0).out
    assert f"fails --require {method}: {blamed}" in out if blamed else "passed" in out


@pytest.mark.parametrize("flags, holds", [([], False), (["--precedence"], True)])
def test_only_precedence_leaves_a_useless_rule_out_of_the_ll1_table(scratch, flags, holds):
    grammar = scratch("g.y", "%%\ns: 'a';\nt: 'b' | 'b' 'c';")
    assert one("cfgtable", grammar, *flags)["classes"]["ll1"] == holds
    assert one("cfgcheck", grammar, *flags)["forms"]["ll1"] == holds


def test_a_word_that_fails_after_a_choice_is_undecided():
    words = study("S->aSa|ε", "lalr", "", "aa", "b", status=1)["words"]
    assert [word["accepted"] for word in words] == [True, None, False]
    assert "goes round" in run("cfgtable", "-e", EXPRESSIONS, "--method", "ll1", "id", status=1).out


def test_a_loop_that_is_no_choice_still_leaves_the_table_and_the_other_words():
    assert [word["accepted"] for word in study("S->ASa|b; A->ε", "lr0", "a", "b", status=1)["words"]] == [None, True]


def test_habits_from_the_books_get_a_hint():
    assert "without its end marker" in run("cfgtable", "-e", EXPRESSIONS, "--method=slr", "id $", status=1).out
    assert "leave that rule out" in run("cfgtable", "-e", "E' -> E; " + EXPRESSIONS, "--method=slr").err


def test_a_long_word_gets_its_verdict_and_the_start_of_its_trace():
    [word] = study("S->aS|ε", "slr", "a" * 120_000, status=0)["words"]
    assert (len(word["trace"]), word["step_count"]) == (1000, 240_002)


@pytest.mark.parametrize("grammar, words", [
    ("S -> '0' S '1' | '01'", ["0011", "0 01 1", "011"]),
    ("%version 2\nS -> [a-z] S | [0-9]", ["ab1", "a b 1", "1a", "é", "ε"]),
    ("S ::= 'x' (',' 'x')* ';'?", ["x,x;", "x", "x,"]),
    ("%start S\n%accept-empty\nS -> 'a' S | 'b'", ["", "ab", "a"]),
    (SAMPLES / "text/json.abnf", ["[1]"]),
])
def test_words_are_split_as_cykparse_splits_them(grammar, words):
    source = ["-e", grammar] if isinstance(grammar, str) else [grammar]
    expected = [answer["accepted"] for answer in lines("cykparse", *source, *words, status=(0, 1))]
    traces = one("cfgtable", *source, "--method", "lr1", *words, status=(0, 1))["words"]
    assert [trace["accepted"] for trace in traces] == expected


def test_equal_parts_of_ebnf_get_different_names():
    assert one("cfgtable", "-e", "S ::= 'a'* 'b' 'a'*")["follow"] == {"S": [None], "'a'*": ["b"], "'a'*_2": [None]}


def test_a_terminal_is_quoted_where_it_could_be_misread():
    out = run("cfgtable", "-e", "%start S\nS -> '$' | 'S' | 'a b' | 'x'").out
    assert "'$' 'S' 'a b' x  $\n" in out


AWKWARD = ["<b>", "&amp;", "\\N", '"', "=1+1"]


@pytest.mark.parametrize("form", ["svg", "html"])
def test_names_stay_text_in_markup(form):
    grammar = "%start S\nS -> " + " | ".join("'%s'" % name.replace("\\", "\\\\") for name in AWKWARD)
    out = run("cfgtable", "-e", grammar, "--method", "slr", "--to", form).out
    if form == "html":
        out = out[out.index("<body>"):out.index("</html>")]
    text = "".join(ElementTree.fromstring(out).itertext())
    assert [name for name in AWKWARD if f"S → {name} ·" not in text] == []


def test_a_table_that_is_mostly_conflicts_is_refused():
    grammar = "%start E\nE -> 'a'" + "".join(f" | E 't{i}' E" for i in range(160))
    assert "25000 conflicts" in run("cfgtable", "-e", grammar, "--method", "slr", status=3).err


def test_the_letters_of_a_grammar_of_characters_have_a_legend():
    out = run("cfgtable", "-e", "%version 2\nS -> [a-z] | 'a' '1'").out
    assert "  a       [a]\n" in out and "  b       [b-z]\n" in out


def test_a_wide_table_lists_its_entries():
    grammar = "%start S\nS -> " + " | ".join(f"'t{i}'" for i in range(70))
    out = run("cfgtable", "-e", grammar, "--method", "slr").out
    assert "  0      s71    t69\n" in out and "  71     r70    $\n" in out


@pytest.mark.parametrize("arguments, message", [
    (["-e", "S->a", "a"], "give --method"),
    (["-e", "S->a", "--method", "ll1", "--to", "svg"], "draws an automaton"),
    (["-e", "S->a", "--method", "ll2"], "ll1, lr0, slr, lalr"),
    ([], "give a grammar"),
])
def test_bad_usage_is_named(arguments, message):
    assert message in run("cfgtable", *arguments, status=2).err


@pytest.mark.parametrize("form, message", [("svg", "300 states"), ("latex", "TeX's limit")])
def test_a_format_refuses_what_it_cannot_show(form, message):
    assert message in run("cfgtable", "-e", "S->" + "a" * 1100, "--method", "slr", "--to", form, status=3).err
