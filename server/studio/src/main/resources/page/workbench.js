import { Attachments } from "./attachments.js";
import { find, make, say } from "./dom.js";
import { Downloads } from "./downloads.js";
import { Editor } from "./editor.js";
import { recall, remember } from "./memory.js";
import { Session } from "./session.js";
import { Sliders } from "./sliders.js";

/** How long a change waits for the next before it is solved. */
const PAUSE_MILLISECONDS = { typing: 500, sliding: 60 };

const FILE_NOTES = { used: "", missing: " is missing: drop it here", unused: " is not named in the text" };

/** @typedef {{id: string, name: string, text: string}} Original */

/** The problem that is open: its text, its files and its solve. Edits last as long as the tab. */
export class Workbench {
  #editor = new Editor((bySlider) => this.#changed(bySlider ? PAUSE_MILLISECONDS.sliding : PAUSE_MILLISECONDS.typing));
  #sliders = new Sliders(this.#editor);
  #files = new Attachments();
  #session = new Session(this.#editor, this.#sliders, () => ({
    text: this.#editor.text,
    files: this.#files.encode(this.#editor.text),
  }));
  #revert = find("#revert", HTMLButtonElement);

  /** @type {Original} */
  #original = { id: "", name: "", text: "" };

  constructor() {
    this.#revert.onclick = () => this.#editor.replace(this.#original.text);
    const downloads = new Downloads(() => ({
      name: this.#original.name,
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
    addEventListener("pagehide", () => document.body.dataset.state === "solving" && this.#session.stop());
  }

  get isOpen() {
    return !find("#workbench", HTMLElement).hidden;
  }

  /**
   * With this tab's edits, if they were made to the same text.
   * @param {Original} original
   * @param {Attachments} files
   */
  open(original, files) {
    this.close();
    this.#original = { ...original, text: original.text.replaceAll(/\r\n?/g, "\n").normalize() };
    this.#files = files;
    find("#workbench", HTMLElement).hidden = find("#tools", HTMLElement).hidden = false;
    find("#name", HTMLElement).textContent = original.name;
    document.title = `${original.name} · Steklov`;
    /** @type {{of: string, text: string} | undefined} */
    const draft = recall(`draft ${original.id}`);
    const isEdited = draft && draft.text !== draft.of;
    this.#editor.open(isEdited ? draft.text : this.#original.text);
    if (isEdited && draft.of !== this.#original.text) {
      this.#editor.replace(this.#original.text);
      say(
        find("#notice", HTMLElement),
        `${original.name} has changed on disk. Ctrl+Z in the editor brings back the text as you had edited it here.`,
      );
    }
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

  /** @param {number} pauseMilliseconds */
  #changed(pauseMilliseconds) {
    const { text } = this.#editor;
    this.#session.solve(pauseMilliseconds);
    this.#sliders.review();
    this.#revert.hidden = text === this.#original.text;
    const chips = this.#files
      .list(text)
      .map(({ name, state }) => make("li", { className: state }, name + FILE_NOTES[state]));
    find("#files", HTMLElement).replaceChildren(...chips);
    remember(`draft ${this.#original.id}`, { of: this.#original.text, text });
  }
}
