import { csv } from "./csv.js";
import { find, make } from "./dom.js";
import { alongLine } from "./graphs.js";
import { AXES } from "./margins.js";
import { format } from "./numbers.js";
import { vtu } from "./vtu.js";

/** @import {Run} from "./run.js" */
/** @import {Viewer} from "./viewer.js" */
/** @typedef {{name: string, text: string, run?: Run, viewer: Viewer}} Work */
/** @typedef {{label: string, ending: string, parts: () => BlobPart[] | Promise<BlobPart[]>}} Offer */

/** Long enough for any browser to have begun saving. */
const KEPT_MILLISECONDS = 60_000;

/**
 * @param {HTMLCanvasElement} canvas
 * @returns {Promise<Blob[]>}
 */
function png(canvas) {
  const copy = make("canvas", { width: canvas.width, height: canvas.height });
  const pen = copy.getContext("2d");
  if (pen) pen.fillStyle = "white";
  pen?.fillRect(0, 0, copy.width, copy.height);
  pen?.drawImage(canvas, 0, 0);
  return new Promise((resolve) => copy.toBlob((blob) => resolve(blob ? [blob] : [])));
}

/**
 * @param {Grid} grid
 * @param {Frame} frame
 */
function atNodes({ points, axes }, { species, fields }) {
  const places = AXES.slice(0, axes).map((label, axis) => ({
    label,
    values: points.filter((_, i) => i % axes === axis),
  }));
  return csv([...places, ...species.map((label, s) => ({ label, values: fields[s] }))]);
}

/** @param {FrameHead[]} series */
function inTime(series) {
  const figures = Object.keys(series[0].columns).map((label) => ({
    label,
    values: series.map(({ columns }) => columns[label]),
  }));
  return csv([{ label: "time", values: series.map(({ time }) => time) }, ...figures]);
}

/**
 * Results are offered only of the problem as it stands.
 * @param {Work} work
 */
function offers({ text, run, viewer }) {
  /** @type {Offer[]} */
  const all = [{ label: "Problem file", ending: ".toml", parts: () => [text] }];
  const { frame } = viewer;
  if (!run?.grid || run.frames.length === 0 || !frame) return all;
  const { grid, summary, series } = run;
  const when = frame.time === undefined ? "" : ` at t = ${format(frame.time)}`;
  const suffix = frame.index === undefined ? "" : `-${String(frame.index).padStart(4, "0")}`;
  all.push(
    { label: "Picture", ending: ".png", parts: () => png(viewer.canvas) },
    { label: `Fields${when}, for ParaView`, ending: `${suffix}.vtu`, parts: () => vtu(grid, frame) },
    { label: `Fields${when}, as a table`, ending: `${suffix}-nodes.csv`, parts: () => atNodes(grid, frame) },
  );
  if (series.length > 0) all.push({ label: "Time series", ending: ".csv", parts: () => inTime(series) });
  for (const { across, places, curves } of alongLine(run.frames.at(-1))) {
    all.push({
      label: "Along the line",
      ending: "-line.csv",
      parts: () => csv([{ label: across, values: places }, ...curves]),
    });
  }
  if (summary) all.push({ label: "Summary", ending: ".json", parts: () => [`${JSON.stringify(summary, null, 2)}\n`] });
  return all;
}

/**
 * @param {string} download the file's name
 * @param {BlobPart[]} parts
 */
function save(download, parts) {
  const href = URL.createObjectURL(new Blob(parts, { type: "application/octet-stream" }));
  make("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MILLISECONDS);
}

/**
 * Fills the menu whenever it is opened.
 * @param {() => Work} current
 */
export function offerDownloads(current) {
  const menu = find("#downloads", HTMLDetailsElement);
  const opener = find("#downloads summary", HTMLElement);
  opener.onclick = () => {
    const work = current();
    const stem = work.name.replace(/(?<=.)\.[^.]*$/, "");
    const buttons = offers(work).map(({ label, ending, parts }) =>
      make(
        "button",
        { onclick: async () => save(stem + ending, await parts()) },
        label,
        make("small", {}, ending.replace(/^[^.]*/, "")),
      ),
    );
    find("#downloads .menu", HTMLElement).replaceChildren(...buttons);
  };
  addEventListener("click", ({ target }) => target === opener || (menu.open = false));
  addEventListener("keydown", ({ key }) => key === "Escape" && (menu.open = false));
}
