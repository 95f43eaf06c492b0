// The feeder at its worst moment: a map, and voltage against distance.
import { ALARM, axis, curve, figure, figures, INK, limitLine, RAMP, SOFT, tip } from "report/charts.js";
import { headroomRows } from "report/headroom.js";
import { lead, present, section, study } from "report/page.js";
import { newCable } from "report/remedies.js";
import { districtOf, mapLayout, treeLayout, treeOf } from "report/schematic.js";
import { brief, dayOf, LIMITS, scaled } from "report/words.js";

const NO_VALUE = "#c3cad1";
const NEW_CABLE = "#56b4e9";
const CROWDED_CUSTOMERS = 400;
const MAP_HEIGHT = 440;

const feeders = study.feeders.map((feeder) => ({
  ...feeder,
  buses: feeder.buses.map(([name, x, y]) => ({ name, x, y })),
  links: feeder.links.map(([name, from, to, watched, kind]) => ({ name, from, to, watched, kind })),
  customers: feeder.customers.map(([name, bus]) => ({ name, bus })),
}));

function extent(values) {
  const known = values.filter(Number.isFinite);
  return known.reduce(([low, high], one) => [Math.min(low, one), Math.max(high, one)], [Infinity, -Infinity]);
}

/** A limit is drawn only where it is near enough not to flatten the curves. */
export function voltageLimits({ bounds, grid }, valuesPu, from, to) {
  const [low, high] = extent(valuesPu);
  const line = (pu) => limitLine("Limit", scaled(pu, grid.nominal_v), from, to);
  return [bounds.v_max_pu - high < 0.1 && line(bounds.v_max_pu), low - bounds.v_min_pu < 0.05 && line(bounds.v_min_pu)];
}

/** The place that stops the hosting capacity or, without one, that is nearest to its limit. */
function weakSpot({ hosting, grid }, feeder) {
  const excess = ({ limit, value, bound, unit }) =>
    ((limit === "undervoltage" ? -1 : 1) * (value - bound)) / Math.max(unit === "%" ? 100 : 1, bound);
  const judged = grid.limits.filter(
    (one) => one.assessed && one.bound !== null && !/weekly|range_b|convergence/.test(one.limit),
  );
  const worst = judged.sort((a, b) => a.passed - b.passed || excess(b) - excess(a))[0];
  const spot = hosting?.where ? { ...hosting, limit: hosting.binding_limit } : worst;
  if (!spot) return null;
  const link = /^(lines|transformer|hot_spot)$/.test(spot.limit) && feeder.links.find((one) => one.name === spot.where);
  const customer = spot.limit !== "unbalance" && feeder.customers.find((one) => one.name === spot.where);
  const bus = link ? link.to : customer ? customer.bus : feeder.buses.findIndex((one) => one.name === spot.where);
  const role = hosting?.where
    ? `stops the ${hosting.method === "headroom" ? "least headroom" : "hosting capacity"}`
    : spot.passed
      ? "is nearest to its limit"
      : "is furthest beyond its limit";
  return bus < 0
    ? null
    : {
        bus,
        name: spot.where,
        words: `The ring marks ${spot.where}, which ${role}${link ? "" : ` (${LIMITS[spot.limit].toLowerCase()})`}.`,
      };
}

function phasesPu(moment, bus) {
  return moment.v_pu.slice(3 * bus, 3 * bus + 3);
}

function headroomColouring(scenario) {
  const rows = headroomRows(scenario);
  const byName = new Map(rows.map((row) => [row.household, row.headroom_kwp]));
  const open = rows.some((row) => row.at_least) ? ` The search ends at ${brief(rows.at(-1).headroom_kwp)} kWp.` : "";
  return (
    rows.length > 0 && {
      name: "Headroom",
      title: "Headroom (kWp)",
      note: `The PV that each household can add by itself.${open}${scenario.hosting.where ? " The ring marks what stops the least." : ""}`,
      unit: "kWp",
      colours: [...RAMP].reverse(),
      range: [rows[0].headroom_kwp, rows.at(-1).headroom_kwp],
      dotSize: 12,
      ofCustomer: (customer) => byName.get(customer),
      ofLink: () => null,
    }
  );
}

