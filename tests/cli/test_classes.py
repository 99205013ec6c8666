"""Classes and literals in any case, as terminals of every command."""

import pytest
from conftest import lines, one, run

STRING = "S -> '\"' [^\"]* '\"'"


def terminals(grammar):
    return [symbol for rule in grammar["rules"] for symbol in rule["right"] if "terminal" in symbol]


@pytest.mark.parametrize("grammar, has, lacks", [
    (STRING, ['""', '"a b"', '"𝄞\t"'], ['"', '"a"b"', ' "a"']),
    ("S -> [\\p{Lu}] [\\p{Ll}]+", ["Émile", "Ωμέγα"], ["émile", "EE"]),
    ("Name -> [\\p{L}] [\\p{L}0-9]*", ["é1", "x"], ["1é", ""]),
    ("S -> [^ ]+", ["ab"], ["a b"]),
    ("%version 2\nS -> 'get'i [^]", ["GeT.", "get "], ["get"]),
])
def test_a_grammar_and_its_cnf_have_the_same_words(scratch, grammar, has, lacks):
    cnf = scratch("cnf", run("cnfconv", "-e", grammar).out)
    for source in ["-e", grammar], [cnf], ["-e", grammar, "--cnf"]:
        answers = lines("cykparse", *source, *has, *lacks, status=1)
        assert [answer["accepted"] for answer in answers] == [True] * len(has) + [False] * len(lacks)


def test_cnfconv_keeps_a_class_as_one_terminal():
    assert run("cnfconv", "-e", "N ::= [0-9] | [0-9] N").out == (
        "%version 2\n%start N\nN -> [0-9] | T1 N\nT1 -> [0-9]\n")
    run("cnfconv", "--check", "-e", "%version 2\nN -> [0-9] | D N\nD -> [^a]")


def test_a_grammar_that_version_1_can_hold_is_written_in_it():
    assert run("cnfconv", "--no-convert", "--from", "abnf", "-e", 'a = %s"x"').out.startswith("%version 2\n")
    assert run("cnfconv", "--no-convert", "-e", "a ::= 'x'{2}").out == "%start a\na -> 'x' 'x'\n"


def test_a_later_version_is_refused_by_name():
    assert "versions 1 and 2" in run("cnfconv", "-e", "%version 3\nS -> 'a'", status=2).err


def test_json_writes_a_small_class_out_and_describes_a_large_one():
    assert terminals(one("cnfconv", "-e", "S ::= [a-c] | 'd'")) == [{"terminal": letter} for letter in "abcd"]
    assert terminals(one("cnfconv", "-e", "S ::= [^a] | 'x' 'y'"))[0] == {
        "terminal": "[^a]", "class": [[0, 96], [98, 0xD7FF], [0xE000, 0x10FFFF]]}


@pytest.mark.parametrize("form", ["jflap", "nltk", "yacc"])
def test_a_format_without_classes_writes_them_out_or_says_so(scratch, form):
    result = run("cnfconv", "-e", "%version 2\nS -> [a-c] S | 'x'", "--no-convert", "--to", form)
    assert "written out as rules" in result.err
    run("cfgcheck", scratch("g", result.out), "--against", scratch("r", "S -> aS | bS | cS | x"))
    assert f"the format {form} has no classes, and [^\"]" in run("cnfconv", "-e", STRING, "--to", form, status=2).err


def test_a_small_class_is_not_refused_for_its_size():
    assert "the character 0" in run("cnfconv", "-e", "%version 2\nS -> [\\x00-\\x05]", "--to", "nltk", status=2).err


def test_latex_sets_patterns_apart_and_derives_the_characters():
    grammar = "%version 2\nS -> [a-c] 'x'i"
    assert r"\underline{\texttt{" in run("cnfconv", "-e", grammar, "--to", "latex").out
    assert r"\texttt{b} \texttt{X}" in run("cykparse", "-e", grammar, "bX", "--derivation", "--to", "latex").out


@pytest.mark.parametrize("rule", ["S -> [a-c] 'x'", "S -> 'if'i"])
def test_latex_with_patterns_is_not_read_back_as_other_terminals(scratch, rule):
    page = scratch("g.tex", run("cnfconv", "-e", "%version 2\n" + rule, "--to", "latex").out)
    assert "do not read back" in run("cnfconv", page, status=2).err


