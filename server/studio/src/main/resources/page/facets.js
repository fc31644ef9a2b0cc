// The triangles by which a domain is drawn.

import { simplices } from "./cells.js";

/** @returns {Facets} */
const none = () => ({ first: [], second: [], share: [], owner: [] });

/** @type {WeakMap<Domain, Facets>} */
const skins = new WeakMap();

/**
 * A body's outer faces, or a thinner domain's own cells. A line or a point is a triangle with a repeated corner.
 * @param {Domain} domain
 */
export function skin(domain) {
  const known = skins.get(domain);
  if (known) return known;
  const { corners, inACell } = simplices(domain);
  const size = domain.dimension + 1;
  const facets = none();
  if (domain.dimension === 3) {
    for (const face of outerFaces(corners)) {
      facets.first.push(...faceNodes(corners, face));
      facets.owner.push(Math.floor(face / size / inACell));
    }
  } else {
    for (let at = 0; at < corners.length; at += size) {
      facets.first.push(corners[at], corners[at + Math.min(1, size - 1)], corners[at + size - 1]);
      facets.owner.push(Math.floor(at / size / inACell));
    }
  }
  facets.second = facets.first;
  facets.share = facets.first.map(() => 0);
  skins.set(domain, facets);
  return facets;
}

/**
 * In ascending order. A face goes by the place in `corners` of the corner opposite it.
 * @param {Int32Array} corners
 * @param {number} face
 */
function faceNodes(corners, face) {
  const start = face & ~3;
  const [a, b, c] = [
    corners[start + ((face + 1) & 3)],
    corners[start + ((face + 2) & 3)],
    corners[start + ((face + 3) & 3)],
  ];
  const least = Math.min(a, b, c);
  const greatest = Math.max(a, b, c);
  return [least, a + b + c - least - greatest, greatest];
}

/**
 * Those that only one tetrahedron has. Each node keeps a chain of the faces that begin with it, and have not met their twin.
 * @param {Int32Array} corners
 */
function outerFaces(corners) {
  const END = -1;
  const head = new Int32Array(corners.reduce((a, b) => Math.max(a, b), 0) + 1).fill(END);
  const [next, middle, last] = [0, 1, 2].map(() => new Int32Array(corners.length));
  for (let face = 0; face < corners.length; face++) {
    const [a, b, c] = faceNodes(corners, face);
    let before = END;
    let twin = head[a];
    while (twin !== END && (middle[twin] !== b || last[twin] !== c)) {
      before = twin;
      twin = next[twin];
    }
    if (twin === END) {
      next[face] = head[a];
      middle[face] = b;
      last[face] = c;
      head[a] = face;
    } else if (before === END) {
      head[a] = next[twin];
    } else {
      next[before] = next[twin];
    }
  }
  const outer = [];
  for (const first of head) {
    for (let face = first; face !== END; face = next[face]) outer.push(face);
  }
  return outer;
}

/**
 * Where a plane passes through a body.
 * @param {Domain} domain
 * @param {Float64Array} beyond how far each node is beyond the plane
 */
export function section(domain, beyond) {
  const facets = none();
  if (domain.dimension < 3) return facets;
  const { corners, inACell } = simplices(domain);
  for (let at = 0; at < corners.length; at += 4) {
    let lost = 0;
    for (let k = 0; k < 4; k++) lost += Number(beyond[corners[at + k]] > 0);
    if (lost === 0 || lost === 4) continue;
    const nodes = Array.from(corners.subarray(at, at + 4));
    const outside = nodes.filter((node) => beyond[node] > 0);
    const edges = nodes.filter((node) => beyond[node] <= 0).flatMap((kept) => outside.map((gone) => [kept, gone]));
    // Four edges come as a strip, so that their first three and their last three are triangles.
    for (let start = 0; start + 3 <= edges.length; start++) {
      for (const [kept, gone] of edges.slice(start, start + 3)) {
        facets.first.push(kept);
        facets.second.push(gone);
        facets.share.push(beyond[kept] / (beyond[kept] - beyond[gone]));
      }
      facets.owner.push(Math.floor(at / 4 / inACell));
    }
  }
  return facets;
}

/** @typedef {{axis: number, at: number, beyond: Float64Array, facets: Facets}} Slice */

/** @type {WeakMap<Domain, Slice>} */
const lastSlices = new WeakMap();

/**
 * The plane across an axis, with how far each node is beyond it, and its section.
 * @param {Grid} grid
 * @param {Domain} domain
 * @param {number} axis
 * @param {number} at
 */
export function slice({ points, axes }, domain, axis, at) {
  const last = lastSlices.get(domain);
  if (last?.axis === axis && last.at === at) return last;
  const beyond = new Float64Array(points.length / axes).map((_, node) => points[node * axes + axis] - at);
  const made = { axis, at, beyond, facets: section(domain, beyond) };
  lastSlices.set(domain, made);
  return made;
}
