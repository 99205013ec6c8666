"""ANTLR 4: parser rules over tokens, lexer rules that cut a text, and the order of alternatives."""

import random
import re

import pytest
from conftest import lines, one, run, stress

CALCULATOR = r"""grammar Calculator;
program : statement+ EOF ;
statement : ID '=' e ';' ;
e : e '*' e  # Product
  | e PLUS e # Sum
  | INT      # Number
  ;
PLUS : '+' ;
ID : [a-z]+ ;
INT : DIGIT+ ;
fragment DIGIT : '0'..'9' ;
SPACE : [ \t\r\n]+ -> skip ;
"""


@pytest.fixture
def g4(scratch):
    """Writes a combined grammar with these rules."""
    return lambda rules: scratch("T.g4", f"grammar T;\n{rules}\n")


@pytest.fixture
def parse(scratch):
    """The answer for each text, given as a whole file."""
    def answers(path, texts, *options):
        names = [scratch(f"text{index}", text) for index, text in enumerate(texts)]
        found = lines("cykparse", path, *options, "--text", *names, status=(0, 1))
        assert len(found) == len(texts)
        return found

    return answers


@pytest.fixture
def tokens(scratch, parse):
    """What a lexer grammar makes of each text, as in 'ID:x = INT:1'; or None if it cannot cut it."""
    def cut(rules, *texts):
        scratch("L.g4", f"lexer grammar L;\n{rules}\n")
        scratch("P.g4", "parser grammar P; options { tokenVocab = L; }\ns : .* EOF ;\n")
        return [" ".join(map(show_token, answer["trees"][0]["children"])) if answer["accepted"] else None
                for answer in parse("P.g4", texts, "--tree")]

    return cut


def show_token(leaf):
    return f"{leaf['terminal']}:{leaf['text']}" if "text" in leaf else leaf["terminal"]


def accepted(answers):
    return [answer["accepted"] for answer in answers]


def messages(path, status=0):
    return run("cnfconv", "--no-convert", path, status=status).err


# Parser rules

def test_a_text_is_cut_into_tokens_and_parsed(scratch, parse):
    good, bad = parse(scratch("Calculator.g4", CALCULATOR), ["ab = 12*3;\n", "a = 1;\nb = 1 2;"])
    assert good["accepted"] and good["word"] == ["ab", "=", "12", "*", "3", ";"]
    assert (bad["error"]["line"], bad["error"]["column"], bad["error"]["expected"]) == (2, 7, ["*", "+", ";"])


def test_an_ambiguity_is_found_over_tokens_and_precedence_ends_it(scratch):
    path = scratch("Calculator.g4", CALCULATOR)
    found = run("cfgcheck", "--require=unambiguous", path, status=1)
    assert re.search(r"ambiguous: ID = INT [*+] INT [*+] INT ;", found.out)
    assert "--precedence applies it" in found.err
    assert "unambiguous (proved)" in run("cfgcheck", "--precedence", path).out


@pytest.mark.parametrize("name, reference", [
    ("r.y", "%token ID INT\n%%\np: s | p s;\ns: ID '=' e ';';\ne: INT | e '*' INT | e '+' INT;\n"),
    ("r.y", "%token ID INT PLUS\n%%\np: s | p s;\ns: ID '=' e ';';\ne: INT | e '*' INT | e PLUS INT;\n"),
    ("r.lark", 'start: (ID "=" INT (("*" | "+") INT)* ";")+\nID: /[a-z]+/\n%import common.INT\n'),
])
def test_it_is_compared_with_a_reference_in_another_notation(scratch, name, reference):
    scratch(name, reference)
    assert "equal" in run("cfgcheck", scratch("Calculator.g4", CALCULATOR), "--against", name).out
    wrong = scratch("Calculator.g4", CALCULATOR.replace("statement+", "statement"))
    assert "too small" in run("cfgcheck", wrong, "--against", name, status=1).out


