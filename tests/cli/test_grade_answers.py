"""cfggrade: assignments, which answer counts for which exercise, and its points."""

import random
from pathlib import Path

import pytest
from classroom import ANBN, BOTH, PALINDROMES, PHOTO, WRONG, assignment, export, grade, grade_one, scores, write
from conftest import lines, run

CNF = "S -> AT | AB\nT -> SB\nA -> a\nB -> b\n"


def summary(student):
    return [(mark["file"], mark["part"], mark["score"], bool(mark["review"])) for mark in student["exercises"]]


@pytest.mark.parametrize("name", ["q2.txt", "Q02.cfg", "hw1_q2_final.md", "problem2.txt", "Aufgabe 2.txt", "2.txt",
                                  "hw1_2.txt", "ex1_q2.txt", "q2/grammar.txt", "q2 (1).txt", "q2-1.txt", "q2.txt.txt"])
def test_a_name_gives_the_exercise_even_to_a_wrong_answer(name):
    first, second = grade_one({name: "S -> 0S0 | 1S1 | ε"})["exercises"]
    assert (second["file"], second["verdict"], second["review"]) == (name, "different", None)
    assert (first["file"], first["verdict"], first["review"]) == (None, "missing", None)


def test_a_name_is_not_that_of_an_exercise_that_it_starts_with():
    assignment("".join(f"[{name}]\nagainst = a.cfg\n" for name in ("q1", "q1b", "q10", "q1.2")))
    student = grade_one({name: ANBN for name in ("q10.txt", "q1b.txt", "q1_2.txt", "q1.txt")})
    assert [mark["file"] for mark in student["exercises"]] == ["q1.txt", "q1b.txt", "q10.txt", "q1_2.txt"]


def test_an_assignment_may_give_patterns_and_labels():
    assignment("[counting]\nagainst = a.cfg\nfiles = *anbn*, count.*\n[mirror]\nagainst = p.cfg\npart = 7\n")
    student = grade_one({"my_AnBn.txt": WRONG, "rest.txt": f"Problem 7\n{PALINDROMES}"})
    assert summary(student) == [("my_AnBn.txt", None, 0, False), ("rest.txt", "7", 1, False)]


@pytest.mark.parametrize("first, second", [
    ("Problem 1", "Problem 2"), ("1.", "2."), ("## Q1", "## Q2"), ("(1)", "(2)")])
def test_labels_give_the_exercises_in_any_order(first, second):
    student = grade_one({"hw.md": f"{second}\n{PALINDROMES}\n{first}\n{WRONG}"})
    assert summary(student) == [("hw.md", "1", 0, False), ("hw.md", "2", 6, False)]


@pytest.mark.parametrize("name", ["hw.txt", "hw.md"])
@pytest.mark.parametrize("title", ["[q{}]", "Answer to question {}", "HW3 Problem {}", "No. {}", "#{}", "{} Grammars"])
def test_a_line_that_names_an_exercise_is_its_title(title, name):
    student = grade_one({name: f"{title.format(2)}\n\n{PALINDROMES}\n{title.format(1)}\n\n{WRONG}"})
    assert summary(student) == [(name, "q1", 0, False), (name, "q2", 6, False)]


@pytest.mark.parametrize("title", ["[q{}] ", "#{} ", "#{} (5 points)\n"])
def test_a_title_may_share_its_line(title):
    student = grade_one({"hw.txt": f"{title.format(1)}{WRONG}{title.format(2)}{PALINDROMES}"})
    assert summary(student) == [("hw.txt", "q1", 0, False), ("hw.txt", "q2", 6, False)]


def test_a_title_may_be_the_name_of_an_exercise():
    assignment("[counting]\nagainst = a.cfg\n[palindromes]\nagainst = p.cfg\n")
    text = f"## 1. Palindromes\n\nNo counting is needed.\n\n{PALINDROMES}\n## 2. Counting\n\n{WRONG}"
    assert summary(grade_one({"hw.md": text})) == [("hw.md", "counting", 0, False), ("hw.md", "palindromes", 1, False)]


def test_a_remark_that_names_an_exercise_cuts_no_answer():
    text = f"[q1]\nS -> aSb | T\nunlike q2\nT -> ε\nback to q1\n\n[q2]\n{PALINDROMES}"
    assert all(mark["matched_by"] != "label" for mark in grade_one({"hw.txt": text})["exercises"])


