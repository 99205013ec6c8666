"""What the real Bison makes of a Yacc file, as an oracle for tables and --precedence; and random files to ask it about.

A tree is a terminal's text, or the pair of a rule's number and its children."""

import collections
import functools
import itertools
import re
from pathlib import Path
from xml.etree import ElementTree

from conftest import one, run

END = "$end"
LR_TYPES = {"lalr": "lalr", "lr1": "canonical-lr"}
DRIVER = r"""
%%
static const char *input;
int yylex(void) { yylval = text("%c", *input); return *input == '\n' ? 0 : *input++; }
void yyerror(const char *message) { (void)message; }
int main(void) {
    char line[256];
    while (fgets(line, sizeof line, stdin)) {
        input = line;
        puts(yyparse() == 0 ? root : "");
    }
}
"""
PROLOGUE = r"""%{
#define _GNU_SOURCE
#include <stdio.h>
static char *last, *root;
#define text(...) (asprintf(&last, __VA_ARGS__), last)
#define node(...) (root = text(__VA_ARGS__))
int yylex(void);
void yyerror(const char *message);
%}
%define api.value.type {char *}
%define api.token.prefix {TOKEN_}
"""


def is_marker(symbol):
    return "@" in symbol


def unquoted(element):
    symbol = element.get("symbol") or element.text
    return re.sub(r"\\(['\"\\])", r"\1", symbol[1:-1]) if symbol[0] in "'\"" else symbol


class Tables:
    """Bison's rules and LALR(1) or LR(1) table, with every action of an open conflict. It also leaves parser.c."""

    def __init__(self, path, method="lalr"):
        self.messages = run("bison", "--xml=report.xml", f"-Dlr.type={LR_TYPES[method]}",
                            "-Dlr.default-reduction=accepting", "-o", "parser.c", path).err
        report = ElementTree.parse("report.xml")
        self.rules = {int(rule.get("number")): (rule.findtext("lhs"), [unquoted(s) for s in rule.iter("symbol")])
                      for rule in report.iter("rule") if rule.get("usefulness") != "useless-in-grammar"}
        self.start = self.rules.pop(0)[1][0]
        self.nonterminals = {left for left, _ in self.rules.values()}
        self.moves, self.reductions, self.errors = {}, set(), set()
        for element in report.iter("state"):
            state = element.get("number")
            self.moves.update({(state, unquoted(t)): t.get("state") for t in element.iter("transition")})
            self.errors.update((state, unquoted(error)) for error in element.iter("error"))
            self.reductions.update((state, unquoted(r), r.get("rule")) for r in element.iter("reduction"))
        self.nullable = set()
        for _ in self.nonterminals:
            self.nullable |= {left for left, right in self.rules.values() if self.nullable.issuperset(right)}
        self.trees = functools.cache(self.trees)

    def conflicts(self, kind):
        found = re.search(rf"(\d+) {kind} conflict", self.messages)
        return int(found[1]) if found else 0

    def has_cycle(self):
        derives = {(left, symbol) for left, right in self.rules.values() for i, symbol in enumerate(right)
                   if self.nullable.issuperset(right[:i] + right[i + 1:])}
        for middle in self.nonterminals:
            derives |= {(a, d) for a, b in derives for c, d in derives if b == middle == c}
        return any(a == b for a, b in derives)

    def trees(self, symbol, length):
        """All trees with that many terminals, whatever the precedence. The grammar must have no cycle."""
        if symbol not in self.nonterminals:
            return [symbol] if length == 1 else []
        return [(number, children) for number, (left, right) in self.rules.items() if left == symbol
                for children in self.sequences(right, length)]

    def sequences(self, symbols, length):
        if not symbols:
            return [()] if length == 0 else []
        least = symbols[0] not in self.nullable
        most = length - sum(symbol not in self.nullable for symbol in symbols[1:])
        return [(head, *tail) for size in range(least, most + 1)
                for tail in self.sequences(symbols[1:], length - size) for head in self.trees(symbols[0], size)]

    def allows(self, tree):
        """Whether the table has each shift and each reduction that builds the tree."""
        rest = [END, *reversed(leaves(tree))]

        def build(node, state):
            if isinstance(node, str):
                return self.moves.get((state, rest.pop()))
            top = state
            for child in node[1]:
                top = top and build(child, top)
            if (top, rest[-1], str(node[0])) not in self.reductions or (top, rest[-1]) in self.errors:
                return None
            return self.moves[state, self.rules[node[0]][0]]

        return build(tree, "0") is not None

    def brackets(self, tree):
        if isinstance(tree, str):
            return tree
        children = [self.brackets(c) for c in tree[1] if isinstance(c, str) or not is_marker(self.rules[c[0]][0])]
        return f"({' '.join([self.rules[tree[0]][0], *children])})"


def common_names(rules):
    """From each symbol to a name that both programs give it: markers are numbered in the order of their use."""
    names = {symbol: symbol for left, right in rules for symbol in (left, *right)}
    markers = [symbol for _, right in rules for symbol in right if re.fullmatch(r"\$?@\d+", symbol)]
    return names | {marker: f"@{number}" for number, marker in enumerate(markers)} | {END: END, None: END}


def renumbered(moves, reductions):
    """The rows that state 0 leads to, numbered in an order that depends on the symbols alone."""
    order, numbers = [0], {0: 0}
    for state in order:
        for _, target in sorted(moves[state].items()):
            if target not in numbers:
                numbers[target] = len(order)
                order.append(target)
    return [({symbol: numbers[target] for symbol, target in moves[state].items()}, reductions[state])
            for state in order]


