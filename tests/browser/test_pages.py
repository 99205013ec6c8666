"""The HTML pages, in headless Chromium, with real clicks and keys."""

import os
import shutil
from pathlib import Path

import pytest
from conftest import BAABA, SAMPLES, run
from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By
from selenium.webdriver.common.keys import Keys
from selenium.webdriver.support.ui import Select


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium")
    for flag in ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-sync",
                 "--disable-background-networking", "--disable-component-update", "--window-size=1280,900",
                 *(["--no-sandbox"] if os.geteuid() == 0 else [])]:
        options.add_argument(flag)
    driver = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
    yield driver
    driver.quit()


class Page:
    def __init__(self, browser, *command, path="page.html"):
        if command:
            run(command[0], "-o", path, *command[1:], status=(0, 1))
        self.browser = browser
        browser.get(Path(path).resolve().as_uri())
        assert browser.get_log("browser") == []
        assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0

    def all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def texts(self, selector):
        return [element.text for element in self.all(selector)]

    def cells(self, kind):
        return {element.get_attribute("data-cell") for element in self.all(f"td.{kind}")}

    def click(self, selector):
        self.all(selector)[0].click()

    def press(self, *keys):
        webdriver.ActionChains(self.browser).send_keys(*keys).perform()


def test_a_text_gets_its_tree_and_no_table_unless_one_is_asked_for(browser, scratch):
    command = ["cykparse", SAMPLES / "text/json.abnf", "--text"]
    page = Page(browser, *command, scratch("long.json", '["' + "<b>" * 100 + '"]'))
    assert page.texts("h1") == ["long.json is accepted"] and page.all("table") == []
    assert "<b>" * 100 in page.texts("#tree .terminal")
    assert len(Page(browser, *command, scratch("short.json", "[]"), "--table").all("td")) == 3


def test_a_parse_table_marks_its_conflict_and_draws_both_trees(browser):
    page = Page(browser, "cfgtable", "-e", "E->E+E|a", "--method", "lalr", "a+a")
    assert page.texts("td.conflict") == ["s3\nr1"] and len(page.all("svg")) == 2
    assert page.texts("h2")[-1] == "Accepted: a + a"


def test_buttons_and_keys_step_through_the_table(browser):
    page = Page(browser, "cykparse", "-e", BAABA, "baaba")
    assert page.texts("h1") == ["baaba is accepted"] and page.cells("chosen") == {"1,5"}
    page.click("#first")
    assert set(page.texts("td")) == {""}
    page.click("#next")
    page.press(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT, Keys.ARROW_LEFT)
    assert [text for text in page.texts("td") if text] == ["B", "A, C"] and page.cells("chosen") == {"2,2"}
    page.press(Keys.END)
    assert page.texts("td")[0] == "A, C, S" and len(page.cells("in-tree")) == 9


def test_a_cell_lights_up_its_sources_and_rules(browser):
    page = Page(browser, "cykparse", "-e", BAABA, "baaba")
    page.click("[data-cell='2,4'] button")
    assert (page.cells("first"), page.cells("second")) == ({"2,2"}, {"3,4"})
    assert page.texts("#rules .lit") == ["B → C C"] and "X(2,4) = {B}" in page.texts("#working")[0]


def test_the_page_has_the_probabilities(browser):
    page = Page(browser, "cykparse", SAMPLES / "english.pcfg", "She saw the crab with the telescope", "--ignore-case",
                "--best", "--trees", 5, "--inside")
    assert "0.0011576" in page.texts("#inside")[0] and page.texts("td")[0].split() == ["S", "0.0006946"]
    assert "She" in page.texts("#tree text") and "probability 0.000694575" in page.texts("#tree-count")[0]
    page.press("]")
    assert page.texts("#tree-count") == ["number 2 of 2, with probability 0.00046305"]


def test_paging_through_trees(browser):
    page = Page(browser, "cykparse", SAMPLES / "ambiguous.cfg", "id+id*id")
    first = page.all("#tree")[0].get_attribute("innerHTML")
    page.click("#next-tree")
    assert page.texts("#tree-count") == ["tree 2 of 2"] and page.all("#tree")[0].get_attribute("innerHTML") != first
    leaves = sorted(page.all("text.terminal"), key=lambda leaf: leaf.rect["x"])
    assert [leaf.text for leaf in leaves] == ["id", "+", "id", "*", "id"] and len({x.rect["y"] for x in leaves}) == 1
    page.press("[")
    assert page.all("#tree")[0].get_attribute("innerHTML") == first


