import { nodesOfACell } from "./cells.js";
import { Chart, withGaps } from "./chart.js";
import { find } from "./dom.js";
import { format } from "./numbers.js";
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
    if ("field" in layer) {
      const nodes = ascending(grid.points);
      const values = withGaps(nodes.map((node) => layer.field[node]));
      this.#describe = (i) => `${reading(layer, values[i])} at x = ${format(grid.points[nodes[i]], 6)}`;
      this.#chart.set(
        nodes.map((node) => grid.points[node]),
        [values],
        layer.range,
      );
    } else {
      const size = nodesOfACell(grid);
      const centres = Float64Array.from(
        layer.labels,
        (_, cell) => (grid.points[grid.cells[size * cell]] + grid.points[grid.cells[size * cell + 1]]) / 2,
      );
      const cells = ascending(centres);
      this.#describe = (i) => `${labelled(layer, cells[i])} at x = ${format(centres[cells[i]], 6)}`;
      this.#chart.set(
        cells.map((cell) => centres[cell]),
        [cells.map((cell) => layer.labels[cell])],
      );
    }
    this.#point(this.#pointed);
  }

  /** @param {number} [index] */
  #point(index) {
    this.#pointed = index;
    this.#report(index === undefined ? "Point at it for a value" : this.#describe(index));
  }
}

/**
 * The indices, in the order of their values.
 * @param {Float64Array} values
 */
const ascending = (values) => Array.from(values.keys()).sort((a, b) => values[a] - values[b]);