/** The ways to colour the map. Darker is worse in each. */
function colourings(scenario, feeder) {
  const { moment, grid, homes } = scenario;
  const resized = scenario.hosting && scenario.hosting.method !== "headroom";
  const [lowPu, highPu] = extent(feeder.customers.flatMap(({ bus }) => phasesPu(moment, bus)));
  const sagging = 1 - lowPu > highPu - 1;
  const served = (bus) => Number.isFinite(feeder.distance_m?.[bus]);
  const volts = (bus) => (served(bus) ? extent(phasesPu(moment, bus))[sagging ? 0 : 1] * grid.nominal_v : Number.NaN);
  const unrated = new Set(feeder.unrated);
  const voltage = {
    name: "Voltage",
    title: `${sagging ? "Lowest" : "Highest"} phase (V)`,
    unit: "V",
    colours: sagging ? [...RAMP].reverse() : RAMP,
    ofBus: volts,
    ofLink: (link) => (link.kind === "transformer" ? volts(link.to) : (volts(link.from) + volts(link.to)) / 2),
  };
  const loading = {
    name: "Loading",
    title: "Loading (% of rating)",
    unit: "%",
    colours: RAMP,
    range: [0, Math.max(100, Math.ceil(extent(moment.loading_pct.filter((_, row) => !unrated.has(row)))[1]))],
    ofBus: () => null,
    ofLink: (link) => (unrated.has(link.watched) ? null : moment.loading_pct[link.watched]),
  };
  const whoPays = (name, unit, scale, field) => {
    const byName = new Map((homes?.on_map ?? []).map((row) => [row[0], row[field]]));
    const highest = extent([...byName.values()])[1];
    return (
      highest >= 0 && {
        name,
        title: `${name} (${scale})`,
        note: `Over the whole period${resized ? ", at the size found" : ""}. Grey households have no ${resized ? "new " : ""}PV.`,
        unit,
        colours: RAMP,
        range: [0, highest],
        ofCustomer: (customer) => byName.get(customer),
        ofLink: () => null,
      }
    );
  };
  return present([
    headroomColouring(scenario),
    Number.isFinite(highPu) && voltage,
    loading,
    whoPays("Curtailment", "%", "% of PV", 1),
    whoPays("Time at the cap", "h", "h", 2),
  ]);
}

/** Axis ranges that hold all points; a map gets the same scale on both. */
function frameAround({ points, toScale }, width, height) {
  const ranges = [0, 1].map((i) => extent([...points.values()].map((point) => point[i])));
  const perPixel = [width, height].map((pixels, i) => (ranges[i][1] - ranges[i][0]) / pixels);
  const used = toScale ? [0, 1].map(() => Math.max(...perPixel)) : [perPixel[0] || 1, Math.max(perPixel[1], 1 / 40)];
  return ranges.map(([low, high], i) => {
    const half = (used[i] * [width, height][i]) / 2;
    return { show: false, min: (low + high) / 2 - half, max: (low + high) / 2 + half };
  });
}