@pytest.mark.parametrize("rules, good, bad", [
    ("s : ~'a' . ; B : 'b' ; C : 'c' -> channel(2) ;", ["ba", "bcb"], ["ab", "bc"]),
    ("s : line+ ; line : 'a' (';' | EOF) ;", ["a;a", "a;"], ["aa"]),
    ("s : 'a' s 'b' | ;", ["", "aabb"], ["abb"]),
    ("s : (options { greedy = false; } : 'a')*? 'b' ;", ["aab"], ["aa"]),
    ("item : 'a' ; file : item item EOF ;", ["aa"], ["a"]),
    ("tokens { X }\ns : 'X' | X 'a' ;", ["X"], ["Xa"]),
    ("s : 'B' B ; B : 'b' ;", ["Bb"], ["bb", "BB"]),
    ("s : x /* label */ = 'a' # /* name */ One ;", ["a"], [""]),
    ("options { caseInsensitive = true; }\ns : 'if' ;", ["IF", "iF"], ["of"]),
])
def test_parser_rules(g4, parse, rules, good, bad):
    assert accepted(parse(g4(rules), good + bad)) == [True] * len(good) + [False] * len(bad)


def test_the_code_of_the_target_is_skipped(g4, parse):
    path = g4(r"""@parser::members { String close = "}"; /* } */ // it's
        }
        s[int x] returns [int y] locals [List<int[]> z] @init { c = '}'; }
            : t[1] { $y = 0; } | {ok()}?<fail={"a > b"}> 'b' ;
            catch [Exception e] { } finally { }
        t[int depth] : all+=A<node=Leaf> ;
        A : 'a' ;""")
    assert accepted(parse(path, ["a", "b", "ab"])) == [True, True, False]


# Lexer rules

@pytest.mark.parametrize("rules, text, expected", [
    ("IF : 'if' ; ID : [a-z]+ ; S : ' ' -> skip ;", "if iffy", "if ID:iffy"),
    ("C : '<' .*? '>' ;", "<a><b>", "C:<a> C:<b>"),
    ("C : '<' .* '>' ;", "<a><b>", "C:<a><b>"),
    ("C : '(' (C | ~[()])* ')' ;", "(a(b))()", "C:(a(b)) C:()"),
    ("C : '[' N ']' ; fragment N : '=' N '=' | '[' .*? ']' ;", "[=[a]]]=]", "C:[=[a]]]=]"),
    ("A : [a] [a]? ; H : '#' -> channel(HIDDEN) ; B : 'b'+ -> type(A) ;", "aa#bb", "A:aa A:bb"),
    (r"L : ~[\n]+ ('\n' | EOF) ;", "a\nb", "L:a\n L:b"),
    (r"A : '\u0041' '\u{1F600}' '\uD83D\uDE00'+ [\]\-] ;", "A😀😀-", "A:A😀😀-"),
    (r"U : [\p{Lu}]+ ; G : [\p{Script=Greek}]+ ; O : [\P{L}]+ ;", "ÉAβ1", "U:ÉA G:β O:1"),
    (r"B : [\p{InLatin_Extended-B}\p{Block=Cyrillic}]+ ; O : . ;", "ƀяé", "B:ƀя O:é"),
    ("A : 'a'+ ;", "ab", None),
    ("A : 'a'+ ; E : '#' -> type(EOF) ;", "aa#?", "A:aa"),
    ("A : 'a'+ ; B : 'b'+ -> skip, type(A) ; C : 'c'+ -> type(A), skip ;", "bbcc", "A:bb"),
    (r"N : '\n' | EOF ;", "", "N:"),
])
def test_lexer_rules(tokens, rules, text, expected):
    assert tokens(rules, text) == [expected]


def test_modes_are_a_stack_and_more_joins_matches(tokens):
    rules = """ID : [a-z]+ ; OPEN : '<' -> more, pushMode(TAG) ;
        mode TAG; INNER : '<' -> more, pushMode(TAG) ; CLOSE : '>'+? -> popMode ; ANY : . -> more ;"""
    assert tokens(rules, "a<b<c>d>e") == ["ID:a CLOSE:<b<c> CLOSE:d> ID:e"]


def test_after_more_the_rules_are_tried_at_the_end_of_the_text(tokens):
    rules = "ID : [a-z]+ ; OPEN : '<' -> more, mode(TAG) ; mode TAG; ANY : . -> more ;"
    assert tokens(rules, "a<b") == ["ID:a"]
    assert tokens(rules + "UNCLOSED : EOF ;", "a<b") == ["ID:a UNCLOSED:<b"]


