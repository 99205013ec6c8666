"""W3C's EBNF, ISO 14977, GBNF and version 2 of the tools' notation, and how a file is found to be in one."""

import random

import pytest
from conftest import one, rule_set, run, stress
from expressions import assert_language, check_random_grammar, messages

W3C = {
    "codes": ("s ::= #x41 [#x30-#x32#x5D] [^#x20]", ["A1x", "A]é"], ["A3x", "A1 "]),
    "a range of codes": ("s ::= #x41-#x43{2}", ["AC"], ["AD"]),
    "a range of quoted letters": ("s ::= 'a'-'c'{2}", ["bc"], ["ad"]),
    "a difference of classes": ("s ::= (c - '-')+\nc ::= [!-~]", ["a+b"], ["a-b"]),
    "a difference of words": ("s ::= name - ('if' | 'in')\nname ::= [a-z]+", ["i", "iff"], ["if", "in"]),
    "text without its closer": ("s ::= '<' (c* - (c* '/>' c*)) '/>'\nc ::= [^#x0]", ["</>", "<>///>"], ["</>/>"]),
    "a difference that needs another": ("s ::= t - 'aa'\nt ::= 'a'+ - 'a'", ["aaa"], ["a", "aa"]),
    "a difference that binds tighter than a sequence": ("s ::= [ab] [ab] - 'a'", ["ab"], ["aa"]),
    "numbers and remarks": ("[1] s ::= t - 'a' [WFC: No < Here]\n  [VC: Kept]\n[2a] t ::= [ab] /* c */", ["b"], ["a"]),
    "a raw backslash": ("s ::= '\\' [\"\\]{2}", ['\\"\\'], ["\\"]),
    "an escaped quote beside a code": ("s ::= #x41{2} '\\''", ["AA'"], ["AA\\"]),
    "a line break beside a code": ("s ::= #x41{2} '\\n'", ["AA\n"], ["AA\\n"]),
    "tokens": ("s ::= N ('+' N)*\n@terminals\nN ::= [0-9]+", ["12 + 3"], ["1 2"]),
    "tokens with a pass": ("s ::= N+\n@terminals\nN ::= [0-9]+\n@pass '_'", ["1_2"], ["1 2"]),
    "tokens after an instruction": ("s ::= N ('+' N){1,2}\n<?TOKENS?>\nN ::= [0-9]+", ["12 + 3"], ["1 2"]),
    "a link to another standard": ("s ::= 'a' | [http://example.org/b#NT-Char]XML", ["a"], ["h"]),
}
ISO = {
    "a count": ("s = 2 * 'a', 2 * ['b'];", ["aa", "aabb"], ["a", "aabbb"]),
    "an exception": ("s = l - v; l = 'a' | 'b'; v = 'a';", ["b"], ["a"]),
    "an exception without spaces": ("s = 2 * 'x', l-v; l = 'a' | 'b'; v = 'a';", ["xxb"], ["xxa"]),
    "at least one": ("s = {'a'}-, 'b';", ["aab"], ["b"]),
    "an empty exception": ("s = ('a' | 'aa' | ) - , 'a';", ["aa", "aaa"], ["", "a"]),
    "second spellings": ("s = (/ 'a' /), (: 'b' :) ! 'c' / 'd'.", ["abb", "c", "d"], ["aa"]),
    "nested comments": ("s = 'a' (* b (* c *) d *), 'e';", ["ae"], ["a"]),
    "names of several words": ("s = 2 * small letter; smallletter = 'a', 'b';", ["abab"], ["ab"]),
    "a comma that is left out": ("s = a b, 2 * a; a = 'x'; b = 'y';", ["xyxx"], ["xx"]),
    "a description": ("s = 'x', ? any character except space, tab ?;", ["xé"], ["x\t"]),
    "a class as a special sequence": ("s = 'x', ? [a-c] ?;", ["xb"], ["xd"]),
}
GBNF = {
    "escapes": (r'root ::= "\x41\u00e9\U0001F600\"\\\n" [\]\t]', ['Aé😀"\\\n]'], ["A"]),
    "counts": ('root ::= "a"{2} "b"{1,} "c"{0,1}', ["aab", "aabbc"], ["ab", "aabcc"]),
    "any character": ('root ::= . "a"', ["\na", "éa"], ["a"]),
    "an empty alternative": ('root ::= "a" ws "b"\nws ::= | " "{1,2}', ["ab", "a  b"], ["a   b"]),
    "comments in a group": ('root ::= (\n  # one\n  "a" [+#] # two\n)+', ["a#a+"], ["a"]),
    "a root that is not first": ('item ::= [a-c]\nroot ::= item "," item', ["a,b"], ["a"]),
    "a rule that is a pattern": ('root ::= line+\nline ::= "* " [^\\n]+ "\\n"', ["* a b\n* c\n"], ["* a"]),
    "classes alone": ("root ::= word ([ ] word)*\nword ::= [α-ω]+ [。！]?", ["αβ γ。"], ["α.", "α  β"]),
    "signs in a class": ('root ::= sign+\nsign ::= [("#\'\\]|]', ["(#]|"], ["a"]),
}
VERSION_2 = {
    "a class and a property": ("S -> [^a-z] \\p{Lu} [\\d_]", ["1É_"], ["aÉ_", "1é_"]),
    "a literal in any case": ("S -> 'if'i '(x'", ["IF(x"], ["IF(X"]),
    "a count and a difference": ("S -> ([a-z] - [aeiou]){2,3}", ["bc"], ["ba", "b"]),
    "declarations": ("%start T\n%token x\n%accept-empty\nS -> x\nT -> S S", ["", "xx"], ["x"]),
}
HAND_TYPED = {
    "S -> [^a]+": (["bc"], ["ba"]),
    "S -> [^ ]+": (["bc"], ["b c"]),
    "id ::= [a-z]{1,3}": (["a", "abc"], ["abcd", "a{1,3}"]),
    "S -> [ab]{2}": (["ba"], ["b"]),
    "S -> [a-z] - [aeiou]": (["b"], ["a", "b-a"]),
    "S -> 'if'i S | 'x'": (["IFifx"], ["X"]),
    "S -> 'a'i i\ni -> 'b'": (["abb"], ["Ab"]),
    "S -> \\p{L}+": (["éa"], ["1"]),
    "S -> \\p{L} '.'": (["é."], ["1."]),
    "S -> [^“”] 'x'": (['"x'], ["“x"]),
    "S -> [０-９] 'x'": (["１x"], ["1x"]),
    "S -> [^a–c] 'x'": (["dx"], ["bx"]),
    "S -> 'x'{2} [t]\nt -> 'y'": (["xx", "xxy"], ["xxt"]),
    "S -> 'x'{2} [up|on]\nup -> 'y'\non -> 'z'": (["xx", "xxz"], ["xxu"]),
    "S -> 'x'{2} [('y')]": (["xx", "xxy"], ["xx("]),
    "S -> [0-9] - [0-9]": (["1-2"], ["1"]),
}


