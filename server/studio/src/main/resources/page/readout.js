// The words for what is under the pointer.

import { digitsFor, format, formatWithin } from "./numbers.js";

/** A coordinate below this share of the mesh's size is rounding. */
const NEARLY_ZERO = 1e-6;

/**
 * To about a pixel.
 * @param {number} value
 * @param {number} size of the mesh
 */
export const coordinate = (value, size) =>
  format(Math.abs(value) < size * NEARLY_ZERO ? 0 : value, digitsFor(value, size / 100));

/**
 * @param {{name: string, range: Interval}} layer
 * @param {number | null | undefined} value
 */
export const reading = ({ name, range }, value) => `${name} = ${formatWithin(value, range)}`;

/**
 * @param {{name: string, labels: Int32Array, names: Map<number, string>}} layer
 * @param {number} cell
 */
export const labelled = ({ name, labels, names }, cell) => `${name} ${names.get(labels[cell]) ?? labels[cell]}`;
