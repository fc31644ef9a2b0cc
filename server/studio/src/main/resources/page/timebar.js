import { find } from "./dom.js";
import { moment } from "./numbers.js";

/** Frames often come faster than an eye can follow. */
const MILLISECONDS_A_FRAME = 75;

/** Following a solve, it skips frames so as to stay about this near the newest. */
const MOST_BEHIND = 20;

/** Chooses the frame to show. It follows a solve, until the user moves it. */
export class Timebar {
  #bar = find("#timebar", HTMLElement);
  #slider = find("#frame", HTMLInputElement);
  #time = find("#time", HTMLOutputElement);
  #button = find("#play", HTMLButtonElement);
  #onChange;

  /** @type {Frame[]} */
  #frames = [];

  /** @type {"following" | "replaying" | "still"} */
  #motion = "still";
  #place = 0;
  #timer = 0;

  /** @param {() => void} onChange */
  constructor(onChange) {
    this.#onChange = onChange;
    this.#slider.oninput = () => {
      this.#motion = "still";
      this.#go(this.#slider.valueAsNumber);
    };
    this.#button.onclick = () => {
      this.#motion = this.#isMoving() ? "still" : "replaying";
      this.#go(this.#motion === "replaying" && this.#isAtEnd() ? 0 : this.#place);
    };
  }

  /** @returns {Frame | undefined} */
  get frame() {
    return this.#frames[this.#place];
  }

  /** @param {Frame[]} frames of a new solve */
  start(frames) {
    this.#frames = [...frames];
    this.#motion = "following";
    this.#go(0);
  }

  /** @param {Frame[]} frames of the same solve, of which earlier ones may have been dropped */
  update(frames) {
    const shown = this.frame;
    this.#frames = [...frames];
    const later = frames.findIndex((frame) => (frame.time ?? Infinity) >= (shown?.time ?? Infinity));
    this.#place = later < 0 ? frames.length - 1 : later;
    if (this.frame !== shown) this.#onChange();
    this.#refresh();
  }

  #isAtEnd() {
    return this.#place >= this.#frames.length - 1;
  }

  #isMoving() {
    return this.#motion !== "still" && !this.#isAtEnd();
  }

  /** @param {number} place */
  #go(place) {
    clearTimeout(this.#timer);
    this.#timer = 0;
    this.#place = place;
    this.#refresh();
    this.#onChange();
  }

  #refresh() {
    this.#bar.hidden = this.#frames[0]?.index === undefined;
    this.#slider.max = String(this.#frames.length - 1);
    this.#slider.valueAsNumber = this.#place;
    this.#time.value = moment(this.frame ?? {});
    this.#slider.ariaValueText = this.#time.value;
    this.#button.textContent = this.#isMoving() ? "Pause" : "Play";
    if (this.#isMoving()) this.#timer ||= setTimeout(() => this.#advance(), MILLISECONDS_A_FRAME);
  }

  #advance() {
    const behind = this.#frames.length - 1 - this.#place;
    this.#go(this.#place + Math.min(behind, this.#motion === "following" ? Math.ceil(behind / MOST_BEHIND) : 1));
  }
}
