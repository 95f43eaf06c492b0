// What happens when: the worst days, the heat map and the duration curves.
import { ALARM, axis, curve, figure, figures, INK, limitLine, RAMP, tip, tipAcross } from "report/charts.js";
import { colourKey, voltageLimits } from "report/feeder.js";
import { lead, section } from "report/page.js";
import { brief, clockOf, dayOf, scaled } from "report/words.js";

const UNKNOWN_BYTE = 255;
const HOURS = 24;
const TAP = ".tap_pu";
const DAY_SIDES = { left: 44, right: 44, containLabel: false, bottom: 48 };

function clockAxis() {
  return axis("Time of day (h)", { min: 0, max: HOURS, interval: 3 });
}

function overDay(values, factor = 1) {
  return values.map((value, slot) => [(slot * HOURS) / values.length, scaled(value, factor)]);
}

function overShare(values, factor = 1) {
  return values.map((value, point) => [(100 * point) / (values.length - 1), scaled(value, factor)]);
}

const DAY = { points: overDay, axis: clockAxis, end: HOURS, heading: clockOf };

const DURATION = {
  points: overShare,
  axis: () => axis("Share of the time above the value (%)", { min: 0, max: 100 }),
  end: 100,
  heading: (share) => `Exceeded for ${brief(share)} % of the time`,
};

function hatching() {
  const image = Object.assign(document.createElement("canvas"), { width: 6, height: 6 });
  const pen = image.getContext("2d");
  pen.fillStyle = "#fbe3d3";
  pen.fillRect(0, 0, 6, 6);
  pen.strokeStyle = "#d55e00";
  pen.lineWidth = 1.5;
  pen.stroke(new Path2D("M-1 7L7 -1M-1 1L1 -1M5 7L7 5"));
  return { image, repeat: "repeat" };
}

/** Power on the left and stored energy on the right, with their zeros at one height. */
function homeAxes(rows, capKw, fullKwh) {
  const highKw = Math.max(
    0.1,
    capKw,
    ...(rows.cap_kw ?? []),
    ...rows.pv_kw.map((kw, i) => kw + (rows.grid_charge_kw?.[i] ?? 0)),
    ...rows.load_kw,
    ...rows.battery_kw,
    ...rows.grid_kw.map((kw) => -kw),
  );
  const lowKw = Math.min(0, ...rows.battery_kw);
  const decade = 10 ** Math.floor(Math.log10((highKw - lowKw) / 6));
  const interval = [1, 2, 5, 10].map((digit) => digit * decade).find((step) => step * 7 >= highKw - lowKw);
  const [min, max] = [Math.floor(lowKw / interval) * interval, Math.ceil(highKw / interval) * interval];
  const kwhPerKw = fullKwh / max;
  const axisLabel = { formatter: (kwh) => (kwh < -1e-9 ? "" : brief(kwh, 1)) };
  const range = { min: min * kwhPerKw, max: fullKwh, interval: interval * kwhPerKw };
  return [
    axis("Power (kW)", { min, max, interval }),
    fullKwh && axis("Stored (kWh)", { ...range, axisLabel, splitLine: { show: false } }),
  ];
}

