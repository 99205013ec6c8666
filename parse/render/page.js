// The page of cykparse --to html: steps through the CYK table and pages through the trees. All text
// goes in through text nodes, never as markup.
"use strict";

const MOST_LISTED_RULES = 80; // of a larger grammar, only the matching rules are listed
const grammar = JSON.parse(document.getElementById("grammar").textContent);
const answers = [...document.querySelectorAll("script.answer")].map((script) =>
  Object.assign(JSON.parse(script.textContent), { reason: script.dataset.reason }));
const keys = new Map(); // from a key's name to what it does for the word on show

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  for (const child of children) node.append(child);
  return node;
}

const html = (tag, attributes = {}, ...children) =>
  fill(document.createElement(tag), attributes, children.flat());
const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

function button(id, label, key, action) {
  const node = html("button", { id, type: "button" }, label);
  node.addEventListener("click", action);
  keys.set(key, action);
  return node;
}

const set = (symbols) => (symbols.length ? `{${symbols.join(", ")}}` : "∅");
const cellName = (start, end) => `X(${start + 1},${end})`;
const ruleText = (left, right) => `${left} → ${right.length === 1 ? `‘${right[0]}’` : right.join(" ")}`;
const ruleKey = (left, right) => JSON.stringify([left, right]);

function wordText(word) {
  if (!word.length) return "ε";
  return word.join(word.every((symbol) => [...symbol].length === 1) ? "" : " ");
}

// A crowded cell shows a few of its symbols; its working lists them all.
function brief(symbols) {
  if (symbols.length <= 12) return symbols.join(", ") || "∅";
  return `${symbols.slice(0, 6).join(", ")} and ${symbols.length - 6} more`;
}

function ruleList(step) {
  const lit = new Set(step ? step.matches.map((match) => ruleKey(match.left, match.right)) : []);
  const few = grammar.rules.length <= MOST_LISTED_RULES;
  const items = [];
  for (const rule of grammar.rules) {
    const right = rule.right.map((symbol) => Object.values(symbol)[0]);
    const matched = lit.has(ruleKey(rule.left, right));
    if (few || matched) items.push(html("li", { class: matched ? "lit" : "" }, ruleText(rule.left, right)));
  }
  if (!few) items.push(html("li", { class: "faint" }, `${grammar.rules.length} rules in all`));
  return items;
}

function working(answer, step) {
  const symbolsOf = (start, end) => answer.table[end - start - 1][start];
  const outcome = (split) => {
    const rules = step.matches.filter((match) => match.split === split);
    return rules.length ? rules.map((match) => ruleText(match.left, match.right)).join(", ") : "no rule";
  };
  const { start, end } = step;
  const lines = [html("p", {}, html("strong", {}, cellName(start, end)), " covers ",
    wordText(answer.word.slice(start, end)))];
  if (end === start + 1) lines.push(html("p", {}, outcome(end)));
  for (let split = start + 1; split < end; split++) {
    const fruitful = step.matches.some((match) => match.split === split);
    lines.push(html("p", { class: fruitful ? "" : "faint" },
      `${cellName(start, split)}×${cellName(split, end)} = `,
      html("span", { class: fruitful ? "first" : "" }, set(symbolsOf(start, split))), "×",
      html("span", { class: fruitful ? "second" : "" }, set(symbolsOf(split, end))), `: ${outcome(split)}`));
  }
  lines.push(html("p", {}, "so ", html("strong", {}, `${cellName(start, end)} = ${set(step.symbols)}`)));
  if (end - start === answer.word.length) {
    lines.push(html("p", { class: answer.accepted ? "good" : "bad" },
      `The start symbol ${grammar.start} is ${answer.accepted ? "" : "not "}in this cell.`));
  }
  return lines;
}

function tableSection(answer) {
  if (!answer.word.length) {
    return html("p", {}, "The empty word has no table. It is kept apart from the rules, and this " +
      `language ${answer.accepted ? "has" : "lacks"} it.`);
  }
  const last = answer.steps.length - 1;
  let filled = last;
  let chosen = last;
  const cells = answer.steps.map((step, index) => {
    const choose = html("button", { type: "button", title: cellName(step.start, step.end) },
      html("span", {}, brief(step.symbols)));
    choose.addEventListener("click", () => show(Math.max(filled, index), index));
    return html("td", { "data-cell": `${step.start + 1},${step.end}` }, choose);
  });
  const rows = answer.word.map((_, row) => html("tr", {}, html("th", {}, String(row + 1))));
  answer.steps.forEach((step, index) => rows[step.end - step.start - 1].append(cells[index]));
  const letters = answer.word.map((symbol) => html("th", {}, symbol));
  const explanation = html("div", { id: "working", "aria-live": "polite" });
  const rules = html("ul", { id: "rules" });
  const counter = html("span", { id: "step-count", class: "faint" });
  const go = (index) => show(Math.max(-1, Math.min(last, index)));
  const controls = [
    button("first", "⇤ Clear", "Home", () => go(-1)),
    button("back", "← Back", "ArrowLeft", () => go(chosen - 1)),
    button("next", "Next →", "ArrowRight", () => go(chosen + 1)),
    button("last", "All ⇥", "End", () => go(last)),
  ];

  function show(upTo, index = upTo) {
    [filled, chosen] = [upTo, index];
    const step = answer.steps[chosen];
    const splits = new Set(step ? step.matches.map((match) => match.split) : []);
    answer.steps.forEach((other, i) => {
      const { classList } = cells[i];
      classList.toggle("later", i > filled);
      classList.toggle("chosen", i === chosen);
      classList.toggle("in-tree", other.in_tree && filled === last);
      classList.toggle("first", i < chosen && other.start === step.start && splits.has(other.end));
      classList.toggle("second", i < chosen && other.end === step.end && splits.has(other.start));
    });
    letters.forEach((letter, i) =>
      letter.classList.toggle("covered", Boolean(step) && i >= step.start && i < step.end));
    explanation.replaceChildren(...(step ? working(answer, step)
      : [html("p", {}, "The table is empty. Press Next or the right arrow key to fill a cell.")]));
    rules.replaceChildren(...ruleList(step));
    counter.textContent = `cell ${chosen + 1} of ${last + 1}`;
    controls[0].disabled = controls[1].disabled = chosen < 0;
    controls[2].disabled = controls[3].disabled = chosen === last;
  }

  show(last);
  return html("div", { class: "columns" },
    html("section", {}, html("h2", {}, "The CYK table"), html("div", { class: "controls" }, controls, counter),
      html("div", { class: "scroll" }, html("table", {}, html("tbody", {}, rows.reverse()),
        html("tfoot", {}, html("tr", {}, html("th"), letters)))),
      html("p", { class: "faint" }, answer.accepted ? "Underlined cells make up one tree." : "")),
    html("aside", {}, html("h2", {}, "This cell"), explanation, html("h2", {}, "The rules, in CNF"), rules));
}

