"""Other people's grammars, in the folder that CORPUS names, against their recorded results."""

import csv
import json
import os
import re
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import nltk
import pytest
from conftest import lines, one, run

CORPUS = Path(os.environ["CORPUS"]).resolve()


def index(folder):
    with open(CORPUS / folder / "index.tsv") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def length(recorded):
    return None if not recorded else 0 if recorded == "ε" else len(recorded.split())


def length_of(word):
    return None if word is None else len(word)


def in_parallel(function, rows):
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return list(zip(rows, pool.map(function, rows)))


def test_treebank():
    folder = CORPUS / "treebank"
    recorded = [float(line) for line in (folder / "best.txt").read_text().split()]
    answers = lines("cykparse", folder / "grammar.pcfg", "-f", folder / "sentences.txt", "--best", "--trees", 5,
                    "--inside")
    assert [answer["log_probability"] for answer in answers] == pytest.approx(recorded, abs=1e-8)
    for answer in answers:
        assert answer["log_probabilities"] == sorted(answer["log_probabilities"], reverse=True)
        assert answer["inside_log_probability"] > answer["log_probabilities"][0] == answer["log_probability"]


def test_c():
    run("cykparse", CORPUS / "c/grammar.cfg", "-f", CORPUS / "c/tokens.txt")


def test_atis(scratch):
    grammar = CORPUS / "atis/atis.cfg"
    rows = [line.split(" : ") for line in (CORPUS / "atis/atis_sentences.txt").read_text("latin-1").splitlines()
            if line[:1].isdigit()]
    words = scratch("words", "\n".join(sentence for _, sentence in rows))
    assert len(rows) == 98
    counts = [line["count"] for line in lines("cykparse", grammar, "-f", words, "--count", status=1)]
    assert counts == [n for n, _ in rows]
    assert run("cnfconv", grammar, "-o", "cnf").err == ""
    assert [line["accepted"] for line in lines("cykparse", "cnf", "-f", words, status=1)] == [n != "0" for n, _ in rows]
    size = len(one("cnfconv", "cnf")["rules"])
    loaded = nltk.CFG.fromstring(run("cnfconv", grammar, "--to", "nltk").out)
    assert len(loaded.productions()) == size < 12396 and loaded.is_chomsky_normal_form()


def plain(grammar):
    return grammar["start"].strip("<>"), {
        (rule["left"].strip("<>"), tuple((kind, name.strip("<>") if kind == "nonterminal" else name)
                                         for symbol in rule["right"] for kind, name in symbol.items()))
        for rule in grammar["rules"]}


@pytest.mark.parametrize("row", index("typed"), ids=lambda row: row["file"])
def test_typed(row):
    path, expect = CORPUS / "typed" / row["file"], row["expect"]
    result = run("cnfconv", "--no-convert", "--to", "json", path, status={"read": 0, "refuse": 2}.get(expect, (0, 2)))
    if result.returncode == 2:
        assert "error: " in result.err
        assert expect != "refuse" or "not context-free" in result.err or "automaton" in result.err
    elif expect != "judge":
        meant = path.with_name(path.name[:3] + ".meant.json").read_text()
        assert plain(json.loads(result.out)) == plain(json.loads(meant))


# By RFC 5234, section 2.3, the string "k" matches in either case.
CORRECTED = {"abnf-comment.abnf": ("'k'", "'k' | 'K'")}


@pytest.mark.parametrize("row", index("faults"), ids=lambda row: row["file"])
def test_faults(scratch, row):
    path = CORPUS / "faults" / row["file"]
    result = run("cnfconv", "--no-convert", path, status=(0, 2))
    messages = re.findall(r"^\S*?:(?:\d+:\d+:)? (?:note|warning|error): (.*)|^ += (.*)", result.err, re.M)
    told = "\n".join(message + mend for message, mend in messages)
    if row["expect"] == "say":
        assert result.returncode == 2 and re.search(row["says"], told, re.I)
    elif row["expect"] == "read" or not re.search(row["says"], told, re.I):
        assert result.returncode == 0
        meant = path.with_suffix(".meant")
        if row["file"] in CORRECTED:
            meant = scratch("meant", meant.read_text().replace(*CORRECTED[row["file"]]))
        assert one("cfgcheck", scratch("read", result.out), "--against", meant)["review"] is None


def test_toml():
    folder, rows = CORPUS / "published/toml", index("published/toml")
    answers = lines("cykparse", folder / "toml.abnf", "--text", *[folder / row["file"] for row in rows], status=1)
    assert [answer["accepted"] for answer in answers] == [row["verdict"] == "accepted" for row in rows]


@pytest.mark.parametrize("flags", [[], ["--precedence"]], ids=["plain", "precedence"])
def test_antlr(flags):
    def rejections(row):
        grammar = CORPUS / "published/antlr" / row["grammar"]
        examples = sorted(grammar.parent.glob("example-*"))
        result = run("cykparse", grammar, "--start", row["start"], *flags, "--text", *examples, status=(0, 1))
        verdicts = re.findall(r"^(?:accepted|rejected) .*", result.out, re.M)
        assert len(verdicts) == int(row["examples"])
        return [verdict for verdict in verdicts if verdict.startswith("rejected")]

    results = in_parallel(rejections, index("published/antlr"))
    failing = [found for _, found in results if found]
    print(f"\n{len(results) - len(failing)} of {len(results)} grammars parse all their examples", *failing, sep="\n")
    assert len(failing) <= 0.05 * len(results)


