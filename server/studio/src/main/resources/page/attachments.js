import { encodeFile } from "./service.js";

/** A comment, or a file's name in quotes of any kind. */
const ENTRY =
  /#.*|\bfile["']?\s*=\s*(?:(?:"""\n?|["“”„])([^"“”„\n]+)["“”]+|(?:'{3}\n?|')([^'\n]+)'|['‘’]([^'‘’\n]+)['‘’])|"[^"\n]*"/g;

/** @param {string} path */
const lastPart = (path) => path.slice(path.lastIndexOf("/") + 1);

/**
 * The files that a problem's text names, with / between folders.
 * @param {string} text
 */
export function namesIn(text) {
  const written = [...text.normalize().matchAll(ENTRY)].flatMap((entry) => entry[1] ?? entry[2] ?? entry[3] ?? []);
  return [...new Set(written.map((name) => name.replaceAll(/\\+/g, "/")))];
}

/** The meshes and data that go with a problem. A dropped file has no folder, so it may stand for a path that ends in its name. */
export class Attachments {
  /** @type {Map<string, {bytes: Uint8Array, encoded: Map<string, Blob>, isDropped: boolean}>} */
  #files = new Map();

  /**
   * @param {string} name
   * @param {Uint8Array} bytes
   */
  set(name, bytes, isDropped = false) {
    this.#files.set(name.normalize(), { bytes, encoded: new Map(), isDropped });
  }

  /**
   * Adds a file, in place of the only one that has its name.
   * @param {string} name
   * @param {Uint8Array} bytes
   */
  drop(name, bytes) {
    const alike = [...this.#files.keys()].filter((path) => lastPart(path) === name.normalize());
    if (alike.length === 1) this.#files.delete(alike[0]);
    this.set(name, bytes, true);
  }

  /**
   * Whether a dropped file has taken the place of this one.
   * @param {string} path
   */
  isReplaced(path) {
    return Boolean((this.#files.get(path) ?? this.#files.get(lastPart(path)))?.isDropped);
  }

  /**
   * For each name in a text, that of the file which serves for it.
   * @param {string} text
   */
  #match(text) {
    const names = namesIn(text);
    return names.map((name) => {
      const isUnique = names.filter((other) => lastPart(other) === lastPart(name)).length === 1;
      return { name, held: [name, ...(isUnique ? [lastPart(name)] : [])].find((path) => this.#files.has(path)) };
    });
  }

  /**
   * @param {string} text
   * @returns {{name: string, state: "used" | "missing" | "unused"}[]}
   */
  list(text) {
    const matches = this.#match(text);
    const unused = [...this.#files.keys()].filter((path) => !matches.some(({ held }) => held === path));
    return [
      ...matches.map(({ name, held }) => /** @type {const} */ ({ name, state: held ? "used" : "missing" })),
      ...unused.map((name) => /** @type {const} */ ({ name, state: "unused" })),
    ];
  }

  /**
   * The parts of a request for those that a text names.
   * @param {string} text
   */
  encode(text) {
    return this.#match(text).flatMap(({ name, held }) => {
      const file = this.#files.get(held ?? "");
      if (!file) return [];
      const encoded = file.encoded.get(name) ?? encodeFile(name, file.bytes);
      file.encoded.set(name, encoded);
      return [encoded];
    });
  }
}
