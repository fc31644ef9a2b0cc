// The lines that JsonEvents.java writes, and the types that several modules share.

/** Little-endian numbers. */
type Base64 = string;

interface Position {
  line: number;
  column: number;
}

interface Constant {
  name: string;
  value: number;
  position?: Position;
}

interface Failure {
  kind: string;
  key: string;
  message: string;
  position?: Position;
}

interface Progress {
  phase: string;
  residual: number;
  time: number;
  end: number;
  waitingFor: string;
}

interface GridChunk {
  dimension: number;
  axes: number;
  order: number;
  height: number | "NaN";
  nodeCount: number;
  cellCount: number;
  points: Base64;
  cells: Base64;
  regions: Base64;
  subdomains: Base64;
  compartment?: { species: number[]; dimension: number; continued: boolean; members: Base64 };
}

interface FrameHead {
  /** Absent for the result. */
  index?: number;
  /** Absent for a steady state. */
  time?: number;
  species: string[];
  columns: Record<string, number | null>;
  section?: { start: { coordinates: number[] }; end: { coordinates: number[] }; points: number; values: Base64 };
}

interface SpeciesSummary {
  min: number | null;
  max: number | null;
  integral: number | null;
  mesh_error?: number | null;
  l2_error?: number | null;
  probes: (number | null)[];
  inflow: Record<string, number | null>;
}

interface Summary {
  unknowns: number;
  subdomains: number;
  preconditioner: string;
  residual: number;
  linear_iterations: number;
  nonlinear_iterations: number;
  time_steps: number;
  warnings: string[];
  seconds: { total: number };
  species: Record<string, SpeciesSummary>;
  integrals: Record<string, number | null>;
}

/** It has one of these. */
interface Answer {
  outline?: { constants: Constant[] };
  progress?: Progress;
  grid?: GridChunk;
  frame?: FrameHead;
  field?: { species: number; firstNode: number; values: Base64 };
  summary?: Summary;
  report?: { regions: { name: string; number: number }[] };
  failure?: Failure;
}

/** Cells of one kind: all of a grid's, or those on which a species lives. */
interface Domain {
  dimension: number;
  order: number;
  /** The nodes of each cell, in VTK's order. */
  cells: Int32Array;
}

interface Grid extends Domain {
  axes: number;
  height: number;
  points: Float64Array;
  regions: Int32Array;
  subdomains: Int32Array;
  /** By species, for those that do not have the whole grid. */
  compartments: Map<number, Domain>;
}

interface Frame extends FrameHead {
  fields: Float64Array[];
}

type Interval = [number, number];

/** What colours a domain: a value at each node, or a label for each cell. */
type Layer =
  | { name: string; domain: Domain; field: Float64Array; range: Interval }
  | { name: string; domain: Domain; labels: Int32Array; names: Map<number, string> };

/** Triangles to draw. Each corner lies between two nodes, at a share of the way from the first. */
interface Facets {
  first: number[];
  second: number[];
  share: number[];
  /** For each triangle, its cell in the domain. */
  owner: number[];
}

declare const uPlot: typeof import("uplot");
