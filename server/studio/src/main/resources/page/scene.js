import { bounds, Camera } from "./camera.js";
import { LABELS, SCALE, shadeOfLabel, SHADES } from "./colours.js";
import { skin } from "./facets.js";
import { drawAxes, drawCage, drawColourBar, drawLegend, widthOfAxis } from "./margins.js";
import { Raster } from "./raster.js";

/** @import {Bearing, Box} from "./camera.js" */
/** @import {Slice} from "./facets.js" */

const MARGIN = { left: 14, top: 30, bottom: 32 };
const BAR_GAP = 14;
const SHORTEST_BAR = 180;

/** The grey of the mesh where a species does not live. */
const ELSEWHERE = 236;

/** A domain as it is seen from one place, ready to be coloured by any frame. */
export class Scene {
  #ranges;
  #camera;
  #image;

  /** @type {Raster | undefined} */
  #backdrop;

  /** @type {Box} */
  #legend;

  /**
   * @param {Grid} grid
   * @param {Domain} domain
   * @param {{width: number, height: number, density: number, keyWidth: number, bearing: Bearing, slice?: Slice}} view
   */
  constructor(grid, domain, { width, height, density, keyWidth, bearing, slice }) {
    const isFlat = grid.axes === 2;
    const { top, bottom } = MARGIN;
    this.#ranges = bounds(grid);
    const left = isFlat ? widthOfAxis(this.#ranges[1], height) : MARGIN.left;
    const room = { left, top, width: width - left - BAR_GAP - keyWidth, height: height - top - bottom };
    this.#camera = new Camera(this.#ranges, room, bearing);
    this.#legend = isFlat ? this.#besideFlatMesh(room) : { ...room, left: room.left + room.width + BAR_GAP };

    const projected = this.#camera.project(grid.points);
    // The side towards the eye is cut away, so the cut always shows.
    const beyond = slice?.beyond.map((distance) => distance * this.#camera.facing(slice.axis));
    this.raster = new Raster(width, height, density, projected);
    this.raster.add(skin(domain), { thin: domain.dimension < 2, shaded: !isFlat, beyond });
    if (slice) this.raster.add(slice.facets, {});
    if (isFlat && domain !== grid) {
      this.#backdrop = new Raster(width, height, density, projected);
      this.#backdrop.add(skin(grid), { thin: grid.dimension < 2 });
    }
    this.#image = new ImageData(this.raster.width, this.raster.height);
    this.density = density;
    this.sizes = this.#ranges.map(([low, high]) => high - low);
  }

  /** @param {Box} room */
  #besideFlatMesh(room) {
    const [right, top] = this.#camera.project(this.#ranges.map((range) => range[1]));
    const middle = room.top + room.height / 2;
    const height = Math.min(room.height, Math.max(SHORTEST_BAR, 2 * (middle - top)));
    return { left: right + BAR_GAP, top: middle - height / 2, width: 0, height };
  }

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Layer} layer
   */
  draw(canvas, layer) {
    const { width, height } = this.#image;
    const pen = Object.assign(canvas, { width, height }).getContext("2d");
    if (!pen) return;
    this.#colour(layer);
    pen.putImageData(this.#image, 0, 0);
    pen.scale(this.density, this.density);
    pen.globalCompositeOperation = "destination-over";
    (this.#ranges.length === 2 ? drawAxes : drawCage)(pen, this.#camera, this.#ranges);
    if ("field" in layer) drawColourBar(pen, this.#legend, layer.name, layer.range);
    else drawLegend(pen, this.#legend, layer.names);
    pen.fillStyle = "white";
    pen.fillRect(0, 0, width, height);
  }

  /** @param {Layer} layer */
  #colour(layer) {
    const { raster } = this;
    const bytes = this.#image.data;
    const palette = "field" in layer ? SCALE : LABELS;
    const shadeAt = shading(raster, layer);
    for (let pixel = 0; pixel < raster.width * raster.height; pixel++) {
      if (raster.covers(pixel)) {
        const shade = shadeAt(pixel);
        for (let k = 0; k < 3; k++) bytes[4 * pixel + k] = palette[3 * shade + k] * raster.light[pixel];
        bytes[4 * pixel + 3] = 255;
      } else if (this.#backdrop?.covers(pixel)) {
        bytes[4 * pixel] = bytes[4 * pixel + 1] = bytes[4 * pixel + 2] = ELSEWHERE;
        bytes[4 * pixel + 3] = 255;
      }
    }
  }
}

/**
 * @param {Raster} raster
 * @param {Layer} layer
 * @returns {(pixel: number) => number}
 */
function shading(raster, layer) {
  if ("labels" in layer) return (pixel) => shadeOfLabel(layer.labels[raster.cell(pixel)]);
  const [low, high] = layer.range;
  const perUnit = SHADES / (high - low);
  return (pixel) => Math.max(0, Math.min(SHADES - 1, Math.floor((raster.sample(pixel, layer.field) - low) * perUnit)));
}
