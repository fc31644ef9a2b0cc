// A frame as a VTK unstructured grid, laid out as the command line's, so that a problem can take it as data.

import { toBase64 } from "./bytes.js";
import { cornersOfNodes, nodesOfACell } from "./cells.js";

/** VTK's numbers, by order and dimension. */
const CELL_TYPES = [
  [3, 5, 10],
  [21, 22, 24],
];

/** @param {string} name */
const escaped = (name) => name.replaceAll(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

/**
 * @param {string} name
 * @param {Float64Array | Int32Array | Uint8Array} values
 */
function array(name, values, attributes = "") {
  const type = values instanceof Float64Array ? "Float64" : values instanceof Int32Array ? "Int32" : "UInt8";
  const bytes = new Uint8Array(8 + values.byteLength);
  new DataView(bytes.buffer).setBigUint64(0, BigInt(values.byteLength), true);
  bytes.set(new Uint8Array(values.buffer), 8);
  return `<DataArray type="${type}" Name="${escaped(name)}"${attributes} format="binary">${toBase64(bytes)}</DataArray>\n`;
}

/**
 * @param {Grid} grid
 * @param {Int32Array} nodes of one cell
 */
function isInverted({ points, axes, dimension }, nodes) {
  if (axes > dimension) return false;
  const [a, b, c] = [1, 2, 3].map((corner) =>
    [0, 1, 2].map((axis) =>
      corner <= axes && axis < axes
        ? points[nodes[corner] * axes + axis] - points[nodes[0] * axes + axis]
        : Number(corner === axis + 1),
    ),
  );
  return (
    a[0] * (b[1] * c[2] - b[2] * c[1]) - a[1] * (b[0] * c[2] - b[2] * c[0]) + a[2] * (b[0] * c[1] - b[1] * c[0]) < 0
  );
}

/**
 * With corners 0 and 1 exchanged in an inverted cell, to which VTK would give a negative volume.
 * @param {Grid} grid
 */
function connectivity(grid) {
  const places = cornersOfNodes(grid).map((ends) => ends.toSorted());
  const swapped = places.map((ends) =>
    ends
      .map((corner) => (corner < 2 ? 1 - corner : corner))
      .toSorted()
      .join(),
  );
  const mirror = swapped.map((ends) => places.findIndex((place) => place.join() === ends));
  const cells = grid.cells.slice();
  for (let at = 0; at < cells.length; at += places.length) {
    const nodes = grid.cells.subarray(at, at + places.length);
    if (isInverted(grid, nodes))
      cells.set(
        mirror.map((local) => nodes[local]),
        at,
      );
  }
  return cells;
}

/**
 * @param {Grid} grid
 * @param {Frame} frame
 */
export function vtu(grid, { species, fields }) {
  const { axes, regions } = grid;
  const nodes = grid.points.length / axes;
  const points = Float64Array.from({ length: 3 * nodes }, (_, i) => {
    const axis = i % 3;
    return axis < axes ? grid.points[Math.floor(i / 3) * axes + axis] : axis === 2 ? grid.height : 0;
  });
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n',
    '<VTKFile type="UnstructuredGrid" version="1.0" byte_order="LittleEndian" header_type="UInt64">\n<UnstructuredGrid>\n',
    axes > grid.dimension
      ? `<FieldData>\n${array("axes", Int32Array.of(axes), ' NumberOfTuples="1"')}</FieldData>\n`
      : "",
    `<Piece NumberOfPoints="${nodes}" NumberOfCells="${regions.length}">\n<Points>\n`,
    array("points", points, ' NumberOfComponents="3"'),
    "</Points>\n<Cells>\n",
    array("connectivity", connectivity(grid)),
    array(
      "offsets",
      regions.map((_, cell) => (cell + 1) * nodesOfACell(grid)),
    ),
    array("types", new Uint8Array(regions.length).fill(CELL_TYPES[grid.order - 1][grid.dimension - 1])),
    `</Cells>\n<PointData Scalars="${escaped(species[0])}">\n`,
    ...species.map((name, s) => array(name, fields[s])),
    "</PointData>\n<CellData>\n",
    array("region", regions),
    array("subdomain", grid.subdomains),
    "</CellData>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n",
  ];
}