def test_the_letters_in_a_numbered_file_are_its_parts():
    assignment("[2a]\nagainst = a.cfg\n[2b]\nagainst = p.cfg\n")
    student = grade_one({"problem2.txt": f"(a) {ANBN}\n(b) {PALINDROMES}"})
    assert summary(student) == [("problem2.txt", "a", 1, False), ("problem2.txt", "b", 1, False)]


def test_a_file_named_for_one_exercise_may_hold_them_all():
    assert summary(grade_one({"q1.txt": BOTH})) == [("q1.txt", "1", 4, False), ("q1.txt", "2", 6, False)]
    untitled = grade_one({"q1.txt": f"1. {ANBN}\n2. {PALINDROMES}"})
    assert summary(untitled) == [("q1.txt", None, 4, True), ("q1.txt", "2", 6, True)]


def test_the_numbered_steps_of_one_answer_are_no_exercises():
    steps = f"1. S -> 0S0 | 1S1 | 01\n\n2. S -> 0S0 | 1S1 | ε\n\n3. {PALINDROMES}"
    student = grade_one({"q2.txt": steps, "q1.txt": ANBN})
    assert summary(student) == [("q1.txt", None, 4, False), ("q2.txt", None, 6, True)]


def test_what_nothing_names_goes_by_its_language_with_a_review():
    student = grade_one({"mirror.txt": PALINDROMES, "counting.txt": ANBN})
    assert summary(student) == [("counting.txt", None, 4, True), ("mirror.txt", None, 6, True)]
    student = grade_one({"hw.txt": f"{PALINDROMES}\n\nAnd the other one is this.\n\n{ANBN}"})
    assert summary(student) == [("hw.txt", "2", 4, True), ("hw.txt", "1", 6, True)]


@pytest.mark.parametrize("names", ["xy", "yx"])
def test_a_grammar_that_passes_two_exercises_goes_where_it_is_needed(names):
    write("n.cfg", "S -> aSb | ab")
    assignment("[q1]\nagainst = n.cfg\n[q2]\nagainst = n.cfg\nrequire = cnf\n")
    student = grade_one({f"{names[0]}x.txt": CNF, f"{names[1]}x.txt": "S -> aSb | ab"})
    assert [mark["file"][0] for mark in student["exercises"]] == [names[1], names[0]] and student["score"] == 2


def test_swapped_names_stand_but_are_reviewed():
    first, second = grade_one({"q1.txt": PALINDROMES, "q2.txt": ANBN})["exercises"]
    assert first["score"] == second["score"] == 0
    assert "q2.txt counts for q2, but passes" in first["review"] and "q1.txt counts for q1" in second["review"]


@pytest.mark.parametrize("name, content, note", [
    ("scan.png", PHOTO, "cannot be read"), ("x.txt", "S->c", "no exercise")])
def test_a_missing_answer_is_reviewed_while_a_file_is_left_over(name, content, note):
    student = grade_one({"q1.txt": ANBN, name: content})
    missing = student["exercises"][1]
    assert missing["verdict"] == "missing" and name in missing["review"]
    (other,) = student["other_files"]
    assert other["file"] == name and note in other["note"]
    complete = grade_one({"hw.txt": BOTH, name: content})
    assert [mark["review"] for mark in complete["exercises"]] == [None, None] and len(complete["other_files"]) == 1


def test_a_swapped_answer_that_nearly_passes_is_reviewed():
    first, _ = grade_one({"q1.txt": "S -> 0S0 | 1", "q2.txt": "S -> aSb | ab"})["exercises"]
    assert "q2.txt counts for q2, but nearly passes" in first["review"]


@pytest.mark.parametrize("first, second", [("a) ", "b) "), ("", ""), ("(i)\n", "(ii)\n")])
def test_every_unnamed_part_of_a_file_may_be_an_answer(first, second):
    assert grade_one({"hw.txt": f"{first}{ANBN}\n{second}{PALINDROMES}"})["score"] == 10


@pytest.mark.parametrize("text", [
    f"Problem 1\n{ANBN}\n2. {PALINDROMES}", f"Exercise 2\n1. {ANBN}2. {PALINDROMES}",
    f"Problem 1\n{ANBN}\nAnd now the other one.\n\n{PALINDROMES}"])
def test_a_second_grammar_under_one_label_may_be_another_answer(text):
    assert grade_one({"hw.txt": text})["score"] == 10


