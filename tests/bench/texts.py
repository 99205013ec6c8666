"""Whole files, under a grammar of characters."""

import json
import random
import string
import sys
from pathlib import Path
from typing import Any

from harness import HERE, Bench, row, table

Symbol = dict[str, Any]  # as cnfconv's JSON has it

MEGABYTE = 1 << 20
LAYOUTS: dict[str, tuple[int | None, tuple[str, str]]] = {
    "no spaces": (None, (",", ":")),
    "a space after , and :": (None, (", ", ": ")),
    "indented by 4": (4, (",", ": ")),
}


def json_value(rng: random.Random, depth: int) -> object:
    roll = rng.random()
    if depth == 0 or roll < 0.45:
        text = "".join(rng.choices('abcdefghij klmnop"é', k=rng.randrange(25)))
        return rng.choice([rng.randrange(10**6), rng.random() * 1000, True, None, text])
    items = [json_value(rng, depth - 1) for _ in range(rng.randrange(7))]
    return items if roll < 0.7 else {f"key{rng.randrange(1000)}": item for item in items}


def json_text(size: int, layout: str) -> str:
    indent, separators = LAYOUTS[layout]
    rng = random.Random(1)
    items = []
    while size > 0:
        items.append(json_value(rng, 6))
        size -= len(json.dumps(items[-1:], indent=indent, separators=separators, ensure_ascii=False))
    return json.dumps(items, indent=indent, separators=separators, ensure_ascii=False)


def matches(terminal: Symbol, character: str) -> bool:
    """For a class, or a literal of one character."""
    if "class" in terminal:
        return any(first <= ord(character) <= last for first, last in terminal["class"])
    return bool(terminal["terminal"] == (character.lower() if "any_case" in terminal else character))


def in_characters(symbol: Symbol) -> list[Symbol]:
    if "nonterminal" in symbol or "class" in symbol:
        return [symbol]
    return [{**symbol, "terminal": character} for character in symbol["terminal"]]


def for_marpa(bench: Bench, grammar: Path, text: str) -> tuple[Path, Path]:
    """Marpa gets the same rules, and the same help as our chart: one letter for each kind of character. The text is
    put into those letters beforehand, which is not timed."""
    read = json.loads(bench.convert(grammar, "json"))
    rules = [(rule["left"], [piece for symbol in rule["right"] for piece in in_characters(symbol)])
             for rule in read["rules"]]
    terminals = [symbol for _, right in rules for symbol in right if "terminal" in symbol]
    kinds: dict[tuple[bool, ...], str] = {}
    letters = {}
    for character in sorted(set(text) | set(string.printable)):
        kind = tuple(matches(terminal, character) for terminal in terminals)
        letters[character] = kinds.setdefault(kind, chr(ord("!") + len(kinds)))

    lines = [read["start"]]

    def name(symbol: Symbol) -> str:
        if "nonterminal" in symbol:
            return str(symbol["nonterminal"])
        own = sorted({"'" + letter for character, letter in letters.items() if matches(symbol, character)})
        if len(own) == 1:
            return own[0]
        lines.extend(f"class{''.join(own)} {letter}" for letter in own)
        return f"class{''.join(own)}"

    for left, right in rules:
        lines.append(" ".join([left, *map(name, right)]))
    word = "".join(letters[character] for character in text)
    return bench.file("rules", "\n".join(dict.fromkeys(lines))), bench.file("letters", word)


def texts(bench: Bench) -> None:
    grammar = bench.corpus / "published/other/29-json.abnf"
    if not grammar.exists():
        print("RFC 8259's own grammar is not in CORPUS, so the sample stands in for it", file=sys.stderr)
        grammar = HERE.parent.parent / "samples/text/json.abnf"

    table("JSON with", "1 MB", "Marpa", "10 MB", "times that for 1 MB")
    for layout in LAYOUTS:
        text = json_text(MEGABYTE, layout)
        small = bench.ours("cykparse", grammar, "--text", bench.file("text", text))
        marpa = bench.run("perl", HERE / "marpa.pl", *for_marpa(bench, grammar, text), "")
        large = bench.ours("cykparse", grammar, "--text", bench.file("text", json_text(10 * MEGABYTE, layout)))
        if not small.verdicts() == marpa.verdicts() == large.verdicts() == ["accepted"]:
            sys.exit(f"not all accept JSON with {layout}")
        row(layout, small, f"{marpa.cpu / small.cpu:.0f}×, {marpa.megabytes / small.megabytes:.0f}×", large,
            f"{large.cpu / small.cpu:.1f}×")
