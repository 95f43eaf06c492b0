// The headroom of every household: a chart, and a table that can be searched.
import { axis, figure, figures, styled, tip } from "report/charts.js";
import { el, lead, note, qualifying, section, table } from "report/page.js";
import { brief, counted, fixed, LIMITS, minuteOf, placeOf, scaled, UNKNOWN } from "report/words.js";

const bounded = (kwp, atLeast) => (atLeast ? "≥ " : "") + brief(kwp);
const limitOf = (row) => LIMITS[row.binding_limit] ?? "No limit reached";

/** From the least headroom up. */
export function headroomRows({ hosting }) {
  const { columns, rows } = hosting?.headroom ?? { rows: [] };
  return rows
    .map((cells) => Object.fromEntries(columns.map((name, i) => [name, cells[i]])))
    .sort((a, b) => a.headroom_kwp - b.headroom_kwp);
}

function chart(rows) {
  const compared = rows[0].nameplate_kwp !== null;
  const option = () => ({
    xAxis: axis(`${counted(rows.length, "household")}, in rising order`, {
      type: "category",
      data: rows.map((row) => row.household),
      axisLabel: { show: false },
      nameGap: 10,
    }),
    yAxis: axis("Headroom (kWp)"),
    tooltip: tip(({ dataIndex }) => {
      const row = rows[dataIndex];
      const nameplate = compared && `By nameplate: ${bounded(row.nameplate_kwp, row.nameplate_at_least)} kWp`;
      return [row.household, `Headroom: ${bounded(row.headroom_kwp, row.at_least)} kWp`, nameplate];
    }),
    series: [
      styled(0, {
        type: "bar",
        name: compared ? "By time series" : "By nameplate",
        barMaxWidth: 28,
        data: rows.map((row) => row.headroom_kwp),
      }),
      compared && styled(1, { type: "scatter", name: "By nameplate", data: rows.map((row) => row.nameplate_kwp) }),
    ],
  });
  return rows.length > 1 && figure({ title: "Headroom per household", option });
}

function searchableTable(rows) {
  // Enough decimals that no headroom is rounded up.
  const sizes = rows.flatMap((row) => [row.headroom_kwp, row.nameplate_kwp ?? 0]);
  const decimals = [1, 2].find((digits) => sizes.every((size) => Number(size.toFixed(digits)) === size)) ?? 3;
  const kwp = (title, field, bound) => ({
    title,
    field,
    kind: "number",
    show: (row) => `${row[bound] ? "≥ " : ""}${fixed(row[field], decimals)} kWp`,
  });
  const any = (field) => rows.some((row) => row[field]);
  const columns = [
    { title: "Household", kind: "name", show: (row) => row.household },
    rows.some((row) => row.bus !== row.household) && { title: "Bus", kind: "name", show: (row) => row.bus },
    kwp("Headroom", "headroom_kwp", "at_least"),
    rows[0].nameplate_kwp !== null && kwp("By nameplate", "nameplate_kwp", "nameplate_at_least"),
    any("headroom_curtailed_share") && {
      title: "Then curtailed",
      kind: "number",
      show: (row) => `${fixed(scaled(row.headroom_curtailed_share, 100), 1)} %`,
    },
    { title: "Stopped by", show: limitOf },
    any("where") && { title: "Where", kind: "name", show: placeOf },
    any("when") && { title: "When", kind: "tight", show: (row) => (row.when ? minuteOf(row.when) : UNKNOWN) },
  ].filter(Boolean);
  const list = table(columns, rows);
  const lines = [...list.querySelectorAll("tbody tr")];
  const count = el("span", { role: "status" });
  const input = (event) => {
    const typed = event.target.value.trim().toLowerCase();
    rows.forEach((row, i) => {
      lines[i].hidden = ![row.household, row.bus, limitOf(row)].some((text) => text.toLowerCase().includes(typed));
    });
    count.textContent = typed && `${lines.filter((line) => !line.hidden).length} of ${rows.length}`;
  };
  const box = el("input", { type: "search", size: 24, placeholder: "Household, bus or limit", input });
  return [el("p", { class: "search screen" }, el("label", {}, "Find", box), count), list];
}

/** `more` is what any search may have to add. */
export function headroomSection(scenario, more) {
  const { hosting } = scenario;
  const rows = headroomRows(scenario);
  return section(
    "hosting",
    "Headroom",
    scenario,
    lead([hosting.answer, hosting.against_nameplate ?? ""].join(" ").replace(/(\d) (%|kWp)/g, "$1\u00a0$2")),
    hosting.qualifications.length > 0 && note(qualifying(hosting)),
    rows.length > 0
      ? [figures(chart(rows)), searchableTable(rows)]
      : note("hosting_households.csv lists every household."),
    more,
  );
}
