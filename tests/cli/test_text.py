"""Whole files with --text, and words without spaces."""

import json
import re

import pytest
from conftest import SAMPLES, lines, one, run

JSON = SAMPLES / "text/json.abnf"
LET = "S -> 'let' [a-z]+ '=' [0-9]+"
CHINESE = "S -> NP VP; NP -> '研究' | '研究生' | '生命' | '命' | NP NP; VP -> '起源'"


def leaves(node):
    return [node["terminal"]] if "terminal" in node else [text for child in node["children"] for text in leaves(child)]


@pytest.mark.parametrize("grammar, text, word", [
    ("S -> '0' S '1' | '01'", "0011", ["0", "01", "1"]),
    (LET, "let x = 12", ["let", "x", "=", "1", "2"]),
    (LET, "let let=1", ["let", "l", "e", "t", "=", "1"]),
    ("S -> 'let' V '=' N; V -> 'x' | 'x' V; N -> '1' | '2' | N N", "let xx = 12", ["let", "x", "x", "=", "1", "2"]),
    ("S -> 'ab' 'c' | 'abc' 'd'", "abc", ["ab", "c"]),
    ("S -> '<' '<' | '<<' 'x'", "<<", ["<", "<"]),
    ("S -> 'new york' N; N -> '1' '2'", "new  york 12", ["new  york", "1", "2"]),
    ("S -> '我' '喜欢' '北京'", "我 喜欢北京", ["我", "喜欢", "北京"]),
])
def test_a_word_needs_no_spaces(grammar, text, word):
    assert one("cykparse", "-e", grammar, text)["word"] == word


def test_every_splitting_counts():
    answer = one("cykparse", "-e", CHINESE, "研究生命起源", "--count", "--trees", "all")
    assert answer["count"] == "2"
    assert sorted(map(leaves, answer["trees"])) == [["研究", "生命", "起源"], ["研究生", "命", "起源"]]


def test_the_best_splitting_is_the_one_shown():
    grammar = "S -> 'a' 'bc' [0.1] | 'ab' 'c' [0.3] | 'x' [0.6]"
    answer = one("cykparse", "-e", grammar, "abc", "--best", "--inside")
    assert answer["word"] == ["ab", "c"]
    assert (answer["probability"], answer["inside_probability"]) == pytest.approx((0.3, 0.4))


def test_a_word_that_longest_match_gets_accepted_keeps_that_splitting():
    answer = one("cykparse", "-e", "S -> 'ab' | 'a' 'b'", "ab", "--count")
    assert (answer["word"], answer["count"]) == (["ab"], "1")


def test_words_between_spaces_are_not_cut_into_other_words():
    grammar = "S -> 'the' N 'sleep'; N -> 'cat' | N 's'"
    assert one("cykparse", "-e", grammar, "the cats sleep", status=1)["error"]["unknown"] == "cats"
    run("cykparse", "-e", grammar, "thecatssleep")


@pytest.mark.parametrize("unknown", ["bab", "12"])
def test_a_lexicon_does_not_spell_a_word_that_it_lacks(scratch, unknown):
    words = [first + second for first in "cdefghijklm" for second in "cdefghijklm"]
    grammar = scratch("g", "S -> W | W S\nW -> " + " | ".join(f"'{word}'" for word in [*words, *"ab12"]))
    assert one("cykparse", grammar, f"cd {unknown}", status=1)["error"]["unknown"] == unknown
    assert f"'{unknown}' cannot stand here" in run("cykparse", grammar, "--text", scratch("t", f"cd {unknown}"),
                                                   status=1).out
    run("cykparse", grammar, "--text", scratch("t", "cd b a 1"))


@pytest.mark.parametrize("split", ["chars", "spaces"])
def test_a_named_splitting_is_the_only_one(split):
    run("cykparse", "-e", "S -> '0' S '1' | '01'", "0011", "--split", split, status=1)


def test_a_rejection_is_told_where_the_letters_got_to():
    assert run("cykparse", "-e", "S -> '0' S '1' | '01'", "00111", status=1).out == (
        "rejected  00111  (at character 5, '1' cannot stand here; expected the end of the word)\n")


