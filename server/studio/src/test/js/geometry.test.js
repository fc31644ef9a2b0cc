import assert from "node:assert/strict";
import { test } from "node:test";

import { bounds, Camera } from "../../main/resources/page/camera.js";
import { cornersOfNodes, valueAt } from "../../main/resources/page/cells.js";
import { section, skin } from "../../main/resources/page/facets.js";
import { along } from "../../main/resources/page/profile.js";
import { Raster } from "../../main/resources/page/raster.js";

const near = (actual, expected, tolerance = 1e-9) =>
  assert.ok(Math.abs(actual - expected) < tolerance, `${actual} is not ${expected}`);

/** The box 1 x 2 x 3, as the six tetrahedra round its diagonal. */
function box(order) {
  const places = [];
  const nodeAt = (place) => {
    const known = places.findIndex((other) => other.join() === place.join());
    return known >= 0 ? known : places.push(place) - 1;
  };
  const element = { dimension: 3, order };
  const cells = ["012", "021", "102", "120", "201", "210"].flatMap((axes) => {
    const corners = [0, 1, 2, 3].map((steps) => [0, 1, 2].map((axis) => (axes.indexOf(axis) < steps ? axis + 1 : 0)));
    return cornersOfNodes(element).map(([a, b]) => nodeAt(corners[a].map((x, axis) => (x + corners[b][axis]) / 2)));
  });
  const field = (formula) => Float64Array.from(places, (place) => formula(...place));
  return { ...element, axes: 3, cells: Int32Array.from(cells), points: Float64Array.from(places.flat()), field };
}

function area({ points }, { first, second, share, owner }) {
  const corner = (at) =>
    [0, 1, 2].map((axis) => (1 - share[at]) * points[3 * first[at] + axis] + share[at] * points[3 * second[at] + axis]);
  return owner.reduce((sum, _, triangle) => {
    const [u, v] = [1, 2].map((k) => corner(3 * triangle + k).map((x, axis) => x - corner(3 * triangle)[axis]));
    return sum + Math.hypot(u[1] * v[2] - u[2] * v[1], u[2] * v[0] - u[0] * v[2], u[0] * v[1] - u[1] * v[0]) / 2;
  }, 0);
}

test("a curve breaks where no cell joins two nodes", () => {
  const points = Float64Array.of(3, 0, 1, 2, 4, 5);
  const stations = along({ points }, { dimension: 1, order: 1, cells: Int32Array.of(0, 3, 1, 2, 0, 4) }, false);
  assert.deepEqual(
    stations.map(({ x, node }) => (node === undefined ? `gap ${x}` : x)),
    [0, 1, "gap 1.5", 2, 3, 4, "gap 5"],
  );
});

for (const order of [1, 2]) {
  const grid = box(order);

  test(`the skin of a box of order ${order} is its six sides`, () => near(area(grid, skin(grid)), 22));

  test(`a plane meets it once, even through nodes, at order ${order}`, () => {
    for (const at of [0.3, 1, 1.7])
      near(
        area(
          grid,
          section(
            grid,
            grid.field((x, y) => y - at),
          ),
        ),
        3,
      );
  });

  test(`every pixel of a sliced body of order ${order} has the exact value, on the side towards the eye`, () => {
    const formula = (x, y, z) => 1 + x - 2 * z + (order === 2 ? x * y + z * z : y);
    const camera = new Camera(bounds(grid), { left: 0, top: 0, width: 60, height: 60 }, { turn: 0.5, tilt: 0.4 });
    const beyond = grid.field((x, y) => camera.facing(1) * (y - 0.8));
    const raster = new Raster(60, 60, 1, camera.project(grid.points));
    raster.add(skin(grid), { beyond });
    raster.add(section(grid, beyond), {});
    const sides = new Set();
    for (let pixel = 0; pixel < 3600; pixel++) {
      const centre = [(pixel % 60) + 0.5, Math.floor(pixel / 60) + 0.5];
      const point = raster.pointAt(...centre);
      if (!point) continue;
      const place = [0, 1, 2].map((axis) =>
        raster.sample(
          pixel,
          grid.field((...at) => at[axis]),
        ),
      );
      centre.forEach((expected, k) => near(camera.project(place)[k], expected, 1e-4));
      near(valueAt(grid, point, grid.field(formula)), formula(...place), 1e-5);
      sides.add([1, 0.8, 3].findIndex((side, axis) => Math.abs(place[axis] - side) < 1e-5));
    }
    assert.deepEqual([...sides].sort(), [0, 1, 2]);
  });
}
