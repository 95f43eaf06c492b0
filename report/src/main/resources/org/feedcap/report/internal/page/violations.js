// The verdict for each limit and week, the worst customers, and the worst events.
import { el, lead, note, qualifying, section, table, verdictMark } from "report/page.js";
import { brief, counted, dayOf, fixed, LIMITS, lasting, minuteOf, placeOf, scaled, UNKNOWN } from "report/words.js";

/** Voltages in volts, and the rest as the summary has them. */
export function reading(value, unit, baseV) {
  if (value === null) return UNKNOWN;
  if (unit === "pu") return `${fixed(scaled(value, baseV), 1)} V`;
  return unit === "steps" ? counted(value, "step") : `${fixed(value, 1)} ${unit === "degC" ? "°C" : unit}`;
}

function weekStrip(limit, weeks) {
  if (!limit.assessed) return "";
  const count = `${limit.weeks_failed} of ${limit.weeks} broken`;
  const cell = ([start, passed]) =>
    el("i", { class: passed ? undefined : "failed", title: `From ${dayOf(start)}: ${passed ? "kept" : "broken"}` });
  return weeks ? el("div", { class: "weeks", role: "img", "aria-label": count }, weeks.map(cell)) : count;
}

function limitTable({ grid, violations }) {
  const more = (limit) => violations?.limits[limit.limit];
  const amount = (limit, value) => reading(value, limit.unit, more(limit)?.base ?? grid.nominal_v);
  const partly = (limit) => limit.limit === "lines" && grid.unrated_lines > 0 && " where rated";
  const verdict = (limit) => (limit.assessed ? [verdictMark(limit.passed), partly(limit)] : "not assessed");
  const columns = [
    { title: "Limit", show: (limit) => LIMITS[limit.limit] ?? limit.limit },
    { title: "Verdict", kind: "tight", show: verdict },
    { title: "Worst", field: "value", kind: "number", show: (limit) => amount(limit, limit.value) },
    { title: "Allowed", kind: "number", show: (limit) => amount(limit, limit.bound) },
    { title: "Where", kind: "name", show: placeOf },
    { title: "When", kind: "tight", show: (limit) => minuteOf(limit.when) },
    { title: "Weeks", unit: violations && "tall where broken", show: (limit) => weekStrip(limit, more(limit)?.weeks) },
  ];
  return table(
    columns,
    grid.limits.filter((limit) => limit.limit !== "convergence" || !limit.passed),
  );
}

const BEYOND = {
  title: "Time beyond the limit",
  kind: "number",
  show: (row) => (row.beyond_min > 0 ? lasting(row.beyond_min) : "none"),
};
const WORST = { title: "Worst", kind: "number", show: (row) => row.value };

function customerTable({ customers }) {
  const columns = [
    { title: "Customer", kind: "name", show: placeOf },
    { title: "Voltage", show: (row) => (row.limit === "overvoltage" ? "highest" : "lowest") },
    WORST,
    { title: "When", kind: "tight", show: (row) => minuteOf(row.when) },
    BEYOND,
  ];
  return (
    customers.length > 0 && [
      el("h3", {}, "The customers with the highest and the lowest voltage"),
      table(columns, customers),
    ]
  );
}

function eventTable({ events }, count) {
  const columns = [
    { title: "Limit", show: (event) => LIMITS[event.limit] ?? event.limit },
    { title: "Where", kind: "name", show: placeOf },
    WORST,
    { title: "From", kind: "tight", show: (event) => minuteOf(event.start) },
    BEYOND,
  ];
  const some = count > events.length;
  return (
    events.length > 0 && [
      el("h3", {}, some ? "The worst events" : "The events"),
      some && note(`violations.csv lists all ${brief(count)}.`),
      table(columns, events),
    ]
  );
}

export function violationSection(scenario) {
  const { grid, violations } = scenario;
  if (!grid) return null;
  const unrated = grid.qualifications.some(({ kind }) => kind === "unrated_lines");
  const kept = unrated ? "keeps the limits that could be assessed" : "keeps all its limits";
  const verdict = grid.compliant ? kept : `breaks its limits in ${counted(grid.violations, "event")}`;
  const text = lead(
    `With the ${brief(scenario.pv_kwp)} kWp planned the feeder ${verdict}${scenario.runs > 1 ? " in the worst run" : ""}.`,
    " Limits apply to 10-minute values.",
    qualifying(grid),
  );
  const more = violations && [customerTable(violations), eventTable(violations, grid.violations)];
  return section("limits", "Limits", scenario, text, limitTable(scenario), more);
}
