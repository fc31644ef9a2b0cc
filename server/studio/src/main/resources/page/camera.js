/** A flat mesh that is longer than this for its width is drawn as if it were not. */
const LONGEST_ASPECT = 12;

/** @typedef {{left: number, top: number, width: number, height: number}} Box */
/** @typedef {{turn: number, tilt: number}} Bearing */

/** @type {WeakMap<Domain, Interval[]>} */
const knownBounds = new WeakMap();

/**
 * For each axis, the range of a domain.
 * @param {Grid} grid
 * @param {Domain} domain
 */
export function bounds(grid, domain = grid) {
  const { points, axes } = grid;
  const ranges =
    knownBounds.get(domain) ??
    Array.from({ length: axes }, (_, axis) => {
      /** @type {Interval} */
      const range = [Infinity, -Infinity];
      for (const node of domain.cells) {
        range[0] = Math.min(range[0], points[node * axes + axis]);
        range[1] = Math.max(range[1], points[node * axes + axis]);
      }
      return range;
    });
  knownBounds.set(domain, ranges);
  return ranges;
}

/** A parallel projection to pixels: to the right, down, and towards the eye. */
export class Camera {
  /**
   * @param {Interval[]} ranges what it must show
   * @param {Box} room
   * @param {Bearing} bearing of the eye, if there are three axes
   */
  constructor(ranges, room, { turn, tilt }) {
    const sizes = ranges.map(([low, high]) => high - low);
    this.centre = ranges.map(([low, high]) => (low + high) / 2);
    this.middle = [room.left + room.width / 2, room.top + room.height / 2, 0];
    if (ranges.length === 2) {
      const shown = sizes.map((size, axis) => Math.max(size, sizes[1 - axis] / LONGEST_ASPECT));
      const scale = Math.min(room.width / shown[0], room.height / shown[1]);
      this.rows = [
        [(scale * shown[0]) / sizes[0], 0],
        [0, (-scale * shown[1]) / sizes[1]],
        [0, 0],
      ];
      return;
    }
    const [sin, cos, up, level] = [Math.sin(turn), Math.cos(turn), Math.sin(tilt), Math.cos(tilt)];
    const directions = [
      [cos, sin, 0],
      [sin * up, -cos * up, -level],
      [sin * level, -cos * level, up],
    ];
    // The widest and tallest that it gets in a whole turn, so that it keeps its size as it turns.
    const across = Math.hypot(sizes[0], sizes[1]);
    const tall = across * Math.abs(up) + sizes[2] * level;
    const scale = Math.min(room.width / across, room.height / tall);
    this.rows = directions.map((row) => row.map((entry) => entry * scale));
  }

  /**
   * Three numbers for each point.
   * @param {ArrayLike<number>} points
   */
  project(points) {
    const axes = this.centre.length;
    const projected = new Float64Array((3 * points.length) / axes);
    for (let i = 0; i < projected.length; i++) {
      const row = this.rows[i % 3];
      const start = Math.floor(i / 3) * axes;
      projected[i] = this.middle[i % 3];
      for (let axis = 0; axis < axes; axis++) projected[i] += row[axis] * (points[start + axis] - this.centre[axis]);
    }
    return projected;
  }

  /**
   * 1 if an axis points towards the eye, and else -1.
   * @param {number} axis
   */
  facing(axis) {
    return this.rows[2][axis] >= 0 ? 1 : -1;
  }
}
