import { colourOfLabel, FAINT, FONT, RULE } from "./colours.js";
import { extent, formatWithin, ticks, widened } from "./numbers.js";

/** @typedef {{label: string, values: (number | null)[]}} Curve */
/** @typedef {import("uplot")} Plot */

/** Of the range, above and below the curves. */
const HEADROOM = 0.05;
const PIXELS_A_LETTER = 7;
const TICK_SPACING = { x: 90, y: 45 };

/**
 * @param {number} value
 * @param {Interval} range
 */
const shareOf = (value, [low, high]) => (value - low) / (high - low);

/** Curves over one axis, which fill the width of their element. The library loses very small numbers, so it sees only shares of the ranges. */
export class Chart {
  #plot;
  #resizing;

  /** @type {{x: Interval, y: Interval}} */
  #ranges = { x: [0, 1], y: [0, 1] };

  /**
   * The places, and then the curves.
   * @type {(number | null)[][]}
   */
  #columns = [];

  /**
   * @param {HTMLElement} element
   * @param {string} across the name of the axis
   * @param {string[]} labels
   * @param {{height: () => number, legend?: boolean, onPoint?: (index?: number) => void}} options
   */
  constructor(element, across, labels, { height, legend = false, onPoint }) {
    const size = () => ({ width: element.clientWidth, height: height() });
    /** @type {import("uplot").Series.Value} */
    const value = (_plot, _share, series, index) =>
      formatWithin(this.#columns[series]?.at(index ?? -1), series === 0 ? this.#ranges.x : this.#ranges.y);
    this.#plot = new uPlot(
      {
        ...size(),
        padding: [16, 24, 0, 4],
        legend: { show: legend },
        cursor: { y: false, drag: { x: false } },
        scales: { x: { time: false, range: () => [0, 1] }, y: { range: () => [-HEADROOM, 1 + HEADROOM] } },
        axes: [{ ...this.#axis("x"), size: 30, label: legend ? undefined : across, labelFont: FONT }, this.#axis("y")],
        series: [
          { label: across, value },
          ...labels.map((label, i) => ({
            label,
            value,
            stroke: colourOfLabel(i),
            width: 2,
            points: { show: false, filter: lonePoints, size: 8, fill: colourOfLabel(i) },
          })),
        ],
        hooks: { setCursor: [(plot) => onPoint?.(plot.cursor.idx ?? undefined)] },
      },
      undefined,
      element,
    );
    this.#resizing = new ResizeObserver(() => this.#plot.setSize(size()));
    this.#resizing.observe(element);
  }

  get canvas() {
    return this.#plot.ctx.canvas;
  }

  /**
   * @param {number[]} places ascending
   * @param {(number | null)[][]} curves
   */
  set(places, curves, range = extent(curves.flat())) {
    const { x, y } = (this.#ranges = { x: widened(extent(places)), y: widened(range) });
    this.#columns = [places, ...curves];
    this.#plot.setData([
      places.map((place) => shareOf(place, x)),
      ...curves.map((curve) => curve.map((value) => (value === null ? null : shareOf(value, y)))),
    ]);
    // Its own scales never change, so it would keep the old ticks.
    this.#plot.redraw(false, true);
  }

  remove() {
    this.#resizing.disconnect();
    this.#plot.destroy();
  }

  /**
   * @param {"x" | "y"} scale
   * @returns {import("uplot").Axis}
   */
  #axis(scale) {
    /** @param {Plot} plot */
    const marks = (plot) =>
      ticks(this.#ranges[scale], (scale === "x" ? plot.width : plot.height) / TICK_SPACING[scale] - 1);
    return {
      stroke: FAINT,
      font: FONT,
      grid: { stroke: RULE, width: 1 },
      ticks: { show: false },
      splits: (plot) => marks(plot).map(({ value }) => shareOf(value, this.#ranges[scale])),
      values: (plot) => marks(plot).map(({ label }) => label),
      size: (_, labels) => 20 + PIXELS_A_LETTER * Math.max(3, ...(labels ?? []).map((label) => label.length)),
    };
  }
}

/**
 * Those with no neighbour, through which no line passes.
 * @param {Plot} plot
 * @param {number} series
 */
function lonePoints(plot, series) {
  const values = plot.data[series];
  return Array.from(values.keys()).filter((i) => values[i] != null && values[i - 1] == null && values[i + 1] == null);
}

/**
 * With gaps for what is no number.
 * @param {ArrayLike<number>} values
 */
export const withGaps = (values) => Array.from(values, (value) => (Number.isFinite(value) ? value : null));