/** Export lies lowest in the stack, so that it can be read against the cap. */
function homeDay({ name, pv_kwp, battery_kwh, cap_kw }, { date, rows }, why) {
  const positive = (values, sign, less = []) =>
    values.map((value, i) => (value === null ? null : Math.max(0, sign * value - (less[i] ?? 0))));
  const negated = (values) => values.map((kw) => scaled(kw, -1));
  const { grid_charge_kw: fromGrid = [], battery_export_kw: toGrid = [] } = rows;
  const [exported, charged] = [positive(rows.grid_kw, -1, toGrid), positive(rows.battery_kw, 1, fromGrid)];
  const discharged = negated(positive(rows.battery_kw, -1, toGrid));
  const used = rows.pv_kw.map((pv, i) => pv && Math.max(0, pv - exported[i] - charged[i] - rows.curtailed_kw[i]));
  const area = (title, values, color, below = []) => {
    const stacked = values.map((value, i) =>
      value === null ? null : below.reduce((sum, layer) => sum + layer[i], value),
    );
    const data = overDay(stacked).map((point, i) => [...point, values[i]]);
    const look = {
      itemStyle: { color },
      lineStyle: { width: 0 },
      areaStyle: { color, opacity: 1 },
      z: 3 - below.length / 10,
    };
    return values.some((value) => Math.abs(value) > 0.02) && curve(0, title, data, look);
  };
  const line = (title, values, color, type, more) =>
    curve(0, title, overDay(values), { itemStyle: { color }, lineStyle: { color, width: 1.3, type }, z: 4, ...more });
  const stores = rows.stored_kwh.some(Boolean);
  const option = () => ({
    grid: rows.buy_price && DAY_SIDES,
    xAxis: clockAxis(),
    yAxis: homeAxes(rows, cap_kw, stores && Math.max(battery_kwh, ...rows.stored_kwh)),
    tooltip: tipAcross(clockOf),
    series: [
      area("Export", exported, "#2f86bd"),
      area("Into the battery", charged, "#7fd1b4", [exported]),
      area("Used at once", used, "#fbecb4", [exported, charged]),
      area("Curtailed", rows.curtailed_kw, hatching(), [exported, charged, used]),
      area("Battery from the grid", fromGrid, "#cc79a7", [exported, charged, used, rows.curtailed_kw]),
      area("From the battery", discharged, "#00694c"),
      area("Battery to the grid", negated(toGrid), "#56b4e9", [discharged]),
      pv_kwp > 0 && line("PV", rows.pv_kw, "#b87c00", "solid"),
      line("Demand", rows.load_kw, INK, "solid"),
      stores && line("Stored", rows.stored_kwh, "#00694c", [2, 3], { yAxisIndex: 1 }),
      rows.cap_kw
        ? line("Feed-in cap", rows.cap_kw, ALARM, [12, 4], { step: "end", z: 5 })
        : limitLine("Feed-in cap", cap_kw, 0, HOURS),
    ],
  });
  const plant = `${brief(pv_kwp)} kWp, ${battery_kwh > 0 ? `a battery of ${brief(battery_kwh)} kWh` : "no battery"}`;
  const title = `${name === null ? "All households as one" : `Household ${name}`} on ${dayOf(date)}`;
  const note = `${plant}. This is its day ${why}.`;
  return [figure({ title, note, wide: true, dense: true, height: 320, option }), prices(date, rows)];
}

/** It stands under the household's day, and leaves the same room at the sides so that the hours line up. */
function prices(date, rows) {
  if (!rows.buy_price) return null;
  const price = (index, name, values) => curve(index, name, overDay(values), { step: "end" });
  const option = () => ({
    grid: DAY_SIDES,
    xAxis: clockAxis(),
    yAxis: axis("Price (per kWh)"),
    tooltip: tipAcross(clockOf, 4),
    series: [price(0, "Buy", rows.buy_price), price(1, "Sell", rows.sell_price)],
  });
  return figure({ title: `Prices on ${dayOf(date)}`, wide: true, dense: true, height: 170, option });
}

function homeDays(home) {
  const charging = home.grid_charge_day;
  const why =
    home.pv_kwp > 0 ? "with most PV to spare, so it is the same under every strategy and cap" : "of highest demand";
  return [
    homeDay(home, home, why),
    charging && charging.date !== home.date && homeDay(home, charging, "with most charging from the grid"),
  ];
}

function lines(title, note, over, yAxis, series) {
  const option = () => ({ xAxis: over.axis(), yAxis, tooltip: tipAcross(over.heading, 1), series });
  return figure({ title, note, height: 250, option });
}

function voltages(title, note, over, rows, scenario) {
  if (!rows.v_max_pu) return null;
  const volts = (values) => over.points(values, scenario.grid.nominal_v);
  return lines(title, note, over, axis("Voltage (V)", { scale: true }), [
    curve(0, "Highest customer", volts(rows.v_max_pu)),
    curve(1, "Lowest customer", volts(rows.v_min_pu)),
    voltageLimits(scenario, [...rows.v_max_pu, ...rows.v_min_pu], 0, over.end),
  ]);
}

function loadings(title, note, over, rows, { bounds }) {
  if (!rows.transformer_pct && !rows.line_pct) return null;
  const alike = bounds.transformer_pct === bounds.line_pct;
  const loading = (index, name, key) =>
    rows[key] && [
      curve(index, name, over.points(rows[key])),
      limitLine(alike ? "Limit" : `${name}'s limit`, bounds[key], 0, over.end),
    ];
  return lines(title, note, over, axis("Loading (% of rating)"), [
    loading(0, "Transformer", "transformer_pct"),
    loading(1, "Most loaded line", "line_pct"),
  ]);
}

function taps(title, note, rows) {
  const regulated = Object.keys(rows).filter((key) => key.endsWith(TAP));
  if (!regulated.length) return null;
  const names = regulated.map((key) => key.slice(0, -TAP.length));
  const percent = (key) => rows[key].map((pu) => (pu === null ? null : 100 * (pu - 1)));
  const series = regulated.map((key, index) => curve(index, names[index], overDay(percent(key)), { step: "end" }));
  const which = names.length === 1 ? `${note}, transformer ${names[0]}` : note;
  return lines(title, which, DAY, axis("Tap (% of rated voltage)"), series);
}

