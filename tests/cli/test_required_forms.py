"""--require for the forms that are steps towards a normal form or a top-down parser."""

import pytest

from conftest import one, run

FORMS = ["no-empty", "no-unit", "no-left-recursion", "left-factored"]


@pytest.mark.parametrize("form, grammar, message", [
    ("no-empty", "S->aA; A->ε", "A -> ε (line 1): only the start symbol may have an ε rule"),
    ("no-empty", "S->aS|ε", "a start symbol with an ε rule may not stand on a right side"),
    ("no-empty", "S ::= 'a' 'b'?", "no EBNF"),
    ("no-unit", "S->A; A->a", "S -> A (line 1): it is a unit rule"),
    ("no-left-recursion", "S->Sa|b", "S -> S 'a' (line 1): it is left-recursive: S ⇒ S …"),
    ("no-left-recursion", "S->Aa|b; A->Bc; B->Sd", "S ⇒ A … ⇒ B … ⇒ S …"),
    ("no-left-recursion", "S->AASa|b; A->a|ε", "S ⇒ S …, since A A derives ε"),
    ("no-left-recursion", "S ::= (S 'a')? 'b'", "S -> (S 'a')? 'b' (line 1): it is left-recursive"),
    ("no-left-recursion", "\n".join(f"N{i} -> N{(i + 1) % 20} 'a' | 'b'" for i in range(20)), "N8 … ⇒* N0 …"),
    ("left-factored", "S->abc|d|abd", "it and the alternative 'a' 'b' 'c' both begin with 'a' 'b'"),
    ("left-factored", "S ::= 'a'? 'x' | 'a'? 'y'", "both begin with 'a'?"),
    ("left-factored", "S ::= 'x' ('a' 'b' | 'a' 'c')", "both begin with 'a'"),
])
def test_a_failure_names_the_rule_and_the_reason(form, grammar, message):
    notes = one("cfgcheck", "-e", grammar, "--require", form, status=1)["notes"]
    assert any(note.startswith(f"fails --require {form}: ") and message in note for note in notes), notes


@pytest.mark.parametrize("form, grammar", [
    ("no-empty", "S->aA|ε; A->aA|b"),
    ("no-unit", "S->aS|ε"),
    ("no-left-recursion", "S->ASa|b; A->a"),
    ("no-left-recursion", "S ::= 'a' ('+' 'a')*"),
    ("left-factored", "S->Ab|ac|ε; A->a"),
])
def test_a_grammar_with_the_form_passes(form, grammar):
    assert one("cfgcheck", "-e", grammar, "--require", form)["notes"] == []


def test_a_description_lists_these_forms_only_if_they_are_required():
    assert not set(FORMS) & set(one("cfgcheck", "-e", "S->aS|b")["forms"])
    assert not any(form in run("cfgcheck", "-e", "S->aS|b").out for form in FORMS)
