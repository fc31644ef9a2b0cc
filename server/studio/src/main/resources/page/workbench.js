import { Attachments } from "./attachments.js";
import { find, make } from "./dom.js";
import { Downloads } from "./downloads.js";
import { Editor } from "./editor.js";
import { Session } from "./session.js";
import { keep } from "./shelf.js";
import { Sliders } from "./sliders.js";

/** How long a change waits for the next before it is solved. */
const PAUSE_MILLISECONDS = { typing: 500, sliding: 60 };

const FILE_NOTES = { used: "", missing: " is missing: drop it here", unused: " is not named in the text" };

/** @import {Change} from "./editor.js" */
/** @import {Entry, Opened} from "./shelf.js" */

/** The problem that is open: its text, its files and its solve. Edits last as long as the tab. */
export class Workbench {
  #editor = new Editor((change) => this.#edited(change));
  #sliders = new Sliders(this.#editor);
  #files = new Attachments();
  #session = new Session(this.#editor, this.#sliders, () => ({
    text: this.#editor.text,
    files: this.#files.encode(this.#editor.text),
  }));
  #revert = find("#revert", HTMLButtonElement);

  /** @type {Entry} */
  #entry = { id: "", name: "", original: "", text: "" };

  constructor() {
    this.#revert.onclick = () => this.#editor.replace(this.#entry.original);
    const downloads = new Downloads(() => ({
      name: this.#entry.name,
      text: this.#editor.text,
      run: this.#session.run,
      viewer: this.#session.viewer,
    }));
    this.#session.onResults = () => downloads.review();
    addEventListener(
      "keydown",
      ({ key, ctrlKey, metaKey }) => this.isOpen && key === "Enter" && (ctrlKey || metaKey) && this.#session.solve(),
    );
    // A browser may keep a page that it leaves, and with it the connection.
    addEventListener("pagehide", () => this.#session.stop());
  }

  get isOpen() {
    return !find("#workbench", HTMLElement).hidden;
  }

  /** @param {Opened} problem */
  open(problem) {
    this.close();
    this.#entry = problem;
    this.#files = problem.files;
    find("#workbench", HTMLElement).hidden = find("#tools", HTMLElement).hidden = false;
    find("#name", HTMLElement).textContent = problem.name;
    document.title = `${problem.name} · Steklov`;
    this.#editor.open(problem.text);
    this.#changed(0);
  }

  close() {
    this.#session.stop();
    this.#session.run = undefined;
    this.#session.viewer.reset();
    this.#sliders.show([]);
    find("#workbench", HTMLElement).hidden =
      find("#tools", HTMLElement).hidden =
      find("#failure", HTMLElement).hidden =
        true;
    document.title = "Steklov";
  }

  /** @param {{name: string, bytes: Uint8Array}[]} files */
  attach(files) {
    files.forEach(({ name, bytes }) => this.#files.drop(name, bytes));
    this.#changed(0);
  }

  /** @param {Change} change */
  #edited(change) {
    this.#sliders.review(change === "typing");
    this.#changed(change === "slider" ? PAUSE_MILLISECONDS.sliding : PAUSE_MILLISECONDS.typing);
  }

  /** @param {number} pauseMilliseconds */
  #changed(pauseMilliseconds) {
    const { text } = this.#editor;
    this.#session.solve(pauseMilliseconds);
    this.#revert.hidden = text === this.#entry.original;
    const chips = this.#files
      .list(text)
      .map(({ name, state }) => make("li", { className: state }, name + FILE_NOTES[state]));
    find("#files", HTMLElement).replaceChildren(...chips);
    keep({ ...this.#entry, text });
  }
}
