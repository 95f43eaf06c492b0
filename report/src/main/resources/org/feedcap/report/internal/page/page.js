// The study's data, and the page's building blocks. Text only ever enters the page as text nodes.
import { labelOf } from "report/words.js";

export const study = JSON.parse(document.getElementById("data").textContent);

/** Children may be nested in lists; those that are not there are left out. */
export function el(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name, value);
    else if (value !== undefined) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

export function present(items) {
  return items.flat(Infinity).filter(Boolean);
}

export function note(...text) {
  return el("p", { class: "note" }, text);
}

export function lead(...text) {
  return el("p", { class: "lead" }, text);
}

/** `scenario` is named beside the title if the section is about one of several. */
export function section(id, title, scenario, ...children) {
  const about = scenario && study.scenarios.length > 1 && [" ", el("small", {}, labelOf(scenario))];
  return el("section", { id, "data-title": title }, el("h2", {}, title, about), children);
}

export function headCell(column, content = column.title) {
  return el("th", { class: column.kind, scope: "col" }, content, column.unit && el("small", {}, column.unit));
}

export function bodyCells(columns, row) {
  return columns.map((column) =>
    el("td", { class: column.kind, "data-field": column.field, "data-title": column.title }, column.show(row)),
  );
}

/** A column has a `title`, a function `show` of the row, and may have a `unit` and a `kind` for the style sheet. */
export function table(columns, rows) {
  const head = el(
    "tr",
    {},
    columns.map((column) => headCell(column)),
  );
  const body = rows.map((row) => el("tr", {}, bodyCells(columns, row)));
  return el("div", { class: "scroll list" }, el("table", {}, el("thead", {}, head), el("tbody", {}, body)));
}

export function verdictMark(passed) {
  return el("span", { class: passed ? "tight" : "broken" }, passed ? "✓ kept" : "✕ broken");
}

/** The sentences on what a scenario's `grid` or `hosting` rests on, to follow another. */
export function qualifying({ qualifications }) {
  return qualifications.map(({ text }) => ` ${text}`);
}

/** The values that a compared key takes, in the order written. */
export function valuesOf(key) {
  return [...new Set(study.scenarios.map((scenario) => scenario.settings[key]))];
}

/** The scenarios that differ from this one in none but these keys. */
export function kinOf(scenario, ...free) {
  const held = study.keys.filter((key) => !free.includes(key));
  return study.scenarios.filter((other) => held.every((key) => other.settings[key] === scenario.settings[key]));
}

export function choose(id) {
  document.dispatchEvent(new CustomEvent("scenario", { detail: id }));
}