def test_a_split_word_has_a_table_a_forest_and_a_derivation():
    answer = one("cykparse", "-e", "S -> '0' S '1' | '01'", "0011", "--table", "--forest", "--derivation")
    assert [len(row) for row in answer["table"]] == [3, 2, 1]
    assert answer["table"][0][1] == answer["table"][2][0] == ["S"]
    assert [(node["terminal"], node["start"], node["end"]) for node in answer["forest"] if "terminal" in node] == [
        ("0", 0, 1), ("1", 3, 4), ("01", 1, 3)]
    assert answer["derivations"][0][-1] == [{"terminal": text} for text in ("0", "01", "1")]


def test_a_rejected_file_gets_line_caret_and_expectation(scratch):
    assert run("cykparse", JSON, "--text", scratch("bad.json", '{\n  "é": [1.]\n}\n'), status=1).out == (
        "rejected  bad.json:2:11: ']' cannot stand here; expected DIGIT\n"
        '    2 |   "é": [1.]\n'
        "      |           ^\n")


@pytest.mark.parametrize("text, told", [
    ("[tru]", "1:5: ']' cannot stand here; expected the rest of 'true'"),
    ("[1,\r\n\r\n    x]", "3:5: 'x' cannot stand here"),
    ("[1,\r x]", "2:2: 'x' cannot stand here"),
    ("[1", "1:3: the text ends too early"),
    ("", "1:1: the text ends too early"),
    ("1 2", "1:3: '2' cannot stand here; expected CR, HTAB, LF, SP or the end of the text"),
    ('"a\0"', "1:3: '␀' cannot stand here"),
])
def test_the_place_of_a_rejection(scratch, text, told):
    assert run("cykparse", JSON, "--text", scratch("t", text), status=1).out.startswith("rejected  t:" + told)


def test_json_has_the_file_and_the_line_and_column(scratch):
    good, bad = lines("cykparse", JSON, "--text", scratch("a", "[ ]"), "--text", scratch("b", "[\n    1 1]"), status=1)
    assert good == {"file": "a", "word": ["[", " ", "]"], "accepted": True}
    assert (bad["file"], bad["error"]["line"], bad["error"]["column"], bad["error"]["position"]) == ("b", 2, 7, 8)
    assert "," in bad["error"]["expected"]


def test_files_are_answered_in_order_after_the_words(scratch):
    files = [scratch(f"{n}.json", "[" * n + "]" * n) for n in range(1, 30)]
    answers = lines("cykparse", JSON, "12", "--text", *files, "-j", 3)
    assert [answer.get("file") for answer in answers] == [None, *files]


def test_a_missing_file_is_named_and_the_others_are_answered(scratch):
    result = run("cykparse", JSON, "--text", "none", "--text", scratch("t", "1"), "--to", "json", status=2)
    assert "none: cannot read this file" in result.err
    assert [json.loads(line)["accepted"] for line in result.out.splitlines()] == [None, True]


def test_a_text_may_come_from_standard_input_but_not_with_the_grammar():
    assert run("cykparse", JSON, "--text", "-", stdin="[\n]\n").out == "accepted  <stdin>\n"
    run("cykparse", "-", "--text", "-", status=2)


def test_the_output_cannot_replace_a_text(scratch):
    assert "would replace" in run("cykparse", JSON, "--text", scratch("t", "1"), "-o", "t", status=2).err


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_a_text_in_another_encoding_gives_the_same_tree(scratch, encoding):
    text = '{"café": "déjà vu"}\n'
    tree = run("cykparse", JSON, "--text", scratch("t", text), "--tree").out
    result = run("cykparse", JSON, "--text", scratch("t", text.encode(encoding)), "--tree")
    assert result.out == tree and ("not UTF-8" in result.err) == (encoding == "cp1252")


def test_a_named_encoding_is_insisted_on(scratch):
    assert "no text in UTF-8" in run("cykparse", JSON, "--text", scratch("t", b'"\xff"'), "--encoding", "UTF-8",
                                     status=2).err


def test_a_text_keeps_its_line_ends_accents_and_spaces(scratch):
    grammar = scratch("g.abnf", "a = %x65.301.A0 %x0D.0A %x00\n")
    run("cykparse", grammar, "--text", scratch("t", "e\u0301\u00a0\r\n\0"))
    for text in "é\u00a0\r\n\0", "e\u0301 \r\n\0", "e\u0301\u00a0\n\0":
        run("cykparse", grammar, "--text", scratch("t", text), status=1)


