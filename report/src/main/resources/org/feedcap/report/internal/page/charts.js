// One look for all charts, and their life on the page: drawing, resizing, printing and saving.
import { choose, el, note, present } from "report/page.js";
import { brief } from "report/words.js";

export const INK = "#1b2733";
export const SOFT = "#55626f";
export const ALARM = "#a83800";

/** It gets darker throughout, so it keeps its order in grey and for colour-blind readers. */
export const RAMP = ["#f6d98a", "#f4a45c", "#de5f52", "#9c2e7a", "#4b1a78", "#150e38"];

/** After Okabe and Ito. Shape and dashes repeat what the colour says. */
const COLOURS = ["#0072b2", "#e69f00", "#00805d", "#cc79a7", "#1b2733", "#56b4e9", "#d55e00", "#8a949e"];
const SYMBOLS = ["circle", "rect", "triangle", "diamond", "emptyCircle", "emptyRect", "emptyTriangle", "emptyDiamond"];
const DASHES = ["solid", [7, 3], [2, 3], [10, 3, 2, 3], [4, 4]];

const FONT = getComputedStyle(document.body).fontFamily;
/** The widths on A4, which the style sheet then shrinks to suit the small print. */
const PRINT = { wide: 702 / 0.8, half: 342 / 0.8, heightShare: 0.9 };
/** ECharts puts this into the name that it gives a series without one. */
const UNNAMED = "\0";

const LEAST_WIDTH = 260;
const ruler = document.createElement("canvas").getContext("2d");
const drawings = new Map();
let printing = false;

export function textWidth(text) {
  ruler.font = `12px ${FONT}`;
  return ruler.measureText(text).width;
}

export function styled(index, series) {
  const color = COLOURS[index % COLOURS.length];
  return {
    type: "line",
    symbol: SYMBOLS[(index + Math.floor(index / COLOURS.length)) % SYMBOLS.length],
    symbolSize: 8,
    itemStyle: { color },
    lineStyle: { color, width: 2, type: DASHES[index % DASHES.length] },
    ...series,
  };
}

export function curve(index, name, data, more = {}) {
  return styled(index, { name, data, symbol: "none", ...more });
}

/** A series rather than a mark, so that the axis reaches it and the legend names it. */
export function limitLine(name, value, from, to) {
  const data = [from, to].map((x) => [x, value]);
  const lineStyle = { color: ALARM, width: 1.5, type: [12, 4] };
  return Number.isFinite(value) && curve(0, name, data, { lineStyle, tooltip: { show: false }, z: 5 });
}

export function axis(name, more = {}) {
  return {
    type: "value",
    name,
    nameTextStyle: { color: SOFT },
    axisLine: { onZero: false, lineStyle: { color: "#9aa6b2" } },
    axisTick: { show: false },
    splitLine: { lineStyle: { color: "#e9edf1" } },
    ...more,
    axisLabel: { color: SOFT, hideOverlap: true, formatter: tickText, ...more.axisLabel },
  };
}

function tickText(value) {
  return typeof value === "number" ? brief(value, 4) : value;
}

/** ECharts would read a string as HTML, so tooltips are elements. */
export function tip(lines, trigger = "item") {
  const formatter = (point) => el("div", { class: "tip" }, present([lines(point)]).join("\n"));
  return { trigger, confine: true, transitionDuration: 0, formatter };
}

/** Lists each series at the pointer, under a heading made from x. */
export function tipAcross(heading, decimals = 2) {
  const line = (point) =>
    (point.seriesName.includes(UNNAMED) ? "" : `${point.seriesName}: `) + brief(point.value.at(-1), decimals);
  return tip((points) => [heading(points[0].value[0]), points.map(line)], "axis");
}

/** Lays the legend out below the plot, and says how high it is. */
function legendOf(series, width) {
  const named = [...new Map(series.filter((one) => one.name).map((one) => [one.name, one])).values()];
  if (named.length < 2) return { legend: { show: false }, height: 0 };
  const room = width - 50;
  const gap = named.some(({ name }) => textWidth(name) > room) ? 16 : 10;
  let height = 3;
  let used = Infinity;
  for (const { name } of named) {
    const needed = textWidth(name) + 27 + gap;
    if (used + needed > width + gap - 2)
      [height, used] = [height + gap - 2 + 14 * Math.ceil(textWidth(name) / room), 0];
    used += needed;
  }
  const data = named.map(({ name, areaStyle, symbol }) => ({
    name,
    itemStyle: symbol === "none" && !areaStyle ? { opacity: 0 } : undefined,
    icon: areaStyle ? "rect" : undefined,
    textStyle: textWidth(name) > room ? { width: room, overflow: "break", lineHeight: 14 } : {},
  }));
  const legend = { data, left: 0, bottom: 3, padding: 0, itemWidth: 22, itemHeight: 10, itemGap: gap };
  return { legend: { ...legend, textStyle: { color: INK } }, height };
}

