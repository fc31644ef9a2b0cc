/** A range below this share of its values is rounding, and is drawn as level. */
const LEVEL = 1e-12;

/** A tick that misses the end of its range by this share of a step is kept. */
const SLACK = 1e-3;

/**
 * With no trailing zeros, and a dash for what is no number.
 * @param {number | null | undefined} value
 */
export function format(value, digits = 6) {
  if (value == null || !Number.isFinite(value)) return "–";
  const rounded = Number(value.toPrecision(digits));
  const isPlain = rounded === 0 || (Math.abs(rounded) >= 1e-3 && Math.abs(rounded) < 1e6);
  return isPlain ? String(rounded) : rounded.toExponential().replace("e+", "e");
}

/**
 * With the digits that show a small change on a high level.
 * @param {number | null | undefined} value
 * @param {Interval} range of the values that it is compared with
 */
export function formatWithin(value, range) {
  const [low, high] = widened(range);
  return format(value, Math.max(6, digitsFor(value ?? 0, (high - low) / 100)));
}

/**
 * @param {number} amount
 * @param {string} noun
 */
export const count = (amount, noun) => `${amount.toLocaleString("en")} ${noun}${amount === 1 ? "" : "s"}`;

/**
 * The least and the greatest of those that are numbers.
 * @param {Iterable<number | null | undefined>} values
 * @returns {Interval}
 */
export function extent(values) {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) {
    if (value != null && value < low) low = value;
    if (value != null && value > high) high = value;
  }
  return low <= high ? [low, high] : [0, 0];
}

/**
 * The range itself, or one round it if it is too narrow for a scale.
 * @param {Interval} range
 * @returns {Interval}
 */
export function widened([low, high]) {
  if (high - low > LEVEL * Math.max(Math.abs(low), Math.abs(high))) return [low, high];
  const margin = Math.abs(low) / 10 || 1;
  return [low - margin, high + margin];
}

/**
 * About so many round numbers in a range, with labels that tell them apart.
 * @param {Interval} range
 * @param {number} wanted
 */
export function ticks([low, high], wanted) {
  const least = (high - low) / Math.max(2, wanted);
  const decade = 10 ** Math.floor(Math.log10(least));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= least * 0.8) ?? 10);
  const first = Math.ceil(low / step - SLACK);
  const values = Array.from({ length: Math.floor(high / step + SLACK) - first + 1 }, (_, i) => (first + i) * step);
  return values.map((value) => ({ value, label: format(value, digitsFor(value, step)) }));
}

/**
 * The significant digits that tell a value from one a step away.
 * @param {number} value
 * @param {number} step
 */
export function digitsFor(value, step) {
  const digits = Math.floor(Math.log10(Math.abs(value) || step)) - Math.floor(Math.log10(step)) + 2;
  return Math.min(16, Math.max(1, digits || 1));
}

/** @param {{time?: number}} frame */
export const moment = ({ time }) => (time === undefined ? "steady" : `t = ${format(time)}`);
