"""ABNF, as RFC 5234 and RFC 7405 define it and as RFCs print it."""

import string

import pytest
from conftest import lines, run, stress
from expressions import assert_language, check_random_grammar, messages

FEATURES = {
    "a string in any case": ('a = "Get"', ["get", "GET"], ["ge", "g e t"]),
    "a string with its case": ('a = %s"Get" / %i"put"', ["Get", "PUT"], ["get"]),
    "the cases of ASCII alone": ('a = "k" / "s"', ["K", "S"], ["\N{KELVIN SIGN}", "ſ"]),
    "a backslash that escapes nothing": ('a = "\\" "\\n"', ["\\\\n"], ["\\\n"]),
    "the empty string": ('a = "(" a ")" / ""', ["", "(())"], ["("]),
    "numbers in three bases": ("a = %x41 %d66 %b1000011", ["ABC"], ["abc"]),
    "numbers in a row": ("a = %d13.10", ["\r\n"], ["\n"]),
    "a range": ("a = %x41-43 / %x1F600-10FFFF", ["B", "😀"], ["b", "D"]),
    "the character zero": ('a = "terminated" %x00 "twice" %x00', ["terminated\0twice\0"], ["terminatedtwice"]),
    "an exact count": ('a = 3"x"', ["xxx"], ["xx", "xxxx"]),
    "a count between two numbers": ('a = 2*3"x"', ["xx", "xxx"], ["x", "xxxx"]),
    "a count with one number": ('a = 2*"x" *1"y"', ["xx", "xxxxy"], ["xy", "xxyy"]),
    "a long count": ('a = *100"x"', ["", "x" * 33, "x" * 100], ["x" * 101]),
    "none of a prose value": ('a = "x" 0<anything>', ["x"], ["xx"]),
    "an option and a group": ('a = ["-"] ("0" / "1" "2")', ["-0", "12"], ["02"]),
    "a list of HTTP": ('a = 1#"x"', ["x", "x ,\tx,x"], ["", "x x"]),
    "names in any case": ('a = Part PART\npart = "x"', ["xx"], ["x"]),
    "added alternatives": ('a = "x"\nb = "y"\nA =/ b', ["x", "y"], ["xy"]),
    "an addition to a core rule": ('a = 1*ALPHA\nalpha =/ "_"', ["a_B"], ["1"]),
    "a core rule that is redefined": ('a = CHAR\nchar = "x"', ["x"], ["y"]),
    "a core rule that is only cited": ("a = DIGIT\nDIGIT = <Defined in RFC 5234>", ["7"], ["x"]),
    "a prose value for a class": ("a = <any letter or digit>", ["x", "7"], ["-"]),
    "lines that go on": ('a = "x" ; one, or "two\n; more\n\n  / "y"\n    "z"', ["x", "yz"], ["y"]),
    "white space that counts": ('a = "x" "y"', ["xy"], ["x y", "xy\n"]),
    "linear white space": ('a = "x" LWSP', ["x", "x \r\n\t"], ["x\r\n"]),
}
CORE_RULES = {
    "ALPHA": string.ascii_letters, "BIT": "01", "CHAR": map(chr, range(1, 128)), "CR": "\r",
    "CTL": map(chr, [*range(32), 127]), "DIGIT": string.digits, "DQUOTE": '"', "HEXDIG": string.hexdigits,
    "HTAB": "\t", "LF": "\n", "OCTET": map(chr, range(256)), "SP": " ", "VCHAR": map(chr, range(33, 127)), "WSP": " \t",
}
PAGES = """\
   parcel    = label "/" weight   ; as in ab/12, or
                                  ; so
   label     = 1*ALPHA



Doe, et al.                 Standards Track                     [Page 4]
\f
RFC 9999               Parcels, and Their Labels                May 2031


               ["+"]
   weight    = 1*3DIGIT
"""


@pytest.mark.parametrize("grammar, has, lacks", FEATURES.values(), ids=FEATURES)
def test_feature(scratch, grammar, has, lacks):
    assert_language(scratch("g.abnf", grammar), has, lacks)


@pytest.mark.parametrize("name", CORE_RULES)
def test_core_rule(scratch, name):
    members = set(CORE_RULES[name])
    assert_language(scratch("g.abnf", f"a = {name}"), members, set(map(chr, range(258))) - members)