/** Puts a chart's own option into the common frame. The legend adds to the height, so the plot keeps its own. */
function framed(own, width, plotHeight) {
  // Drawing bit by bit would leave a printed or saved chart unfinished.
  const series = present(own.series).map((one) => ({ progressive: 0, ...one }));
  const { legend, height } = legendOf(series, width);
  const upright = (one, index) => ({
    ...one,
    nameGap: 14,
    nameTextStyle: { color: SOFT, align: index ? "right" : "left", padding: index ? [0, -20, 0, 0] : [0, 0, 0, -20] },
  });
  const option = {
    animation: false,
    textStyle: { fontFamily: FONT },
    ...own,
    series,
    legend,
    grid: { left: 8, right: 18, top: 30, containLabel: true, ...own.grid, bottom: (own.grid?.bottom ?? 28) + height },
    xAxis: { nameLocation: "middle", nameGap: 26, ...own.xAxis },
    yAxis: present([own.yAxis]).map(upright),
  };
  return { option, height: plotHeight + height };
}

/**
 * `spec.option(width, height, picks)` gives the ECharts option. `spec.choices` are lists of alternatives, of which
 * `picks` holds the chosen ones. Title, note and height may be functions of the picks.
 */
export function figure(spec) {
  const choices = spec.choices ?? [];
  const picks = choices.map((alternatives) => alternatives[0]);
  const current = (value) => (typeof value === "function" ? value(picks) : value);
  const title = el("h3", {});
  const remark = note();
  const plot = el("div", { class: "plot", role: "img" });
  const frame = (width) => {
    const height = Math.round((current(spec.height) ?? 280) * (printing && !spec.rigid ? PRINT.heightShare : 1));
    return framed(spec.option(width, height, picks), width, height);
  };
  const drawing = { chart: null, width: 0, wide: () => element.classList.contains("wide") };
  drawing.draw = (width) => {
    title.textContent = current(spec.title);
    remark.textContent = current(spec.note) ?? "";
    plot.setAttribute("aria-label", title.textContent);
    drawing.chart?.dispose();
    plot.replaceChildren();
    if (printing && spec.dense) {
      drawing.chart = null;
      plot.append(flattened(frame(width), width));
    } else {
      drawing.chart = paint(plot, frame(width), width, spec.dense ? "canvas" : "svg");
      drawing.chart.on("click", (point) => point.data?.scenario && setTimeout(choose, 0, point.data.scenario));
    }
    drawing.width = width;
  };
  const pickers = choices.map((alternatives, row) =>
    picker(alternatives, (pick) => {
      picks[row] = pick;
      drawing.draw(drawing.width);
    }),
  );
  const click = () => save(frame, title.textContent);
  const caption = el("figcaption", {}, title, el("button", { class: "save", click }, "Save image"));
  const element = el("figure", { class: spec.wide ? "wide" : undefined }, caption, remark, pickers, plot);
  drawings.set(plot, drawing);
  return element;
}

export function picker(alternatives, onPick) {
  const buttons = alternatives.map((pick, index) => {
    const click = (event) => {
      for (const button of buttons) button.setAttribute("aria-pressed", button === event.target);
      onPick(pick);
    };
    return el("button", { "aria-pressed": index === 0, click }, pick.name);
  });
  return buttons.length > 1 && el("div", { class: "choices" }, buttons);
}

/** Two to a row; one that would stand alone takes the whole row. */
export function figures(...items) {
  const all = present(items);
  let alone = null;
  for (const item of all) {
    const wide = item.classList.contains("wide");
    if (wide) alone?.classList.add("wide");
    alone = wide || alone ? null : item;
  }
  alone?.classList.add("wide");
  return all.length > 0 && el("div", { class: "charts" }, all);
}

function paint(plot, { option, height }, width, renderer) {
  const chart = echarts.init(plot, null, { renderer, width, height, devicePixelRatio: 2 });
  chart.setOption(option);
  chart.getZr().flush();
  return chart;
}

/** One canvas for all of a chart's layers, of which Chromium would print only the uppermost. */
function flattened(frame, width) {
  const chart = paint(el("div", {}), frame, width, "canvas");
  const canvas = chart.renderToCanvas({ pixelRatio: 2, backgroundColor: "#fff" });
  chart.dispose();
  canvas.style.cssText = `display: block; width: ${width}px`;
  return canvas;
}

function save(frame, title) {
  const [width, heading] = [900, 36];
  const { option, height } = frame(width);
  option.title = { text: title, left: 4, top: 6, textStyle: { color: INK, fontSize: 15 } };
  option.grid.top += heading;
  const image = flattened({ option, height: height + heading }, width);
  const download = `${title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, "-")}.png`;
  el("a", { href: image.toDataURL("image/png"), download }).click();
}

/** Draws what is new or has changed its width, and frees what has left the page. */
export function drawCharts() {
  for (const [plot, drawing] of drawings) {
    if (!plot.isConnected) {
      drawing.chart?.dispose();
      drawings.delete(plot);
      continue;
    }
    const width = printing ? PRINT[drawing.wide() ? "wide" : "half"] : Math.max(LEAST_WIDTH, plot.clientWidth);
    if (width !== drawing.width) drawing.draw(width);
  }
}

/** The browser lays the paper out only after this event, so the charts are drawn for its known width. */
export function setPrinting(on) {
  printing = on;
  drawCharts();
}
