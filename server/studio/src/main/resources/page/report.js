// A solve's summary and warnings.

import { find, make } from "./dom.js";
import { count, format, formatWithin, moment } from "./numbers.js";

/** @import {Run} from "./run.js" */

const MOST_PROBES = 6;

/** @param {Run} [run] */
export function showReport(run) {
  const summary = run?.summary;
  const warnings = [...(summary?.warnings ?? [])];
  if (run && run.stride > 1)
    warnings.push(`To save memory, this page keeps one frame in ${run.stride}. The time series has all.`);
  find("#warnings", HTMLElement).replaceChildren(...warnings.map((warning) => make("li", {}, warning)));
  const last = run?.frames.at(-1) ?? {};
  const panel = find("#summary", HTMLElement);
  panel.hidden = !summary;
  panel.replaceChildren(...(summary ? [make("p", {}, effort(summary)), ...tables(summary, last)] : []));
}

/** @param {Summary} summary */
function effort(summary) {
  const parts = [`${count(summary.unknowns, "unknown")} on ${count(summary.subdomains, "subdomain")}`];
  if (summary.time_steps > 0) parts.push(count(summary.time_steps, "time step"));
  if (summary.nonlinear_iterations > 0) parts.push(count(summary.nonlinear_iterations, "nonlinear iteration"));
  if (summary.linear_iterations > 0) {
    parts.push(
      `${count(summary.linear_iterations, "linear iteration")} (${summary.preconditioner})`,
      `residual ${format(summary.residual, 2)}`,
    );
  }
  return parts.join(" · ");
}

/**
 * @param {SpeciesSummary} species
 * @param {number | null} value
 */
const valueOf = ({ min, max }, value) => formatWithin(value, [min ?? 0, max ?? 0]);

/**
 * @param {Summary} summary
 * @param {{time?: number}} result
 */
function tables(summary, result) {
  const species = Object.entries(summary.species);
  /** @type {[string, (one: SpeciesSummary) => string][]} */
  const columns = [
    ["min", (one) => valueOf(one, one.min)],
    ["max", (one) => valueOf(one, one.max)],
    ["integral", (one) => format(one.integral)],
    ["mesh error", (one) => format(one.mesh_error, 2)],
  ];
  if (species.some(([, one]) => "l2_error" in one)) columns.push(["L2 error", (one) => format(one.l2_error, 3)]);
  species[0][1].probes
    .slice(0, MOST_PROBES)
    .forEach((_, i) => columns.push([`probe ${i + 1}`, (one) => valueOf(one, one.probes[i])]));
  const open = new Set(species.flatMap(([, { inflow }]) => Object.keys(inflow).filter((boundary) => inflow[boundary])));
  return [
    ...table(
      [summary.time_steps > 0 ? moment(result) : "species", ...columns.map(([heading]) => heading)],
      species.map(([name, one]) => [name, ...columns.map(([, cell]) => cell(one))]),
    ),
    ...table(
      ["inflow", ...species.map(([name]) => name)],
      [...open].map((boundary) => [boundary, ...species.map(([, { inflow }]) => format(inflow[boundary]))]),
    ),
    ...table(
      ["integral", "value"],
      Object.entries(summary.integrals).map(([name, value]) => [name, format(value)]),
    ),
  ];
}

/**
 * None if it has no rows.
 * @param {string[]} headings
 * @param {string[][]} rows
 */
function table(headings, rows) {
  const head = make("tr", {}, ...headings.map((heading) => make("th", {}, heading)));
  const body = rows.map(([name, ...cells]) =>
    make("tr", {}, make("th", {}, name), ...cells.map((cell) => make("td", {}, cell))),
  );
  return rows.length === 0 ? [] : [make("table", {}, make("thead", {}, head), make("tbody", {}, ...body))];
}