def test_rules_under_a_heading_that_is_not_understood_are_reviewed():
    text = f"Problem 1\n{ANBN}\nProbelm 2\n{PALINDROMES.replace('S', 'P')}"
    first, second = grade_one({"hw.txt": text})["exercises"]
    assert first["passed"] and "rules for P" in second["review"]


@pytest.mark.parametrize("first, second, third", [("Problem 1\n", "\n2. ", "\nProblem 3\n"),
                                                  ("[q1]\n", "Mirror images\n", "[q3]\n")])
def test_an_answer_between_two_labelled_ones_is_found(first, second, third):
    assignment("[q1]\nagainst = a.cfg\n[q2]\nagainst = p.cfg\n[q3]\nagainst = a.cfg\n")
    assert grade_one({"hw.txt": f"{first}{ANBN}{second}{PALINDROMES}{third}{ANBN}"})["score"] == 3


def test_a_part_with_no_rules_is_reviewed():
    missing = grade_one({"hw.txt": f"Problem 1\n{ANBN}\nProblem 2\nIt is on paper.\n"})["exercises"][1]
    assert missing["verdict"] == "missing" and "part 2 of hw.txt" in missing["review"]


@pytest.mark.parametrize("earlier, later", [
    ("s_1_99_q1.txt", "s_1_100_q1-1.txt"), ("s_1_5_q1-1.txt", "s_1_7_q1.txt"), ("s/q1-9.txt", "s/q1-10.txt"),
    ("s/q1.txt", "s/q1 (2).txt"), ("s_1_5_hw.txt", "s_1_6_hw-1.txt")])
@pytest.mark.parametrize("old, new, score", [(WRONG, ANBN, 4), (ANBN, WRONG, 0)])
def test_the_latest_upload_counts_for_better_or_worse(earlier, later, old, new, score):
    (student,) = grade(export({later: "Q1\n" + new, earlier: "Q1\n" + old}))
    assert summary(student)[0] == (later, "1", score, False)
    assert [other["file"] for other in student["other_files"]] == [earlier]


def test_a_later_upload_that_leaves_an_answer_out_does_not_lose_it():
    (student,) = grade(export({"s_1_5_hw.txt": BOTH, "s_1_6_hw-1.txt": "Problem 1\n" + WRONG}))
    assert summary(student) == [("s_1_6_hw-1.txt", "1", 0, False), ("s_1_5_hw.txt", "2", 6, True)]


@pytest.mark.parametrize("name", ["grammar-1.txt", "hw3-2.txt", "answer-2.txt", "exercise (1).txt"])
def test_the_number_of_a_copy_is_not_that_of_an_exercise(name):
    assert summary(grade_one({name: f"1. {ANBN}\n2. {PALINDROMES}"})) == [(name, "1", 4, False), (name, "2", 6, False)]


def test_two_answers_that_were_uploaded_under_one_name_both_count():
    assert scores(grade(export({"s_1_5_g.txt": ANBN, "s_1_6_g-1.txt": PALINDROMES}))) == {"s": [4, 6]}


def test_rival_files_are_reviewed_only_if_it_matters():
    def first_mark(other_name, other):
        return summary(grade(export({"s_1_5_q1.txt": ANBN, f"s_1_6_{other_name}": other}))[0])[0]

    assert first_mark("q1.md", ANBN) == ("s_1_6_q1.md", None, 4, False)
    assert first_mark("q1.png", PHOTO) == ("s_1_5_q1.txt", None, 4, False)
    assert first_mark("q1_new.txt", WRONG) == ("s_1_6_q1_new.txt", None, 0, True)


@pytest.mark.parametrize("part, review", [(WRONG, True), (ANBN, False)])
def test_a_labelled_part_is_the_rival_of_a_named_file(part, review):
    (student,) = grade(export({"s_1_5_q1.txt": ANBN, "s_1_6_hw.txt": f"Problem 1\n{part}\nProblem 2\n{PALINDROMES}"}))
    assert summary(student) == [("s_1_5_q1.txt", None, 4, review), ("s_1_6_hw.txt", "2", 6, False)]


@pytest.mark.parametrize("later, review", [("new.txt", True), ("q7.txt", False)])
def test_a_later_file_is_the_rival_of_the_only_exercises_answer(later, review):
    assignment("[q1]\nagainst = a.cfg\n")
    (student,) = grade(export({"s_1_5_q1.txt": ANBN, f"s_1_6_{later}": WRONG}))
    assert summary(student) == [("s_1_5_q1.txt", None, 1, review)]


