// Finds once which point of the mesh each pixel shows. Any frame is then drawn by looking its values up, and so is the value under
// the pointer. It needs no graphics card.

/** Lets a pixel on an edge belong to both its triangles, whatever the rounding. */
const ON_EDGE = -1e-9;

/** The brightness of a face that is seen edge on. */
const DIMMEST = 0.55;

/** In pixels of the page. */
const LINE_RADIUS = 2.5;

const EMPTY = -1;

export class Raster {
  /** @type {Facets[]} */
  #parts = [];
  #projected;
  #density;

  /**
   * @param {number} width
   * @param {number} height both in pixels of the page
   * @param {number} density the pixels here along one of the page's
   * @param {Float64Array} projected the nodes, as a camera sees them
   */
  constructor(width, height, density, projected) {
    this.width = Math.ceil(width * density);
    this.height = Math.ceil(height * density);
    this.#density = density;
    this.#projected = projected;
    const pixels = this.width * this.height;
    this.part = new Int8Array(pixels).fill(EMPTY);
    this.triangle = new Int32Array(pixels);
    this.depth = new Float32Array(pixels).fill(-Infinity);
    /** The weights of a triangle's second and third corner. */
    this.weights = new Float32Array(2 * pixels);
    this.light = new Float32Array(pixels);
  }

  /**
   * @param {Facets} facets
   * @param {{thin?: boolean, shaded?: boolean, beyond?: Float64Array}} style what is beyond a plane is left out
   */
  add(facets, { thin, shaded, beyond }) {
    this.#parts.push(facets);
    const { first, second, share } = facets;
    /** For each corner, three coordinates and how far it is beyond the plane. */
    const corners = new Float64Array(12);
    for (let triangle = 0; triangle < facets.owner.length; triangle++) {
      for (let k = 0; k < 3; k++) {
        const at = 3 * triangle + k;
        for (let axis = 0; axis < 3; axis++) {
          const start = this.#projected[3 * first[at] + axis];
          corners[4 * k + axis] =
            this.#density * (start + share[at] * (this.#projected[3 * second[at] + axis] - start));
        }
        corners[4 * k + 3] = beyond ? beyond[first[at]] : 0;
      }
      if (thin) this.#stroke(triangle, corners);
      else this.#fill(triangle, corners, Boolean(shaded));
    }
  }