@pytest.mark.parametrize("pattern, matched", [
    ("[a-i]", "aAiI"), ("'j'..'k'", "kK"), ("~[a-i]", "kKé"), ("~('a' | 'K')", "iIé"),
    (r"[\u0080-\uFFFF]", "é"), (r"[\p{Lu}]", "AIK"), ("[I-a]", "aIK"),
])
def test_case_is_folded_range_by_range(tokens, pattern, matched):
    letters = "aAiIkKé"
    found = tokens(f"options {{ caseInsensitive = true; }} X : {pattern} ;", *letters)
    assert "".join(letter for letter, token in zip(letters, found) if token) == matched


def test_a_rule_may_set_its_own_case(tokens):
    rules = "options { caseInsensitive = true; } A options { caseInsensitive = false; } : 'a'+ ; B : 'a'+ ;"
    assert tokens(rules, "aa", "aA") == ["A:aa", "B:aA"]


def random_pattern(chance, depth):
    """The same pattern for ANTLR and for Python. It cannot match the empty text."""
    if depth == 0 or chance.random() < 0.3:
        return chance.choice([("'a'", "a"), ("'b'", "b"), ("'ca'", "ca"), ("[ab]", "[ab]"), ("~'a'", "[^a]"),
                              (".", "."), ("'b'..'c'", "[b-c]")])
    shape = chance.choice(["({} {})", "({} | {})", "({}* {})", "({} {}?)", "({}+ {})"])
    ours, pythons = zip(random_pattern(chance, depth - 1), random_pattern(chance, depth - 1))
    return shape.format(*ours), shape.replace(" ", "").format(*(f"({part})" for part in pythons))


def longest_matches(patterns, text):
    """Tries every end from the last, and at each the rules in order. The first rule is skipped."""
    found = []
    while text:
        matches = [(end, rule) for end in range(len(text), 0, -1) for rule, pattern in enumerate(patterns)
                   if re.fullmatch(pattern, text[:end])]
        if not matches:
            return None
        end, rule = matches[0]
        if rule > 0:
            found.append(f"T{rule}:{text[:end]}")
        text = text[end:]
    return " ".join(found)


@pytest.mark.parametrize("seeds", [range(25), stress(range(25, 400))])
def test_random_lexers_take_the_longest_match_of_the_first_rule(tokens, seeds):
    for seed in seeds:
        chance = random.Random(seed)
        ours, pythons = zip(*(random_pattern(chance, 2) for _ in range(4)))
        rules = "T0 : F0 -> skip ; T1 : F1 ; T2 : F2 ; T3 : F3 ;"
        rules += "".join(f"fragment F{rule} : {pattern} ;" for rule, pattern in enumerate(ours))
        texts = ["".join(chance.choices("abc", k=chance.randint(1, 8))) for _ in range(20)]
        assert tokens(rules, *texts) == [longest_matches(pythons, text) for text in texts], rules


# Several files

def test_an_import_adds_rules_and_the_importer_overrides_them(scratch, g4, parse):
    scratch("Base.g4", "grammar Base; import T; item : 'x' ; pair : item N ; N : [0-9] ;")
    path = g4("import Base; s : pair ; item : 'y' ;")
    assert accepted(parse(path, ["y1", "x1"])) == [True, False]


def test_without_its_lexer_a_parser_grammar_is_read_but_cuts_no_text(scratch):
    path = scratch("P.g4", "parser grammar P; options { tokenVocab = L; }\ns : A B ;\n")
    assert "L.g4 is not beside this file" in messages(path)
    assert "L.g4" in run("cykparse", path, "--text", scratch("text", "ab"), status=2).err


def test_an_error_in_another_file_names_its_line(scratch, g4):
    scratch("Base.g4", "grammar Base;\n\nt : ( 'a' ;\n")
    assert "in line 3 of Base.g4, expected )" in messages(g4("import Base; s : t ;"), status=2)


# Precedence

def brackets(tree):
    if "terminal" in tree:
        return tree["terminal"]
    return f"({''.join(map(brackets, tree['children']))})"