@pytest.mark.parametrize("rule, warning", [
    ("s : 'a\u00a0b' ;", "U+00A0 in line 2 is read as a plain space"),
    ("s : W ; W : [\\]\u3000]+ ;", "U+3000 in line 2 is read as a plain space"),
    ("s : 'a\u200bb' ;", "U+200B in line 2 is left out"),
    ("s :\u00a0'a'\u00a0'\\\\'\u00a0'b' ; // it's\u00a0fine", None),
])
def test_a_space_that_decoding_changes_in_a_published_literal_gets_a_warning(scratch, rule, warning):
    err = run("cnfconv", scratch("T.g4", f"grammar T;\n{rule}\n")).err
    assert warning in err if warning else "U+" not in err


def test_a_long_class_is_cut_short_in_a_rejection():
    members = "".join(chr(0x4E00 + 2 * i) for i in range(300))
    out = run("cykparse", "-e", f"%version 2\nS -> [{members}]", "x", status=1).out
    assert out.endswith(f"expected [{members[:59]}…])\n")


def test_a_cell_has_every_nonterminal_whose_class_matches():
    answer = one("cykparse", "-e", "%version 2\nS -> A B\nA -> [0-9]\nB -> [^a]\nC -> '7'", "7x", "--table")
    assert answer["table"] == [[["A", "B", "C"], ["B"]], [["S"]]]


def test_each_character_of_a_class_has_the_rule_s_probability():
    answer = one("cykparse", "-e", "%version 2\nS -> [a-z] [0.25] | [^b] [0.5]", "a", "--best", "--inside", "--count")
    assert (answer["probability"], answer["inside_probability"], answer["count"]) == (0.5, 0.75, "2")


def test_ignoring_case_reaches_into_classes():
    answers = lines("cykparse", "-e", "%version 2\nS -> 'if' [a-c] [^x]", "IFBy", "ifaX", "--ignore-case", status=1)
    assert [answer["accepted"] for answer in answers] == [True, False]


@pytest.mark.parametrize("attempt, missing, extra", [
    ("S -> '\"' [^\"é]* '\"'", ['"', "é", '"'], None),
    ("S -> '\"' [^']* '\"'", ['"', "'", '"'], ['"', '"', '"']),
    ("S -> '\"' [a-z]* '\"'", ['"', "0", '"'], None),
])
def test_witnesses_are_real_characters(scratch, attempt, missing, extra):
    report = one("cfgcheck", "-e", attempt, "--against", scratch("r", STRING), status=1)
    assert (report["missing"], report["extra"], report["review"]) == (missing, extra, None)


@pytest.mark.parametrize("attempt, reference", [
    ("S -> '\"' ([^\"a] | 'a')* '\"'", STRING),
    ("%version 2\nS -> [a-c] 'id'", "S -> 'a' 'id' | 'b' 'id' | 'c' 'id'"),
    ("%version 2\nS -> [a-z]+ | 'if'", "%version 2\nS -> [a-z]+"),
    ("%version 2\nS -> 'let' [a-z]", "%version 2\nS -> 'l' 'e' 't' [a-z]"),
    ("%version 2\nS -> 'id' | [xX]", "S -> 'i' 'd' | 'x' | 'X'"),
    ("%version 2\nS -> 'ab'i", "S -> ('a' | 'A') ('b' | 'B')"),
    ("%version 2\n%exact\nS -> 'ab' S | ''", "S -> abS | ε"),
])
def test_languages_are_equal_however_their_classes_are_cut(scratch, attempt, reference):
    for one_text, other in (attempt, reference), (reference, attempt):
        report = one("cfgcheck", "-e", one_text, "--against", scratch("r", other))
        assert (report["verdict"], report["review"]) == ("equal", None)


def test_a_witness_that_ends_with_a_space_is_in_quotes(scratch):
    result = run("cfgcheck", "-e", "S -> [^a ]", "--against", scratch("r", "S -> [^a]"), status=1)
    assert 'missing word: " "\n' in result.out


def test_classes_that_overlap_are_ambiguous_and_not_ll1():
    report = one("cfgcheck", "-e", "%version 2\nS -> [a-m] | [m-z]")
    assert report["ambiguous"] == ["m"] and report["terminals"] == ["[a-m]", "[m-z]"]
    assert report["forms"]["cnf"] and report["forms"]["reduced"] and not report["forms"]["ll1"]
    assert one("cfgcheck", "-e", "%version 2\nS -> [a-l] S | [m-z]")["forms"] == {
        "cnf": False, "gnf": True, "regular": True, "ll1": True, "reduced": True}


