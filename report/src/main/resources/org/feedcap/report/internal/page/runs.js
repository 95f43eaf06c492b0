// Repeated runs: how far they spread, and whether two scenarios differ by more than chance.
import { axis, drawCharts, figure, figures, picker, styled, tip } from "report/charts.js";
import { grouped, rowsAxis, rowsHeight, seriesKey } from "report/comparison.js";
import { el, kinOf, lead, note, present, section, study, table } from "report/page.js";
import { axisTitle, brief, fixed, labelOf, METRICS } from "report/words.js";

const MOST_BOXES = 16;

function boxes(scenarios, { key, metric }) {
  const labels = scenarios.map((scenario) => labelOf(scenario) || "All runs");
  const groups = grouped(scenarios);
  const data = scenarios.map((scenario) => {
    const { color } = styled(groups.find((group) => group.members.includes(scenario)).index).itemStyle;
    const five = scenario.spread[key].map((value) => value * metric.scale);
    return { five, value: five, scenario: scenario.id, itemStyle: { borderColor: color, borderWidth: 1.5 } };
  });
  const names = ["Lowest", "Lower quartile", "Median", "Upper quartile", "Highest"];
  const option = (width) => ({
    ...rowsAxis(labels, width),
    xAxis: axis(axisTitle(metric), { scale: true }),
    tooltip: tip((box) => box.data.five.map((value, i) => `${names[i]}: ${brief(value)} ${metric.unit}`)),
    series: [{ type: "boxplot", boxWidth: [6, 16], data }],
  });
  const note = "A box holds the middle half of the runs; its whiskers reach the extremes.";
  return figure({ title: `${metric.title} over the runs`, note, height: rowsHeight(labels), rigid: true, option });
}

function differences({ key, metric }) {
  const labels = new Map(study.scenarios.map((scenario) => [scenario.id, labelOf(scenario)]));
  const rows = study.comparisons.filter((row) => row.metric === key);
  const difference = (row) =>
    (row.mean_difference > 0 ? "+" : "") + fixed(row.mean_difference * metric.scale, metric.decimals + 1);
  const unit = metric.scale === 100 ? "percentage points" : metric.unit;
  const columns = [
    { title: "From", kind: "name", show: (row) => labels.get(row.first) },
    { title: "To", kind: "name", show: (row) => labels.get(row.second) },
    { title: "Mean change", unit, kind: "number", show: difference },
    { title: "p", kind: "number", show: (row) => (row.p_value < 0.001 ? "< 0.001" : fixed(row.p_value, 3)) },
  ];
  return (
    rows.length > 0 && [
      el("h3", {}, `${metric.title}: paired differences`),
      note(
        "Two-sided Wilcoxon signed-rank test, not corrected for the number of pairs. Below 0.05, chance is an unlikely cause.",
        study.comparisons_count > study.comparisons.length && " These are the first pairs; comparisons.csv has all.",
      ),
      table(columns, rows),
    ]
  );
}

export function runsSection(scenario) {
  const repeated = study.scenarios.filter((one) => one.spread);
  const few = repeated.length > MOST_BOXES ? kinOf(scenario, seriesKey()).filter((one) => one.spread) : repeated;
  const metrics = Object.entries(METRICS)
    .map(([key, metric]) => ({ key, metric, name: metric.title }))
    .filter(({ key }) => few.some((one) => one.spread[key][4]));
  if (metrics.length === 0) return null;
  const content = el("div", {});
  const fill = (pick) => content.replaceChildren(...present([figures(boxes(few, pick)), differences(pick)]));
  fill(metrics[0]);
  const choices = picker(metrics, (pick) => {
    fill(pick);
    drawCharts();
  });
  const text = "Each run draws anew who owns what. Scenarios share their draws, so they can be compared run by run.";
  return section("runs", "Runs", null, lead(text), choices, content);
}
