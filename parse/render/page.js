// The page of cykparse --to html: steps through the CYK table and pages through the trees. Its data
// is the CNF grammar and, for each word, the object that --to json prints. All text goes in through
// text nodes, never as markup.
"use strict";

const MOST_LISTED_RULES = 80; // of a larger grammar, only the matching rules are listed
const MOST_SYMBOLS_IN_CELL = 12;
const SYMBOLS_IN_CROWDED_CELL = 6;
const PROBABILITY_DIGITS = 6;
const DIGITS_IN_CELL = 4;
const GREATEST_PLAIN_LOGARITHM = 700;

// The measures of a tree, in pixels.
const FONT_SIZE = 16;
const LABEL_PADDING = 24;
const LEAST_NODE_WIDTH = 44;
const TOP_MARGIN = 20;
const BOTTOM_MARGIN = 10;
const LEVEL_HEIGHT = 48;
const GAP_BELOW_LABEL = 6; // from the baseline of a label to the edges that leave it
const GAP_ABOVE_LABEL = 17; // and to the edge that reaches it

const grammar = JSON.parse(document.getElementById("grammar").textContent);
const keyActions = new Map(); // from a key's name to what it does for the word on show

// Building elements

function fillElement(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  for (const child of children) element.append(child);
  return element;
}

// A child is an element, a string, or an array of those.
function html(tag, attributes = {}, ...children) {
  return fillElement(document.createElement(tag), attributes, children.flat());
}

