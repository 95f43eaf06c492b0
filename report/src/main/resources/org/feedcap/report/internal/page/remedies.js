// The remedies of a scenario that breaks a limit: what each costs, who pays, and why the others will not do.
import { axis, figure, figures, styled, tip } from "report/charts.js";
import { el, lead, note, section, study, table } from "report/page.js";
import { brief } from "report/words.js";

const TITLES = {
  cap: "Fixed cap",
  "flexible-cap": "Flexible cap",
  "volt-var": "Volt-var",
  tap: "Off-load tap",
  "tap-changer": "Tap changer",
  transformer: "Larger transformer",
  cable: "Cable",
};

const UNITS = "Costs and curtailed kWh are for a year, and are what the remedy adds. The investment is paid once.";

function titleOf({ name }) {
  return name
    .split("+")
    .map((kind, place) => (place === 0 ? TITLES[kind] : TITLES[kind].toLowerCase()))
    .join(" + ");
}

/** The cheapest sufficient remedy that lays cable, with the names of the lines that it follows. */
export function newCable({ remedies }) {
  const remedy = remedies?.find((one) => one.sufficient && one.cabled_lines.length > 0);
  return (
    remedy && {
      words: `The blue band marks the new cable of one remedy: ${remedy.description}.`,
      lines: new Set(remedy.cabled_lines),
    }
  );
}

function costChart(rows) {
  const shares = [
    ["Operator", "operator_cost"],
    ["Households", "household_cost"],
  ];
  const option = () => ({
    xAxis: axis("Cost a year"),
    yAxis: axis("", { type: "category", inverse: true, data: rows.map(titleOf), axisLabel: { interval: 0 } }),
    tooltip: tip(({ dataIndex }) => [
      titleOf(rows[dataIndex]),
      ...shares.map(([name, field]) => `${name}: ${brief(rows[dataIndex][field], 0)} a year`),
    ]),
    series: shares.map(([name, field], index) =>
      styled(index, { type: "bar", name, stack: "cost", barMaxWidth: 20, data: rows.map((row) => row[field]) }),
    ),
  });
  return figure({
    title: "Who pays for each remedy",
    note: "A bar to the left is a saving, as where the grid's losses fall.",
    wide: true,
    height: 110 + 30 * rows.length,
    option,
  });
}

function hosts({ hosting_kwp: kwp, hosting_end: end }) {
  return (end === "search_bound" ? "≥ " : "") + brief(kwp, 0) + (end === "curtailment_budget" ? "*" : "");
}

function costTable(rows) {
  const whole = (title, unit, field) => ({ title, unit, field, kind: "number", show: (row) => brief(row[field], 0) });
  const columns = [
    { title: "Remedy", field: "name", show: titleOf },
    { title: "Setting", field: "setting", show: (row) => row.setting },
    whole("Total", "a year", "yearly_cost"),
    whole("Operator", "a year", "operator_cost"),
    whole("Households", "a year", "household_cost"),
    whole("Investment", "", "investment"),
    whole("Curtailed", "kWh a year", "yearly_curtailed_kwh"),
    rows[0].hosting_kwp !== null && [
      { title: "Hosts", unit: "kWp", field: "hosting_kwp", kind: "number", show: hosts },
      whole("Gain", "kWp", "hosting_gain_kwp"),
    ],
    { title: "Files", kind: "tight screen", show: files },
  ];
  return table(columns.flat().filter(Boolean), rows);
}

function files(row) {
  const link = (path, text) => path && el("a", { href: path }, text);
  return [link(row.case, "case"), row.grid_changes && ", ", link(row.grid_changes, "OpenDSS")];
}

function hostingNote({ remedy_comparison: { hosting_kwp_without: without } }, rows) {
  const budget = rows.some((row) => row.hosting_end === "curtailment_budget");
  return (
    without !== null &&
    note(
      `The kWp that each hosts are for equal plants, and are estimated from the critical intervals. With no remedy they are ${brief(without, 0)} kWp.`,
      budget && " * A flexible cap keeps the limits at any size, so this is where the curtailment budget ends.",
    )
  );
}

function unitCosts({ unit_costs: costs }) {
  const columns = [
    { title: "Unit cost", show: (row) => row.title },
    { title: "Value", kind: "number", show: (row) => row.value },
    { title: "Key in costs", show: (row) => row.key },
    { title: "Source", show: (row) => row.source },
  ];
  return [
    el("h3", {}, "What the costs rest on"),
    note(
      "The defaults are in euros. The households' cost is the change in their bills, at the case's tariff and with its batteries.",
    ),
    table(columns, costs),
  ];
}

export function remedySection(scenario) {
  const { remedies, remedy_comparison: comparison } = scenario;
  if (!remedies) return null;
  const sufficient = remedies.filter((one) => one.sufficient);
  const others = remedies.filter((one) => !one.sufficient);
  const whyNot = [
    { title: "Remedy", kind: "tight", show: titleOf },
    { title: "Why", show: (row) => row.reason.replace(/(\d) (%|V)/g, "$1\u00a0$2") },
  ];
  return section(
    "remedies",
    "Remedies",
    scenario,
    (study.scenarios.length > 1 || !comparison.needed) && lead(comparison.answer),
    sufficient.length > 1 && figures(costChart(sufficient)),
    sufficient.length > 0 && [costTable(sufficient), note(UNITS), hostingNote(scenario, sufficient)],
    others.length > 0 && [el("h3", {}, "Not sufficient"), table(whyNot, others)],
    sufficient.length > 0 && unitCosts(scenario),
  );
}
