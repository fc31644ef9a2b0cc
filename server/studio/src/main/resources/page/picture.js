import { bounds } from "./camera.js";
import { valueAt } from "./cells.js";
import { beforePaint, find } from "./dom.js";
import { slice } from "./facets.js";
import { AXES, widthOfKey } from "./margins.js";
import { format } from "./numbers.js";
import { coordinate, labelled, reading } from "./readout.js";
import { Scene } from "./scene.js";

const RADIANS_A_PIXEL = 0.008;
const RADIANS_A_KEY = Math.PI / 24;

/** More pixels smooth the edges, and slow each frame. */
const MOST_PIXELS = 1.4e6;

/** Keeps a slice off the very end of a body, where it would miss. */
const INSET = 1e-6;

/** A layer in 2D, or in 3D as a body that turns and is sliced. */
export class Picture {
  canvas = find("#picture", HTMLCanvasElement);
  #slicing = find("#slicing", HTMLElement);
  #sliceAxis = find("#slice-axis", HTMLSelectElement);
  #slice = find("#slice", HTMLInputElement);
  #slicePlace = find("#slice-place", HTMLOutputElement);
  #bearing = { turn: 0.55, tilt: 0.4 };
  #keyWidth = 0;
  #isTurning = false;
  #isSliceChosen = false;
  #report;

  /** @type {{grid: Grid, layer: Layer} | undefined} */
  #shown;

  /** @type {Scene | undefined} */
  #scene;

  /** @type {[number, number] | undefined} */
  #pointer;

  #redraw = beforePaint(() => this.#draw());

  /** @param {(text: string) => void} report is told what is under the pointer */
  constructor(report) {
    this.#report = report;
    new ResizeObserver(() => this.#viewChanged()).observe(this.canvas);
    this.#slice.oninput = () => this.#viewChanged();
    this.#sliceAxis.onchange = () => {
      this.#isSliceChosen = true;
      this.#viewChanged();
    };
    this.canvas.onpointerdown = (event) => {
      this.#isTurning = this.#shown?.grid.axes === 3;
      this.#point([event.offsetX, event.offsetY]);
      this.canvas.setPointerCapture(event.pointerId);
    };
    this.canvas.onlostpointercapture = () => {
      if (this.#isTurning) this.#viewChanged();
      this.#isTurning = false;
    };
    this.canvas.onpointermove = ({ offsetX, offsetY }) => {
      const [x, y] = this.#pointer ?? [offsetX, offsetY];
      if (this.#isTurning) this.#turn((x - offsetX) * RADIANS_A_PIXEL, (offsetY - y) * RADIANS_A_PIXEL);
      this.#point([offsetX, offsetY]);
    };
    this.canvas.onpointerleave = ({ pointerType }) => pointerType === "touch" || this.#point(undefined);
    this.canvas.onkeydown = (event) => this.#turnByKey(event);
  }

  /** Forgets how the last problem was looked at. */
  reset() {
    this.#isSliceChosen = false;
    this.#keyWidth = 0;
    this.#slice.valueAsNumber = 0.5;
    this.hide();
  }

  hide() {
    this.#shown = this.#scene = undefined;
    this.canvas.hidden = this.#slicing.hidden = true;
  }

  /**
   * @param {Grid} grid
   * @param {Layer} layer
   */
  show(grid, layer) {
    if (layer.domain !== this.#shown?.layer.domain) this.#scene = undefined;
    if (!this.#isSliceChosen) this.#sliceAxis.value = layer.domain.dimension === 3 ? "1" : "";
    this.#shown = { grid, layer };
    this.canvas.hidden = false;
    this.canvas.classList.toggle("turns", grid.axes === 3);
    this.canvas.ariaLabel =
      "field" in layer ? `${layer.name}, from ${layer.range.map((end) => format(end)).join(" to ")}` : layer.name;
    this.#slicing.hidden = grid.axes < 3;
    this.#draw();
  }

  #viewChanged() {
    this.#scene = undefined;
    this.#redraw();
  }

  /** @param {KeyboardEvent} event */
  #turnByKey(event) {
    const [left, right, up, down] = ["Left", "Right", "Up", "Down"].map((way) => Number(event.key === `Arrow${way}`));
    if (this.#shown?.grid.axes !== 3 || left + right + up + down === 0) return;
    event.preventDefault();
    this.#turn((left - right) * RADIANS_A_KEY, (down - up) * RADIANS_A_KEY);
  }

  /**
   * @param {number} turn
   * @param {number} tilt
   */
  #turn(turn, tilt) {
    this.#bearing.turn += turn;
    this.#bearing.tilt = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, this.#bearing.tilt + tilt));
    this.#viewChanged();
  }

  #draw() {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    if (!this.#shown || width === 0) return;
    const { grid, layer } = this.#shown;
    const density = this.#isTurning ? 1 : Math.max(1, Math.min(2, Math.sqrt(MOST_PIXELS / (width * height))));
    // The key only grows, so that the picture does not jump from frame to frame.
    const needed = widthOfKey(layer, height);
    if (needed > this.#keyWidth) this.#scene = undefined;
    this.#keyWidth = Math.max(this.#keyWidth, needed);
    this.#scene ??= new Scene(grid, layer.domain, {
      width,
      height,
      density,
      keyWidth: this.#keyWidth,
      bearing: this.#bearing,
      slice: this.#placeSlice(grid, layer.domain),
    });
    this.#scene.draw(this.canvas, layer);
    this.#point(this.#pointer);
  }

  /**
   * @param {Grid} grid
   * @param {Domain} domain
   */
  #placeSlice(grid, domain) {
    this.#slice.disabled = grid.axes < 3 || this.#sliceAxis.value === "";
    this.#slicePlace.value = "";
    if (this.#slice.disabled) return undefined;
    const axis = Number(this.#sliceAxis.value);
    const [low, high] = bounds(grid, domain)[axis];
    const share = this.#slice.valueAsNumber;
    this.#slicePlace.value = `${AXES[axis]} = ${coordinate(low + share * (high - low), high - low)}`;
    return slice(grid, domain, axis, low + Math.max(INSET, Math.min(1 - INSET, share)) * (high - low));
  }

  /** @param {[number, number] | undefined} pointer */
  #point(pointer) {
    this.#pointer = pointer;
    const point = pointer && this.#scene?.raster.pointAt(...pointer);
    if (!this.#shown) return;
    const { grid, layer } = this.#shown;
    if (!point) {
      this.#report(grid.axes === 3 ? "Drag to turn it, or point at it for a value" : "Point at it for a value");
      return;
    }
    const place = AXES.slice(0, grid.axes).map((name, axis) => {
      const at = point.nodes.reduce((sum, node, k) => sum + point.weights[k] * grid.points[node * grid.axes + axis], 0);
      return `${name} = ${coordinate(at, this.#scene?.sizes[axis] ?? 1)}`;
    });
    const what =
      "field" in layer ? reading(layer, valueAt(layer.domain, point, layer.field)) : labelled(layer, point.cell);
    this.#report(`${what} at ${place.join(", ")}`);
  }
}
