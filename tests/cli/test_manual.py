"""The manual is true: its examples run, and it knows every flag."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest
from conftest import ROOT, SAMPLES, run

PROGRAMS = ["cnfconv", "cykparse", "cfgcheck", "cfggrade", "cfgtable"]
PAGES = [ROOT / "README.md", *[ROOT / f"docs/{name}.md" for name in ("tutorial", "teaching", "published")],
         *sorted(ROOT.glob("man/*.1"))]


def plain(page):
    return page.read_text().replace("\\-", "-").replace("\\(aq", "'").replace("\\e", "\\")


def transcript(page):
    blocks = re.findall(r"^(?:```console|\.EX)\n(.*?)^(?:```|\.EE)", plain(page), re.S | re.M)
    return "".join(blocks)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_examples_print_what_the_page_shows(page):
    shutil.copytree(SAMPLES, "samples")
    commands = re.findall(r"^\$ (.*)", transcript(page), re.M)
    script = "".join(f"cat <<'END'\n$ {command}\nEND\n{command}\n" for command in commands)
    result = subprocess.run(["sh", "-c", script], stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    assert commands and result.stdout == transcript(page)


@pytest.mark.parametrize("program", PROGRAMS)
def test_every_flag_and_format_of_help_is_in_the_man_page(program):
    text = run(program, "--help").out
    described = "".join(re.findall(r"^\.TP\n(.*)", plain(ROOT / f"man/{program}.1"), re.M))
    flags = re.findall(r"^  (?:(-\w), )?(--[a-z-]+)", text, re.M)
    assert len(flags) > 15
    assert [flag for pair in flags for flag in pair if flag and not re.search(f"{flag}(?![a-z-])", described)] == []
    for name in re.search(r"--to=FORMAT +(.*)", text)[1].split(", "):
        assert name in plain(ROOT / f"man/{program}.1")


@pytest.mark.parametrize("program", PROGRAMS)
def test_help_ends_with_examples_that_run(program):
    shutil.copytree(SAMPLES / ("homework" if program == "cfggrade" else "class"), ".", dirs_exist_ok=True)
    examples = run(program, "--help").out.split("Examples:\n")[1].splitlines()
    assert len(examples) >= 3 and run(program, "--version").out.startswith(f"{program} (cyktools) ")
    for example in examples:
        assert run("sh", "-c", example, status=(0, 1)).err == ""


def test_links_lead_somewhere():
    for page in [ROOT / "README.md", *ROOT.glob("docs/*.md")]:
        for target in re.findall(r"\]\(([^)]+)\)", page.read_text()):
            assert (page.parent / target).exists(), (page, target)


@pytest.mark.parametrize("words, expected", [
    ("cykparse --tre x", "--tree --trees"),
    ("cnfconv j --to", "json jflap"),
    ("cfgtable lr --method", "lr0 lr1"),
    ("cnfconv g --form", "gnf"),
])
def test_bash_completion(words, expected):
    script = f'. {Path(ROOT, "completions/cyktools.bash")}; _cyktools {words}; echo "${{COMPREPLY[*]}}"'
    assert run("bash", "-c", script).out.strip() == expected