function netPower(title, note, over, rows) {
  const series = [curve(0, "Net import", over.points(rows.grid_kw), { areaStyle: { opacity: 0.12 } })];
  return lines(title, note, over, axis("Net import (kW)"), series);
}

function heatLayers({ time, grid }) {
  const all = [
    { key: "v_max_pu", name: "Highest voltage", unit: "V", factor: grid?.nominal_v },
    { key: "transformer_pct", name: "Transformer loading", unit: "%", factor: 1 },
    { key: "grid_kw", name: "Net export", unit: "kW", factor: -1 },
  ];
  return all.filter(({ key }) => time.heat.layers[key]);
}

function heatOption({ start, days_per_column, layers }, { key, name, unit, factor }, width) {
  const { low, high, bytes } = layers[key];
  const decoded = (byte) => factor * (low + ((high - low) * byte) / (UNKNOWN_BYTE - 1));
  const cells = Array.from(atob(bytes), (char) => char.charCodeAt(0));
  const data = cells.flatMap((byte, i) =>
    byte === UNKNOWN_BYTE ? [] : [[Math.floor(i / HOURS), i % HOURS, decoded(byte)]],
  );
  const columns = Array.from({ length: cells.length / HOURS }, (_, column) => column);
  const date = (column, parts) => dayOf(start, column * days_per_column, parts);
  const monthly = columns.length > 90 && days_per_column === 1;
  const parts = monthly
    ? { month: "short" }
    : days_per_column > 1
      ? { month: "short", year: "numeric" }
      : { day: "numeric", month: "short" };
  const monthStart = width < 500 ? /^01\/.[13579]/ : /^01\//;
  const interval = monthly
    ? (column) => monthStart.test(date(column, { day: "2-digit", month: "2-digit" }))
    : Math.floor((columns.length * 70) / width);
  const [min, max] = [decoded(0), decoded(UNKNOWN_BYTE - 1)].sort((a, b) => a - b);
  const hours = Array.from({ length: HOURS }, (_, hour) => hour);
  return {
    grid: { bottom: 30 },
    xAxis: axis("", {
      type: "category",
      data: columns,
      splitLine: { show: false },
      axisLabel: { interval, align: monthly ? "left" : "center", formatter: (column) => date(Number(column), parts) },
    }),
    yAxis: axis("Time of day (h)", {
      type: "category",
      data: hours,
      splitLine: { show: false },
      axisLabel: { interval: 2 },
    }),
    visualMap: colourKey(`${name} (${unit})`, min, max > min ? max : min + 1, ["#fffbe8", ...RAMP], { bottom: 2 }),
    tooltip: tip(({ value }) => [`${date(value[0])}, ${clockOf(value[1])}`, `About ${brief(value[2], 1)} ${unit}`]),
    series: [{ type: "heatmap", data }],
  };
}

function heatMap(scenario) {
  const { heat } = scenario.time;
  const shared = heat.days_per_column > 1 ? `, over ${heat.days_per_column} days to a column` : "";
  return figure({
    title: ([layer]) => `${layer.name} by day and hour`,
    note: ([layer]) => `${layer.key === "grid_kw" ? "The mean" : "The highest 10-minute value"} of each hour${shared}.`,
    choices: [heatLayers(scenario)],
    wide: true,
    dense: true,
    option: (width, _, [layer]) => heatOption(heat, layer, width),
  });
}

export function timeSection(scenario) {
  const { time, grid } = scenario;
  if (!time) return null;
  const { rows, date } = time.worst_day;
  const day = dayOf(date);
  const [daily, lasting] = grid
    ? [
        [
          voltages("Voltage on the feeder's worst day", day, DAY, rows, scenario),
          loadings("Loading on the feeder's worst day", day, DAY, rows, scenario),
          taps("Taps on the feeder's worst day", day, rows),
        ],
        [
          voltages("Duration curve of voltage", "", DURATION, time.durations, scenario),
          loadings("Duration curve of loading", "", DURATION, time.durations, scenario),
        ],
      ]
    : [
        [
          netPower("The day of the highest exchange", `All households on ${day}; export is negative.`, DAY, rows),
          netPower("Duration curve of the exchange", "All households over the period.", DURATION, time.durations),
        ],
        [],
      ];
  const text = `With the PV as planned${scenario.runs > 1 ? ", in the first run" : ""}. The household's values are means over five minutes, the others over ten.`;
  return section("time", "Time", scenario, lead(text), figures(homeDays(time.home), daily, heatMap(scenario), lasting));
}
