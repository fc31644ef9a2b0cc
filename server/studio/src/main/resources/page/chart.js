import { colourOfLabel, FAINT, FONT, RULE } from "./colours.js";
import { extent, ticks, widened } from "./numbers.js";

/** @typedef {{label: string, values: (number | null)[]}} Curve */
/** @typedef {import("uplot")} Plot */

/** Of the range, above and below the curves. */
const HEADROOM = 0.05;
const PIXELS_A_LETTER = 7;

/** Curves over one axis, which fill the width of their element. */
export class Chart {
  #plot;
  #resizing;

  /** @type {Interval} */
  #range = [0, 1];

  /**
   * @param {HTMLElement} element
   * @param {string} across the name of the axis
   * @param {string[]} labels
   * @param {{height: () => number, value?: (value?: number | null) => string, onPoint?: (index?: number) => void}} options with no `value`, there is no legend
   */
  constructor(element, across, labels, { height, value, onPoint }) {
    const size = () => ({ width: element.clientWidth, height: height() });
    /** @type {import("uplot").Series.Value} */
    const legend = (plot, pointed, series, index) =>
      value?.(index === null ? plot.data[series]?.[plot.data[0].length - 1] : pointed) ?? "";
    this.#plot = new uPlot(
      {
        ...size(),
        padding: [16, 24, 0, 4],
        legend: { show: Boolean(value) },
        cursor: { y: false, drag: { x: false } },
        scales: { x: { time: false, range: (_, low, high) => widened([low, high]) }, y: { range: () => this.#range } },
        axes: [{ ...axis("x", 90), size: 30, label: value ? undefined : across, labelFont: FONT }, axis("y", 45)],
        series: [
          { label: across, value: legend },
          ...labels.map((label, i) => ({
            label,
            value: legend,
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
    const [low, high] = widened(range);
    this.#range = [low - HEADROOM * (high - low), high + HEADROOM * (high - low)];
    this.#plot.setData([places, ...curves]);
  }

  remove() {
    this.#resizing.disconnect();
    this.#plot.destroy();
  }
}

/**
 * With our own ticks, since the library's labels lose small numbers and small differences.
 * @param {string} scale
 * @param {number} spacing
 * @returns {import("uplot").Axis}
 */
function axis(scale, spacing) {
  /** @param {Plot} plot */
  const marks = (plot) => {
    const { min, max } = plot.scales[scale];
    return ticks(widened([min ?? 0, max ?? 1]), (scale === "x" ? plot.width : plot.height) / spacing - 1);
  };
  return {
    stroke: FAINT,
    font: FONT,
    grid: { stroke: RULE, width: 1 },
    ticks: { show: false },
    splits: (plot) => marks(plot).map(({ value }) => value),
    values: (plot) => marks(plot).map(({ label }) => label),
    size: (_, labels) => 20 + PIXELS_A_LETTER * Math.max(3, ...(labels ?? []).map((label) => label.length)),
  };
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
