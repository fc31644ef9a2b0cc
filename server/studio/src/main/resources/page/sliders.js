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

  /**
   * The value's text: as the user last typed it in the editor, and as it stands.
   * @type {{byUser?: string, now?: string}}
   */
  #written = {};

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
    this.#range.oninput = () => editor.setValue(name, format(this.#range.valueAsNumber, DIGITS));
    // One that is left at its far end gets more room.
    this.#range.onchange = () => {
      const value = this.#range.valueAsNumber;
      if (value !== 0 && [this.#range.min, this.#range.max].map(Number).includes(value)) this.#centre(value);
    };
    this.#box.oninput = () => (this.#isBeingTyped = true);
    this.#box.onblur = () => this.#commit();
    this.#box.addEventListener("keydown", ({ key }) => key === "Enter" && this.#commit());
    this.#undo.onclick = () => this.#written.byUser && editor.setValue(name, this.#written.byUser);
  }

  #commit() {
    if (!this.#isBeingTyped) return;
    this.#isBeingTyped = false;
    const typed = this.#box.value.trim();
    this.#editor.setValue(this.#name, NUMBER.test(typed) ? typed : JSON.stringify(typed));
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
    const isNew = this.#written.now === undefined;
    const isOtherKind = isCount !== this.#isCount;
    this.#isCount = isCount;
    this.review(isNew);
    if (isNew || isOtherKind) this.#centre(value);
    this.#show(value);
  }

  /**
   * Follows the text. It is of no use while its place there is not known.
   * @param {boolean} isTyped whether any change is the user's own
   */
  review(isTyped) {
    const now = this.#editor.valueOf(this.#name);
    const hasChanged = now !== this.#written.now;
    this.#written = { byUser: hasChanged && isTyped ? now : this.#written.byUser, now };
    this.#range.disabled = this.#box.disabled = now === undefined;
    this.#undo.disabled = now === undefined || now === this.#written.byUser;
    this.#box.title = now ?? "";
    if (hasChanged && now && NUMBER.test(now) && Number.isFinite(Number(now))) this.#show(Number(now));
  }

  /** @param {number} value */
  #show(value) {
    if (value !== this.#range.valueAsNumber) this.#centre(value);
    const shown = format(value, NUMBER.test(this.#written.now ?? "") ? DIGITS : 5);
    if (!this.#isBeingTyped && this.#box.value !== shown) this.#box.value = shown;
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

  /**
   * To be called when the text has changed.
   * @param {boolean} isTyped
   */
  review(isTyped) {
    this.#sliders.forEach((slider) => slider.review(isTyped));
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
