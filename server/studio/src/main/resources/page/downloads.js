import { FONT, INK } from "./colours.js";
import { csv } from "./csv.js";
import { find, make } from "./dom.js";
import { alongLine } from "./graphs.js";
import { AXES } from "./margins.js";
import { vtu } from "./vtu.js";

/** @import {Run} from "./run.js" */
/** @import {Viewer} from "./viewer.js" */
/** @typedef {{name: string, text: string, run?: Run, viewer: Viewer}} Work */
/** @typedef {{label: string, ending: string, parts: () => BlobPart[] | Promise<BlobPart[]>}} Offer */

/** Long enough for any browser to have begun saving. */
const KEPT_MILLISECONDS = 60_000;

const TITLE_HEIGHT = 22;

/**
 * @param {HTMLCanvasElement} canvas
 * @param {string} title
 * @returns {Promise<Blob[]>}
 */
function png(canvas, title) {
  const density = canvas.width / canvas.clientWidth;
  const copy = make("canvas", { width: canvas.width, height: canvas.height + density * TITLE_HEIGHT });
  const pen = copy.getContext("2d");
  if (pen) {
    pen.fillStyle = "white";
    pen.fillRect(0, 0, copy.width, copy.height);
    pen.drawImage(canvas, 0, copy.height - canvas.height);
    pen.scale(density, density);
    Object.assign(pen, { font: FONT, fillStyle: INK, textAlign: "center" }).fillText(
      title,
      canvas.clientWidth / 2,
      TITLE_HEIGHT,
    );
  }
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
  const suffix = frame.index === undefined ? "" : `-${String(frame.index).padStart(4, "0")}`;
  all.push(
    { label: "Picture", ending: ".png", parts: () => png(viewer.canvas, viewer.title) },
    { label: "This frame, for ParaView", ending: `${suffix}.vtu`, parts: () => vtu(grid, frame) },
    { label: "This frame, as a table", ending: `${suffix}-nodes.csv`, parts: () => atNodes(grid, frame) },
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

/** The menu. What an entry saves is made when it is clicked. */
export class Downloads {
  #menu = find("#downloads", HTMLDetailsElement);
  #entries = find("#downloads .menu", HTMLElement);
  #current;

  /** @param {() => Work} current */
  constructor(current) {
    this.#current = current;
    const opener = find("#downloads summary", HTMLElement);
    opener.onclick = () => this.#fill();
    addEventListener("click", ({ target }) => target === opener || (this.#menu.open = false));
    addEventListener("keydown", ({ key }) => key === "Escape" && (this.#menu.open = false));
  }

  /** To be called when there may be more or less to offer. */
  review() {
    if (this.#menu.open) this.#fill();
  }

  #fill() {
    const buttons = offers(this.#current()).map(({ label, ending }) =>
      make("button", { onclick: () => this.#save(label) }, label, make("small", {}, ending.replace(/^[^.]*/, ""))),
    );
    // A button that is replaced while it is pressed loses its click.
    if (buttons.map(({ textContent }) => textContent).join("") !== this.#entries.textContent)
      this.#entries.replaceChildren(...buttons);
  }

  /** @param {string} label */
  async #save(label) {
    const work = this.#current();
    const offer = offers(work).find((one) => one.label === label);
    if (offer) save(work.name.replace(/(?<=.)\.[^.]*$/, "") + offer.ending, await offer.parts());
  }
}