function mapOption(feeder, { spot, cable }, { layout }, colouring, width, height) {
  const { points, toScale } = layout;
  const links = feeder.links.filter((link) => points.has(link.from) && points.has(link.to));
  const customers = feeder.customers.filter(({ bus }) => points.has(bus));
  const [low, high] = colouring.range ?? extent([...points.keys()].map(colouring.ofBus));
  const [min, max] = [Math.floor(low), Math.max(Math.ceil(high), Math.floor(low) + 1)];
  const colourOf = (value) =>
    Number.isFinite(value) ? echarts.color.lerp((value - min) / (max - min), colouring.colours) : NO_VALUE;
  const item = (name, value) => ({ words: [name, Number.isFinite(value) && `${brief(value, 1)} ${colouring.unit}`] });
  const crowded = customers.length > CROWDED_CUSTOMERS;
  const line = (link) => {
    const [upper, lower] = [points.get(link.from), points.get(link.to)].sort((a, b) => b[1] - a[1]);
    const value = colouring.ofLink(link);
    return {
      ...item(link.name, value),
      coords: toScale ? [upper, lower] : [upper, [upper[0], lower[1]], lower],
      lineStyle: { color: colourOf(value), type: link.kind === "open" ? "dotted" : "solid" },
    };
  };
  const dot = (name, bus, value) => ({
    ...item(name, value),
    value: points.get(bus),
    itemStyle: { color: colourOf(value) },
  });
  const dots = (name, symbol, symbolSize, data) => {
    const itemStyle = { color: NO_VALUE, borderColor: INK, borderWidth: crowded ? 0 : 0.7, opacity: 1 };
    return data.length > 0 && { name, type: "scatter", symbol, symbolSize, itemStyle, data, z: 4 };
  };
  const [xAxis, yAxis] = frameAround(layout, width - 48, height - 96);
  return {
    grid: { left: 24, right: 24, top: 28, bottom: 68, containLabel: false },
    xAxis,
    yAxis,
    tooltip: tip(({ data }) => data.words),
    visualMap: colourKey(colouring.title, min, max, colouring.colours, { seriesIndex: 0, bottom: 26 }),
    series: [
      { type: "scatter", data: [] },
      {
        type: "lines",
        coordinateSystem: "cartesian2d",
        polyline: true,
        lineStyle: { width: crowded ? 1 : 3, opacity: 1, cap: "round" },
        data: links.map(line),
      },
      dots(
        "Household",
        "circle",
        crowded ? 2.5 : (colouring.dotSize ?? 8),
        customers.map(({ name, bus }) => dot(name, bus, colouring.ofCustomer?.(name) ?? colouring.ofBus?.(bus))),
      ),
      dots(
        "Transformer",
        "rect",
        crowded ? 5 : 14,
        links
          .filter(({ kind }) => kind === "transformer")
          .map((link) => dot(link.name, link.to, colouring.ofLink(link))),
      ),
      spot && points.has(spot.bus) && ring(spot, points.get(spot.bus), xAxis),
      cable && {
        name: "New cable",
        type: "lines",
        coordinateSystem: "cartesian2d",
        polyline: true,
        silent: true,
        z: 1,
        itemStyle: { color: NEW_CABLE },
        lineStyle: { color: NEW_CABLE, width: crowded ? 6 : 13, opacity: 1, cap: "round" },
        data: links.filter(({ name }) => cable.lines.has(name)).map((link) => ({ coords: line(link).coords })),
      },
    ],
  };
}

export function colourKey(title, min, max, colours, more) {
  const text = [brief(max, 1), `${title}   ${brief(min, 1)}`];
  const look = {
    orient: "horizontal",
    left: 0,
    padding: 0,
    itemWidth: 10,
    itemHeight: 110,
    textStyle: { color: SOFT },
  };
  return { min, max, text, inRange: { color: colours }, hoverLink: false, ...look, ...more };
}

function ring(spot, point, { min, max }) {
  const third = Math.min(2, Math.floor((3 * (point[0] - min)) / (max - min)));
  const align = ["left", "center", "right"][third];
  const plate = { backgroundColor: "#fff", padding: 2, offset: [12 * (third - 1), 0] };
  return {
    type: "scatter",
    silent: true,
    z: 6,
    symbolSize: 24,
    itemStyle: { color: "transparent", borderColor: ALARM, borderWidth: 2.5, opacity: 1 },
    label: {
      show: true,
      formatter: () => spot.name,
      position: "top",
      distance: 2,
      align,
      color: ALARM,
      fontWeight: 700,
      ...plate,
    },
    data: [point],
  };
}

function heightOf({ points, toScale }) {
  const rows = -extent([...points.values()].map(([, y]) => y))[0];
  return toScale ? MAP_HEIGHT : Math.min(1.5 * MAP_HEIGHT, 160 + 24 * rows);
}