def rows_of_bison(tables):
    """A row is the moves of a state and its reductions. The shift of the end marker counts as accepting."""
    names = common_names(tables.rules.values())
    moves, reductions = collections.defaultdict(dict), collections.defaultdict(set)
    for (state, symbol), target in tables.moves.items():
        if symbol == END:
            reductions[int(state)].add((END, "accept"))
        else:
            moves[int(state)][names[symbol]] = int(target)
    for state, symbol, rule in tables.reductions:
        if rule != "accept" and (state, symbol) not in tables.errors:
            left, right = tables.rules[int(rule)]
            reductions[int(state)].add(tuple(names[each] for each in (symbol, left, *right)))
    return renumbered(moves, reductions)


def rows_of_cfgtable(report):
    rules = [(rule["left"], [name for symbol in rule["right"] for name in symbol.values()]) for rule in report["rules"]]
    names = common_names(rules)
    moves, reductions = collections.defaultdict(dict), collections.defaultdict(set)
    for row in report["table"]:
        state = row["state"]
        moves[state] = {names[symbol]: target for symbol, target in row["gotos"].items()}
        for symbol, action in ((cell["lookahead"], action) for cell in row["cells"] for action in cell["actions"]):
            if action["action"] == "shift":
                moves[state][symbol] = action["state"]
            elif action["action"] == "accept":
                reductions[state].add((names[symbol], "accept"))
            else:
                left, right = rules[action["rule"]]
                reductions[state].add(tuple(names[each] for each in (symbol, left, *right)))
    return renumbered(moves, reductions)


def compare_tables(path, method, *flags):
    """Asserts that cfgtable's table is Bison's up to the numbers of its states. Gives both.

    For lr1 no rule may be useless. Bison 3.8.2 then loses lookaheads: from "A: S; B: 'b'; S: B;", with the start
    symbol S, it builds a table that never reduces to B."""
    report = one("cfgtable", "--method", method, *flags, path, status=(0, 1))
    tables = Tables(path, method)
    rows = rows_of_bison(tables)
    assert rows_of_cfgtable(report) == rows
    # Bison drops the states that precedence has cut off.
    assert report["states"] == len(rows) or "--precedence" in flags
    assert report["shift_reduce"] == tables.conflicts("shift/reduce")
    # Bison also counts two reductions that an error entry has replaced.
    assert report["reduce_reduce"] <= tables.conflicts("reduce/reduce")
    assert report["reduce_reduce"] == tables.conflicts("reduce/reduce") or tables.errors
    return report, tables


def leaves(tree):
    return [tree] if isinstance(tree, str) else [leaf for child in tree[1] for leaf in leaves(child)]


def parser_trees(words):
    """Compiles the parser.c of a random file, and gives its tree for each word, or "" if it rejects it."""
    run("gcc", "-w", "-o", "parser", "parser.c")
    return run(Path("parser").resolve(), stdin="".join(f"{word}\n" for word in words)).out.splitlines()


# In a shape, x is any token, E and S are themselves, and O is a nonterminal with an ε rule.
SHAPES = {
    "E": ["ExE"] * 8 + ["xE", "xE", "Ex", "Ex", "xEx", "xExE", "ExExE",
                        "EE", "EOE", "ExO", "OxE", "ExOE", "ExEO", "xS"],
    "S": ["xS", "xSxS", "xS", "xSxS", "Ex", "E", "xSO", "SS", "SxS", "OE", ""],
    "O": ["x", "x", "xS", "xE", "Ox", "xO", "E"],
}
TOKENS = "abcde"


def random_rules(random):
    """Mostly operators and statements, and now and then any rules at all."""
    rules = {("E", "n"), ("S", "E"), ("O", "")}
    is_wild = random.random() < 0.2
    for left, least, most in ("E", 2, 4), ("S", 0, 2), ("O", 0, 1):
        for _ in range(random.randint(least, most)):
            shape = random.choices("xxEESO", k=random.randint(0, 4)) if is_wild else random.choice(SHAPES[left])
            rules.add((left, "".join(random.choice(TOKENS) if symbol == "x" else symbol for symbol in shape)))
    return random.sample(sorted(rules), len(rules))


def random_file(random):
    """A whole Yacc file, whose parser prints trees in brackets. Some tokens have a name and an alias."""
    named = [token for token in TOKENS if random.random() < 0.3]

    def spell(symbol):
        if symbol in named:
            return random.choice([symbol, f'"{symbol}"'])
        return f"'{symbol}'" if symbol.islower() else symbol

    lines = [f'%token {token} {ord(token)} "{token}"' for token in named]
    ranked = [token for token in random.sample(TOKENS + "pq", len(TOKENS) + 2) if random.random() < 0.95]
    for _, level in itertools.groupby(ranked, lambda _: random.randrange(3)):
        kind = random.choice(["%left", "%left", "%right", "%right", "%nonassoc", "%precedence"])
        lines.append(" ".join([kind, *map(spell, level)]))
    if random.random() < 0.05:
        lines.append("%no-default-prec")
    lines += [f"%start {random.choice('ES')}", "%%"]

    for left, right in random_rules(random):
        items, values = [], ""
        for symbol in right:
            if random.random() < 0.03:
                items.append("{ ; }")
            items.append(spell(symbol))
            values += f", ${len(items)}"
        if random.random() < (0.2 if re.search("[a-z]", right) else 0.8):
            items.append(f"%prec {spell(random.choice(TOKENS + 'pq'))}")
        lines.append(f'{left}: {" ".join(items)} {{ $$ = node("({left}{" %s" * len(right)})"{values}); }};')
    return PROLOGUE + "\n".join(lines) + DRIVER