// Gives each node its depth and x. A node stands midway between its outer children, and every leaf
// has a column to itself, so it can drop straight to the baseline.
function layOut(root) {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = "600 16px system-ui, sans-serif";
  const nodes = [{ source: root, depth: 0 }];
  for (const node of nodes) {
    const { terminal, nonterminal, children } = node.source;
    node.kind = terminal !== undefined ? "terminal" : nonterminal !== undefined ? "" : "empty";
    node.label = node.kind === "empty" ? "ε" : Object.values(node.source)[0];
    const below = children && !children.length ? [{}] : children || [];
    node.children = below.map((source) => ({ source, depth: node.depth + 1 }));
    nodes.push(...node.children);
  }
  const upward = [...nodes].reverse();
  for (const node of upward) {
    node.inner = node.children.reduce((sum, child) => sum + child.width, 0);
    node.width = Math.max(node.inner, pen.measureText(node.label).width + 24, 44);
  }
  nodes[0].left = 0;
  for (const node of nodes) {
    let left = node.left + (node.width - node.inner) / 2;
    for (const child of node.children) {
      child.left = left;
      left += child.width;
    }
  }
  for (const node of upward) {
    const { children } = node;
    node.x = children.length ? (children[0].x + children[children.length - 1].x) / 2
      : node.left + node.width / 2;
  }
  return nodes;
}

function drawTree(root) {
  const nodes = layOut(root);
  const level = (depth) => 20 + depth * 48;
  const baseline = level(nodes[nodes.length - 1].depth);
  const [width, height] = [nodes[0].width, baseline + 10];
  const picture = svg("svg", {
    viewBox: `0 0 ${width} ${height}`, width: `${width / 16}em`, role: "img", "aria-label": "A derivation tree",
  });
  for (const node of nodes) {
    picture.append(svg("text", { x: node.x, y: node.kind ? baseline : level(node.depth), class: node.kind }, node.label));
    for (const child of node.children) {
      const drop = child.kind ? ` ${child.x},${baseline - 17}` : "";
      picture.append(svg("polyline", {
        points: `${node.x},${level(node.depth) + 6} ${child.x},${level(child.depth) - 17}${drop}`,
      }));
    }
  }
  return picture;
}

function treeSection(answer) {
  const { trees, count } = answer;
  if (!trees.length) return "";
  const canvas = html("div", { id: "tree", class: "scroll" });
  const counter = html("span", { id: "tree-count", class: "faint" });
  const total = count === "infinite" ? "infinitely many" : count;
  let current = 0;
  const back = button("previous-tree", "[ Previous", "[", () => show(current - 1));
  const next = button("next-tree", "Next ]", "]", () => show(current + 1));

  function show(index) {
    current = Math.max(0, Math.min(trees.length - 1, index));
    canvas.replaceChildren(drawTree(trees[current]));
    counter.textContent = "probability" in answer
      ? `the most probable of ${total}, with probability ${Number(answer.probability.toPrecision(6))}`
      : `tree ${current + 1} of ${total}` + (String(trees.length) === count ? "" : `; this page has ${trees.length}`);
    back.disabled = current === 0;
    next.disabled = current === trees.length - 1;
  }

  show(0);
  return html("section", {}, html("h2", {}, count === "1" ? "The derivation tree" : "Derivation trees"),
    html("div", { class: "controls" }, trees.length > 1 ? [back, next] : [], count === "1" ? [] : [counter]), canvas);
}

function showAnswer(view, answer) {
  keys.clear();
  view.replaceChildren(
    html("h1", {}, `${wordText(answer.word)} is `,
      html("span", { class: answer.accepted ? "good" : "bad" }, answer.accepted ? "accepted" : "rejected")),
    answer.reason ? html("p", {}, answer.reason) : "", tableSection(answer), treeSection(answer));
}

const view = html("div");
const chooser = html("select", { id: "word", "aria-label": "Word" },
  answers.map((answer) => html("option", {}, wordText(answer.word))));
chooser.addEventListener("change", () => showAnswer(view, answers[chooser.selectedIndex]));
document.querySelector("main").append(answers.length > 1 ? chooser : "", view);
document.addEventListener("keydown", (event) => {
  if (!keys.has(event.key) || event.target === chooser || event.altKey || event.ctrlKey || event.metaKey) return;
  event.preventDefault();
  keys.get(event.key)();
});
if (answers.length) showAnswer(view, answers[0]);