def climb(operators, rest, lowest=0):
    """Precedence climbing, which takes its tokens off `rest`. `operators` has the level, the shape
    and whether it groups to the right, by each operator's first sign."""
    def operand(shape_part, level, to_right, is_last):
        if shape_part != "e":
            return rest.pop(0)
        if not is_last:
            return climb(operators, rest)
        return climb(operators, rest, level if to_right else level + 1)

    def finish(shape, level, to_right):
        return "".join(operand(part, level, to_right, index == len(shape) - 1) for index, part in enumerate(shape))

    if rest[0] == "n":
        tree = f"({rest.pop(0)})"
    else:
        level, shape, _ = operators[rest[0]]
        tree = f"({finish(shape, level, True)})"
    while rest and rest[0] in operators and operators[rest[0]][0] >= lowest:
        level, shape, to_right = operators[rest[0]]
        tree = f"({tree}{finish(shape[1:], level, to_right)})"
    return tree


def random_expression(chance, shapes, depth):
    if depth == 0:
        return "n"
    return "".join(random_expression(chance, shapes, chance.randrange(depth)) if part == "e" else part
                   for part in chance.choice(shapes))


@pytest.mark.parametrize("seeds", [range(25), stress(range(25, 400))])
def test_precedence_keeps_the_one_tree_of_precedence_climbing(g4, parse, seeds):
    for seed in seeds:
        chance = random.Random(seed)
        shapes = chance.sample(["e+e", "e*e", "e^e", "-e", "!e", "e'", "e[e]", "e?e:e", "<e>e"], 5)
        operators, alternatives = {}, []
        for index, shape in enumerate(shapes):
            to_right = chance.random() < 0.3
            operators[shape.lstrip("e")[0]] = (len(shapes) - index, shape, to_right)
            parts = [part if part == "e" else f"'\\u{ord(part):04x}'" for part in shape]
            alternatives.append(" ".join(["<assoc=right>"] * to_right + parts))
        path = g4(f"e : {' | '.join(alternatives)} | 'n' ;")
        texts = [random_expression(chance, shapes, 5) for _ in range(15)]
        for text, answer in zip(texts, parse(path, texts, "--precedence", "--trees=2")):
            assert list(map(brackets, answer["trees"])) == [climb(operators, list(text))], alternatives


def test_assoc_counts_only_at_the_start_of_an_alternative(g4):
    path = g4("e : e '^'<assoc=right> e | 'n' ;")
    assert brackets(one("cykparse", "--precedence", "--tree", path, "n^n^n")["trees"][0]) == "(((n)^(n))^(n))"
    assert "ANTLR ignores an <assoc=right> that stands here" in messages(path)


# Telling the notation

@pytest.mark.parametrize("text", [
    "grammar T; s : A /* $S \\to a$\n> S -> a\n|---|---|\n```\n*/ ;\nA : 'a'+ ;",
    "grammar T; s : A { /*\n\\begin{document}\n*/ } ;\nA : 'a'+ ;",
    "/** <html><body><p>x</p> */ grammar T; s : A | '<p>' '</p>' ; A : 'a'+ ;",
    "/*" + "a long licence\n" * 2000 + "*/ grammar T; s : A ; A : 'a'+ ;",
    "grammar /* of letters */ T ; s : A ; A : 'a'+ ;",
    "\ufeffgrammar T;\r\ns : A ; // é\r\nA : 'a'+ ;",
], ids=["markdown", "latex", "html", "long comment", "comment in header", "windows"])
def test_no_comment_or_action_hides_the_notation(scratch, text):
    assert "read as: antlr" in run("cfgcheck", scratch("T.g4", text)).out


# Messages