@pytest.mark.parametrize("grammar, has, lacks", [*W3C.values(), *ISO.values()], ids=[*W3C, *ISO])
def test_w3c_and_iso_are_recognised(scratch, grammar, has, lacks):
    assert_language(scratch("g.txt", grammar), has, lacks)


@pytest.mark.parametrize("name", ["g.gbnf", "g.txt"])
@pytest.mark.parametrize("grammar, has, lacks", GBNF.values(), ids=GBNF)
def test_gbnf(scratch, name, grammar, has, lacks):
    assert_language(scratch(name, grammar), has, lacks)


@pytest.mark.parametrize("grammar, has, lacks", VERSION_2.values(), ids=VERSION_2)
def test_version_2(scratch, grammar, has, lacks):
    assert_language(scratch("g", f"%version 2\n{grammar}"), has, lacks)


@pytest.mark.parametrize("grammar", HAND_TYPED)
def test_hand_typed(scratch, grammar):
    assert_language(scratch("g", grammar), *HAND_TYPED[grammar])


@pytest.mark.parametrize("notation, grammar", [("iso", "s = 2 * 'a', '\\n';"), ("w3c", "s ::= #x61{2} '\\n'")])
def test_a_notation_that_is_named_has_no_escapes(scratch, notation, grammar):
    assert_language(scratch("g", grammar), ["aa\\n"], ["aa\n"], "--from", notation)
    assert f"--from {notation} makes it a character" in messages("g")


@pytest.mark.parametrize("name", ["g.gbnf", "g.txt"])
def test_json_has_the_members_of_a_class_in_their_order(scratch, name):
    rules = one("cnfconv", "--no-convert", scratch(name, 'root ::= "q" | [zx-yaz]'))["rules"]
    assert [rule["right"][0]["terminal"] for rule in rules] == list("qzxya")


def test_a_rule_that_version_1_takes_for_a_token_can_be_spelled_out(scratch):
    assert "use --from ebnf" in messages(scratch("g", "list ::= text (',' text)*\ntext ::= '<' [^>]* '>'"))
    assert_language("g", ["<a b>,<>"], ["text"], "--from", "ebnf")


