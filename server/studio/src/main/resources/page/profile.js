import { nodesOfACell } from "./cells.js";
import { Chart } from "./chart.js";
import { find } from "./dom.js";
import { extent, formatWithin } from "./numbers.js";
import { labelled, reading } from "./readout.js";

/** A layer in 1D, as a curve against x. */
export class Profile {
  #element = find("#profile", HTMLElement);
  #report;

  /** @type {Chart | undefined} */
  #chart;

  /** @type {(index: number) => string} */
  #describe = () => "";

  /** @type {number | undefined} */
  #pointed;

  /** @param {(text: string) => void} report is told what is under the pointer */
  constructor(report) {
    this.#report = report;
  }

  get canvas() {
    return this.#chart?.canvas;
  }

  hide() {
    this.#chart?.remove();
    this.#chart = this.#pointed = undefined;
    this.#element.hidden = true;
  }

  /**
   * @param {Grid} grid
   * @param {Layer} layer
   */
  show(grid, layer) {
    this.#element.hidden = false;
    this.#chart ??= new Chart(this.#element, "x", [""], {
      height: () => this.#element.clientHeight,
      onPoint: (index) => this.#point(index),
    });
    const stations = along(grid, layer.domain, "labels" in layer);
    const values = stations.map(({ node, cell }) => {
      if (node === undefined || cell === undefined) return null;
      return "field" in layer ? layer.field[node] : layer.labels[cell];
    });
    this.#describe = (i) => {
      const { x, cell } = stations[i] ?? {};
      if (cell === undefined) return "";
      return `${"field" in layer ? reading(layer, values[i]) : labelled(layer, cell)} at x = ${formatWithin(x, ends)}`;
    };
    const places = stations.map(({ x }) => x);
    const ends = extent(places);
    this.#chart.set(places, [values], "field" in layer ? layer.range : undefined);
    this.#point(this.#pointed);
  }

  /** @param {number} [index] */
  #point(index) {
    this.#pointed = index;
    this.#report(index === undefined ? "Point at it for a value" : this.#describe(index));
  }
}

/**
 * A domain's nodes from left to right. A place with no node stands in each gap, and at the mesh's ends if it does not reach them.
 * @param {Grid} grid
 * @param {Domain} domain
 * @param {boolean} stepped whether a node comes once for each of its cells
 * @returns {{x: number, node?: number, cell?: number}[]}
 */
export function along({ points }, domain, stepped) {
  const size = nodesOfACell(domain);
  const cells = Array.from({ length: domain.cells.length / size }, (_, cell) =>
    Array.from(domain.cells.subarray(cell * size, (cell + 1) * size), (node) => ({ x: points[node], node, cell })).sort(
      (a, b) => a.x - b.x,
    ),
  ).sort((a, b) => a[0].x - b[0].x);
  const [left, right] = extent(points);
  const stations = cells.flatMap((nodes, i) => {
    const before = cells[i - 1]?.[size - 1];
    if (!before) return nodes[0].x > left ? [{ x: left }, ...nodes] : nodes;
    if (before.node !== nodes[0].node) return [{ x: (before.x + nodes[0].x) / 2 }, ...nodes];
    return stepped ? nodes : nodes.slice(1);
  });
  return stations[stations.length - 1].x < right ? [...stations, { x: right }] : stations;
}
