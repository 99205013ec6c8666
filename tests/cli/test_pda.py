"""cnfconv --to pda: the written automaton is run by JFLAP's conventions, against the grammar."""

import itertools
import random
from xml.etree import ElementTree

import pytest

from conftest import lines, run

WORDS = ["".join(word) for length in range(5) for word in itertools.product("ab", repeat=length)]


class Automaton:
    def __init__(self, xml):
        root = ElementTree.fromstring(xml)
        assert root.findtext("type") == "pda"
        (self.initial,) = [state.get("id") for state in root.findall("automaton/state[initial]")]
        (self.final,) = [state.get("id") for state in root.findall("automaton/state[final]")]
        self.moves = [tuple(move.findtext(tag) for tag in ("from", "read", "pop", "to", "push"))
                      for move in root.findall("automaton/transition")]

    def accepts(self, word, deepest=12):
        """The stack starts as Z, and has its top on the left. Its depth is bounded so that the search ends."""
        agenda = [(self.initial, word, "Z")]
        seen = set(agenda)
        for state, rest, stack in agenda:
            assert (state == self.final) == (stack == "")
            if state == self.final and not rest:
                return True
            for source, read, pop, target, push in self.moves:
                if source == state and rest.startswith(read) and stack.startswith(pop):
                    after = (target, rest[len(read):], push + stack[len(pop):])
                    terminals = sum(not symbol.isupper() for symbol in after[2])
                    if after not in seen and len(after[2]) <= deepest and terminals <= len(after[1]):
                        seen.add(after)
                        agenda.append(after)
        return False


def automaton(grammar, *flags):
    return Automaton(run("cnfconv", "-e", grammar, "--to", "pda", *flags).out)


def test_it_is_the_standard_automaton_of_the_grammar_as_it_stands():
    assert automaton("S->aSb|ε").moves == [
        ("0", "", "Z", "1", "SZ"), ("1", "", "S", "1", "aSb"), ("1", "", "S", "1", ""),
        ("1", "a", "a", "1", ""), ("1", "b", "b", "1", ""), ("1", "", "Z", "2", "")]


@pytest.mark.parametrize("seed", range(12))
def test_it_accepts_the_words_of_a_random_grammar(seed):
    generator = random.Random(seed)
    grammar = "\n".join(f"{left} -> " + (" ".join(generator.choices(["Z", "A", "'a'", "'b'", "'a'", "'b'"],
                                                                    k=generator.randrange(4))) or "ε")
                        for left in "ZZZAAA")
    expected = [line["accepted"] for line in lines("cykparse", "-e", grammar, *WORDS, status=(0, 1))]
    for flags in [], ["--form", "gnf"], ["--form", "no-left-recursion"]:
        machine = automaton(grammar, *flags)
        assert [machine.accepts(word, deepest=8) for word in WORDS] == expected, flags


def test_long_names_signs_of_xml_and_the_flag_for_the_empty_word_are_spelled():
    machine = automaton("%accept-empty\nlist -> '<' 'id' '&' | 'Z' list")
    assert [machine.accepts(word) for word in ["", "<i&", "z<i&", "z", "<&"]] == [True, True, True, False, False]


def test_more_nonterminals_than_a_to_z_get_other_capitals():
    machine = automaton("\n".join(f"N{i} -> 'a' N{i + 1}" for i in range(60)) + "\nN60 -> 'b'")
    assert [length for length in range(70) if machine.accepts("a" * length + "b")] == [60]


def test_too_many_nonterminals_are_refused():
    grammar = "\n".join(f"N{i} -> 'a' N{i + 1}" for i in range(3000)) + "\nN3000 -> 'b'"
    assert "too many" in run("cnfconv", "--to", "pda", stdin=grammar, status=2).err


def test_left_recursion_gets_a_note():
    assert "may never end" in run("cnfconv", "-e", "S->Sa|b", "--to", "pda").err
    assert "may never end" not in run("cnfconv", "-e", "S->Sa|b", "--to", "pda", "--form", "gnf").err