@pytest.mark.parametrize("rules, message", [
    ("s : A\nt : A ;\nA : 'a' ;", ":3:1: error: a ; is missing at the end of the rule before"),
    ("s : B ;\nS : ' ' -> skip\nB : 'b' ;", ":4:1: error: a ; is missing at the end of the rule before"),
    ('s : "a" ;\nt : s ;', ":2:5: error: ANTLR has its literals in single quotes"),
    ("s ::= 'a' ;", ":2:3: error: expected a : after the name of the rule s"),
    ("s : ('a' | 'b' ;", ":2:16: error: expected ) before the end of the rule"),
    ("s : 'a'", "error: the file ends here"),
    ("s : [a-z] ;", ":2:5: error: a class can stand only in a lexer rule"),
    ("s : A ; A : b ; b : 'b' ;", ":2:13: error: a lexer rule cannot use the parser rule b"),
    ("s : A ; A : B ;", ":2:13: error: a lexer rule uses B, which has no rule"),
    ("s : A ; A : ('a' -> skip | 'b') ;", ":2:18: error: commands can stand only at the end"),
    ("s : A ; A : 'a' -> hide ;", ":2:20: error: ANTLR has no lexer command hide"),
    ("s : A ; A : 'a' -> type(1) ;", ":2:20: error: give type the name of a token"),
    ("s : A ; A : 'a' -> mode(M) ;", ":2:20: error: there is no mode M"),
    ("s : A ; A : ~'ab' ;", ":2:13: error: in a lexer rule, ~ takes only single characters"),
    (r"s : A ; A : [\p{Nothing}] ;", ":2:13: error: the Unicode property Nothing is not known"),
    ("s : 'a' ;\ns : 'b' ;", ":3:1: error: the rule s is defined twice"),
    ("import Base; s : 'a' ;", ":2:8: error: the imported grammar Base is not there"),
])
def test_a_slip_gets_one_error_with_its_cause_and_place(g4, rules, message):
    said = messages(g4(rules), status=2)
    assert message in said and said.count("error:") == 1


@pytest.mark.parametrize("rules, message", [
    ("s : {ok()}? 'a' ;", ":2:5: warning: every predicate is taken to be true"),
    ("s : A ; A : 'a' { skip(); } ;", ":2:17: warning: the actions of lexer rules are skipped"),
    ("s : 'a'{2} ;", ":2:8: warning: ANTLR has no counts"),
    ("s : A ; A : [^a] ;", ":2:13: warning: in ANTLR a ^ in a class is just that character"),
    ("s : IF ; ID : [a-z]+ ; IF : 'if' ;", "no text gives the token IF, since the earlier rule ID matches it"),
    ("s : 'a' S ; S : ' '+ -> skip ;", "uses the token S, which the lexer never passes on"),
    ("s : 'a' ; S : ' ' | '\\t' -> skip ;", "the commands of S apply only to its last alternative"),
    ("s : A B ; A : 'a' ;", ":2:7: warning: the token B has no lexer rule"),
    ("s : A ; A : 'a' -> mode(M) ; mode M; B : 'b' ;", "note: the lexer has modes"),
])
def test_what_may_change_the_language_is_named(g4, rules, message):
    assert message in messages(g4(rules))


def test_a_token_that_another_rule_gives_needs_no_warning(g4):
    assert "warning" not in messages(g4("s : IF ; WORD : [a-z]+ -> type(IF) ; IF : 'if' ;"))


BRANCHING = "".join(f"fragment F{n} : F{n + 1} 'x' | F{n + 1} 'y' ;" for n in range(60)) + "fragment F60 : 'a' ;"
NOISE = "".join(random.Random(0).choices("ab", k=200000))


@pytest.mark.parametrize("rules, text", [
    pytest.param("s : " + "(" * 50000 + "'a'" + ")" * 50000 + " ;", "a", id="nested brackets"),
    pytest.param("s : A ; A : A 'a' | 'a' ;", "aa", id="left recursion in the lexer"),
    pytest.param("s : A ; A : '(' A? ')' ;", "(" * 5000, id="deep recursion in the lexer"),
    pytest.param("s : A ; A : F0 ;" + BRANCHING, "a", id="exponentially many stacks"),
    pytest.param("s : A* ; A : 'a'* 'b' | 'a' ;", "a" * 100000, id="quadratic look-ahead", marks=pytest.mark.stress),
    pytest.param("s : A ; A : [ab]* 'a'" + " [ab]" * 200 + " ;", NOISE, id="exponentially many states",
                 marks=pytest.mark.stress),
])
def test_hostile_input_meets_a_limit(g4, scratch, rules, text):
    assert "limit" in run("cykparse", g4(rules), "--text", scratch("text", text), status=3).err