def test_the_last_gbnf_rule_for_a_name_counts(scratch):
    grammar = 'root ::= "a"\nroot ::= "b"'
    assert_language(scratch("g.gbnf", grammar), ["b"], ["a"])
    assert "only its last rule counts" in messages("g.gbnf")
    assert_language(scratch("g.txt", "x ::= [cd]\n" + grammar), ["a", "b"], [], "--start", "root")


@pytest.mark.parametrize("grammar", ["E -> ( E ) | N\nN -> [^a]", "E -> E + N | N\nN -> [0-9]{1,3}", "S -> a[^a]b"])
def test_bare_operators_stay_terminals_beside_a_class(scratch, grammar):
    assert "are read as terminals; for a class, put" in messages(scratch("g", grammar))


@pytest.mark.parametrize("grammar, message", [
    ("date ::= 'd' [0-9]{4} - [0-9]{2} 'Z' 'Z'", "warning: this exception takes away no word"),
    ("s ::= l - '0'\nl ::= 'a' | 'b'", "warning: this exception takes away no word"),
    ("S -> L - 'a'\nL -> 'a' | 'b'", "note: the - is read as an exception"),
    ("S -> 'a' . 'b'", "note: the . is read as any character"),
    ("s ::= 'a'{2} /* ws: explicit */", "warning: this grammar allows white space between tokens"),
])
def test_message(scratch, grammar, message):
    assert message in messages(scratch("g", grammar))


def test_an_exception_that_takes_some_words_is_silent(scratch):
    assert messages(scratch("g", "s ::= [a-z]+ - ('if' | '1')")) == ""


@pytest.mark.parametrize("notation, grammar, message", [
    ("auto", "E -> N - N\nN -> '0' | '1'", "takes away every word"),
    ("auto", "S -> 'a'{2} [0.5] | 'a' [0.5]", "a count is read only in"),
    ("auto", "s ::= 'x'{2} ['0'-'9']", "a count is read only in"),
    ("auto", "%version 3\nS -> 'a'", "reads versions 1 and 2"),
    ("w3c", "s ::= 'a'* - 'a'*", "takes away every word"),
    ("w3c", "s ::= p - ''\np ::= ('(' p ')')?", "one of these has itself inside"),
    ("w3c", "s ::= 'a'+ - key", "key has no rule"),
    ("w3c", "s ::= [z-a]", "not a range"),
    ("w3c", "s ::= [\\p{Elvish}]", "property Elvish is not known"),
    ("w3c", "s ::= 'a' /* b", "never closed"),
    ("iso", "s = 'a' - (* b *) , 'c';", "cannot stand here"),
    ("iso", "s = ? carriage return line feed ?;", "describes its text in words"),
    ("iso", "s = ? a letter and a digit ?;", "describes its text in words"),
    ("iso", 's = ? any character except "a" and newline ?;', "describes its text in words"),
    ("gbnf", "root ::= <[1000]>", "a token of a language model"),
    ("gbnf", 'root ::= "\\q"', "an escape that GBNF lacks"),
])
def test_error(scratch, notation, grammar, message):
    flags = [] if notation == "auto" else ["--from", notation]
    assert message in messages(scratch("g", grammar), *flags, status=2)


def test_a_name_of_very_many_words_is_read(scratch):
    assert "is undefined" in messages(scratch("g", "s = 'a', " + "b " * 50000 + ";"), "--from", "iso")


HOSTILE = {
    "nested counts": "s ::= (('a'{999}){999}){999}",
    "a count of a long literal": "s ::= '" + "x" * 5000 + "'{400000} - 'a'",
    "deep brackets": "s ::= " + "(" * 100000 + "'a'" + ")" * 100000,
    "a chain of exceptions": "s ::= [a-z]" + " - 'a'" * 100000,
    "a huge class": "s ::= [" + "ab" * 50000 + "]",
    "many large classes": "s ::= " + " ".join(f"[\\p{{L}}\\u{0x3000 + i:04x}]" for i in range(20000)),
    "many exceptions from a large class": "s ::= " + "(l - 'a') " * 50000 + "\nl ::= [\\p{L}]",
    "an exponential automaton": "s ::= [ab]* - ([ab]* 'a' [ab]{30})",
    "rules that double": "s ::= s0 - 'a'\n" + "".join(f"s{i} ::= s{i + 1} s{i + 1}\n" for i in range(60))
                         + "s60 ::= 'a'?",
}


@pytest.mark.parametrize("name", [*list(HOSTILE)[:5], *map(stress, list(HOSTILE)[5:])])
def test_hostile_grammar_meets_a_limit(scratch, name):
    assert "limit" in run("cykparse", "--from", "w3c", scratch("g", HOSTILE[name]), "a", status=3).err