function svg(tag, attributes, ...children) {
  return fillElement(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

function buttonWithKey(id, label, key, action) {
  const button = html("button", { id, type: "button" }, label);
  button.addEventListener("click", action);
  keyActions.set(key, action);
  return button;
}

function clamp(value, least, most) {
  return Math.max(least, Math.min(most, value));
}

// Texts

// A symbol is { terminal: name } or { nonterminal: name }.
function symbolName(symbol) {
  return "terminal" in symbol ? symbol.terminal : symbol.nonterminal;
}

function wordText(word) {
  if (word.length === 0) return "ε";
  const allOneCharacter = word.every((symbol) => [...symbol].length === 1);
  return word.join(allOneCharacter ? "" : " ");
}

// In CNF, a right side of one symbol is a terminal.
function ruleText(left, right) {
  if (right.length === 1) return `${left} → ‘${right[0]}’`;
  return `${left} → ${right.join(" ")}`;
}

// The data counts the positions between symbols from 0. The page counts symbols from 1.
function cellName(start, end) {
  return `X(${start + 1},${end})`;
}

function setText(symbols) {
  return symbols.length > 0 ? `{${symbols.join(", ")}}` : "∅";
}

// The logarithm of 0 is null. A power of ten is taken out, since the number may be too small for a double.
function probabilityText(logarithm, digits) {
  if (logarithm === null) return "0";
  const exponent = Math.abs(logarithm) < GREATEST_PLAIN_LOGARITHM ? 0 : Math.floor(logarithm / Math.LN10);
  const mantissa = Number(Math.exp(logarithm - exponent * Math.LN10).toPrecision(digits));
  return exponent === 0 ? String(mantissa) : `${mantissa}e${exponent}`;
}

// The cell's symbols, with their probabilities if the table has any.
function cellEntries(answer, step) {
  if (!("table_log_probabilities" in answer)) return step.symbols;
  const logarithms = answer.table_log_probabilities[step.end - step.start - 1][step.start];
  return step.symbols.map((symbol, i) => `${symbol}\u00a0${probabilityText(logarithms[i], DIGITS_IN_CELL)}`);
}

// A crowded cell shows a few of its symbols; its working lists them all.
function cellText(symbols) {
  if (symbols.length === 0) return "∅";
  if (symbols.length <= MOST_SYMBOLS_IN_CELL) return symbols.join(", ");
  const shown = symbols.slice(0, SYMBOLS_IN_CROWDED_CELL);
  return `${shown.join(", ")} and ${symbols.length - shown.length} more`;
}

// The working of a cell. A step is one cell of the table, with the rules that match in it.

function ruleKey(left, right) {
  return JSON.stringify([left, right]);
}

function ruleList(matches) {
  const matchedKeys = new Set(matches.map((match) => ruleKey(match.left, match.right)));
  const listsAll = grammar.rules.length <= MOST_LISTED_RULES;
  const items = [];
  for (const rule of grammar.rules) {
    const right = rule.right.map(symbolName);
    const matched = matchedKeys.has(ruleKey(rule.left, right));
    if (listsAll || matched) items.push(html("li", { class: matched ? "lit" : "" }, ruleText(rule.left, right)));
  }
  if (!listsAll) items.push(html("li", { class: "faint" }, `${grammar.rules.length} rules in all`));
  return items;
}

function matchesText(matches) {
  if (matches.length === 0) return "no rule";
  return matches.map((match) => ruleText(match.left, match.right)).join(", ");
}

function cellSymbols(answer, start, end) {
  return answer.table[end - start - 1][start];
}

function splitLine(answer, step, split) {
  const matches = step.matches.filter((match) => match.split === split);
  const matched = matches.length > 0;
  return html("p", { class: matched ? "" : "faint" },
    `${cellName(step.start, split)}×${cellName(split, step.end)} = `,
    html("span", { class: matched ? "first" : "" }, setText(cellSymbols(answer, step.start, split))),
    "×",
    html("span", { class: matched ? "second" : "" }, setText(cellSymbols(answer, split, step.end))),
    `: ${matchesText(matches)}`);
}

function workingLines(answer, step) {
  const { start, end } = step;
  const name = cellName(start, end);
  const subword = wordText(answer.word.slice(start, end));
  const lines = [html("p", {}, html("strong", {}, name), " covers ", subword)];

  if (end === start + 1) lines.push(html("p", {}, matchesText(step.matches)));
  for (let split = start + 1; split < end; split++) lines.push(splitLine(answer, step, split));
  lines.push(html("p", {}, "so ", html("strong", {}, `${name} = ${setText(cellEntries(answer, step))}`)));

  if (end - start === answer.word.length) {
    const verdict = `The start symbol ${grammar.start} is ${answer.accepted ? "" : "not "}in this cell.`;
    lines.push(html("p", { class: answer.accepted ? "good" : "bad" }, verdict));
  }
  return lines;
}

// The table. Its cells are numbered in the order in which CYK fills them, as the steps are.

const NO_CELL = -1;

class TableView {
  constructor(answer) {
    this.answer = answer;
    this.last = answer.steps.length - 1;
    this.filled = this.last; // the cells after this one are shown blank
    this.chosen = this.last; // the cell whose working is shown

    this.cells = answer.steps.map((step, index) => this.makeCell(step, index));
    this.letters = answer.word.map((symbol) => html("th", {}, symbol));
    this.working = html("div", { id: "working", "aria-live": "polite" });
    this.rules = html("ul", { id: "rules" });
    this.counter = html("span", { id: "step-count", class: "faint" });
    this.backButtons = [
      buttonWithKey("first", "⇤ Clear", "Home", () => this.fillUpTo(NO_CELL)),
      buttonWithKey("back", "← Back", "ArrowLeft", () => this.fillUpTo(this.chosen - 1)),
    ];
    this.forwardButtons = [
      buttonWithKey("next", "Next →", "ArrowRight", () => this.fillUpTo(this.chosen + 1)),
      buttonWithKey("last", "All ⇥", "End", () => this.fillUpTo(this.last)),
    ];
    this.update();
  }

  makeCell(step, index) {
    const button = html("button", { type: "button", title: cellName(step.start, step.end) },
      html("span", {}, cellText(cellEntries(this.answer, step))));
    button.addEventListener("click", () => this.choose(index));
    return html("td", { "data-cell": `${step.start + 1},${step.end}` }, button);
  }

  // A row holds the subwords of one length, and the longest is at the top.
  makeTable() {
    const rows = this.answer.word.map((_, row) => html("tr", {}, html("th", {}, String(row + 1))));
    for (const [index, step] of this.answer.steps.entries()) {
      rows[step.end - step.start - 1].append(this.cells[index]);
    }
    return html("table", {},
      html("tbody", {}, rows.reverse()),
      html("tfoot", {}, html("tr", {}, html("th"), this.letters)));
  }

  makeElement() {
    return html("div", { class: "columns" },
      html("section", {},
        html("h2", {}, "The CYK table"),
        html("div", { class: "controls" }, this.backButtons, this.forwardButtons, this.counter),
        html("div", { class: "scroll" }, this.makeTable()),
        html("p", { class: "faint" }, this.answer.accepted ? "Underlined cells make up one tree." : "")),
      html("aside", {},
        html("h2", {}, "This cell"), this.working,
        html("h2", {}, "The rules, in CNF"), this.rules));
  }

  fillUpTo(index) {
    this.filled = clamp(index, NO_CELL, this.last);
    this.chosen = this.filled;
    this.update();
  }

  // Choosing an earlier cell leaves the later ones filled.
  choose(index) {
    this.filled = Math.max(this.filled, index);
    this.chosen = index;
    this.update();
  }

  // The two cells of each split that a rule matches are marked "first" and "second".
  markCells(step, matches) {
    const splits = new Set(matches.map((match) => match.split));
    for (const [index, other] of this.answer.steps.entries()) {
      const { classList } = this.cells[index];
      const isEarlier = index < this.chosen;
      classList.toggle("later", index > this.filled);
      classList.toggle("chosen", index === this.chosen);
      classList.toggle("in-tree", other.in_tree && this.filled === this.last);
      classList.toggle("first", isEarlier && other.start === step.start && splits.has(other.end));
      classList.toggle("second", isEarlier && other.end === step.end && splits.has(other.start));
    }
    for (const [position, letter] of this.letters.entries()) {
      letter.classList.toggle("covered", step !== null && step.start <= position && position < step.end);
    }
  }

  update() {
    const step = this.chosen === NO_CELL ? null : this.answer.steps[this.chosen];
    const matches = step ? step.matches : [];
    this.markCells(step, matches);
    this.rules.replaceChildren(...ruleList(matches));
    if (step) {
      this.working.replaceChildren(...workingLines(this.answer, step));
    } else {
      const hint = "The table is empty. Press Next or the right arrow key to fill a cell.";
      this.working.replaceChildren(html("p", {}, hint));
    }

    this.counter.textContent = `cell ${this.chosen + 1} of ${this.last + 1}`;
    for (const button of this.backButtons) button.disabled = this.chosen === NO_CELL;
    for (const button of this.forwardButtons) button.disabled = this.chosen === this.last;
  }
}

function tableSection(answer) {
  if (!("steps" in answer)) return "";
  if (answer.word.length > 0) return new TableView(answer).makeElement();
  return html("p", {}, "The empty word has no table. It is kept apart from the rules, and this " +
    `language ${answer.accepted ? "has" : "lacks"} it.`);
}

// The trees

// A leaf has a style, which is its CSS class. A null source stands for the leaf of an ε rule.
function makeNode(source, depth) {
  if (source === null) return { depth, label: "ε", style: "empty", sources: [] };
  if ("terminal" in source) {
    return { depth, label: source.text || source.terminal, style: "terminal", sources: [] };
  }
  const sources = source.children.length > 0 ? source.children : [null];
  return { depth, label: source.nonterminal, style: "", sources };
}

// Lists the nodes breadth first. It does not recurse, since a tree may be very deep.
function listNodes(root) {
  const nodes = [makeNode(root, 0)];
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    node.children = node.sources.map((source) => makeNode(source, node.depth + 1));
    nodes.push(...node.children);
  }
  return nodes;
}

// Gives each node its x. A node stands midway between its outer children, and every leaf has a
// column to itself, so it can drop straight to the baseline.
function layOut(nodes) {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `600 ${FONT_SIZE}px system-ui, sans-serif`;
  const childrenFirst = [...nodes].reverse();
  for (const node of childrenFirst) {
    node.childrenWidth = node.children.reduce((sum, child) => sum + child.width, 0);
    const labelWidth = pen.measureText(node.label).width + LABEL_PADDING;
    node.width = Math.max(node.childrenWidth, labelWidth, LEAST_NODE_WIDTH);
  }

  nodes[0].left = 0;
  for (const node of nodes) {
    let left = node.left + (node.width - node.childrenWidth) / 2;
    for (const child of node.children) {
      child.left = left;
      left += child.width;
    }
  }

  for (const node of childrenFirst) {
    const { children } = node;
    if (children.length === 0) node.x = node.left + node.width / 2;
    else node.x = (children[0].x + children[children.length - 1].x) / 2;
  }
}

function levelY(depth) {
  return TOP_MARGIN + depth * LEVEL_HEIGHT;
}

function drawEdge(parent, child, baseline) {
  const points = [
    `${parent.x},${levelY(parent.depth) + GAP_BELOW_LABEL}`,
    `${child.x},${levelY(child.depth) - GAP_ABOVE_LABEL}`,
  ];
  if (child.children.length === 0) points.push(`${child.x},${baseline - GAP_ABOVE_LABEL}`);
  return svg("polyline", { points: points.join(" ") });
}

function drawTree(root) {
  const nodes = listNodes(root);
  layOut(nodes);
  const deepest = nodes[nodes.length - 1];
  const baseline = levelY(deepest.depth);
  const { width } = nodes[0];
  const picture = svg("svg", {
    viewBox: `0 0 ${width} ${baseline + BOTTOM_MARGIN}`,
    width: `${width / FONT_SIZE}em`,
    role: "img",
    "aria-label": "A derivation tree",
  });

  for (const node of nodes) {
    const y = node.children.length === 0 ? baseline : levelY(node.depth);
    picture.append(svg("text", { x: node.x, y, class: node.style }, node.label));
    for (const child of node.children) picture.append(drawEdge(node, child, baseline));
  }
  return picture;
}

// The count is a string, since it may be "infinite" or too large for a number.
function treeCaption(answer, index) {
  const total = answer.count === "infinite" ? "infinitely many" : answer.count;
  if ("log_probabilities" in answer) {
    const rank = index === 0 ? "the most probable" : `number ${index + 1}`;
    const probability = probabilityText(answer.log_probabilities[index], PROBABILITY_DIGITS);
    return `${rank} of ${total}, with probability ${probability}`;
  }
  const caption = `tree ${index + 1} of ${total}`;
  if (String(answer.trees.length) === answer.count) return caption;
  return `${caption}; this page has ${answer.trees.length}`;
}

function treeSection(answer) {
  const { trees } = answer;
  if (trees.length === 0) return "";

  let current = 0;
  const frame = html("div", { id: "tree", class: "scroll" });
  const caption = html("span", { id: "tree-count", class: "faint" });
  const previous = buttonWithKey("previous-tree", "[ Previous", "[", () => showTree(current - 1));
  const next = buttonWithKey("next-tree", "Next ]", "]", () => showTree(current + 1));

  function showTree(index) {
    current = clamp(index, 0, trees.length - 1);
    frame.replaceChildren(drawTree(trees[current]));
    caption.textContent = treeCaption(answer, current);
    previous.disabled = current === 0;
    next.disabled = current === trees.length - 1;
  }
  showTree(0);

  const isOnlyTree = answer.count === "1";
  const controls = html("div", { class: "controls" });
  if (trees.length > 1) controls.append(previous, next);
  if (!isOnlyTree || "log_probabilities" in answer) controls.append(caption);
  const heading = html("h2", {}, isOnlyTree ? "The derivation tree" : "Derivation trees");
  return html("section", {}, heading, controls, frame);
}

// The page

function readAnswer(script) {
  const answer = JSON.parse(script.textContent);
  answer.reason = script.dataset.reason;
  return answer;
}

function answerTitle(answer) {
  return "file" in answer ? answer.file : wordText(answer.word);
}

function showAnswer(view, answer) {
  keyActions.clear();
  const verdict = answer.accepted
    ? html("span", { class: "good" }, "accepted")
    : html("span", { class: "bad" }, "rejected");
  view.replaceChildren(html("h1", {}, `${answerTitle(answer)} is `, verdict));
  if (answer.reason) view.append(html("p", {}, answer.reason));
  if (answer.accepted && "inside_log_probability" in answer) {
    const sum = probabilityText(answer.inside_log_probability, PROBABILITY_DIGITS);
    view.append(html("p", { id: "inside" },
      answer.inside_diverges ? "The sum over its trees diverges." : `Its trees sum to the probability ${sum}.`));
  }
  view.append(tableSection(answer), treeSection(answer));
}

function main() {
  const answers = [...document.querySelectorAll("script.answer")].map(readAnswer);
  const view = html("div");
  const options = answers.map((answer) => html("option", {}, answerTitle(answer)));
  const chooser = html("select", { id: "word", "aria-label": "Word" }, options);
  chooser.addEventListener("change", () => showAnswer(view, answers[chooser.selectedIndex]));
  document.querySelector("main").append(answers.length > 1 ? chooser : "", view);

  // The chooser and the browser's own shortcuts keep their keys.
  document.addEventListener("keydown", (event) => {
    const hasModifier = event.altKey || event.ctrlKey || event.metaKey;
    if (hasModifier || event.target === chooser || !keyActions.has(event.key)) return;
    event.preventDefault();
    keyActions.get(event.key)();
  });

  if (answers.length > 0) showAnswer(view, answers[0]);
}

main();
