"""The threaded paths under Helgrind, which needs no rebuilt GLib to see POSIX locks."""

import random

from conftest import BAABA, SAMPLES, run

HELGRIND = ["valgrind", "--tool=helgrind", "--fair-sched=yes", "-q", "--error-exitcode=9"]


def test_many_words(scratch, monkeypatch):
    monkeypatch.setenv("G_SLICE", "always-malloc")
    rng = random.Random(1)
    words = scratch("w", "\n".join("".join(rng.choices("ab", k=9)) for _ in range(2000)))
    command = ["cykparse", "-e", BAABA, "-f", words, "--tree", "--count", "--table", "-j"]
    assert run(*HELGRIND, *command, 3, status=1).out == run(*command, 1, status=1).out


def test_a_class(monkeypatch):
    monkeypatch.setenv("G_SLICE", "always-malloc")
    command = ["cfgcheck", SAMPLES / "class/submissions", "--against", SAMPLES / "class/reference.cfg",
               "--max-length", 10, "--require", "ll1,unambiguous", "-j"]
    assert run(*HELGRIND, *command, 3, status=1).out == run(*command, 1, status=1).out
