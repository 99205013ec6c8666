"""Lark: a text is accepted just if Lark's own Earley parser accepts it."""

import itertools
import random
import re
from pathlib import Path

import lark
import pytest
from conftest import lines, run, stress

# A text that starts with TRAP_TEXT has 2³⁰ rows of tokens that fail before one fits.
TRAP = '''start: FIRST_K (ONE_Z | OTHER_Z)+ "?" | SECOND_K (ONE_Z | OTHER_Z)+ "!" inner
FIRST_K: "k"
SECOND_K: /k/
ONE_Z: "z"
OTHER_Z: /z/
'''
TRAP_TEXT = "k" + "z" * 30 + "!"


@pytest.fixture
def parse(scratch):
    """The answer for each text, given as a whole file."""
    def answers(grammar, texts, *options):
        names = [scratch(f"text{index}", text) for index, text in enumerate(texts)]
        found = lines("cykparse", scratch("g.lark", grammar), *options, "--text", *names, status=(0, 1))
        assert len(found) == len(texts)
        return found

    return answers


def accepted(answers):
    return [answer["accepted"] for answer in answers]


def lark_accepts(parser, text):
    try:
        parser.parse(text)
    except lark.UnexpectedInput:
        return False
    return True


def assert_verdicts(parse, grammar, good, bad):
    """Both these tools and Lark must give them."""
    expected = [True] * len(good) + [False] * len(bad)
    assert accepted(parse(grammar, good + bad)) == expected
    parser = lark.Lark.open(str(Path("g.lark").resolve()))
    assert [lark_accepts(parser, text) for text in good + bad] == expected


@pytest.mark.parametrize("grammar, good, bad", [
    ('?start: "a" [b] -> first\n  // between\n  | _c+\n!b.2: "b"\n_c: "c"\n', ["a", "ab", "cc"], ["b", ""]),
    ('other: "b"\nstart: "a"~2..3 other~2\n', ["aabb", "aaabb"], ["abb", "aab"]),
    ('start: "if"i "a".."c"\n%ignore " "\n', ["IF a", " iF c "], ["if A"]),
    ('start: list{"a", ","} list{pair{"b"}, ";"}\nlist{x, s}: x (s x)*\npair{x}: x x\n', ["a,abb;bb"], ["abb,bb"]),
    ('start: x Y\nx: "a"\nY: "y"\n%extend x: "b"\n%override Y: "z"\n', ["az", "bz"], ["ay"]),
    ('start: KEY "=" VALUE\nKEY: /[a-z]+/\nVALUE: /[a-z=]+/\n', ["a=b=c"], ["a"]),
    ('start: "if" NAME | NAME "=" NAME\nNAME: /[a-z]+/\n%ignore " "\n', ["if x", "if = x", "ifx"], ["if"]),
    ('start: A "a"\nA: /a+/\n', [], ["aa"]),
    ('start: "a" _NL "b"\n_NL: /\\n/\n%ignore _NL\n', ["\na\n\nb"], ["ab"]),
    ('start: "\\begin" "\\vec" "\\t\\x41\\"\\\\"\n', ['\\begin\\vec\tA"\\'], ['\begin\vec\tA"\\']),
    ('start: A\nA: /abc/ | "ab"\n', ["abc", "ab"], ["a"]),
    ('start: A\nA: /[a-z0-9_]{2}/ | "abc"\n', ["abc", "ab"], ["abd"]),
    ('start: A\nA: /a|b/ "c"\n', ["a", "bc"], ["ac"]),
    ("start: /a.b/s /c # a remark\n d/x /e/i\n", ["a\nbcdE"], ["a\nbc dE"]),
    ("start: /\\u00e9{,2}x\\w(?<!a)\\Z/\n", ["ééxß", "xb"], ["éééxb", "xa"]),
    ("start: /[:x:]/ /[a[:b:]+/ /[^\\ud800-\\udfff]/\n", [":[:bé"], ["y[é"]),
    ('    start: "(" N ")" -> number\n    %import common.INT -> N\n', ["(12)"], ["()"]),
    ('start: "<p>" /\\$`/ "</p>"\n', ["<p>$`</p>"], ["$`"]),
    ('start: A\nA: /a\n  # $S \\to a$\n  |\\$b\n  \\$/x\n', ["a", "$b$"], ["b"]),
    pytest.param("// a long licence\n" * 2000 + 'start: A\nA: /a+/\n', ["aa"], ["A"], id="long comment"),
])
def test_features(parse, grammar, good, bad):
    assert_verdicts(parse, grammar, good, bad)


