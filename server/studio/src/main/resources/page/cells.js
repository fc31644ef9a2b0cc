// Lagrange cells of order 1 and 2, in VTK's order: the corners, and then the midpoints of these edges.

const EDGES = [
  [0, 1],
  [1, 2],
  [2, 0],
  [0, 3],
  [1, 3],
  [2, 3],
];

/** By dimension, the straight-sided parts of a cell of order 2. */
const PARTS = [
  [[0]],
  [
    [0, 2],
    [2, 1],
  ],
  [
    [0, 3, 5],
    [3, 1, 4],
    [5, 4, 2],
    [3, 4, 5],
  ],
  [
    [0, 4, 6, 7],
    [4, 1, 5, 8],
    [6, 5, 2, 9],
    [7, 8, 9, 3],
    [6, 8, 4, 5],
    [6, 8, 5, 9],
    [6, 8, 9, 7],
    [6, 8, 7, 4],
  ],
];

/** @param {{dimension: number, order: number}} element */
export const nodesOfACell = ({ dimension, order }) =>
  order === 1 ? dimension + 1 : ((dimension + 1) * (dimension + 2)) / 2;

/**
 * The two corners between which each node of a cell lies; a corner lies between itself and itself.
 * @param {Domain} domain
 */
export function cornersOfNodes(domain) {
  const corners = Array.from({ length: domain.dimension + 1 }, (_, corner) => [corner, corner]);
  return [...corners, ...EDGES].slice(0, nodesOfACell(domain));
}

/**
 * The domain as simplices of order 1, with how many of them in a row make one of its cells.
 * @param {Domain} domain
 */
export function simplices(domain) {
  if (domain.order === 1) return { corners: domain.cells, inACell: 1 };
  const pattern = PARTS[domain.dimension].flat();
  const nodes = nodesOfACell(domain);
  const corners = new Int32Array((domain.cells.length / nodes) * pattern.length);
  for (let i = 0; i < corners.length; i++) {
    corners[i] = domain.cells[Math.floor(i / pattern.length) * nodes + pattern[i % pattern.length]];
  }
  return { corners, inACell: PARTS[domain.dimension].length };
}

/**
 * The finite element function at a point, which is given as a weighted mean of some of its cell's nodes.
 * @param {Domain} domain
 * @param {{cell: number, nodes: number[], weights: number[]}} point
 * @param {Float64Array} field
 */
export function valueAt(domain, { cell, nodes, weights }, field) {
  const places = cornersOfNodes(domain);
  const own = domain.cells.subarray(cell * places.length, (cell + 1) * places.length);
  const barycentric = [0, 0, 0, 0];
  nodes.forEach((node, k) => places[own.indexOf(node)].forEach((corner) => (barycentric[corner] += weights[k] / 2)));
  return places.reduce((sum, [a, b], local) => {
    const atCorner = domain.order === 1 ? barycentric[a] : barycentric[a] * (2 * barycentric[a] - 1);
    return sum + field[own[local]] * (a === b ? atCorner : 4 * barycentric[a] * barycentric[b]);
  }, 0);
}
