import { find, make } from "./dom.js";
import { format } from "./numbers.js";

/** @import {Editor} from "./editor.js" */

/** As TOML writes one. Anything else that is typed becomes an expression. */
const NUMBER = /^[-+]?(0|[1-9]\d*)(\.\d+)?(e[-+]?\d+)?$/i;

/** The values of the keys that take whole numbers. */
const COUNTS = /\b(?:cells|rings|refine|order|frames|subdomains)\s*=\s*(\[[^\]]*\]|"[^"]*")/g;

const BETWEEN_NAMES = /[^\p{L}\p{N}_]+/u;

/** Enough digits for any number that a person writes, and too few to show rounding. */
const DIGITS = 12;

/**
 * From 0 to twice a value, in round steps.
 * @param {number} value
 * @param {boolean} isCount
 */
export function travel(value, isCount) {
  const decade = Number(`1e${Math.floor(Math.log10(Math.abs(value) || 1))}`);
  const step = isCount ? 1 : Number((decade / 100).toPrecision(1));
  const wanted = Math.max(2 * Math.abs(value), value === 0 ? 1 : 0, isCount ? 4 : 0);
  const reach = Number((Math.round(wanted / step) * step).toPrecision(DIGITS));
  return { min: value > 0 || (isCount && value === 0) ? 0 : -reach, max: value < 0 ? 0 : reach, step };
}

/** One constant's slider. It changes the constant in the text, so the file is always what was solved. */
class Slider {
  #range;
  #box;
  #undo;
  #editor;
  #name;
  #isCount = false;

  #isBeingTyped = false;

  /** As the user last wrote it in the text, and all that this slider has made of it since. */
  #written = { byUser: "", here: new Set([""]) };

  /**
   * @param {string} name
   * @param {Editor} editor
   */
  constructor(name, editor) {
    this.#name = name;
    this.#editor = editor;
    this.#range = make("input", { type: "range", ariaLabel: name });
    this.#box = make("input", { type: "text", ariaLabel: `Value of ${name}`, spellcheck: false });
    this.#undo = make("button", { className: "link", ariaLabel: `Reset ${name}` }, "Reset");
    this.row = make("div", {}, make("label", { title: name }, name), this.#range, this.#box, this.#undo);
    this.#range.oninput = () => {
      this.#box.value = format(this.#range.valueAsNumber, DIGITS);
      this.#write(this.#box.value);
    };
    // One that is left at its far end gets more room.
    this.#range.onchange = () => {
      const value = this.#range.valueAsNumber;
      if (value !== 0 && [this.#range.min, this.#range.max].map(Number).includes(value)) this.#centre(value);
    };
    this.#box.oninput = () => (this.#isBeingTyped = true);
    this.#box.onblur = () => (this.#isBeingTyped = false);
    this.#box.onchange = () => {
      this.#isBeingTyped = false;
      const typed = this.#box.value.trim();
      this.#write(NUMBER.test(typed) ? typed : JSON.stringify(typed));
    };
    this.#undo.onclick = () => this.#write(this.#written.byUser);
  }

  /** @param {string} written */
  #write(written) {
    this.#written.here.add(written);
    this.#undo.disabled = written === this.#written.byUser;
    this.#editor.setValue(this.#name, written);
  }

  /** @param {number} value */
  #centre(value) {
    Object.assign(this.#range, travel(value, this.#isCount));
    this.#range.valueAsNumber = value;
  }

  /**
   * @param {number} value as the server found it
   * @param {boolean} isCount
   */
  update(value, isCount) {
    const written = this.#editor.valueOf(this.#name) ?? "";
    const isWhereItWasLeft = value === this.#range.valueAsNumber && isCount === this.#isCount;
    if (!this.#written.here.has(written)) this.#written = { byUser: written, here: new Set([written]) };
    this.#isCount = isCount;
    if (!isWhereItWasLeft || this.#written.here.size === 1) this.#centre(value);
    const shown = format(value, NUMBER.test(written) ? DIGITS : 5);
    if (!this.#isBeingTyped && this.#box.value !== shown) this.#box.value = shown;
    this.#box.title = written;
    this.review();
  }

  /** It is of no use while its place in the text is not known. */
  review() {
    const written = this.#editor.valueOf(this.#name);
    this.#range.disabled = this.#box.disabled = written === undefined;
    this.#undo.disabled = written === undefined || written === this.#written.byUser;
  }
}

export class Sliders {
  #editor;

  /** @type {Map<string, Slider>} */
  #sliders = new Map();

  /** @param {Editor} editor */
  constructor(editor) {
    this.#editor = editor;
  }

  /** @param {Constant[]} constants of the text as it stands */
  show(constants) {
    this.#editor.track(constants);
    const names = constants.map(({ name }) => name);
    if (names.join() !== [...this.#sliders.keys()].join()) {
      this.#sliders = new Map(names.map((name) => [name, this.#sliders.get(name) ?? new Slider(name, this.#editor)]));
      find("#sliders", HTMLElement).replaceChildren(...[...this.#sliders.values()].map(({ row }) => row));
    }
    const counts = this.#counts(names);
    constants.forEach(({ name, value }) =>
      this.#sliders.get(name)?.update(value, counts.has(name) && Number.isInteger(value)),
    );
    find("#constants", HTMLElement).hidden = names.length === 0;
  }

  /** To be called when the user has edited the text. */
  review() {
    this.#sliders.forEach((slider) => slider.review());
  }

  /**
   * The names from which a count is made, directly or through later constants.
   * @param {string[]} names
   */
  #counts(names) {
    const counts = new Set([...this.#editor.text.matchAll(COUNTS)].flatMap((entry) => entry[1].split(BETWEEN_NAMES)));
    for (const name of names.toReversed()) {
      if (counts.has(name))
        this.#editor
          .valueOf(name)
          ?.split(BETWEEN_NAMES)
          .forEach((used) => counts.add(used));
    }
    return counts;
  }
}
