// Puts the sections together, and fills them anew when another scenario is chosen.
import { drawCharts, setPrinting } from "report/charts.js";
import { comparisonCharts } from "report/comparison.js";
import { feederSection } from "report/feeder.js";
import { hostingSection } from "report/hosting.js";
import { methodSection } from "report/method.js";
import { choose, el, lead, present, section, study } from "report/page.js";
import { remedySection } from "report/remedies.js";
import { runsSection } from "report/runs.js";
import { scenarioTable } from "report/scenarios.js";
import { timeSection } from "report/time.js";
import { violationSection } from "report/violations.js";
import { labelOf } from "report/words.js";

const several = study.scenarios.length > 1;
const detailed = study.scenarios.filter((scenario) => scenario.time);
const compared = el("div", {});
const chosen = el("div", {});
const links = el("span", { class: "links" });
const selector = el("select", { id: "scenario", change: () => choose(selector.value) }, study.scenarios.map(optionOf));

function optionOf(scenario) {
  return el("option", { value: scenario.id }, labelOf(scenario) + (scenario.time ? "" : " (figures only)"));
}

function withoutDetail(scenario) {
  const text = `To stay small, this page has days and maps for ${detailed.length} of its ${study.scenarios.length} scenarios. To draw this one, compare fewer.`;
  return !scenario.time && section("time", "Time", scenario, lead(text));
}

/** The scenario of the answer or, if that has no charts of its own, the one most like it that has. */
function opening() {
  const { settings } = study.scenarios.find((one) => one.id === study.focus);
  const likeness = (one) => study.keys.filter((key) => one.settings[key] === settings[key]).length;
  return detailed.reduce((best, one) => (likeness(one) > likeness(best) ? one : best));
}

function show(id) {
  const scenario = study.scenarios.find((one) => one.id === id);
  const anchor = [...document.querySelectorAll("section")].find((one) => one.getBoundingClientRect().bottom > 60);
  const topBefore = anchor?.getBoundingClientRect().top;
  selector.value = id;
  for (const row of document.querySelectorAll("tr[data-scenario]")) {
    row.setAttribute("aria-current", several && row.dataset.scenario === id);
  }
  compared.replaceChildren(...present([comparisonCharts(scenario)]));
  const sections = [
    remedySection,
    runsSection,
    hostingSection,
    feederSection,
    timeSection,
    withoutDetail,
    violationSection,
  ];
  chosen.replaceChildren(...present(sections.map((make) => make(scenario))));
  const titled = [...document.querySelectorAll("section")];
  links.replaceChildren(...titled.map((one) => el("a", { href: `#${one.id}` }, one.dataset.title)));
  drawCharts();
  // The section in view stays where it is, so that two scenarios can be compared by switching.
  const anchorNow = anchor && document.getElementById(anchor.id);
  if (anchorNow) scrollBy(0, anchorNow.getBoundingClientRect().top - topBefore);
}

document.querySelector("nav").append(links, several ? el("label", {}, "Scenario", selector) : "");
document
  .querySelector("main")
  .append(
    section("scenarios", several ? "Scenarios" : "Figures", null, compared, scenarioTable()),
    chosen,
    methodSection(),
  );
document.addEventListener("scenario", (event) => show(event.detail));
addEventListener("resize", drawCharts);
addEventListener("beforeprint", () => setPrinting(true));
addEventListener("afterprint", () => setPrinting(false));
show(opening().id);
