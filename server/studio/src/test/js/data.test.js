import assert from "node:assert/strict";
import { test } from "node:test";

import { Attachments, namesIn } from "../../main/resources/page/attachments.js";
import { decodeText, toBase64 } from "../../main/resources/page/bytes.js";
import { csv } from "../../main/resources/page/csv.js";
import { format, ticks, widened } from "../../main/resources/page/numbers.js";
import { Run } from "../../main/resources/page/run.js";
import { travel } from "../../main/resources/page/sliders.js";

const base64 = (array) => toBase64(new Uint8Array(array.buffer));

test("no heading of a CSV file is a formula", () => {
  const labels = ["=1+1", " @x", "-2.5", 'a,"b"\n'];
  assert.deepEqual(csv(labels.map((label, i) => ({ label, values: [[-1, NaN, null, 1e-9][i]] }))), [
    `'=1+1,' @x,-2.5,"a,""b"" "\n`,
    "-1,,,1e-9\n",
  ]);
});

test("ticks tell their values apart at any scale", () => {
  const labels = (range) => ticks(widened(range), 3).map(({ label }) => label);
  assert.deepEqual(labels([0, 1]), ["0", "0.5", "1"]);
  assert.deepEqual(labels([-3e-20, 0]), ["-3e-20", "-2e-20", "-1e-20", "0"]);
  assert.deepEqual(labels([300, 300.00003]), ["300", "300.00001", "300.00002", "300.00003"]);
  assert.deepEqual(labels([10, 10 + 1e-14]), ["9", "10", "11"]);
  assert.equal(format(NaN), "–");
});

test("a slider spans twice its value, and a count moves in whole steps", () => {
  assert.deepEqual(travel(2.5e-9, false), { min: 0, max: 5e-9, step: 1e-11 });
  assert.deepEqual(travel(-40, false), { min: -80, max: 0, step: 0.1 });
  assert.deepEqual(travel(0, false), { min: -1, max: 1, step: 0.01 });
  assert.deepEqual(travel(1, true), { min: 0, max: 4, step: 1 });
});

test("a text is read however it was saved", () => {
  for (const bytes of [
    Buffer.from("\ufeffcôté"),
    Buffer.from("côté", "latin1"),
    Buffer.from("\ufeffcôté", "utf16le"),
  ]) {
    assert.equal(decodeText(bytes), "côté");
  }
});

test("a dropped file serves for a path that ends in its name, unless two do", () => {
  const text = `file = “in\\a.msh” # file = "old.csv"\nfile = 'p/k.csv'\nfile = "q/k.csv"`;
  assert.deepEqual(namesIn(text), ["in/a.msh", "p/k.csv", "q/k.csv"]);
  const files = new Attachments();
  ["a.msh", "k.csv"].forEach((name) => files.drop(name, new Uint8Array()));
  assert.deepEqual(
    files.list(text).map(({ state }) => state),
    ["used", "missing", "missing", "unused"],
  );
});

test("a run that outgrows its memory keeps evenly spaced frames, its result, and all figures", () => {
  const run = new Run({ text: "", files: [] }, 5 * 16);
  const [points, cells, label] = [Float64Array.of(0, 1), Int32Array.of(0, 1), Int32Array.of(0)].map(base64);
  run.accept({
    grid: { dimension: 1, order: 1, nodeCount: 2, cellCount: 1, points, cells, regions: label, subdomains: label },
  });
  for (const index of [...Array(14).keys(), undefined]) {
    const time = index ?? 13;
    run.accept({ frame: { index, time, species: ["u"], columns: { "u.min": -time, "u.max": time } } });
    const ends = [1, 0].map((firstNode) =>
      run.accept({ field: { species: 0, firstNode, values: base64(Float64Array.of(time + firstNode)) } }),
    );
    assert.deepEqual(ends, [false, true]);
  }
  assert.deepEqual(
    run.frames.map(({ fields }) => [...fields[0]]),
    [0, 4, 8, 12, 13].map((time) => [time, time + 1]),
  );
  assert.equal(run.series.length, 14);
  assert.deepEqual(run.range("u"), [-13, 13]);
});