def test_a_literal_that_classes_can_spell_is_an_ambiguity():
    grammar = "%version 2\nS -> 'ab' | [a-c] [a-c]"
    report = one("cfgcheck", "-e", grammar)
    assert report["ambiguous"] == ["a", "b"] and not report["forms"]["ll1"]
    assert one("cykparse", "-e", grammar, "ab", "--count")["count"] == "2"


def test_the_reference_does_not_decide_whether_an_answer_is_ll1(scratch):
    reference = scratch("r", "%version 2\nS -> 'if'* 'in' | X\nX -> X [^a]")
    run("cfgcheck", "-e", "S -> 'if' S | 'in'", "--against", reference, "--require", "ll1")
    report = one("cfgcheck", "-e", "S -> ('if' 'if')* 'if'? 'in'", "--against", reference, "--require", "ll1", status=1)
    assert any(note.endswith("can both go on and stop before 'if'") for note in report["notes"])


@pytest.mark.parametrize("version", ["", "%version 2\n"])
def test_a_class_is_one_terminal_in_the_normal_forms(version):
    assert one("cfgcheck", "-e", version + "S ::= [a-z] S | [0-9]")["forms"] == {
        "cnf": False, "gnf": True, "regular": True, "ll1": True, "reduced": True}
    assert not one("cfgcheck", "-e", version + "S ::= ('a' | 'b') S | [0-9]")["forms"]["gnf"]


@pytest.mark.parametrize("grammar, words, accepted", [
    ("S -> [0-9]*", ["ε", "eps", "λ", '""'], True),
    ("S -> ([^a] [^a])*", ["ε"], True),
    ("S -> ([a-z] [a-z])*", ["eps"], False),
    ("S -> ([α-ω] [α-ω])*", ["ε", "λ"], False),
])
def test_a_name_of_the_empty_word_means_it_unless_the_classes_spell_it(grammar, words, accepted):
    answers = lines("cykparse", "-e", "%version 2\n" + grammar, *words, status=0 if accepted else 1)
    assert [answer["accepted"] for answer in answers] == [accepted] * len(words)


@pytest.mark.parametrize("conversion", [[], ["--no-convert"]])
@pytest.mark.parametrize("word", [["ax"], ["a x", "--split", "spaces"]])
def test_a_class_that_cnfconv_kept_gives_the_trees_of_its_characters(scratch, conversion, word):
    grammar = "S ::= [a-c] 'x'"
    kept = scratch("kept", run("cnfconv", "-e", grammar, *conversion).out)
    tree = "(S a x)\n" if conversion else "(S (T1 a) (T_x x))\n"
    assert run("cykparse", kept, *word, "--to", "brackets").out == tree


def test_a_list_has_the_characters_of_a_class_one_by_one():
    assert run("cfgcheck", "-e", "%version 2\nS -> [a-c] [0-1]", "--list", 10).out.split() == [
        letter + digit for letter in "abc" for digit in "01"]


def test_a_list_that_would_skip_characters_is_refused():
    grammar = "%version 2\nS -> [\\p{Han}]+"
    assert {len(word) for word in run("cfgcheck", "-e", grammar, "--list", 2000).out.split()} == {1}
    result = run("cfgcheck", "-e", grammar, "--list", 2001, status=3)
    assert "limit of 2000 words" in result.out + result.err


def test_a_hint_names_no_character_that_only_stands_for_others(scratch):
    reference = scratch("r", "%version 2\nS -> [a-z] | 'x' 'x'")
    assert one("cfgcheck", "-e", "%version 2\nS -> 'x' | 'x' 'x'", "--against", reference, "--hints",
               status=1)["hint"] is None


def test_lists_of_words_are_parsed_with_the_classes(scratch):
    report = one("cfgcheck", "-e", STRING, "--accept", scratch("yes", '"a b"\n"é\n'),
                 "--reject", scratch("no", 'x\n""\n'), status=1)
    assert (report["wrongly_rejected"], report["wrongly_accepted"]) == ([['"', "é"]], [['"', '"']])
    assert "must accept \"é, but does not: the word ends too early; expected '\"' or [^\"]" in report["notes"]