def spell_as_w3c(expression):
    """GBNF and version 2 spell it in the same way."""
    match expression:
        case "literal", text:
            return f'"{text}"'
        case "any case", text:
            return f'"{text}"i'
        case "range", first, last:
            return f"[{first}-{last}]"
        case "negated", first, last:
            return f"[^{first}-{last}]"
        case "count", part, least, most:
            signs = {(0, 1): "?", (0, None): "*", (1, None): "+", (least, least): f"{{{least}}}"}
            return f"({spell_as_w3c(part)})" + signs.get((least, most), f"{{{least},{most or ''}}}")
        case kind, left, right:
            sign = {"sequence": "", "choice": "|", "except": "-"}[kind]
            return f"(({spell_as_w3c(left)}) {sign} ({spell_as_w3c(right)}))"


def spell_as_iso(expression):
    match expression:
        case "literal", text:
            return f"'{text}'"
        case "range", first, last:
            return f"? [{first}-{last}] ?"
        case "count", part, least, None:
            return f"({least} * ({spell_as_iso(part)}), {{{spell_as_iso(part)}}})"
        case "count", part, least, most:
            return f"({least} * ({spell_as_iso(part)}), {most - least} * [ {spell_as_iso(part)} ])"
        case kind, left, right:
            sign = {"sequence": ",", "choice": "|", "except": "-"}[kind]
            return f"(({spell_as_iso(left)}) {sign} ({spell_as_iso(right)}))"


@pytest.mark.parametrize("seeds", [range(12), stress(range(12, 100))])
@pytest.mark.parametrize("notation, kinds, spell, rule", [
    ("w3c", ["negated", "except"], spell_as_w3c, "s ::= {}\n"),
    ("gbnf", ["negated"], spell_as_w3c, "root ::= {}\n"),
    ("quoted", ["negated", "except", "any case"], spell_as_w3c, "%version 2\nS -> {}\n"),
    ("iso", ["except"], spell_as_iso, "s = {};\n"),
], ids=["w3c", "gbnf", "version 2", "iso"])
def test_random_expressions_have_their_words(seeds, notation, kinds, spell, rule):
    for seed in seeds:
        check_random_grammar(seed, kinds, spell, rule, notation)


# Signs of the notation, digits that look like a probability, and characters that decoding would change.
AWKWARD = "01.5eE+-^]\\['\"#/ \t\n\0iεé\u00a0\u00ad\u0301\u2028’−→Ａ\u212a\uffff😀"
ODD_NAMES = ["i", "ε", "eps", "a b", "x'", "a-b", "a--b", "1st", "a->b", "%start", "[a]", "p/q", "é", "a'i", "#", "a.b"]


def random_class(chance):
    members = []
    for _ in range(chance.randint(1, 3)):
        ends = sorted(chance.sample(AWKWARD, chance.choice([1, 1, 2])))
        members.append("-".join(f"\\U{ord(end):08x}" for end in ends))
    return f"[{chance.choice(['', '^'])}{''.join(members)}{chance.choice(['', '', '', chr(92) + 'p{Lu}'])}]"


def random_version_2(chance):
    names = ["<" + name.replace(">", "\\>") + ">" for name in chance.sample(ODD_NAMES, 3)]

    def literal():
        text = "".join(f"\\u{ord(c):04x}" for c in chance.choices(AWKWARD.replace("\0", "")[:-1], k=2))
        return f"'{text}'{chance.choice(['', 'i'])}"

    rules = [f"{name} -> {random_class(chance)} {following} {random_class(chance)} | {literal()} {following} "
             f"| {random_class(chance)}" for name, following in zip(names, names[1:] + names[:1])]
    return "\n".join(["%version 2", *rules])


@pytest.mark.parametrize("seeds", [range(4), stress(range(4, 30))])
def test_what_is_written_reads_back_in_silence(scratch, seeds):
    for seed in seeds:
        scratch("g", random_version_2(random.Random(seed)))
        for flags in [], ["--no-convert"]:
            written = run("cnfconv", *flags, "g").out
            again = run("cnfconv", "--no-convert", scratch("written", written))
            assert (again.out, again.err) == (written, "")
        assert rule_set(one("cnfconv", "--no-convert", "written")) == rule_set(one("cnfconv", "--no-convert", "g"))

        steps = run("cnfconv", "--steps", "g").out.split("\n\n")
        assert len(steps) > 3
        for step in steps:
            again = run("cnfconv", "--no-convert", scratch("step", step))
            assert again.out.splitlines() == [line for line in step.splitlines() if not line.startswith("#")]
