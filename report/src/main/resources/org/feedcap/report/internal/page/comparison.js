// Charts that set the scenarios against each other: bars, trade-offs, and curves over a swept key.
import { axis, figure, figures, INK, SOFT, styled, textWidth, tip } from "report/charts.js";
import { kinOf, study, valuesOf } from "report/page.js";
import { axisTitle, brief, keyTitle, labelOf, METRICS, scaled } from "report/words.js";

const MOST_BARS = 16;
const MOST_SERIES = 8;

export const HOSTED = { title: "Hosting capacity", unit: "kWp", decimals: 1, of: ({ hosting }) => hosting?.kwp };

export const CURTAILED_AT_CAPACITY = {
  ...METRICS.curtailed_share,
  title: "Curtailment at capacity",
  of: ({ hosting }) => scaled(hosting?.curtailed_share, 100),
};

const HEADROOM = { title: "Median headroom", unit: "kWp", decimals: 1, of: (one) => one.hosting?.headroom_median_kwp };
const SAFE_CAP = { title: "Highest safe cap", unit: "%", decimals: 0, of: ({ hosting }) => scaled(hosting?.cap, 100) };

const HIGHEST_VOLTAGE = {
  title: "Highest voltage",
  unit: "V",
  decimals: 1,
  of: ({ grid }) => scaled(grid?.v_max_pu, grid?.nominal_v),
  from: () =>
    Math.min(
      ...study.scenarios
        .map(({ grid }) => grid?.nominal_v * Math.min(1, grid?.v_max_pu))
        .filter(Boolean)
        .map(Math.floor),
    ),
};

function energyMeasure(name) {
  return { ...METRICS[name], of: ({ energy }) => scaled(energy[name], METRICS[name].scale) };
}

function amountOf(measure, scenario) {
  const bound = measure === HOSTED && scenario.hosting?.at_least ? "≥ " : "";
  return bound + brief(measure.of(scenario), measure.decimals);
}

function varies(measure, scenarios) {
  const known = scenarios.filter((scenario) => Number.isFinite(measure.of(scenario)));
  return new Set(known.map((scenario) => brief(measure.of(scenario), measure.decimals))).size > 1;
}

function isNumeric(key) {
  return valuesOf(key)
    .filter((text) => text !== "none")
    .every((text) => /^-?[\d.]/.test(text));
}

/** The key whose values tell the series apart: the strategy if it is compared. A sweep's only key is its axis. */
export function seriesKey() {
  const fitting = study.keys.filter((key) => valuesOf(key).length <= MOST_SERIES);
  const named = fitting.find((key) => /(^|\.)strategy$/.test(key)) ?? fitting.find((key) => !isNumeric(key));
  const fewest = [...fitting].sort((a, b) => valuesOf(a).length - valuesOf(b).length)[0];
  return named ?? (study.keys.length > 1 ? fewest : undefined);
}

/** Each series keeps its look in all charts. */
export function grouped(scenarios, key = seriesKey()) {
  return (key ? valuesOf(key) : [undefined]).map((value, index) => ({
    index,
    name: key && study.scenarios.find((scenario) => scenario.settings[key] === value).words[key],
    members: scenarios.filter((scenario) => !key || scenario.settings[key] === value),
  }));
}

function scenarioTip(...measures) {
  return tip(({ data }) => {
    const scenario = study.scenarios.find((one) => one.id === data.scenario);
    return [labelOf(scenario), measures.map((one) => `${one.title}: ${amountOf(one, scenario)} ${one.unit}`)];
  });
}

/** A category axis down the left, whose labels wrap within a share of the width. */
export function rowsAxis(labels, width, right = 24) {
  const room = Math.min(width * 0.48, Math.max(...labels.map(textWidth)) + 4);
  const axisLabel = { width: room, overflow: "break", interval: 0, hideOverlap: false, color: INK, lineHeight: 13 };
  const yAxis = axis("", { type: "category", data: labels, inverse: true, axisLabel });
  return { yAxis, grid: { top: 6, right: Math.max(24, right), bottom: 46, left: room + 12, containLabel: false } };
}

/** Enough for the labels at the narrowest width. */
export function rowsHeight(labels) {
  const lines = Math.ceil(Math.max(...labels.map(textWidth)) / 150);
  return Math.max(160, 52 + labels.length * Math.max(24, 13 * lines + 2));
}

function bars(measure) {
  const labels = study.scenarios.map((scenario) => labelOf(scenario));
  const groups = grouped(study.scenarios);
  const data = study.scenarios.map((scenario) => ({
    scenario: scenario.id,
    value: measure.of(scenario),
    itemStyle: styled(groups.find((group) => group.members.includes(scenario)).index).itemStyle,
    label: { show: true, position: "right", color: INK, formatter: () => amountOf(measure, scenario) },
  }));
  const right = 8 + Math.max(...study.scenarios.map((scenario) => textWidth(amountOf(measure, scenario))));
  const option = (width) => ({
    ...rowsAxis(labels, width, right),
    xAxis: axis(axisTitle(measure), { splitNumber: width < 450 ? 2 : 4, min: measure.from?.() }),
    tooltip: scenarioTip(measure),
    series: [{ type: "bar", barMaxWidth: 18, data }],
  });
  return figure({ title: measure.title, height: rowsHeight(labels), rigid: true, option });
}

