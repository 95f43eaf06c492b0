// The search for hosting capacity: its draws, its caps, and who pays.
import { axis, figure, figures, limitLine, styled, tip, tipAcross } from "report/charts.js";
import { CURTAILED_AT_CAPACITY, capKey, grouped, HOSTED, seriesKey, sweep } from "report/comparison.js";
import { headroomSection } from "report/headroom.js";
import { el, kinOf, lead, note, qualifying, section, table } from "report/page.js";
import { reading } from "report/violations.js";
import { axisTitle, brief, counted, LIMITS, METRICS, minuteOf, placeOf, scaled } from "report/words.js";

const MOST_NAMED_HOMES = 12;

/** One series for the scenario and for each of its kin along one key. */
function alongKey(scenario, key, points, more) {
  const groups = grouped(kinOf(scenario, key), key ?? null).filter(({ members }) => members[0]?.hosting);
  return groups.map(({ index, name, members }) => styled(index, { name, data: points(members[0].hosting), ...more }));
}

function drawChart(scenario) {
  const { hosting } = scenario;
  if (hosting.draws.length === 0) return null;
  const points = ({ draws }) => {
    const ended = draws.filter(([, open]) => !open).map(([kwp], rank) => [kwp, (100 * (rank + 1)) / draws.length]);
    const [first, last] = [draws[0][0], draws.at(-1)[0]];
    return [[first, 0], ...ended, [last, ended.at(-1)?.[1] ?? 0]];
  };
  const option = () => ({
    xAxis: axis("PV on the feeder (kWp)", { scale: true }),
    yAxis: axis("Draws that have met a limit (%)", { min: 0, max: 100 }),
    tooltip: tipAcross((kwp) => `Draws ended by ${brief(kwp, 1)} kWp (%)`, 0),
    series: alongKey(scenario, capKey() ?? seriesKey(), points, { step: "end", symbol: "none" }),
  });
  const percentile = (p) => `P${p} ${hosting[`kwp_p${p}_at_least`] ? "≥ " : ""}${brief(hosting[`kwp_p${p}`], 1)}`;
  const note = `${counted(hosting.draws_count, "random order")} of adoption: ${[5, 50, 95].map(percentile).join(", ")} kWp.`;
  return figure({ title: "Hosting capacity over the draws", note, option });
}

function capCharts(scenario) {
  const { hosting } = scenario;
  if (hosting.caps_tried.length < 2) return null;
  const perHome = hosting.budget_per_home;
  const chart = (title, note, yTitle, value, limit) => {
    const points = (one) => one.caps_tried.map((tried) => [100 * tried.cap, value(tried)]);
    const series = alongKey(scenario, seriesKey(), points, { symbolSize: 6 });
    const caps = series.flatMap(({ data }) => data.map(([cap]) => cap));
    const option = () => ({
      xAxis: axis("Feed-in cap (% of kWp)", { scale: true }),
      yAxis: axis(yTitle),
      tooltip: tip(({ value: [cap, y] }) => [`At a cap of ${brief(cap)} %`, `${yTitle}: ${brief(y)}`]),
      series: [series, limitLine("Budget", limit, Math.min(...caps), Math.max(...caps))],
    });
    return figure({ title, note, option });
  };
  return [
    chart(
      "Hosting capacity by feed-in cap",
      "The caps that the search tried, estimated from the critical intervals.",
      "Hosting capacity (kWp)",
      (tried) => tried.estimated_kwp,
    ),
    chart(
      "Curtailment by feed-in cap",
      `Of all households together, at the size that each cap hosts.${perHome ? " The budget holds for each of them." : ""}`,
      "Curtailed (% of PV)",
      (tried) => 100 * tried.curtailed_share,
      perHome ? null : 100 * hosting.budget,
    ),
  ];
}

function homeChart({ homes, hosting }, field, title, yTitle) {
  if (!homes || homes.count < 2 || !homes.rows.some((home) => home[field] > 0)) return null;
  const rows = [...homes.rows].sort((a, b) => b[field] - a[field]);
  const named = rows.length <= MOST_NAMED_HOMES && rows.every((home) => home.name.length <= 4);
  const budget = hosting?.method === "best-cap" && hosting.budget_per_home ? 100 * hosting.budget : null;
  const option = () => ({
    xAxis: axis(`${counted(homes.count, "household")} with PV, in falling order`, {
      type: "category",
      data: rows.map((home) => home.name),
      axisLabel: { show: named },
      nameGap: named ? 26 : 10,
    }),
    yAxis: axis(yTitle),
    tooltip: tip(({ dataIndex }) => {
      const home = rows[dataIndex];
      return [home.name, `${yTitle}: ${brief(100 * home[field])}`, `${brief(home.curtailed_kwh, 0)} kWh curtailed`];
    }),
    series: [
      styled(0, {
        type: "bar",
        name: "Household",
        barMaxWidth: 28,
        data: rows.map((home) => scaled(home[field], 100)),
      }),
      limitLine("Budget", budget, 0, rows.length - 1),
    ],
  });
  const range = [rows[0], rows.at(-1)].map((home) => `${brief(100 * home[field])} % (${home.name})`).join(" down to ");
  const note = `${hosting ? "At the size found, from" : "From"} ${range}.${rows.length < homes.count ? ` An even sample of ${rows.length}.` : ""}`;
  return figure({ title, note, option });
}

function existingTable({ hosting, grid }) {
  const rows = hosting.existing_violations;
  const columns = [
    { title: "Limit", show: (row) => LIMITS[row.limit] ?? row.limit },
    { title: "Where", kind: "name", show: placeOf },
    { title: "Worst", kind: "number", show: (row) => reading(row.value, row.unit, grid.nominal_v) },
    { title: "When", kind: "tight", show: (row) => minuteOf(row.when) },
  ];
  const more =
    hosting.existing_violations_count > rows.length &&
    note(`summary.json lists all ${brief(hosting.existing_violations_count)}.`);
  return rows.length > 0 && [el("h3", {}, `Broken ${hosting.without_searched_pv}`), more, table(columns, rows)];
}

export function hostingSection(scenario) {
  const { hosting } = scenario;
  const curtailment = homeChart(scenario, "curtailed_share", "Curtailment per household", "Curtailed (% of PV)");
  if (!hosting) {
    // A sample that is even by curtailment would miss the extremes of self-sufficiency.
    const complete = scenario.homes?.count === scenario.homes?.rows.length;
    const metric = METRICS.self_sufficiency;
    const sufficiency =
      complete && homeChart(scenario, "self_sufficiency", `${metric.title} per household`, axisTitle(metric));
    const charts = figures(curtailment, sufficiency);
    return (
      charts && section("households", "Households", scenario, scenario.runs > 1 && lead("In the first run."), charts)
    );
  }
  if (hosting.method === "headroom") return headroomSection(scenario, existingTable(scenario));
  const overCaps = capKey() && [HOSTED, CURTAILED_AT_CAPACITY].map((measure) => sweep(measure, capKey(), scenario));
  const charts = figures(overCaps, capCharts(scenario), drawChart(scenario), curtailment);
  return section(
    "hosting",
    "Hosting",
    scenario,
    lead(hosting.answer.replace(/(\d) (%|kWp)/g, "$1\u00a0$2")),
    hosting.qualifications.length > 0 && note(qualifying(hosting)),
    charts,
    existingTable(scenario),
  );
}