@pytest.mark.parametrize("name", ["g.abnf", "g.txt"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n"])
def test_the_edges_of_pages_are_passed_over(scratch, name, line_end):
    assert_language(scratch(name, PAGES.replace("\n", line_end)), ["ab/12", "a+/1"], ["ab/1234"])
    assert messages(name) == ""


def test_the_start_symbol_may_be_given_in_any_case(scratch):
    assert_language(scratch("g.abnf", PAGES), ["12"], ["ab/12"], "--start", "WEIGHT")


def test_a_count_adds_no_ambiguity(scratch):
    answers = lines("cykparse", "--count", scratch("g.abnf", 'a = 2*70"x"'), "xx", "x" * 32, "x" * 40, "x" * 70)
    assert [int(answer["count"]) for answer in answers] == [1, 1, 1, 1]


@pytest.mark.parametrize("grammar, message", [
    ('a = 3*2"x"', "at least 3 and at most 2"),
    ("a = %x110000", "not the number of a character"),
    ("a = %b12", "not the number of a character in base 2"),
    ("a = %x5A-41", "not a range"),
    ('a = ("x"', "expected )"),
    ('a = "x', "never closed"),
    ("a = 'x'", "double quotes"),
    ('a = "x" /\nb = "y"', "an alternative is missing"),
    ('a = "x" b = "y"', "a line of its own"),
    ('  a = "x"\n  and so on', "this line has no ="),
])
def test_error(scratch, grammar, message):
    assert message in messages(scratch("g", grammar), "--from", "abnf", status=2)


@pytest.mark.parametrize("grammar, message", [
    ('a = "x"\na = "y"', "a is defined twice"),
    ('a =/ "x"', "only the alternatives that =/ adds"),
    ("a = <see the next section>", "prose: see the next section is undefined"),
    ("a = <carriage return line feed>", "prose: carriage return line feed is undefined"),
    ("a = %xC2-DF %x80-BF", "not as the bytes of UTF-8"),
    ('a = "x" | "y"', "read as a hand-typed grammar"),
])
def test_warning(scratch, grammar, message):
    assert any("warning: " in line and message in line for line in messages(scratch("g.abnf", grammar)).splitlines())


def test_the_bars_of_older_rfcs_are_refused_by_name(scratch):
    grammar = 'size = 1*digit | "none"\ndigit = "0" | "1"'
    assert "ABNF parts its alternatives with /" in messages(scratch("g.txt", grammar), status=2)


HOSTILE = {
    "nested counts": 'a = 1000(1000(1000"x"))',
    "a huge count": 'a = 99999999999999999999"x"',
    "counts of nothing": 'a = 400000(400000"")',
    "a count of a long string": 'a = 400000"' + "x" * 50000 + '"',
    "a count of a long name": "a = 400000" + "n" * 50000,
    "nested lists": "a = " + "1#(" * 60 + '"x"' + ")" * 60,
    "deep brackets": "a = " + "(" * 100000 + '"x"' + ")" * 100000,
}


@pytest.mark.parametrize("name", HOSTILE)
def test_hostile_grammar_meets_a_limit(scratch, name):
    assert "limit" in run("cykparse", scratch("g.abnf", HOSTILE[name]), "x", status=3).err


def spell(expression):
    match expression:
        case "literal", text:
            return f'%s"{text}"'
        case "any case", text:
            return f'"{text}"'
        case "range", first, last:
            return f"%x{ord(first):X}-{ord(last):X}"
        case "sequence", left, right:
            return f"{spell(left)} {spell(right)}"
        case "choice", left, right:
            return f"({spell(left)} / {spell(right)})"
        case "count", part, 0, 1:
            return f"[{spell(part)}]"
        case "count", part, least, most:
            count = least if least == most else f"{least or ''}*{most or ''}"
            return f"{count}({spell(part)})"


@pytest.mark.parametrize("seeds", [range(15), stress(range(15, 150))])
def test_random_expressions_have_their_words(seeds):
    for seed in seeds:
        check_random_grammar(seed, ["any case"], spell, "a = {}\n", "abnf")