function tradeOff(title, x, y, note) {
  if (!varies(x, study.scenarios) || !varies(y, study.scenarios)) return null;
  const others = study.keys.filter((key) => key !== seriesKey());
  const labelled = study.scenarios.length <= 12 && others.length === 1;
  const point = (scenario) => ({
    scenario: scenario.id,
    value: [x.of(scenario), y.of(scenario)],
    label: {
      show: labelled,
      formatter: () => labelOf(scenario, others),
      color: SOFT,
      fontSize: 11,
      textBorderColor: "#fff",
      textBorderWidth: 3,
      position: "top",
      align: "left",
    },
  });
  const series = grouped(study.scenarios).map(({ index, name, members }) =>
    styled(index, {
      name,
      type: others.length === 1 ? "line" : "scatter",
      symbolSize: study.scenarios.length > 40 ? 6 : 10,
      labelLayout: { hideOverlap: true },
      data: members.map(point),
    }),
  );
  const option = () => ({
    grid: { right: labelled ? 48 : 18 },
    xAxis: axis(axisTitle(x), { scale: true }),
    yAxis: axis(axisTitle(y), { scale: true, boundaryGap: ["0%", "8%"] }),
    tooltip: scenarioTip(x, y),
    series,
  });
  return figure({ title, note, option });
}

/** One measure over one key. Keys that are neither the axis nor the series stay as in the chosen scenario. */
export function sweep(measure, key, scenario) {
  const byKey = seriesKey() === key ? undefined : seriesKey();
  const shown = kinOf(scenario, key, byKey);
  if (!varies(measure, shown)) return null;
  const values = valuesOf(key);
  const toScale = values.every((text) => /^-?[\d.]+%?$/.test(text));
  const point = (one) => {
    const text = one.settings[key];
    return { scenario: one.id, value: [toScale ? Number.parseFloat(text) : values.indexOf(text), measure.of(one)] };
  };
  const type = isNumeric(key) ? "line" : "bar";
  const series = grouped(shown, byKey ?? null).map(({ index, name, members }) =>
    styled(index, { type, name, barMaxWidth: 28, data: members.map(point).sort((a, b) => a.value[0] - b.value[0]) }),
  );
  const percent = toScale && values[0].endsWith("%") ? " (%)" : "";
  const categories = (width) => {
    const wrapped = { interval: 0, hideOverlap: false, width: (width - 60) / values.length - 4, overflow: "breakAll" };
    return {
      type: "category",
      data: values,
      axisLabel: type === "bar" ? wrapped : {},
      nameGap: type === "bar" ? 38 : 26,
    };
  };
  const option = (width) => ({
    aria: { enabled: type === "bar", label: { enabled: false }, decal: { show: true } },
    grid: { bottom: type === "bar" ? 40 : 28 },
    xAxis: axis(keyTitle(key) + percent, toScale ? { scale: true } : categories(width)),
    yAxis: axis(axisTitle(measure), { scale: type === "line" && measure !== HOSTED }),
    tooltip: scenarioTip(measure),
    series,
  });
  const held = study.keys.filter((other) => other !== key && other !== byKey);
  const note = held.length > 0 ? `With ${labelOf(scenario, held)}.` : "";
  return figure({
    title: `${measure.title} by ${keyTitle(key)
      .replace(/ \(.*/, "")
      .replace(/^[A-Z][a-z]/, (start) => start.toLowerCase())}`,
    note,
    option,
  });
}

export function capKey() {
  return study.keys.find((key) => /(^|\.)feed_in_cap$/.test(key));
}

export function comparisonCharts(scenario) {
  if (study.scenarios.length < 2) return null;
  const searched = study.scenarios.some((one) => one.hosting);
  const capacity = { "safe-cap": SAFE_CAP, headroom: HEADROOM }[scenario.hosting?.method] ?? HOSTED;
  if (capacity === HEADROOM) return figures(study.scenarios.length <= MOST_BARS && bars(HEADROOM));
  const [sufficiency, curtailed, ...more] = ["self_sufficiency", "curtailed_share", "cost", "peak_import_kw"].map(
    energyMeasure,
  );
  const all = searched ? [capacity, CURTAILED_AT_CAPACITY] : [HIGHEST_VOLTAGE, sufficiency, curtailed, ...more];
  const measures = all.filter((measure) => varies(measure, study.scenarios)).slice(0, 4);
  // The section on hosting has the curves over the cap.
  const swept = study.keys.filter((key) => key !== seriesKey() && !(searched && key === capKey()));
  const asBars = study.scenarios.length <= (swept.some((key) => valuesOf(key).length > 2) ? 0 : MOST_BARS);
  const axes = swept.sort((a, b) => valuesOf(b).length - valuesOf(a).length).slice(0, 2);
  return figures(
    asBars ? measures.map(bars) : axes.map((key) => measures.map((measure) => sweep(measure, key, scenario))),
    tradeOff(
      `${capacity.title} against curtailed energy`,
      CURTAILED_AT_CAPACITY,
      capacity,
      "Up and to the left is better.",
    ),
    tradeOff(
      "Self-sufficiency against curtailment",
      curtailed,
      sufficiency,
      `${searched ? "With the PV as planned. " : ""}Up and to the left is better.`,
    ),
  );
}
