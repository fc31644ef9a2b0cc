import { integers, reals } from "./bytes.js";
import { nodesOfACell } from "./cells.js";
import { extent } from "./numbers.js";

/** A tab that holds much more is apt to be closed by its browser. */
const MOST_BYTES = 800e6;

/** @param {Int32Array[]} parts */
const joined = (parts) => Int32Array.from(parts.flatMap((part) => Array.from(part)));

/** One solve, put together from its answers. */
export class Run {
  /** @type {Grid | undefined} */
  grid;

  /**
   * The states to show, with the result last.
   * @type {Frame[]}
   */
  frames = [];

  /**
   * The figures of every frame in time, even of those whose fields were dropped.
   * @type {FrameHead[]}
   */
  series = [];

  /** One frame in so many is kept. */
  stride = 1;

  /** @type {Summary | undefined} */
  summary;

  /** @type {Frame | undefined} */
  #arriving;
  #missing = 0;
  #filled = { points: 0, cells: 0, regions: 0, subdomains: 0 };

  /** @type {{species: number[], dimension: number, members: Int32Array[]}[]} */
  #compartments = [];
  #mostBytes;

  /** @param {{text: string, files: Blob[]}} problem */
  constructor(problem, mostBytes = MOST_BYTES) {
    this.problem = problem;
    this.#mostBytes = mostBytes;
  }

  /**
   * Returns whether a frame is now complete.
   * @param {Answer} answer
   */
  accept({ grid, frame, field, summary }) {
    if (grid) this.#addToGrid(grid);
    if (frame) this.#begin(frame);
    if (summary) this.summary = summary;
    if (!field || !this.#arriving) return false;
    const values = reals(field.values);
    this.#arriving.fields[field.species].set(values, field.firstNode);
    this.#missing -= values.length;
    if (this.#missing === 0) this.#keep(this.#arriving);
    return this.#missing === 0;
  }

  /**
   * A species' least and greatest value in one frame, or in all.
   * @param {string} species
   * @param {Frame} [frame]
   */
  range(species, frame) {
    const frames = frame ? [frame] : [...this.series, ...this.frames.slice(-1)];
    return extent(frames.flatMap(({ columns }) => [columns[`${species}.min`], columns[`${species}.max`]]));
  }

  /** @param {GridChunk} chunk */
  #addToGrid(chunk) {
    const { dimension, order, cellCount, compartment } = chunk;
    const axes = chunk.axes || dimension;
    this.grid ??= {
      dimension,
      order,
      axes,
      height: Number(chunk.height),
      points: new Float64Array(chunk.nodeCount * axes),
      cells: new Int32Array(cellCount * nodesOfACell(chunk)),
      regions: new Int32Array(cellCount),
      subdomains: new Int32Array(cellCount),
      compartments: new Map(),
    };
    for (const list of /** @type {const} */ (["points", "cells", "regions", "subdomains"])) {
      const part = list === "points" ? reals(chunk[list]) : integers(chunk[list]);
      this.grid[list].set(part, this.#filled[list]);
      this.#filled[list] += part.length;
    }
    if (compartment && !compartment.continued) this.#compartments.push({ ...compartment, members: [] });
    if (compartment) this.#compartments.at(-1)?.members.push(integers(compartment.members));
  }

  /**
   * A boundary's members are its faces' nodes already, and a region's are cells of the grid.
   * @param {Grid} grid
   */
  #placeSpecies(grid) {
    const nodes = nodesOfACell(grid);
    for (const { species, dimension, members } of this.#compartments.splice(0)) {
      const listed = joined(members);
      const cells =
        dimension < grid.dimension
          ? listed
          : Int32Array.from(
              { length: listed.length * nodes },
              (_, i) => grid.cells[listed[Math.floor(i / nodes)] * nodes + (i % nodes)],
            );
      const domain = { dimension, order: grid.order, cells };
      species.forEach((one) => grid.compartments.set(one, domain));
    }
  }

  /** @param {FrameHead} head */
  #begin(head) {
    if (!this.grid) throw new Error("a frame came before the grid");
    this.#placeSpecies(this.grid);
    const nodes = this.grid.points.length / this.grid.axes;
    this.#arriving = { ...head, fields: head.species.map(() => new Float64Array(nodes)) };
    this.#missing = nodes * head.species.length;
    if (head.index !== undefined) this.series.push(head);
  }

  /** @param {Frame} frame */
  #keep(frame) {
    const last = this.frames.at(-1);
    const repeatsLast = frame.index === undefined && frame.time === last?.time;
    if (repeatsLast || (last?.index ?? 0) % this.stride !== 0) this.frames.pop();
    this.frames.push(frame);
    if (
      this.frames.length > 2 &&
      this.frames.length * frame.fields.length * frame.fields[0].byteLength > this.#mostBytes
    ) {
      this.stride *= 2;
      this.frames = this.frames.filter((kept) => kept === frame || (kept.index ?? 0) % this.stride === 0);
    }
  }
}
