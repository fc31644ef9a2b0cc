// The problems that this tab has had open: where each came from, its files, and the user's edits.

import { Attachments } from "./attachments.js";
import { recall, remember } from "./memory.js";
import { get, ServiceError } from "./service.js";

/** @typedef {{id: string, name: string, original: string, text: string}} Entry */
/** @typedef {Entry & {files: Attachments, notice: string}} Opened */

/** Begins the id of a problem that the server does not have. */
const OWN = "own-";

/**
 * By id, until the page is loaded again.
 * @type {Map<string, Attachments>}
 */
const attached = new Map();

/**
 * As the editor and the server have it, so that their columns agree.
 * @param {string} text
 */
const normalized = (text) => text.replaceAll(/\r\n?/g, "\n").normalize();

/**
 * The latest first.
 * @returns {{id: string, name: string}[]}
 */
export const recent = () => recall("recent") ?? [];

/** @param {Entry} entry */
export function keep({ id, name, original, text }) {
  remember(`problem ${id}`, { id, name, original, text });
  remember("recent", [{ id, name }, ...recent().filter((other) => other.id !== id)]);
}

/**
 * Returns its id.
 * @param {string} name
 * @param {string} text
 * @param {Attachments} files
 */
export function add(name, text, files) {
  const id = OWN + Date.now().toString(36);
  attached.set(id, files);
  keep({ id, name, original: normalized(text), text: normalized(text) });
  return id;
}

/**
 * As the server has it now, with this tab's edits. If the server has not, as this tab last had it.
 * @param {string} id
 * @returns {Promise<Opened>}
 */
export async function open(id) {
  /** @type {Entry | undefined} */
  const known = recall(`problem ${id}`);
  const files = attached.get(id) ?? new Attachments();
  attached.set(id, files);
  if (id.startsWith(OWN)) {
    if (!known) throw new Error("That problem was opened in another tab. Open its file here too.");
    return { ...known, files, notice: "" };
  }
  try {
    return withEdits(await fetchProblem(id, files), known, files);
  } catch (error) {
    if (!known || !(error instanceof ServiceError)) throw error;
    return {
      ...known,
      files,
      notice: `The server no longer offers ${known.name}. This is the text as this tab last had it.`,
    };
  }
}

/**
 * @param {string} id
 * @param {Attachments} files gets those on disk, but for any that the user has replaced
 * @returns {Promise<Entry>}
 */
async function fetchProblem(id, files) {
  const url = `problems/${encodeURIComponent(id)}`;
  /** @type {{name: string, text: string, files: string[]}} */
  const problem = await (await get(url)).json();
  for (const [number, path] of problem.files.entries()) {
    if (!files.isReplaced(path)) files.set(path, new Uint8Array(await (await get(`${url}/${number}`)).arrayBuffer()));
  }
  return { id, name: problem.name, original: normalized(problem.text), text: normalized(problem.text) };
}

/**
 * Edits of a text that has since changed become a problem of their own.
 * @param {Entry} fresh
 * @param {Entry | undefined} known
 * @param {Attachments} files
 * @returns {Opened}
 */
function withEdits(fresh, known, files) {
  if (known?.original === fresh.original) return { ...known, files, notice: "" };
  if (!known || [known.original, fresh.original].includes(known.text)) return { ...fresh, files, notice: "" };
  const name = known.name.replace(/(\.toml)?$/i, "-edited.toml");
  add(name, known.text, files);
  return {
    ...fresh,
    files,
    notice: `${fresh.name} has changed on disk. What you had made of it here is under Examples, as ${name}.`,
  };
}
