// Numbers, times and names as the page writes them.

export const UNKNOWN = "–";

const labels = JSON.parse(document.getElementById("labels").textContent);

export const LIMITS = labels.limits;

/** The energy figures by their names in the summary. A value times `scale` is in `unit`. */
export const METRICS = labels.energy;

const KEY_TITLES = {
  strategy: "Strategy",
  coordination: "Coordination",
  feed_in_cap: "Feed-in cap",
  count: "Households",
  "period.step": "Time step",
  "pv.kwp": "PV size (kWp)",
  "pv.kwp_per_mwh": "PV size (kWp per MWh of demand)",
  "pv.tilt": "Tilt (°)",
  "pv.azimuth": "Azimuth (°)",
  "battery.kwh": "Battery size (kWh)",
  "battery.kwh_per_kwp": "Battery size (kWh per kWp)",
  "battery.kwh_per_mwh": "Battery size (kWh per MWh of demand)",
  "tariff.buy": "Buying price (per kWh)",
  "tariff.sell": "Selling price (per kWh)",
};

export function keyTitle(key) {
  return KEY_TITLES[key] ?? key;
}

export function axisTitle(metric) {
  return `${metric.title} (${metric.unit})`;
}

export function scaled(value, factor) {
  return value === null || value === undefined ? null : value * factor;
}

export function fixed(value, decimals) {
  return written(value, { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** Without zeros at the end. */
export function brief(value, decimals = 2) {
  return written(value, { maximumFractionDigits: decimals });
}

function written(value, digits) {
  if (!Number.isFinite(value)) return UNKNOWN;
  const text = value.toLocaleString("en-GB", digits);
  return text.replace(/^-/, /[1-9]/.test(text) ? "−" : "");
}

export function counted(count, noun) {
  return `${brief(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** An ISO time stays on the site's clock, wherever the page is read. */
export function minuteOf(iso) {
  return iso ? `${iso.slice(0, 10)} ${iso.slice(11, 16)}` : UNKNOWN;
}

export function dayOf(isoDate, laterDays = 0, parts = { day: "numeric", month: "long", year: "numeric" }) {
  const date = new Date(Date.parse(isoDate.slice(0, 10)) + laterDays * 86_400_000);
  return date.toLocaleDateString("en-GB", { ...parts, timeZone: "UTC" });
}

export function clockOf(hours) {
  const minutes = Math.round(hours * 60);
  return [Math.floor(minutes / 60), minutes % 60].map((part) => String(part).padStart(2, "0")).join(":");
}

export function lasting(minutes) {
  return minutes < 120 ? `${minutes} min` : `${brief(minutes / 60, 1)} h`;
}

export function placeOf({ where, phase }) {
  return where ? where + (phase ? ` phase ${phase}` : "") : UNKNOWN;
}

export function labelOf(scenario, keys = Object.keys(scenario.words)) {
  return keys.map((key) => scenario.words[key]).join(", ");
}
