"""run.py BUILD CORPUS [GROUP...]: runs the benchmarks."""

import json
import sys
import tempfile
import zipfile
from collections import Counter
from pathlib import Path

import workloads
from harness import HERE, MILLION, Bench, Run, row, table
from tables import tables
from texts import texts
from weighted import long_words, weights


def peers(bench: Bench) -> None:
    table("work", "cykparse", "Marpa", "NLTK", "Lark", "plain CYK", "Bison", "one tree")
    if atis := bench.atis():
        bench.compare("ATIS, 98 sentences", *atis, separator=" ")
    bench.compare("`S->SS|a`, 1,000 symbols", bench.file("g", "S->SS|a"), bench.file("w", "a" * 1000))
    grammar = bench.file("g", workloads.TEXTBOOK)
    bench.compare("the `baaba` grammar, 1,000 short words", grammar,
                  bench.file("w", "\n".join(workloads.random_words(1000, 5, 20))))
    words = workloads.random_words(20, 1000, 1000)
    verdicts = bench.ours("cykparse", grammar, *words).verdicts()
    bench.compare("the `baaba` grammar, 1,000 random symbols", grammar,
                  bench.file("w", words[verdicts.index("accepted")]))
    for name, (text, make) in workloads.DETERMINISTIC.items():
        bench.compare(f"{name}, a million tokens", bench.file("g", text),
                      bench.file("w", make(MILLION)), deterministic=True)


def growth(bench: Bench) -> None:
    table("work", "size", "ten times the size", "time", "memory")

    def grow(work: str, small: Run, large: Run) -> None:
        row(work, small, large, f"{large.cpu / small.cpu:.1f}×", f"{large.megabytes / small.megabytes:.1f}×")

    for name, (text, make) in workloads.DETERMINISTIC.items():
        grow(f"{name}, 900,000 tokens", *[bench.ours("cykparse", "-e", text, "-f", bench.file("w", make(n)))
                                          for n in (900_000, 9 * MILLION)])
    grow("`S->SS|a`, 1,000 symbols", *[bench.ours("cykparse", "-e", "S->SS|a", "a" * n) for n in (1000, 10_000)])
    grow("`cnfconv`, 30,000 rules in unit chains", *[
        bench.ours("cnfconv", bench.file("g", workloads.unit_chains(n))) for n in (30_000, 300_000)])


def others(bench: Bench) -> None:
    table("work", "result")
    atis_counted_and_converted(bench)
    right_recursion(bench)
    short_words(bench)


def atis_counted_and_converted(bench: Bench) -> None:
    if atis := bench.atis():
        grammar, words = atis
        rules = bench.plain_rules(grammar)
        count = bench.ours("cykparse", grammar, "-f", words, "-j", 1, "--count")
        marpa = bench.run("perl", HERE / "marpa.pl", rules, words, " ")
        row("ATIS with `--count`", f"{count}; Marpa takes {marpa.cpu / count.cpu:.0f}× that to recognise")
        ours = bench.ours("cnfconv", grammar)
        nltk = bench.run(sys.executable, HERE / "peers.py", "nltk-cnf", rules)
        size = len(json.loads(bench.ours("cnfconv", grammar, "--to", "json").output)["rules"])
        row("`cnfconv` on ATIS", f"{ours}, {size:,} rules; NLTK takes {nltk.cpu / ours.cpu:.0f}× that, "
            f"for {int(nltk.output):,} rules")


def right_recursion(bench: Bench) -> None:
    grammar, words = bench.file("g", workloads.RIGHT_RECURSIVE), bench.file("w", workloads.right_recursive(MILLION))
    ours = bench.ours("cykparse", grammar, "-f", words)
    marpa = bench.run("perl", HERE / "marpa.pl", bench.plain_rules(grammar), words, "")
    if marpa.verdicts() != ours.verdicts():
        sys.exit("Marpa disagrees on right recursion")
    row("`S->Aab; A->aA|a`, a million symbols", f"{ours}; Marpa takes {marpa.cpu / ours.cpu:.1f}× that")


