"""Whole files, under a grammar of characters."""

import json
import random
import sys
from pathlib import Path

from harness import HERE, Bench, row, table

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


def for_marpa(bench: Bench, grammar: Path, text: str) -> tuple[Path, Path]:
    """Marpa gets the same rules and the same help as our chart: one terminal for each kind of character. Each kind is
    written as one letter, so that Marpa's driver does no more work for it than for any other word."""
    read = json.loads(bench.convert(grammar, "json"))
    symbols = [symbol for rule in read["rules"] for symbol in rule["right"] if "terminal" in symbol]
    classes = {symbol["terminal"]: symbol["class"] for symbol in symbols if "class" in symbol}

    def matches(symbol: dict[str, object], character: str) -> bool:
        if "class" in symbol:
            return any(first <= ord(character) <= last for first, last in classes[symbol["terminal"]])
        return character in (symbol["terminal"], str(symbol["terminal"]).upper() if "any_case" in symbol else None)

    pieces = [{**symbol, "terminal": character} if "class" not in symbol else symbol
              for symbol in symbols for character in symbol["terminal"]]
    kinds: dict[tuple[bool, ...], str] = {}
    letter = {character: kinds.setdefault(tuple(matches(piece, character) for piece in pieces), chr(33 + len(kinds)))
              for character in sorted(set(text) | {piece["terminal"] for piece in pieces if "class" not in piece})}

    lines = {read["start"]: None}

    def spelled(symbol: dict[str, str]) -> str:
        if "nonterminal" in symbol:
            return symbol["nonterminal"]
        if "class" not in symbol and "any_case" not in symbol:
            return " ".join("'" + letter[character] for character in symbol["terminal"])
        name = "class" + symbol["terminal"].encode().hex()
        lines.update({f"{name} '{kind}": None for character, kind in letter.items() if matches(dict(symbol), character)})
        return name

    for rule in read["rules"]:
        lines[" ".join([rule["left"], *map(spelled, rule["right"])])] = None
    return bench.file("rules", "\n".join(lines)), bench.file("letters", text.translate(str.maketrans(letter)))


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