@pytest.mark.parametrize("photo, review", [("IMG_2041.png", True), ("q7.png", False)])
def test_a_wrong_answer_is_reviewed_beside_a_photo_that_may_replace_it(photo, review):
    student = grade_one({"q1.txt": WRONG, "q2.txt": PALINDROMES, photo: PHOTO})
    assert summary(student) == [("q1.txt", None, 0, review), ("q2.txt", None, 6, False)]


def test_the_only_exercise_takes_any_file():
    assignment("[q1]\nagainst = a.cfg\n")
    assert summary(grade_one({"whatever.txt": WRONG})) == [("whatever.txt", None, 0, False)]
    assert summary(grade_one({"whatever.txt": ANBN, "zz.png": PHOTO})) == [("whatever.txt", None, 1, False)]


def test_every_file_is_accounted_for_and_named_answers_fare_as_in_cfgcheck():
    rng = random.Random(13)
    names = ["q1.txt", "q1-1.txt", "q2.txt", "q2.md", "hw.txt", "hw-1.txt", "notes.txt", "x/y.txt", "1.txt"]
    texts = [ANBN, WRONG, PALINDROMES, BOTH, PHOTO, "", "Dear teacher", "S -> aSb | E", f"1. {WRONG}\n2. {ANBN}"]
    files = {f"s{number}x/{name}": rng.choice(texts)
             for number in range(40) for name in rng.sample(names, rng.randint(1, 5))}
    students = grade(export(files, "class"))
    counted = [mark for student in students for mark in student["exercises"] if mark["file"]]
    others = [other for student in students for other in student["other_files"]]
    assert {entry["file"] for entry in counted + others} == set(files)

    for name, reference in ("q1", "a.cfg"), ("q2", "p.cfg"):
        marks = [mark for mark in counted if mark["name"] == name and not mark["part"]]
        reports = lines("cfgcheck", "--against", reference, *[f"class/{mark['file']}" for mark in marks], status=1)
        assert [(mark["passed"], mark["verdict"]) for mark in marks] == [(r["passed"], r["verdict"]) for r in reports]


@pytest.mark.parametrize("keys, answer, score", [
    ("", "S -> aSb | ab", 0),
    ("credit-empty-word = 3", "S -> aSb | ab", 3),
    ("credit-empty-word = 3", "S -> aSb | aabb", 0),
    ("credit-empty-word = 3", "S -> T | " + "a" * 40 + "\nT -> aTb | ab", 0),
    ("credit_empty_word = 12,5 %\naccept = yes.txt", "S -> aSb | ab", 0.5),
    ("require = cnf\ncredit-language = 50%", ANBN, 2),
    ("require = cnf\ncredit-language = 50%", WRONG, 0),
    ("require = no-left-recursion\ncredit-language = 50%", "S -> SE | aSb | ε\nE -> ε", 2),
    ("require = cnf\ncredit-language = 2\ncredit-empty-word = 3", CNF, 3),
    ("require = cnf\ncredit-language = 2\ncredit-empty-word = 3", "S -> aSb | ab", 0),
    ("accept = yes.txt\nreject = no.txt\ncredit-words = 2", WRONG, 1.33),
    ("accept = yes.txt\nreject = no.txt\ncredit-words = 2\ncredit-empty-word = 1", "S -> aSb | ab", 1.67),
    ("accept = yes.txt\nreject = no.txt\ncredit-words = 2", PHOTO, 0),
])
def test_part_credit(keys, answer, score):
    write("yes.txt", "ε\nab\naabb\n")
    write("no.txt", "a\nabb\nba\n")
    assignment(f"[q1]\nagainst = a.cfg\npoints = 4\n{keys}\n")
    (mark,) = grade_one({"q1.txt": answer})["exercises"]
    assert (mark["score"], mark["passed"], bool(mark["credit"])) == (score, False, score > 0)