# For each file, its flags, words that it has, and words that it lacks; all model-labelled.
PUBLISHED = {
    "02-parse.y": ([], ["tIDENTIFIER = tINTEGER"], ["= ="]),
    "17-parser.mly": ([], ["NUMERAL PLUS NUMERAL EOF"], ["NUMERAL PLUS EOF"]),
    "20-parser.mly": ([], ["CONST PERIOD EOF"], ["CONST EOF"]),
    "28-uri.abnf": ([], ["http://u@[::1]:80/a%20b?q=1#f", "urn:", "X:/"], ["http://a b", "1a:b", "a:%2"]),
    "29-json.abnf": ([], ['{"é": [1.5e-3, null]} '], ["01", "True", '"\t"']),
    "31-rfc5322.abnf": (["--start", "TIME-OF-DAY"], ["23:59", "23:59:60"], ["2:59", "23 :59"]),
    "32-json.lark": ([], ['{"a\\"": [-1.5e3, true]}'], ["[1,]", "[tru]"]),
    "33-python.lark": (["--start", "file_input"], ["if NAME : _NEWLINE _INDENT pass _NEWLINE _DEDENT"], ["if :"]),
    "41-sparql.ebnf": ([], ["SELECT ?x WHERE { ?x a <b> . FILTER (?x > 1.5) }"], ["SELECT WHERE { }"]),
    "42-turtle.ebnf": ([], ['@prefix a: <b> . a:c a "d\\n"@en, 1.0 .'], ["<a> <b> .", "<a b> <b> <c> ."]),
    "44-iso-ebnf.isoebnf": ([], ["a_1='b',{c}|3*\"'\";"], ["a=;;", "1=a;"]),
    "45-pascal.isoebnf": ([], ['PROGRAM P1 BEGIN A:=-3; B:="x"; END.'], ['PROGRAM P BEGIN A:="""; END.']),
    "47-go.ebnf": (["--start", "string_lit"], ["`é`", '"a\\x41"'], ["`a", "a"]),
    "53-chess.gbnf": ([], [" rook to b4, f3, king to a1."], ["rook to b4, f3, a1.", " rook to b4, f3, a 1."]),
    "56-json.ebnf": ([], ['{"a]": [1, true] }'], ['{"a\\": 1}', "[1]"]),
    "57-arithmetic.ebnf": (["--start", "expr"], ["a1 +( 2)"], ["a+", "1a"]),
    "67-DiceNotationParser.g4": ([], ["DIGIT DSEPARATOR DIGIT ADDOPERATOR DIGIT"], ["DIGIT DSEPARATOR"]),
}


@pytest.mark.parametrize("row", index("published/other"), ids=lambda row: row["file"])
def test_published(row):
    flags, has, lacks = PUBLISHED[row["file"]]
    answers = lines("cykparse", CORPUS / "published/other" / row["file"], *flags, "--", *has, *lacks, status=1)
    assert [answer["accepted"] for answer in answers] == [True] * len(has) + [False] * len(lacks)


def test_pairs():
    def compare(row):
        path = CORPUS / "pairs" / (row["pair"] + ".cfg")
        return one("cfgcheck", path, "--against", path.with_name("reference.cfg"), "--hints", status=(0, 1))

    results = in_parallel(compare, index("pairs"))
    for row, report in results:
        witnesses = length_of(report["missing"]), length_of(report["extra"])
        assert report["verdict"] != "invalid", row
        if row["verdict"] == "different":
            assert witnesses == (length(row["a_shortest_missing"]), length(row["a_shortest_extra"])), row
        elif row["verdict"] == "same-up-to":
            assert all(n is None or n > int(row["checked_length"]) for n in witnesses), row
    bounded = [report for row, report in results if row["verdict"] == "same-up-to"]
    wrong = [report for row, report in results if row["verdict"] == "different"]
    proofs = [report["proof"] for report in bounded if report["proof"]]
    print(f"\nproved {len(proofs)} of {len(bounded)}:", {name: proofs.count(name) for name in sorted(set(proofs))})
    print("overruled by a longer witness:", sum(report["verdict"] == "different" for report in bounded))
    print(f"one edit mends {sum(bool(report['hint']) for report in wrong)} of {len(wrong)}")
    assert len(proofs) >= 0.82 * len(bounded)


@pytest.mark.parametrize("folder", ["ambiguity", "exercises", "grammophone"])
def test_reports(folder):
    results = in_parallel(lambda row: one("cfgcheck", CORPUS / folder / (row["name"] + ".cfg")), index(folder))
    for row, report in results:
        recorded, found = row["a_shortest_ambiguous"], length_of(report["ambiguous"])
        if recorded and recorded != "not checked":
            assert found == length(recorded), row
        elif row["checked_length"]:
            assert found is None or found > int(row["checked_length"]), row
        if "ambiguity found" in row.get("source_verdict", ""):
            assert found is not None, row
        if folder == "grammophone":
            assert all(set(row[key].split()) == set(report[key]) for key in ("nullable", "unreachable", "unproductive"))
            assert (bool(row["cycle"]), row["ll1"] == "yes") == (bool(report["cycles"]), report["forms"]["ll1"]), row
