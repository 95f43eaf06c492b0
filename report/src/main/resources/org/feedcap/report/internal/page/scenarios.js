// The sortable table of all scenarios.
import { bodyCells, choose, el, headCell, note, present, study, verdictMark } from "report/page.js";
import { brief, fixed, keyTitle, LIMITS, METRICS, scaled, UNKNOWN } from "report/words.js";

/** `field` is the figure's path in a scenario of summary.json. */
function figureColumn(field, { title, unit, scale = 1, decimals }) {
  const [block, name] = field.split(".");
  const value = (scenario) => scaled(scenario[block]?.[name], typeof scale === "number" ? scale : scale(scenario));
  return { field, title, unit, kind: "number", value, show: (scenario) => fixed(value(scenario), decimals) };
}

function settingColumns() {
  return study.keys.map((key) => {
    const mark = (scenario) => (scenario.bound && scenario.settings[key] === "optimum" ? " (bound)" : "");
    const show = (scenario) => scenario.settings[key] + mark(scenario);
    const long = study.scenarios.some((scenario) => show(scenario).length > 20);
    return { title: keyTitle(key), kind: long ? "name" : "tight", value: show, show };
  });
}

/** What the verdicts and capacities rest on, in the order in which it is numbered below the table. */
const footnotes = [
  ...new Set(study.scenarios.flatMap((one) => (one.hosting ?? one.grid)?.qualifications.map(({ text }) => text) ?? [])),
];

function footnoteColumn(block) {
  const numbers = (scenario) => scenario[block]?.qualifications.map(({ text }) => footnotes.indexOf(text) + 1) ?? [];
  const marks = (scenario) =>
    numbers(scenario)
      .sort((a, b) => a - b)
      .join(", ");
  return { title: "See note", kind: "tight", value: (scenario) => marks(scenario) || null, show: marks };
}

const searched = study.scenarios.filter(({ hosting }) => hosting);
const onlyHeadroom = searched.length > 0 && searched.every(({ hosting }) => hosting.method === "headroom");

function hostingColumns() {
  const kwp = figureColumn("hosting.kwp", { title: "Hosts", unit: "kWp", decimals: 1 });
  const limit = ({ hosting }) => hosting && (LIMITS[hosting.binding_limit] ?? "No limit reached");
  const headroom = (title, name, bound) => {
    const column = figureColumn(`hosting.headroom_${name}_kwp`, { title, unit: "kWp", decimals: 1 });
    return { ...column, show: (one) => (one.hosting?.[bound] && column.value(one) ? "≥ " : "") + column.show(one) };
  };
  if (onlyHeadroom) {
    return [
      headroom("Least", "min", "at_least"),
      headroom("Median", "median", "headroom_median_at_least"),
      headroom("Most", "max", "headroom_max_at_least"),
      footnoteColumn("hosting"),
      { title: "Least is stopped by", value: limit, show: (scenario) => limit(scenario) ?? UNKNOWN },
    ];
  }
  return [
    { ...kwp, show: (scenario) => (scenario.hosting?.at_least ? "≥ " : "") + kwp.show(scenario) },
    footnoteColumn("hosting"),
    figureColumn("hosting.cap", { title: "At a cap of", unit: "%", scale: 100, decimals: 0 }),
    { title: "Stopped by", value: limit, show: (scenario) => limit(scenario) ?? UNKNOWN },
    figureColumn("hosting.curtailed_share", METRICS.curtailed_share),
  ];
}

function plannedColumns() {
  const energy = ["self_sufficiency", "curtailed_share", "cost"];
  if (!study.scenarios.some((scenario) => scenario.hosting)) energy.push("peak_import_kw", "peak_export_kw");
  if (!study.scenarios.some((scenario) => scenario.grid)) energy.splice(1, 0, "self_consumption");
  const volts = (scenario) => scenario.grid?.nominal_v;
  const verdict = ({ grid }) => (grid ? [verdictMark(grid.compliant), grid.indicative && " (indicative)"] : UNKNOWN);
  return [
    { field: "grid.compliant", title: "Limits", value: ({ grid }) => scaled(grid?.compliant, 1), show: verdict },
    footnoteColumn("grid"),
    figureColumn("grid.v_max_pu", { title: "Highest voltage", unit: "V", scale: volts, decimals: 1 }),
    figureColumn("grid.transformer_max_pct", { title: "Transformer", unit: "% of rating", decimals: 1 }),
    ...energy.map((name) => figureColumn(`energy.${name}`, METRICS[name])),
  ];
}

function compare(a, b) {
  if (typeof a === "number" && typeof b === "number") return a - b;
  const [first, second] = [a, b].map((text) => Number.parseFloat(text));
  return first - second || String(a).localeCompare(String(b), "en", { numeric: true });
}

/** Rows without a value stay at the end in either direction. */
function sortRows(body, rows, column, sign) {
  const valued = rows.map(({ scenario, element }) => ({ element, value: column.value(scenario) ?? null }));
  valued.sort((a, b) => (a.value === null) - (b.value === null) || sign * compare(a.value, b.value));
  body.append(...valued.map((row) => row.element));
}

function groupRow(groups) {
  const sizes = new Set(study.scenarios.map((scenario) => scenario.pv_kwp));
  const planned = sizes.size === 1 ? `With the ${brief([...sizes][0])} kWp planned` : "With the PV as planned";
  const titles = ["", onlyHeadroom ? "Headroom" : "At hosting capacity", planned];
  const cell = (group, i) => group.length > 0 && el("th", { class: "group", colspan: group.length }, titles[i]);
  return groups[1].length > 0 && el("tr", {}, groups.map(cell));
}

export function scenarioTable() {
  const known = (column) => study.scenarios.some((scenario) => (column.value(scenario) ?? null) !== null);
  const groups = [settingColumns(), hostingColumns(), plannedColumns()].map((group) => group.filter(known));
  const columns = groups.flat();
  const rows = study.scenarios.map((scenario) => {
    const attributes = { "data-scenario": scenario.id, click: () => choose(scenario.id) };
    return { scenario, element: el("tr", attributes, bodyCells(columns, scenario)) };
  });
  const body = el(
    "tbody",
    {},
    rows.map((row) => row.element),
  );
  const heads = columns.map((column, index) => {
    const click = () => {
      const falling = heads[index].getAttribute("aria-sort") === "ascending";
      for (const head of heads) head.removeAttribute("aria-sort");
      heads[index].setAttribute("aria-sort", falling ? "descending" : "ascending");
      sortRows(body, rows, column, falling ? -1 : 1);
    };
    // A button would be missing where the head repeats on later sheets.
    const titles = [
      el("button", { class: "screen", click }, column.title),
      el("span", { class: "paper" }, column.title),
    ];
    return headCell(column, titles);
  });
  const several = study.scenarios.length > 1;
  return present([
    el("div", { class: "scroll" }, el("table", {}, el("thead", {}, groupRow(groups), el("tr", {}, heads)), body)),
    footnotes.map((text, index) => note(`${index + 1}. ${text}`)),
    study.scenarios.some((one) => one.bound) && note(study.scenarios.find((one) => one.bound).bound),
    note(
      "Energy and cost are those of all households over the period; a negative cost is income. ",
      study.scenarios.some((one) => one.runs > 1) &&
        "Energy is the mean of the runs; a feeder's figures are the worst. ",
      several && el("span", { class: "screen" }, "Click a heading to sort, or a row to look into that scenario."),
    ),
  ]);
}