NUMBERS = ["".join(signs) for length in range(1, 5) for signs in itertools.product("01.e-", repeat=length)]
OTHERS = ['""', '"a\\""', '"a\\\\"', '"a"b"', '"\n"', "'a'", "rb'a'", "Br''", '"""a\n"b"""', "_a1", "é", "aB", "F",
          " \t", "\xa0", "\r\n\n", "\n", "\r", "# a", "// a", "-- a", "/* a\n*/", "/* */ */", "0x_f", "0o7", "0b1",
          "1_0", "1__0", "1.5j", "+1"]


@pytest.mark.parametrize("module, names", [
    ("common", "INT SIGNED_INT DECIMAL FLOAT SIGNED_FLOAT NUMBER SIGNED_NUMBER DIGIT HEXDIGIT"),
    ("common", "ESCAPED_STRING LCASE_LETTER UCASE_LETTER LETTER WORD CNAME WS_INLINE WS CR LF NEWLINE"),
    ("common", "SH_COMMENT CPP_COMMENT C_COMMENT SQL_COMMENT"),
    ("unicode", "WS WS_INLINE"),
    ("python", "NAME COMMENT STRING LONG_STRING DEC_NUMBER HEX_NUMBER OCT_NUMBER BIN_NUMBER FLOAT_NUMBER IMAG_NUMBER"),
])
def test_the_standard_terminals_match_what_larks_do(scratch, module, names):
    texts = OTHERS + random.Random(0).sample(NUMBERS, 80)
    files = [scratch(f"text{index}", text) for index, text in enumerate(texts)]
    imports = f"%import {module} ({', '.join(names.split())})\n"
    for terminal in lark.Lark(f"start: {names}\n{imports}").terminals:
        matches = [re.match(terminal.pattern.to_regexp(), text) for text in texts]
        expected = [bool(match) and match[0] == text for match, text in zip(matches, texts)]
        path = scratch("g.lark", f"start: {terminal.name}\n{imports}")
        assert accepted(lines("cykparse", path, "--text", *files, status=(0, 1))) == expected, terminal.name


def test_a_module_keeps_its_own_names_and_can_be_extended(scratch, parse):
    scratch("parts/atoms.lark", 'atom: WORD\nWORD: /[a-z]+/\n')
    scratch("parts/lists.lark", 'list: "[" item* "]"\nitem: INT | atom\nunused: "u"\npair{x}: x x\n'
                                '%import common.INT\n%import .atoms.atom\n%ignore "_"\n')
    grammar = ('start: row item pair{"!"}\nitem: "."\n%import .parts.lists.list -> row\n'
               '%import .parts.lists (pair)\n%extend row: "nil"\n%ignore " "\n')
    assert_verdicts(parse, grammar, ["[1 a].!!", "nil.!!"], ["[.].!!", "[]1!!", "[1_a].!!"])
    assert "unused" not in run("cfgcheck", "g.lark").out


def test_a_priority_and_then_the_longer_match_choose_among_tokens_that_fit(parse):
    rules = 'start: (SHORT | LONG)+\nSHORT{}: /a/\nLONG: /aa/\n'
    assert parse(rules.format(""), ["aaa"])[0]["word"] == ["aa", "a"]
    assert parse(rules.format(".2"), ["aaa"])[0]["word"] == ["a", "a", "a"]


@pytest.mark.parametrize("prefix, rules", [("", "start: inner\n"), (TRAP_TEXT, TRAP)], ids=["plain", "many ways"])
def test_a_rejection_is_at_the_furthest_place_that_any_tokens_reach(parse, prefix, rules):
    grammar = rules + 'inner: "aa" "x" | "a" "ab" "c" "d"\n%ignore " "\n'
    good, bad = parse(grammar, [prefix + "aab c d ", prefix + "aab c c"])
    assert good["accepted"] and good["word"][-4:] == ["a", "ab", "c", "d"]
    assert (bad["error"]["column"], bad["error"]["expected"]) == (len(prefix) + 7, ["d"])


def test_a_token_may_be_very_long(parse):
    assert accepted(parse('start: "<" /(.|\\n)*?>/\n', ["<" + "é\n" * 300000 + ">"], "-q")) == [True]


def random_terminal(chance):
    atoms = ['"a"', '"b"', '"ab"', '"bca"', '"a".."b"', "/abc/", "/a|b/", "/[ab]{2}/", "/a+?b/", "/a(?=b)/", "/c+/"]
    return " | ".join(" ".join(chance.choice(atoms) + chance.choice(["", "", "+", "~1..2"])
                               for _ in range(chance.randint(1, 2))) for _ in range(chance.randint(1, 3)))


def random_rule(chance):
    atoms = ["A", "B", "A", "B", "x", "y", '"a"', '"c"', '"ab"', "/b+/"]
    return " | ".join(" ".join(chance.choice(atoms) + chance.choice(["", "", "", "*", "+", "?"])
                               for _ in range(chance.randint(1, 2))) for _ in range(chance.randint(2, 3)))


