"""Parse tables for programming languages, beside Bison's; and how soon a limit is met."""

import re
import subprocess
import sys
from pathlib import Path

from harness import Bench, Run, row, table

LANGUAGES = [
    ("mruby", "published/other/02-parse.y", ["lalr"]),  # its LR(1) automaton passes the limit
    ("Java 7", "exercises/50-java-7.cfg", ["lalr", "lr1"]),
    ("C11", "exercises/51-ansi-c-2011.cfg", ["lalr", "lr1"]),
    ("YAEP's C", "c/grammar.cfg", ["lalr", "lr1"]),
]
BISON_TYPES = {"lalr": "lalr", "lr1": "canonical-lr"}


def bison(bench: Bench, yacc: Path, method: str) -> tuple[Run, int]:
    """Its cost, and its number of states."""
    source = bench.scratch / "parser.c"
    source.unlink(missing_ok=True)
    run = bench.run("bison", "-Wnone", f"-Dlr.type={BISON_TYPES[method]}", "-o", source, yacc)
    states = re.search(r"#define YYNSTATES +(\d+)", source.read_text())
    assert states
    return run, int(states[1])


def exponential_automaton(size: int) -> str:
    """Each set of the letters read so far is a state of its own."""
    rules = ["S -> " + " | ".join(f"A{i}" for i in range(size))]
    for i in range(size):
        rules.append(f"A{i} -> 't{i}' | " + " | ".join(f"'t{j}' A{i}" for j in range(size) if j != i))
    return "\n".join(rules)


def limit(bench: Bench) -> None:
    grammar = bench.file("g", exponential_automaton(20))
    command = [str(bench.build / "cfgtable"), "--method", "lalr", str(grammar)]
    if subprocess.run(command, capture_output=True).returncode != 3:
        sys.exit("cfgtable met no limit")
    print(f"\nAn automaton of millions of states is refused after {bench.run(*command)}.")


def tables(bench: Bench) -> None:
    table("grammar", "method", "states", "the table", "Bison's time", "the whole report", "Bison's time")
    for name, path, methods in LANGUAGES:
        if not (bench.corpus / path).exists():
            print(f"{name} is left out: CORPUS does not name a folder with {path}", file=sys.stderr)
            continue
        # Bison 3.8 gets canonical LR(1) wrong if it has to drop useless rules itself.
        reduced = bench.ours("cnfconv", bench.corpus / path, "--form", "reduced", "--to", "yacc")
        yacc = bench.file("g.y", reduced.output)
        for method in methods:
            ours = bench.ours("cfgtable", yacc, "--method", method, "--to", "csv")
            peer, bison_states = bison(bench, yacc, method)
            states = sum(line[:1].isdigit() for line in ours.output.splitlines())
            if bison_states != states + 1:
                sys.exit(f"Bison disagrees on the {method} states of {name}")
            report = bench.ours("cfgtable", yacc, "--method", method)
            row(name, method, f"{states:,}", ours, f"{peer.cpu / ours.cpu:.1f}×", report,
                f"{peer.cpu / report.cpu:.1f}×")
    limit(bench)