def short_words(bench: Bench) -> None:
    short = bench.ours("cykparse", "-e", workloads.TEXTBOOK, "baaba")
    row("`baaba`, with start-up", f"{short.cpu * 1000:.1f} ms; `echo` takes {bench.run('echo').cpu * 1000:.1f} ms")

    many = bench.file("w", "\n".join(workloads.random_words(100_000, 5, 20)))
    one, two = [bench.ours("cykparse", "-e", workloads.TEXTBOOK, "-f", many, "-j", n) for n in (1, 2)]
    if one.output != two.output:
        sys.exit("-j 2 changes the output")
    row("100,000 short words", f"{one}; `-j 2` is {one.wall / two.wall:.2f}× as fast in wall time, "
        f"in {two.megabytes:.0f} MB")


def grading(bench: Bench) -> None:
    table("work", "result")
    for work, reference, attempt, length in [
            ("balanced brackets", "S->(S)S|ε", "S->SS|(S)|ε", 100),
            ("palindromes", "S->aSa|bSb|a|b|ε", "S->aA|bB|ε; A->Sa|ε; B->Sb|ε", 24)]:
        run = bench.ours("cfgcheck", "-e", attempt, "--against", bench.file("g", reference), "--max-length", length)
        row(f"{work}, compared to length {length}", run)

    folder = bench.scratch / "class"
    folder.mkdir()
    for number, text in enumerate(workloads.submissions(1000)):
        bench.file(f"class/{number}.cfg", text)
    run = bench.ours("cfgcheck", folder, "--against", bench.file("g", "S->aSbS|bSaS|ε"), "-j", 2, "--to", "json")
    reports = [json.loads(line) for line in run.output.splitlines()]
    tally = Counter(report["verdict"] for report in reports)
    verdicts = ", ".join(f"{count} {verdict}" for verdict, count in tally.most_common())
    least = min(report["checked_length"] for report in reports if report["passed"])
    row("1,000 distinct submissions, `-j 2`", f"{run.wall:.0f} s of wall time, {run.megabytes:.0f} MB; "
        f"{verdicts}; none passed on less than length {least}")


def classes(bench: Bench) -> None:
    """The memory is that of the largest process. Three run at a time: the parent and two workers."""
    table("students", "wall time", "largest process", "answers")
    groups = []
    for label, (form, answers) in enumerate(workloads.EXERCISES, 1):
        groups.append(f"[q{label}]\nagainst = {bench.file(f'q{label}.cfg', answers[0])}\ncredit-empty-word = 50%")
        if form:
            groups.append(f"require = {form}")
    assignment = bench.file("homework.ini", "\n".join(groups))

    runs = []
    for students in 500, 5000:
        export = bench.scratch / "submissions.zip"
        with zipfile.ZipFile(export, "w", zipfile.ZIP_DEFLATED) as archive:
            for name, text in workloads.canvas_export(students).items():
                archive.writestr(name, text)
        run = bench.ours("cfggrade", assignment, export, "-j", 2, "--to", "json", "-o", bench.scratch / str(students))
        tally = Counter(mark["verdict"] for line in run.output.splitlines() for mark in json.loads(line)["exercises"])
        row(f"{students:,}", f"{run.wall:.1f} s", f"{run.megabytes:.0f} MB",
            ", ".join(f"{count:,} {verdict}" for verdict, count in tally.most_common()))
        runs.append(run)
    print(f"\nTen times the class takes {runs[1].wall / runs[0].wall:.1f}× the time.")


def main(build: str, corpus: str, *names: str) -> None:
    groups = {group.__name__: group
              for group in (peers, weights, long_words, texts, tables, growth, others, grading, classes)}
    with tempfile.TemporaryDirectory() as scratch:
        for name in names or groups:
            groups[name](Bench(Path(build).resolve(), Path(corpus), Path(scratch)))


if __name__ == "__main__":
    main(*sys.argv[1:])