def random_grammar(chance):
    """One that Lark takes, with the start symbol `inner`."""
    while True:
        grammar = "".join(f"{name}: {random_rule(chance)}\n" for name in ("inner", "x", "y"))
        grammar += f"A: {random_terminal(chance)}\nB.2: {random_terminal(chance)}\n%ignore \" \"\n"
        try:
            return grammar, lark.Lark(grammar, start="inner", ambiguity="forest")
        except lark.GrammarError:
            continue


@pytest.mark.parametrize("seeds", [range(15), stress(range(15, 300))])
def test_random_grammars_get_the_verdicts_of_larks_earley_parser(parse, seeds):
    verdicts = set()
    for seed in seeds:
        chance = random.Random(seed)
        grammar, parser = random_grammar(chance)
        texts = ["".join(chance.choices("aaabbbcc ", k=chance.randint(1, 7))) for _ in range(20)]
        expected = [lark_accepts(parser, text) for text in texts]
        assert accepted(parse(grammar, texts, "--start=inner")) == expected, grammar
        assert accepted(parse(TRAP + grammar, [TRAP_TEXT + text for text in texts])) == expected, grammar
        verdicts.update(expected)
    assert verdicts == {True, False}


def test_an_ambiguity_is_found_over_tokens(scratch):
    path = scratch("g.lark", 'start: start "+" start | INT\n%import common.INT\n')
    assert "ambiguous: INT + INT + INT" in run("cfgcheck", path).out


def test_a_declared_terminal_is_named_and_no_text_is_cut(scratch):
    path = scratch("g.lark", 'start: "a" _INDENT\n%declare _INDENT\n')
    assert "_INDENT is only declared" in run("cfgcheck", path).err
    assert "post-lexer" in run("cykparse", path, "--text", scratch("text", "a"), status=2).err


@pytest.mark.parametrize("rules, status, message", [
    ("start: 'a'", 2, ":1:8: error: Lark has its strings in double quotes"),
    ('start: "a"\n  b', 2, ":2:3: error: this line has no : after its name"),
    ('start: "a"\nstart: "b"', 2, ":2:1: error: start is defined twice"),
    ('start: A\nA: "a" A', 2, ":2:8: error: the terminal A has itself inside"),
    ('start: A\nA: start', 2, ":2:4: error: start is no terminal with a pattern"),
    ("start: A\nA: /(a/", 2, ":2:1: error: this terminal's regular expression cannot be read"),
    ('start: t{"a", "b"}\nt{x}: x', 2, ":1:8: error: there is no template of this name that takes 2"),
    ("start: A\n%import common.A", 2, ":2:9: error: the module common has no A"),
    ("start: A\n%import common", 2, ":2:9: error: say what to import"),
    ("start: a\n%import .other.a", 2, "the file of the module .other is not beside this one"),
    ("start: a\n%import .g.a", 2, ":2:9: error: the module .g imports itself"),
    ("start: A", 0, ":1:8: warning: the terminal A has no definition"),
    ('start: A "b"\nA: /a*/', 0, ":2:1: warning: the terminal A can match the empty text"),
])
def test_a_slip_is_named_with_its_place(scratch, rules, status, message):
    path = scratch("g.lark", f'{rules}\n%ignore " "\n')
    assert message in run("cnfconv", "--no-convert", path, status=status).err


DOUBLING = "".join(f"T{n}: T{n + 1} T{n + 1}\n" for n in range(50)) + 'T50: "a"'


@pytest.mark.parametrize("rules, text", [
    pytest.param('start: "a"~99999999999', "a", id="count"),
    pytest.param("start: /((a{1000}){1000}){1000}/", "a", id="counts in a pattern"),
    pytest.param("start: /" + "(" * 50000 + "a" + ")" * 50000 + "/", "a", id="nested groups"),
    pytest.param('start: t{"a"}\nt{x}: x | t{t{x}}', "a", id="recursive template"),
    pytest.param("start: T0\n" + DOUBLING, "a", id="doubling terminals"),
    pytest.param('start: (/(a|aa)+[bc]/ | "a")*', ("a" * 30 + " ") * 1000, id="many slow matches"),
    pytest.param('start: (/a*[bc]/ | "a")*', "a" * 500000, id="quadratic look-ahead"),
    pytest.param('start: start start | "a" | "aa"', "a" * 2000 + "!", id="cubic lattice", marks=pytest.mark.stress),
])
def test_hostile_input_meets_a_limit(scratch, rules, text):
    path = scratch("g.lark", f'{rules}\n%ignore " "\n')
    said = run("cykparse", path, "--text", scratch("text", text), status=3).err
    assert "limit" in said or "too large" in said or "too deeply" in said
