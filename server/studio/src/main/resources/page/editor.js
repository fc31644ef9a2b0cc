import { find } from "./dom.js";

/** From a key to the end of its value. */
const ASSIGNMENT = /([^=]*=\s*)("""[^]*?"""|'''[^]*?'''|["“”„][^"“”\n]*["“”]|['‘’][^'‘’\n]*['‘’]|[^\s,}#]+)/y;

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

  /** @type {Map<string, CodeMirror.TextMarker<CodeMirror.MarkerRange>>} */
  #values = new Map();

  /** @param {(bySlider: boolean) => void} onChange */
  constructor(onChange) {
    this.#view.on("change", (_, { origin }) => origin === "setValue" || onChange(origin === BY_SLIDER));
  }

  get text() {
    return this.#view.getValue();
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
   * Follows the constants' values through later edits.
   * @param {Constant[]} constants of the text as it stands
   */
  track(constants) {
    const { text } = this;
    this.#view.operation(() => {
      this.#values.forEach((mark) => mark.clear());
      this.#values.clear();
      for (const { name, position } of constants) {
        ASSIGNMENT.lastIndex = position ? this.#view.indexFromPos(this.#place(position)) : text.length;
        const found = ASSIGNMENT.exec(text);
        if (found) this.#markValue(name, found.index + found[1].length, found[2]);
      }
    });
  }

  /**
   * @param {string} name
   * @param {number} start
   * @param {string} written
   */
  #markValue(name, start, written) {
    const [from, to] = [start, start + written.length].map((index) => this.#view.posFromIndex(index));
    this.#values.set(name, this.#view.markText(from, to, { inclusiveLeft: true, inclusiveRight: true }));
  }

  /**
   * A constant's value, as it is written.
   * @param {string} name
   */
  valueOf(name) {
    const range = this.#values.get(name)?.find();
    return range && this.#view.getRange(range.from, range.to);
  }

  /**
   * @param {string} name
   * @param {string} written
   */
  setValue(name, written) {
    const mark = this.#values.get(name);
    const range = mark?.find();
    if (!mark || !range) return;
    mark.clear();
    this.#view.operation(() => {
      this.#view.replaceRange(written, range.from, range.to, BY_SLIDER);
      this.#markValue(name, this.#view.indexFromPos(range.from), written);
    });
  }
}
