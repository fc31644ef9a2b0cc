import { reals } from "./bytes.js";
import { Chart, withGaps } from "./chart.js";
import { find, make } from "./dom.js";
import { moment } from "./numbers.js";

/** @import {Curve} from "./chart.js" */
/** @import {Run} from "./run.js" */
/** @typedef {{title: string, across: string, places: number[], curves: Curve[]}} Graph */

const HEIGHT = 190;
const MOST_CURVES = 8;
const MOST_INTEGRALS = 6;

/**
 * A species' figures against time, and the problem's own integrals.
 * @param {FrameHead[]} series
 * @param {string} species
 * @returns {Graph[]}
 */
function inTime(series, species) {
  if (series.length < 2) return [];
  const places = series.map(({ time }) => time ?? 0);
  /** @type {(prefix: string, rest: RegExp) => Curve[]} */
  const curves = (prefix, rest) =>
    Object.keys(series[0].columns)
      .filter((heading) => heading.startsWith(prefix) && rest.test(heading.slice(prefix.length)))
      .map((heading) => ({
        label: heading.slice(prefix.length),
        values: series.map(({ columns }) => columns[heading]),
      }));
  // The start need not meet the boundary's values, and its flux is then the mesh's alone.
  const inflows = curves(`${species}.inflow.`, /^/)
    .map(({ label, values }) => ({ label, values: [null, ...values.slice(1)] }))
    .filter(({ values }) => values.some(Boolean));
  return [
    { title: `Extremes of ${species}`, curves: curves(`${species}.`, /^(min|max)$/) },
    { title: `Integral of ${species}`, curves: curves(`${species}.`, /^integral$/) },
    { title: `${species} at the probes`, curves: curves(`${species}.`, /^probe\d+$/) },
    { title: `Inflow of ${species}`, curves: inflows },
    ...curves("integrals.", /^/)
      .slice(0, MOST_INTEGRALS)
      .map((curve) => ({ title: curve.label, curves: [curve] })),
  ].map((graph) => ({ ...graph, across: "t", places }));
}

/**
 * Every species along the problem's line, if it has one.
 * @param {FrameHead} [result]
 * @returns {Graph[]}
 */
export function alongLine(result) {
  if (!result?.section) return [];
  const { start, end, points } = result.section;
  const length = Math.hypot(...start.coordinates.map((from, axis) => end.coordinates[axis] - from));
  const values = withGaps(reals(result.section.values));
  const places = Array.from({ length: points }, (_, i) => (length * i) / (points - 1));
  const curves = result.species.map((label, s) => ({ label, values: values.slice(s * points, (s + 1) * points) }));
  return [{ title: `Along the line, ${moment(result)}`, across: "distance", places, curves }];
}

/** The small charts below the picture. */
export class Graphs {
  #element = find("#charts", HTMLElement);

  /** @type {Chart[]} */
  #charts = [];
  #layout = "";

  /**
   * @param {Run | undefined} run
   * @param {string} species
   */
  show(run, species) {
    const graphs = [...inTime(run?.series ?? [], species), ...alongLine(run?.frames.at(-1))]
      .map((graph) => ({
        ...graph,
        curves: graph.curves.filter(({ values }) => values.some((value) => value !== null)).slice(0, MOST_CURVES),
      }))
      .filter(({ curves }) => curves.length > 0);
    const layout = JSON.stringify(graphs.map(({ title, curves }) => [title, curves.map(({ label }) => label)]));
    if (layout !== this.#layout) this.#arrange(graphs);
    this.#layout = layout;
    graphs.forEach(({ places, curves }, i) =>
      this.#charts[i].set(
        places,
        curves.map(({ values }) => values),
      ),
    );
  }

  /** @param {Graph[]} graphs */
  #arrange(graphs) {
    this.#charts.forEach((chart) => chart.remove());
    const plots = graphs.map(() => make("div", { className: "plot" }));
    this.#element.replaceChildren(
      ...graphs.map(({ title }, i) => make("section", { className: "panel" }, make("h2", {}, title), plots[i])),
    );
    this.#charts = graphs.map(
      ({ across, curves }, i) =>
        new Chart(
          plots[i],
          across,
          curves.map(({ label }) => label),
          { height: () => HEIGHT, legend: true },
        ),
    );
  }
}
