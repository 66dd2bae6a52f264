// The table of cases. Only one page of rows is in the document, and the address holds the filters and the order.
// Names come from users' files, so they only ever reach the page through textContent.
const byId = (id) => document.getElementById(id);
const { statusHeading, replayCommand, columns, links, rows, texts, scenarios } = JSON.parse(byId("rows").textContent);
const [SCENARIO, STATUS, GROUP, SUFFIX, RERUN, MESSAGE, NUMBERS, FIGURES] = [0, 1, 2, 3, 4, 5, 6, 7];
const VALUES = FIGURES + columns.length;
const GAP = "\0";
const PAGE = 50;
const COMPARISONS = {
  "<": (a, b) => a < b, "<=": (a, b) => a <= b, ">": (a, b) => a > b, ">=": (a, b) => a >= b, "=": (a, b) => a === b,
};
const form = byId("filters");
const replays = new Map(links.map(([id, ...link]) => [id, link]));
const numbers = texts.map((text) => (text.trim() === "" ? Number.NaN : Number(text)));
let state = new URLSearchParams();
let matching = rows;
let first = 0;

const fileOf = (row) => scenarios[row[SCENARIO]][0];
const words = (status) => status.replaceAll("_", " ");
const count = (number) => number.toLocaleString("en");
const parametersOf = (row) => scenarios[row[SCENARIO]].slice(1).map((name, i) => [name, texts[row[VALUES + i]]]);

function idOf(row) {
  const suffix = texts[row[SUFFIX]];
  if (suffix.startsWith(GAP)) return suffix.slice(1);
  const assigned = parametersOf(row).map((pair) => pair.join("="));
  return fileOf(row) + (assigned.length > 0 ? `[${assigned}]` : "") + suffix;
}

function messageOf(row) {
  const own = row[NUMBERS].split(" ");
  return texts[row[MESSAGE]].replaceAll(GAP, () => own.shift());
}

function add(parent, tag, text = "", style = "") {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  if (style) element.className = style;
  return element;
}

// Gives what reads a figure or a parameter from a row: a number, a text, or undefined. Null if there is no such name.
function reader(name) {
  const column = columns.findIndex(([key]) => key === name);
  if (column >= 0) return (row) => (row[FIGURES + column] === null ? undefined : row[FIGURES + column] / 1000);
  const places = scenarios.map((names) => names.indexOf(name, 1));
  if (places.every((place) => place < 0)) return null;
  return (row) => {
    const text = places[row[SCENARIO]] < 0 ? undefined : row[VALUES + places[row[SCENARIO]] - 1];
    return Number.isNaN(numbers[text]) ? texts[text] : numbers[text];
  };
}

function condition(term) {
  const [, name, sign, wanted] = term.match(/^([^<>=]+)([<>]=?|=)(-?[\d.]+)$/) ?? [];
  const read = name && reader(name);
  if (read) return (row) => COMPARISONS[sign](read(row), Number(wanted));
  const part = term.toLowerCase();
  return (row) => (row.text ??= `${idOf(row)}\n${texts[row[GROUP]]}\n${messageOf(row)}`.toLowerCase()).includes(part);
}

