// What a reviewer needs to trust the study and to repeat it.
import { el, note, section, study, table } from "report/page.js";
import { brief, counted } from "report/words.js";

function powerFlow() {
  const grids = study.scenarios.map((scenario) => scenario.grid).filter(Boolean);
  if (grids.length === 0) return "There is no feeder in this study, so no power flow was solved and no limit judged.";
  const checks = grids.map((grid) => grid.check).filter(Boolean);
  const steps = checks.reduce((sum, check) => sum + check.steps, 0);
  const errorPu = checks.reduce((most, check) => Math.max(most, check.max_error_pu), 0);
  const { nominal_v, no_load_min_v, no_load_max_v } = grids[0];
  const noLoad = [...new Set([no_load_min_v, no_load_max_v].map((volts) => brief(volts, 1)))].join(" to ");
  return [
    checks.length === 0
      ? "OpenDSS solved every step. "
      : `The reduced engine solved ${checks.length < grids.length ? `${counted(checks.length, "scenario")}, and OpenDSS the rest` : "the feeder"}. OpenDSS solved ${counted(steps, "step")} again, the worst among them, and differed by at most ${errorPu.toExponential(1)} pu; 1e-4 pu is allowed. `,
    `Voltages are judged against ${brief(nominal_v)} V; without load the customers get ${noLoad} V.`,
  ];
}

function rest(list) {
  const count = study[`${list}_count`];
  return count > study[list].length && note(`summary.json lists all ${brief(count)}.`);
}

export function methodSection() {
  const columns = [
    { title: "File", kind: "name", show: (input) => input.path },
    { title: "SHA-256", kind: "hash", show: (input) => input.sha256 },
  ];
  const assumptions = study.warnings.map((warning) => el("li", {}, warning));
  return section(
    "method",
    "Method",
    null,
    el("h3", {}, "Power flow"),
    el("p", {}, powerFlow()),
    assumptions.length > 0 && [el("h3", {}, "Assumptions and warnings"), el("ul", {}, assumptions), rest("warnings")],
    el("h3", {}, "To repeat the study"),
    note(`With FeedCap ${study.version} and the files below, in the case file's folder:`),
    el("pre", { id: "command" }, study.command),
    table(columns, study.inputs),
    rest("inputs"),
    el(
      "details",
      {},
      el("summary", {}, "The case with all its defaults"),
      el("pre", {}, JSON.stringify(study.case, null, 2)),
    ),
  );
}