/** A feeder of many transformers can be narrowed to the one with the weak spot. */
function viewsOf(feeder, spot) {
  const tree = treeOf(feeder);
  const view = (name, part) => ({ name, tree: part, layout: mapLayout(feeder, part) ?? treeLayout(feeder, part) });
  const district = spot && districtOf(feeder, tree, spot.bus);
  const whole = view("Whole feeder", tree);
  if (!district || district.tree.size > 0.7 * tree.size) return [whole];
  return [whole, view(`Behind ${district.name}`, district.tree)];
}

function feederMap(scenario, feeder, spot, views, wide) {
  const cable = newCable(scenario);
  return figure({
    title: ([colouring, view]) =>
      `${colouring.name} on the ${view.layout.toScale ? "map" : "schematic"}${views.length > 1 ? `: ${view.name.replace(/^./, (first) => first.toLowerCase())}` : ""}`,
    note: ([colouring]) =>
      present([
        colouring.note ?? spot?.words,
        cable?.words,
        !colouring.note &&
          (colouring.unit === "%"
            ? "Grey lines have no rating or lead nowhere."
            : feeder.links.some(({ kind, to }) => kind === "line" && feeder.distance_m[to] === null) &&
              "Grey lines are at another voltage level."),
      ]).join(" "),
    choices: [colourings(scenario, feeder), views],
    height: ([, view]) => heightOf(view.layout),
    wide,
    dense: true,
    option: (width, height, [colouring, view]) => mapOption(feeder, { spot, cable }, view, colouring, width, height),
  });
}

function voltageProfile(scenario, feeder, wide) {
  const { moment, grid } = scenario;
  const metres = feeder.distance_m ?? [];
  const links = feeder.links.filter(
    ({ kind, from, to }) => kind === "line" && Number.isFinite(metres[from]) && Number.isFinite(metres[to]),
  );
  const ends = links.flatMap(({ from, to }) => [from, to]);
  const valuesPu = ends.flatMap((bus) => phasesPu(moment, bus));
  const longest = extent(ends.map((bus) => metres[bus]))[1];
  if (!(longest > 0) || !valuesPu.some(Number.isFinite)) return null;
  const point = (bus, phase) => [metres[bus], scaled(moment.v_pu[3 * bus + phase], grid.nominal_v), bus];
  const phases = [0, 1, 2].map((phase) => {
    const pieces = links
      .map(({ from, to }) => [point(from, phase), point(to, phase)])
      .filter((pair) => pair.every((end) => end[1] !== null));
    const series = curve(
      phase,
      `Phase ${phase + 1}`,
      pieces.flatMap((pair) => [...pair, [pair[1][0], null]]),
    );
    series.lineStyle.width = links.length > 2000 ? 0.7 : 1.6;
    return pieces.length > 0 && series;
  });
  const option = () => ({
    xAxis: axis("Distance from the transformer (m)"),
    yAxis: axis("Voltage (V)", { scale: true }),
    series: [phases, voltageLimits(scenario, valuesPu, 0, longest)],
  });
  const note = `Each line follows one phase along the cables.${feeder.lengths_assumed ? " Some lengths have no unit in the script, and are read as kilometres." : ""}`;
  return figure({
    title: "Voltage against distance",
    note,
    wide,
    dense: true,
    height: wide ? 320 : MAP_HEIGHT,
    option,
  });
}

export function feederSection(scenario) {
  const { moment } = scenario;
  if (!moment) return null;
  const feeder = feeders[moment.feeder];
  const text = `The worst ten minutes with the ${brief(scenario.pv_kwp)} kWp planned${scenario.runs > 1 ? ", in the first run" : ""}: ${dayOf(moment.when)}, from ${moment.when.slice(11, 16)}.`;
  const spot = weakSpot(scenario, feeder);
  const views = viewsOf(feeder, spot);
  const wide = !views[0].layout.toScale || feeder.customers.length > CROWDED_CUSTOMERS;
  const charts = figures(feederMap(scenario, feeder, spot, views, wide), voltageProfile(scenario, feeder, wide));
  return section("feeder", "Feeder", scenario, lead(text), charts);
}