def test_rejected_and_empty_words(browser):
    page = Page(browser, "cykparse", SAMPLES / "anbn.cfg", "aab", "")
    assert "ends too early" in page.texts("main")[0] and not page.all("#tree")
    Select(page.all("#word")[0]).select_by_index(1)
    assert page.texts("h1") == ["ε is accepted"] and page.texts("text.empty") == ["ε"]


def test_a_terminal_named_like_markup_stays_text(browser):
    names = ["</script>", "<img/src=x/onerror=document.title=1>", "<!--"]
    page = Page(browser, "cykparse", "-e", "S -> " + " ".join(map(repr, names)), " ".join(names), "</script>")
    assert page.texts("tfoot th")[1:] == page.texts("text.terminal") == names and not page.all("img")


def test_the_class_page_keeps_a_students_text(browser, scratch):
    name = scratch("<b>x.txt", "S -> '<script>document.title=1</script>'")
    page = Page(browser, "cfgcheck", name, SAMPLES / "brackets.cfg", "--against", SAMPLES / "brackets.cfg")
    assert page.texts("h3")[0] == name and "<script>document.title=1</script>" in page.texts("pre")[0]
    assert not page.all("script, b")
    page.click("table a")
    assert page.texts("section:target h3") == [name]


@pytest.mark.parametrize("scheme, paper", [("light", "rgba(255, 255, 255, 1)"), ("dark", "rgba(21, 25, 29, 1)")])
def test_a_phone_in_light_and_dark(browser, scheme, paper):
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                            {"width": 360, "height": 700, "deviceScaleFactor": 2, "mobile": True})
    browser.execute_cdp_cmd("Emulation.setEmulatedMedia",
                            {"features": [{"name": "prefers-color-scheme", "value": scheme}]})
    for command in (["cykparse", SAMPLES / "english.pcfg", "she saw the crab with the telescope"],
                    ["cfgcheck", SAMPLES / "class/submissions", "--against", SAMPLES / "class/reference.cfg"]):
        page = Page(browser, *command)
        assert browser.execute_script("return document.documentElement.scrollWidth") <= 360
        assert page.all("body")[0].value_of_css_property("background-color") == paper
    browser.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})


def open_results(browser, export=SAMPLES / "homework/submissions.zip"):
    run("cfggrade", SAMPLES / "homework/homework.ini", export, "-o", "results")
    return Page(browser, path="results/index.html")


def test_the_teachers_page_leads_from_a_review_to_the_answer(browser):
    page = open_results(browser)
    assert page.texts("h2") == ["To review", "Common mistakes", "Every student"]
    page.click("#review + div a")
    assert page.texts("h1") == ["homework: student05"] and "To review" not in page.texts("h2")
    assert page.texts("section:target .lines") == ["S -> aSb ; 0"]
    assert page.texts("section:target .grammar") == ["%start S\nS -> 'a' S 'b' | ε"]
    file, grammar = (page.all(f"section:target {part}")[0].rect for part in (".lines", ".grammar"))
    assert file["y"] == grammar["y"] and file["x"] + file["width"] <= grammar["x"]


def test_a_common_mistake_leads_to_its_witness_and_tree(browser):
    page = open_results(browser)
    browser.find_element(By.XPATH, "//tr[td = 'wrongly has ()']//a").click()
    assert "extra word: ()" in page.texts("section:target")[0]
    assert page.texts("section:target svg text") == ["E", "T", "F", "(", ")"]
    (picture,) = page.all("section:target svg")
    for label in page.all("section:target svg text"):
        assert picture.rect["x"] <= label.rect["x"] <= picture.rect["x"] + picture.rect["width"] - label.rect["width"]


def test_a_photo_is_shown_and_a_script_is_not_run(browser, scratch):
    scratch("class/ann/q1.png", run("dot", "-Tpng", stdin="graph { S }").stdout)
    scratch("class/ann/q2.txt", "S -> '<script>document.title = 1</script>'")
    page = open_results(browser, "class")
    page.click("#review + div a")
    assert page.all("img")[0].get_property("naturalWidth") > 0 and browser.get_log("browser") == []
    assert browser.title == "homework: ann" and "<script>" in page.texts(".lines")[0]


def test_the_pages_of_a_class_fit_a_phone(browser):
    browser.set_window_size(400, 800)
    try:
        page = open_results(browser)
        for _ in range(2):
            assert browser.execute_script("return document.documentElement.scrollWidth <= innerWidth")
            for link in page.all("#review + div a")[:1]:
                link.click()
    finally:
        browser.set_window_size(1280, 900)