def test_white_space_is_skipped_unless_the_grammar_speaks_of_it(scratch):
    text = scratch("t", "let x\n  = 12\n")
    assert "white space between terminals is skipped" in run("cykparse", "-e", LET, "--text", text).err
    run("cykparse", "-e", LET, "--text", text, "--split", "chars", status=1)
    run("cykparse", "-e", "S -> 'a' ' ' 'b'", "--text", scratch("t", "a b\n"), status=1)
    run("cykparse", "-e", "S -> 'a' '+' 'b' '\\n' | S S", "--text", scratch("t", "a + b\r\na+b\n"))


def test_runs_of_characters_are_one_leaf(scratch):
    answer = one("cykparse", JSON, "--text", scratch("t", '["a b\\nc",  120]'), "--tree")
    assert leaves(answer["trees"][0]) == ["[", '"', "a b", "\\n", "c", '"', ",", "  ", "120", "]"]


def test_joining_hides_no_difference_between_trees(scratch):
    grammar = scratch("g.abnf", 's = 2( x / y )\nx = "1"\ny = "1"\n')
    trees = run("cykparse", grammar, "--text", scratch("t", "11"), "--trees", "all", "--to", "brackets").out
    assert len(set(trees.splitlines())) == 4


@pytest.mark.parametrize("form", ["dot", "svg", "html", "brackets"])
def test_every_format_shows_a_text_as_text(scratch, form):
    out = run("cykparse", JSON, "--text", scratch("t", '"<b>&x"\n'), "--to", form).out
    assert "&x" in out.replace("&amp;", "&").replace('", "', "").replace("\\u0026", "&")
    assert "<b>&x" not in out or form in ("dot", "brackets")


@pytest.mark.parametrize("grammar, word", [("S -> '0' S '1' | '01'", "0011"), (LET, "let xy  = 12")])
def test_a_forest_over_all_splittings_lists_the_letters_that_its_positions_count(grammar, word):
    answer = one("cykparse", "-e", grammar, word, "--forest")
    letters = answer["forest_letters"]
    assert "".join(letters) == word and answer["forest"][0]["end"] == len(letters)
    for node in answer["forest"]:
        if "terminal" in node:
            assert "".join(letters[node["start"]:node["end"]]).strip() == node["terminal"]


def test_a_misspelt_keyword_is_named_whole(scratch):
    out = run("cykparse", "-e", "S -> 'let' 'x'", "--text", scratch("t", "lex x\n"), status=1).out
    assert "'lex' cannot stand here; expected 'let'" in out and "^~~\n" in out


def test_utf16_without_a_mark_gets_a_warning(scratch):
    command = ["cykparse", "-e", "S ::= [0-9]+", "--text", scratch("t", "1\0")]
    assert "is read as UTF-16" in run(*command).err
    run(*command, "--encoding", "UTF-8", status=1)


def test_the_leaves_of_a_latex_tree_are_the_text():
    out = run("cykparse", JSON, '["a&b", 1.5]', "--to", "latex").out
    leaves = re.findall(r"\\node \(n\d+\) at \(\d+,0\) \{\\texttt\{(.*)\}\};", out)
    quote = r"\texttt{\char34}"
    assert leaves == ["{[}", quote, r"a\texttt{\char38}b", quote, ",", r"\textvisiblespace{}", "1", ".5", "{]}"]


@pytest.mark.parametrize("flags", [["--unknown", "a"], ["--split", "spaces"]])
def test_options_for_rows_of_terminals_are_refused(scratch, flags):
    assert "not for --text" in run("cykparse", "-e", "S -> a", "--text", scratch("t", "a"), *flags, status=2).err


def test_the_unused_rules_of_a_standard_take_one_line_or_none(scratch):
    grammar = scratch("g.abnf", "".join(f'{name} = "1"\n' for name in "abcdef"))
    assert run("cykparse", grammar, "1").err == (
        "g.abnf:2:1: note: unreachable from the start symbol a: b, c, d and 2 more; --start names another\n")
    assert run("cykparse", grammar, "1", "--start", "B").err == ""


def test_a_long_run_of_white_space_is_no_burden(scratch):
    gap = " \n" * 200_000
    answer = one("cykparse", JSON, "--text", scratch("t", f"[{gap}[]{gap}x]"), "--max-memory", "20M", status=1)
    assert answer["error"]["line"] == 400_001


@pytest.mark.stress
def test_a_text_may_be_longer_than_a_word_and_needs_little_memory(scratch):
    item = json.dumps({"name": "a b c", "values": [1.5, None, {"x": []}]}) + ",\n"
    text = scratch("t", "[" + item * (11_000_000 // len(item)) + "0]")
    run("cykparse", JSON, "--text", text, "--max-memory", "250M")
