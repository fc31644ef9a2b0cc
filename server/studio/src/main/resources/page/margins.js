// What is drawn round a picture: its axes, and its colour bar or legend.

import { colourOfLabel, FAINT, FONT, INK, RULE, SCALE, SHADES } from "./colours.js";
import { ticks } from "./numbers.js";

/** @import {Box, Camera} from "./camera.js" */

const BAR_WIDTH = 12;
const LEGEND_ROW = 20;
const LABEL_GAP = 9;
const PADDING = 8;
const LONGEST_NAME = 110;

/** The pixels for each tick. */
const TICK_SPACING = { across: 90, down: 55 };

export const AXES = ["x", "y", "z"];

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {string} text
 * @param {ArrayLike<number>} at
 * @param {CanvasTextAlign} align
 */
function write(pen, text, at, align, colour = FAINT) {
  Object.assign(pen, { font: FONT, textAlign: align, textBaseline: "middle", fillStyle: colour });
  pen.fillText(text, at[0], at[1], align === "left" ? pen.canvas.clientWidth - at[0] - 2 : undefined);
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {ArrayLike<number>} from
 * @param {ArrayLike<number>} to
 */
function rule(pen, from, to, colour = FAINT) {
  pen.strokeStyle = colour;
  pen.beginPath();
  pen.moveTo(from[0], from[1]);
  pen.lineTo(to[0], to[1]);
  pen.stroke();
}

/**
 * The width of the longest of some words.
 * @param {string[]} words
 */
function widthOf(words) {
  const pen = new OffscreenCanvas(1, 1).getContext("2d");
  if (!pen) return 0;
  pen.font = FONT;
  return Math.ceil(Math.max(0, ...words.map((word) => pen.measureText(word).width)));
}

/**
 * @param {Interval} range
 * @param {number} height
 */
const labelsDown = (range, height) => ticks(range, height / TICK_SPACING.down).map(({ label }) => label);

/**
 * The width that the y axis needs, in a picture of this height.
 * @param {Interval} range
 * @param {number} height
 */
export const widthOfAxis = (range, height) => LABEL_GAP + PADDING + widthOf(labelsDown(range, height));

/**
 * Likewise for a colour bar or a legend. A long name is squeezed.
 * @param {Layer} layer
 * @param {number} height
 */
export function widthOfKey(layer, height) {
  const names = "field" in layer ? [layer.name] : [...layer.names.values()].slice(0, height / LEGEND_ROW);
  const labels = "field" in layer ? labelsDown(layer.range, height) : [];
  return BAR_WIDTH + LABEL_GAP + PADDING + Math.max(widthOf(labels), Math.min(LONGEST_NAME, widthOf(names)));
}

/**
 * Below and left of a flat mesh.
 * @param {CanvasRenderingContext2D} pen
 * @param {Camera} camera
 * @param {Interval[]} ranges
 */
export function drawAxes(pen, camera, [xs, ys]) {
  const [left, bottom, , right, top] = camera.project([xs[0], ys[0], xs[1], ys[1]]);
  for (const { value, label } of ticks(xs, (right - left) / TICK_SPACING.across)) {
    const [x] = camera.project([value, 0]);
    rule(pen, [x, bottom + 3], [x, bottom + 7]);
    write(pen, label, [x, bottom + 17], "center");
  }
  for (const { value, label } of ticks(ys, (bottom - top) / TICK_SPACING.down)) {
    const [, y] = camera.project([0, value]);
    rule(pen, [left - 3, y], [left - 7, y]);
    write(pen, label, [left - LABEL_GAP, y], "right");
  }
}

/**
 * The box round a body, and in a corner of the picture the directions of the axes.
 * @param {CanvasRenderingContext2D} pen
 * @param {Camera} camera
 * @param {Interval[]} ranges
 */
export function drawCage(pen, camera, ranges) {
  const corner = (/** @type {number} */ bits) => camera.project(ranges.map((range, axis) => range[(bits >> axis) & 1]));
  for (let bits = 0; bits < 8; bits++) {
    AXES.forEach((_, axis) => rule(pen, corner(bits), corner(bits | (1 << axis)), RULE));
  }
  const origin = [34, pen.canvas.clientHeight - 34];
  AXES.forEach((name, axis) => {
    const scale = Math.hypot(...camera.rows.map((row) => row[axis]));
    const tip = (/** @type {number} */ length) =>
      origin.map((start, k) => start + (length * camera.rows[k][axis]) / scale);
    rule(pen, origin, tip(20));
    write(pen, name, tip(28), "center");
  });
}

/**
 * @param {CanvasRenderingContext2D} pen
 * @param {Box} room
 * @param {string} name
 * @param {Interval} range
 */
export function drawColourBar(pen, { left, top, height }, name, [low, high]) {
  const gradient = pen.createLinearGradient(0, top + height, 0, top);
  for (let shade = 0; shade < SHADES; shade++) {
    gradient.addColorStop(shade / (SHADES - 1), `rgb(${SCALE.subarray(3 * shade, 3 * shade + 3).join()})`);
  }
  pen.fillStyle = gradient;
  pen.fillRect(left, top, BAR_WIDTH, height);
  write(pen, name, [left, top - 14], "left", INK);
  for (const { value, label } of ticks([low, high], height / TICK_SPACING.down)) {
    const y = top + (height * (high - value)) / (high - low);
    rule(pen, [left + BAR_WIDTH, y], [left + BAR_WIDTH + 4, y]);
    write(pen, label, [left + BAR_WIDTH + LABEL_GAP, y], "left");
  }
}

/**
 * As many names as there is room for.
 * @param {CanvasRenderingContext2D} pen
 * @param {Box} room
 * @param {Map<number, string>} names
 */
export function drawLegend(pen, { left, top, height }, names) {
  [...names].slice(0, height / LEGEND_ROW).forEach(([label, name], row) => {
    pen.fillStyle = colourOfLabel(label);
    pen.fillRect(left, top + row * LEGEND_ROW, BAR_WIDTH, BAR_WIDTH);
    write(pen, name, [left + BAR_WIDTH + LABEL_GAP, top + row * LEGEND_ROW + BAR_WIDTH / 2], "left", INK);
  });
}
