import { find } from "./dom.js";

/** @typedef {"slider" | "history" | "typing"} Change */

const KEY = /[^=]*=/y;
const VALUE = /([ \t]*)("""[^]*?"""|'''[^]*?'''|["“”„][^"“”\n]*["“”]|['‘’][^'‘’\n]*['‘’]|[^\s,}#]+)/y;

const WORD = /[\p{L}\p{M}\p{N}_]+|./uy;

/** Marks a change that a slider made. The plus sign has those of one drag undone together. */
const BY_SLIDER = "+slider";

CodeMirror.defineSimpleMode("problem", {
  start: [
    { regex: /#.*/, token: "comment" },
    { regex: /\s*\[[^\d[\]"-][^[\]]*\]/, token: "header", sol: true },
    { regex: /"(?:[^\\"]|\\.)*"?|'[^']*'?/, token: "string" },
    { regex: /[-+]?\d[\d_]*(?:\.\d+)?(?:e[-+]?\d+)?/i, token: "number" },
    { regex: /\w+/, token: null },
  ],
});

/** The problem's text, with a mark at its error. */
export class Editor {
  #view = CodeMirror(find("#editor", HTMLElement), {
    mode: "problem",
    lineNumbers: true,
    lineWrapping: true,
    matchBrackets: true,
    screenReaderLabel: "The problem file",
    extraKeys: { Tab: false, "Shift-Tab": false },
  });

  #unmark = () => {};

  /**
   * By constant, its key and equals sign. The value is looked for after them each time, since the user may be typing there.
   * @type {Map<string, {mark: CodeMirror.TextMarker<CodeMirror.MarkerRange>, written: string}>}
   */
  #keys = new Map();

  #text = "";

  /** @param {(change: Change) => void} onChange */
  constructor(onChange) {
    this.#view.on("change", (_, { origin }) => {
      this.#text = this.#view.getValue();
      if (origin === BY_SLIDER) onChange("slider");
      else if (origin === "undo" || origin === "redo") onChange("history");
      else if (origin !== "setValue") onChange("typing");
    });
  }

  get text() {
    return this.#text;
  }

  /** @param {string} text */
  open(text) {
    this.markError(undefined);
    this.#view.setValue(text);
    this.#view.clearHistory();
    this.#view.refresh();
  }

  /**
   * An edit that can be undone.
   * @param {string} text
   */
  replace(text) {
    this.#view.replaceRange(text, { line: 0, ch: 0 }, { line: this.#view.lineCount(), ch: 0 });
  }

  /** @param {Position} position */
  #place({ line, column }) {
    const before = [...(this.#view.getLine(line - 1) ?? "")].slice(0, column - 1);
    return { line: Math.min(line - 1, this.#view.lastLine()), ch: before.join("").length };
  }

  /** @param {Position | undefined} position */
  markError(position) {
    this.#unmark();
    if (!position) return;
    const start = this.#place(position);
    WORD.lastIndex = start.ch;
    const end = { line: start.line, ch: start.ch + (WORD.exec(this.#view.getLine(start.line))?.[0].length ?? 0) };
    const line = this.#view.addLineClass(start.line, "wrap", "faulty-line");
    const word = this.#view.markText(start, end, { className: "fault" });
    this.#unmark = () => {
      this.#view.removeLineClass(line, "wrap", "faulty-line");
      word.clear();
    };
  }

  /** @param {Position} position */
  goTo(position) {
    this.#view.focus();
    this.#view.setCursor(this.#place(position));
  }

  /**
   * Follows the constants through later edits.
   * @param {Constant[]} constants of the text as it stands
   */
  track(constants) {
    this.#view.operation(() => {
      this.#keys.forEach(({ mark }) => mark.clear());
      this.#keys.clear();
      for (const { name, position } of constants) {
        KEY.lastIndex = position ? this.#view.indexFromPos(this.#place(position)) : this.#text.length;
        const key = KEY.exec(this.#text);
        if (key)
          this.#keys.set(name, { mark: this.#view.markText(...this.#range(key.index, key[0])), written: key[0] });
      }
    });
  }

  /**
   * @param {number} start
   * @param {string} written
   * @returns {[CodeMirror.Position, CodeMirror.Position]}
   */
  #range(start, written) {
    return [this.#view.posFromIndex(start), this.#view.posFromIndex(start + written.length)];
  }

  /**
   * None if its key has been edited since it was tracked.
   * @param {string} name
   */
  #findValue(name) {
    const key = this.#keys.get(name);
    const place = key?.mark.find();
    if (!place || this.#view.getRange(place.from, place.to) !== key?.written) return undefined;
    VALUE.lastIndex = this.#view.indexFromPos(place.to);
    const found = VALUE.exec(this.#text);
    return found ? { start: found.index + found[1].length, written: found[2] } : undefined;
  }

  /**
   * A constant's value, as it is written.
   * @param {string} name
   */
  valueOf(name) {
    return this.#findValue(name)?.written;
  }

  /**
   * @param {string} name
   * @param {string} written
   */
  setValue(name, written) {
    const old = this.#findValue(name);
    if (old) this.#view.replaceRange(written, ...this.#range(old.start, old.written), BY_SLIDER);
  }
}