def test_checks_and_options_on_reading_are_keys():
    write("set/yes.txt", "ab\n")
    write("set/a.cfg", ANBN)
    write("set/hw.ini", "[q1]\naccept = yes.txt\nrequire = unambiguous; ll1\n"
                        "[q2]\nagainst = a.cfg\nepsilon = z\nhints = yes\nmax-length = 6\n")
    source = export({"q1.txt": "S -> ab", "q2.txt": "S -> aSb | z | ba"})
    (student,) = lines("cfggrade", "set/hw.ini", source)
    first, second = student["exercises"]
    assert (first["passed"], first["verdict"]) == (True, None)
    assert "hint: drop the rule S -> 'b' 'a'" in second["feedback"] and "length 6" in second["feedback"]


def test_an_answer_that_meets_a_limit_is_reviewed():
    write("e.cfg", "S -> aSbS | bSaS | ε")
    assignment("[q1]\nagainst = e.cfg\n")
    (mark,) = grade_one({"q1.txt": "S -> SS | aSb | bSa | ε"}, "--max-memory", "1K")["exercises"]
    assert mark["score"] == 0 and "limit" in mark["review"]


def test_one_sheet_of_solutions_serves_every_exercise():
    write("solutions.md", BOTH)
    assignment("[q2]\nagainst = solutions.md\n[q1]\nagainst = solutions.md\n")
    assert grade_one({"q1.txt": ANBN, "q2.txt": PALINDROMES})["score"] == 2


@pytest.mark.parametrize("encoding, end", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("cp1252", "\r")])
def test_an_assignment_reads_however_it_was_saved(encoding, end):
    text = '; für später\n[ Übung 1 ]\nAgainst = "a.cfg"\n  points=2,5\n'.replace("\n", end)
    assignment(text.encode(encoding))
    (mark,) = grade_one({"x.txt": ANBN})["exercises"]
    assert (mark["name"], mark["score"]) == ("Übung 1", 2.5)


@pytest.mark.parametrize("text, message", [
    ("[q1]\nagainst = a.cfg\npionts = 4", "hw.ini:3:1: error: there is no key pionts"),
    ("[q1]\nagainst = a.cfg\npoints = four", "hw.ini:3:1: error: points takes a number"),
    ("[q1]\nagainst = a.cfg\npoints = -1", "hw.ini:3:1: error: points takes a number"),
    ("[q1]\nagainst = a.cfg\npoints = 1\npoints = 2", "hw.ini:4:1: error: exercise q1 has the key points twice"),
    ("[q1]\nagainst = a.cfg\n[Q1]\nagainst = a.cfg", "hw.ini:3:1: error: there is an exercise Q1 already"),
    ("[q1]\nagainst = a.cfg\nrequire = chomsky", "hw.ini:3:1: error: require takes"),
    ("[q1]\nagainst = a.cfg\ncredit-empty-word = 2", "hw.ini:3:1: error: credit-empty-word takes points up to"),
    ("[q1]\nagainst = a.cfg\ncredit-language = 1", "hw.ini:3:1: error: credit-language needs the key require"),
    ("against = a.cfg", "hw.ini:1:1: error: this key stands before any exercise"),
    ("[q1]\nagainst a.cfg", "hw.ini:2:1: error: this line is neither"),
    ("[q1]\npoints = 1", "hw.ini:1:1: error: exercise q1 checks nothing"),
    ("# nothing", "the assignment has no exercise"),
    ("[q1]\n\nagainst = absent.cfg", "hw.ini:3:1: error: the reference of q1 cannot be read"),
    ("[q1]\nagainst = broken.cfg", "broken.cfg:2:"),
    ("[q1]\nagainst = barren.cfg", "hw.ini:2:1: error: the reference of q1 derives no word"),
    ("[q3]\nagainst = sheet.txt", "hw.ini:2:1: error: sheet.txt holds several grammars"),
    ("[q1]\nagainst = a.cfg\naccept = words.txt", "hw.ini:3:1: error: the reference rejects 'ba'"),
    ("[q1]\nagainst = a.cfg\nreject = words.txt", "hw.ini:3:1: error: the reference accepts 'ab'"),
    ("[q1]\naccept = absent.txt", "hw.ini:2:1: error: "),
])
def test_a_bad_assignment_stops_the_run_with_its_line(text, message):
    write("broken.cfg", "S -> 'a' T\nT -> ( 'b'\n")
    write("barren.cfg", "S -> aS")
    write("sheet.txt", BOTH)
    write("words.txt", "ab\nba\n")
    result = run("cfggrade", assignment(text), export({"ann.txt": ANBN}), "-o", "out", status=2)
    assert message in result.err and result.out == "" and not Path("out").exists()