  /**
   * @param {number} triangle
   * @param {Float64Array} corners
   * @param {boolean} shaded
   */
  #fill(triangle, corners, shaded) {
    const [x, y] = [corners[0], corners[1]];
    const [ux, uy, uz] = [corners[4] - x, corners[5] - y, corners[6] - corners[2]];
    const [vx, vy, vz] = [corners[8] - x, corners[9] - y, corners[10] - corners[2]];
    const area = ux * vy - uy * vx;
    if (area === 0) return;
    const light = shaded
      ? DIMMEST + ((1 - DIMMEST) * Math.abs(area)) / Math.hypot(uy * vz - uz * vy, uz * vx - ux * vz, area)
      : 1;
    const right = Math.min(this.width - 1, x + Math.max(0, ux, vx) - 0.5);
    const bottom = Math.min(this.height - 1, y + Math.max(0, uy, vy) - 0.5);
    for (let row = Math.max(0, Math.ceil(y + Math.min(0, uy, vy) - 0.5)); row <= bottom; row++) {
      for (let column = Math.max(0, Math.ceil(x + Math.min(0, ux, vx) - 0.5)); column <= right; column++) {
        const u = ((column + 0.5 - x) * vy - (row + 0.5 - y) * vx) / area;
        const v = ((row + 0.5 - y) * ux - (column + 0.5 - x) * uy) / area;
        if (u >= ON_EDGE && v >= ON_EDGE && 1 - u - v >= ON_EDGE) {
          this.#offer(row * this.width + column, triangle, corners, u, v, light);
        }
      }
    }
  }

  /**
   * A thick line from the first corner to the second.
   * @param {number} triangle
   * @param {Float64Array} corners
   */
  #stroke(triangle, corners) {
    const radius = LINE_RADIUS * this.#density;
    const [x, y] = [corners[0], corners[1]];
    const [ux, uy] = [corners[4] - x, corners[5] - y];
    const right = Math.min(this.width - 1, x + Math.max(0, ux) + radius);
    const bottom = Math.min(this.height - 1, y + Math.max(0, uy) + radius);
    for (let row = Math.max(0, Math.floor(y + Math.min(0, uy) - radius)); row <= bottom; row++) {
      for (let column = Math.max(0, Math.floor(x + Math.min(0, ux) - radius)); column <= right; column++) {
        const [dx, dy] = [column + 0.5 - x, row + 0.5 - y];
        const along = (dx * ux + dy * uy) / (ux * ux + uy * uy) || 0;
        const u = Math.min(1, Math.max(0, along));
        const pixel = row * this.width + column;
        // A line's round end only fills the gap at a bend, and covers no part of the next line.
        const covers = u === along || this.part[pixel] === EMPTY;
        if (covers && Math.hypot(dx - u * ux, dy - u * uy) <= radius) this.#offer(pixel, triangle, corners, u, 0, 1);
      }
    }
  }

  /**
   * Gives a pixel to a point of a triangle, unless that is cut away or hidden.
   * @param {number} pixel
   * @param {number} triangle
   * @param {Float64Array} corners
   * @param {number} u
   * @param {number} v
   * @param {number} light
   */
  #offer(pixel, triangle, corners, u, v, light) {
    const depth = (1 - u - v) * corners[2] + u * corners[6] + v * corners[10];
    if (depth < this.depth[pixel] || (1 - u - v) * corners[3] + u * corners[7] + v * corners[11] > 0) return;
    this.depth[pixel] = depth;
    this.part[pixel] = this.#parts.length - 1;
    this.triangle[pixel] = triangle;
    this.weights[2 * pixel] = u;
    this.weights[2 * pixel + 1] = v;
    this.light[pixel] = light;
  }

  /** @param {number} pixel */
  covers(pixel) {
    return this.part[pixel] !== EMPTY;
  }

  /** @param {number} pixel */
  cell(pixel) {
    return this.#parts[this.part[pixel]].owner[this.triangle[pixel]];
  }

  /**
   * Linear between the nodes.
   * @param {number} pixel
   * @param {Float64Array} field
   */
  sample(pixel, field) {
    const { first, second, share } = this.#parts[this.part[pixel]];
    const u = this.weights[2 * pixel];
    const v = this.weights[2 * pixel + 1];
    let sum = 0;
    for (let k = 0, at = 3 * this.triangle[pixel]; k < 3; k++, at++) {
      const weight = k === 0 ? 1 - u - v : k === 1 ? u : v;
      sum += weight * (field[first[at]] + share[at] * (field[second[at]] - field[first[at]]));
    }
    return sum;
  }

  /**
   * The point at a place on the page, as a weighted mean of nodes of its cell.
   * @param {number} x
   * @param {number} y
   */
  pointAt(x, y) {
    const [column, row] = [x, y].map((coordinate) => Math.floor(coordinate * this.#density));
    const pixel = row * this.width + column;
    if (column < 0 || column >= this.width || row < 0 || row >= this.height || !this.covers(pixel)) return undefined;
    const { first, second, share } = this.#parts[this.part[pixel]];
    const [u, v] = this.weights.subarray(2 * pixel);
    const corners = [1 - u - v, u, v].map((weight, k) => ({ weight, at: 3 * this.triangle[pixel] + k }));
    return {
      cell: this.cell(pixel),
      nodes: corners.flatMap(({ at }) => [first[at], second[at]]),
      weights: corners.flatMap(({ weight, at }) => [weight * (1 - share[at]), weight * share[at]]),
    };
  }
}