function filtered() {
  const wanted = (key, read) => (state.get(key) ? [(row) => read(row) === state.get(key)] : []);
  const id = state.get("case");
  const conditions = [
    ...wanted("status", (row) => texts[row[STATUS]]),
    ...wanted("group", (row) => texts[row[GROUP]]),
    ...wanted("file", fileOf),
    ...(id ? [(row) => [idOf(row), idOf(row).replace(/#\d+$/, "")].includes(id)] : []),
    ...(state.get("q") ?? "").split(/\s+/).filter(Boolean).map(condition),
  ];
  return rows.filter((row) => conditions.every((holds) => holds(row)));
}

// Cases without the value come last either way. The rows come sorted by status, the worst first.
function sorted(list) {
  const name = state.get("sort");
  const sign = state.has("down") ? -1 : 1;
  const read = name === "id" ? idOf : name && reader(name);
  if (!read) return sign < 0 ? list.reverse() : list;
  return list.map((row) => [read(row), row])
    .sort(([a], [b]) => (a === undefined) - (b === undefined) || sign * (a < b ? -1 : a > b ? 1 : 0))
    .map(([, row]) => row);
}

// With one file chosen, each parameter that varies gets a column.
function parameterColumns() {
  const names = scenarios.find(([file]) => file === state.get("file") || scenarios.length === 1)?.slice(1) ?? [];
  return names.filter((name) => {
    const read = reader(name);
    return matching.some((row) => read(row) !== read(matching[0]));
  });
}

function drawHeading(name, text, style) {
  const cell = add(byId("table").tHead.rows[0], "th", "", style);
  const chosen = (state.get("sort") ?? "") === name;
  if (chosen) cell.ariaSort = state.has("down") ? "descending" : "ascending";
  add(cell, "button", text.replaceAll("_", "_\u200b")).onclick = () => change({ sort: name, down: chosen && !state.has("down") ? "1" : "" });
}

function drawRow(row, parameters) {
  const line = add(byId("table").tBodies[0], "tr", "", "case");
  const status = texts[row[STATUS]];
  add(add(line, "td"), "span", words(status), `badge ${status}`);
  const name = add(line, "td", "", "name");
  const suffix = texts[row[SUFFIX]];
  const stem = parameters.length > 0 && state.has("file") ? "Details " : fileOf(row);
  const toggle = add(name, "button", suffix.startsWith(GAP) ? suffix.slice(1) : stem + suffix);
  if (texts[row[GROUP]]) add(name, "div", texts[row[GROUP]]);
  if (parameters.length === 0) add(name, "div", parametersOf(row).map((pair) => pair.join("=")).join(", "), "values");
  const [target, label] = replays.get(idOf(row)) ?? [];
  const link = add(line, "td");
  if (target) add(link, "a", label).href = target;
  columns.forEach(([key]) => {
    const value = reader(key)(row);
    add(line, "td", value?.toFixed(2) ?? "–", value === undefined ? "figure none" : "figure").dataset.name = key;
  });
  const values = new Map(parametersOf(row));
  parameters.forEach((parameter) => { add(line, "td", values.get(parameter), "figure value").dataset.name = parameter; });
  toggle.ariaExpanded = false;
  toggle.onclick = () => {
    const open = toggle.ariaExpanded === "true";
    toggle.ariaExpanded = !open;
    if (open) line.nextSibling.remove();
    else line.after(details(row, line.cells.length, target));
  };
  if (matching.length === 1) toggle.click();
}

function details(row, width, replay) {
  const line = document.createElement("tr");
  const cell = add(add(line, "td"), "div", "", "details");
  const quoted = (text) => `'${text.replaceAll("'", "'\\''")}'`;
  const here = decodeURIComponent(location.pathname).replace(/^\/(?=\w:)|\/[^/]*$/g, "");
  line.cells[0].colSpan = width;
  messageOf(row).split("\n").filter(Boolean).forEach((text) => add(cell, "p", text));
  add(cell, "p", "Run it again:");
  add(cell, "pre", texts[row[RERUN]].replace(GAP, () => idOf(row)));
  if (!replay && replayCommand) {
    add(cell, "p", "Make its replay:");
    add(cell, "pre", replayCommand.replace(/\{(folder|id)\}/g, (_, part) =>
      (part === "id" ? quoted(idOf(row)) : location.protocol === "file:" ? quoted(here) : "DIR")));
  }
  return line;
}

function drawPage(from) {
  const parameters = parameterColumns();
  const last = Math.min(matching.length, from + PAGE);
  first = from;
  byId("table").classList.toggle("parameters", parameters.length > 0 && state.has("file"));
  byId("table").tHead.rows[0].replaceChildren();
  byId("table").tBodies[0].replaceChildren();
  drawHeading("", statusHeading);
  drawHeading("id", "Case");
  add(byId("table").tHead.rows[0], "th");
  columns.forEach(([key, heading]) => drawHeading(key, heading, "figure"));
  parameters.forEach((name) => drawHeading(name, name, "figure value"));
  matching.slice(first, last).forEach((row) => drawRow(row, parameters));
  byId("shown").textContent = matching.length === 0 ? "No case matches." : `${count(first + 1)} to ${count(last)} of ${count(matching.length)}`;
  byId("reset").hidden = matching.length === rows.length;
  byId("previous").disabled = first === 0;
  byId("next").disabled = last === matching.length;
}

function update() {
  matching = sorted(filtered());
  drawPage(0);
}

function change(values) {
  Object.entries(values).forEach(([key, value]) => (value ? state.set(key, value) : state.delete(key)));
  history.replaceState(null, "", `#${state.size > 0 ? state : "cases"}`);
  update();
}

function followAddress() {
  const filters = location.hash.includes("=");
  if (!filters && location.hash !== "#cases" && byId("shown").textContent) return;
  state = new URLSearchParams(filters ? location.hash.slice(1) : "");
  [...form.elements].forEach((field) => { field.value = state.get(field.name) ?? ""; });
  update();
  if (filters) byId("cases").scrollIntoView();
}

function offer(name, all, read, label = (value) => value) {
  const counts = new Map();
  rows.forEach((row) => counts.set(read(row), (counts.get(read(row)) ?? 0) + 1));
  counts.delete("");
  add(form.elements[name], "option", all).value = "";
  counts.forEach((number, value) => { add(form.elements[name], "option", `${label(value)} (${count(number)})`).value = value; });
  form.elements[name].hidden = counts.size === 0;
}

offer("status", `Any ${statusHeading.toLowerCase()}`, (row) => texts[row[STATUS]], words);
offer("group", "Any cause", (row) => texts[row[GROUP]]);
offer("file", "Any scenario", fileOf);
let typing = null;
form.oninput = ({ target }) => {
  clearTimeout(typing);
  typing = setTimeout(() => change({ ...Object.fromEntries(new FormData(form)), case: "" }), target.name === "q" ? 150 : 0);
};
form.onsubmit = (event) => event.preventDefault();
byId("previous").onclick = () => drawPage(first - PAGE);
byId("next").onclick = () => drawPage(first + PAGE);
window.onhashchange = followAddress;
followAddress();
