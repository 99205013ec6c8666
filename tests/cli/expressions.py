"""Random expressions for the notations that have a specification, with their short words worked out as sets."""

import itertools
import random
from pathlib import Path

from conftest import lines, run

ALPHABET = "abcA"
LONGEST = 4
WORDS = ["".join(letters) for length in range(LONGEST + 1) for letters in itertools.product(ALPHABET, repeat=length)]


def assert_language(path, has, lacks, *flags):
    """Parses each text as a whole file."""
    texts = []
    for number, text in enumerate([*has, *lacks]):
        Path(f"text{number}").write_bytes(text.encode())
        texts += ["--text", f"text{number}"]
    answers = lines("cykparse", path, *flags, *texts, status=(0, 1))
    verdicts = dict(zip([*has, *lacks], (answer["accepted"] for answer in answers), strict=True))
    assert verdicts == {**dict.fromkeys(has, True), **dict.fromkeys(lacks, False)}


def messages(path, *flags, status=0):
    return run("cnfconv", "--no-convert", path, *flags, status=status).err


def random_expression(chance, kinds, depth=3):
    """A tuple that starts with its kind. `kinds` are those that the notation has besides the usual ones."""
    if depth == 0:
        kind = chance.choice([kind for kind in ["literal", "range", "negated", "any case"]
                              if kind in ("literal", "range", *kinds)])
        if kind in ("literal", "any case"):
            return kind, "".join(chance.choices("abc", k=chance.randint(1, 2)))
        return kind, *sorted(chance.sample("abc", 2))

    def part():
        return random_expression(chance, kinds, chance.randrange(depth))

    kind = chance.choice(["sequence", "choice", "count", "count", *(["except"] if "except" in kinds else [])])
    if kind == "count":
        least = chance.randint(0, 2)
        return kind, part(), least, chance.choice([None, least, least + 1, least + 2])
    if kind == "except":
        # Only the left side has a z, so the exception never takes everything away.
        taken = random_expression(chance, (), chance.randrange(depth))
        return kind, ("choice", ("count", part(), 0, 2), ("literal", "z")), taken
    return kind, part(), part()


def joined(firsts, seconds):
    return {first + second for first in firsts for second in seconds if len(first + second) <= LONGEST}


def words_of(expression):
    match expression:
        case "literal", text:
            return {text} & set(WORDS)
        case "any case", text:
            return {word for word in WORDS if word.lower() == text}
        case "range", first, last:
            return {letter for letter in ALPHABET if first <= letter <= last}
        case "negated", first, last:
            return {letter for letter in ALPHABET if not first <= letter <= last}
        case "sequence", left, right:
            return joined(words_of(left), words_of(right))
        case "choice", left, right:
            return words_of(left) | words_of(right)
        case "except", left, right:
            return words_of(left) - words_of(right)
        case "count", part, least, most:
            words, power, once = set(), {""}, words_of(part)
            for times in range((least + LONGEST if most is None else most) + 1):
                if times >= least:
                    words |= power
                power = joined(power, once)
            return words


def check_random_grammar(seed, kinds, spell, rule, notation):
    """Asserts that the grammar of one random expression has its short words, and so has what cnfconv writes."""
    expression = random_expression(random.Random(seed), kinds)
    Path("grammar").write_text(rule.format(spell(expression)))
    expected = words_of(expression)
    Path("written").write_text(run("cnfconv", "--from", notation, "grammar").out)
    for source in ["--from", notation, "grammar"], ["written"]:
        answers = lines("cykparse", *source, *WORDS, status=(0, 1))
        accepted = {word for word, answer in zip(WORDS, answers, strict=True) if answer["accepted"]}
        assert accepted == expected, Path("grammar").read_text()
