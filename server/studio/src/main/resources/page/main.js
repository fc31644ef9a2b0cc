// Shows what the address asks for: the gallery, or with ?open=NAME a problem.

import { Attachments } from "./attachments.js";
import { decodeText } from "./bytes.js";
import { find, make, say } from "./dom.js";
import { get, useToken } from "./service.js";
import * as shelf from "./shelf.js";
import { Workbench } from "./workbench.js";

const MOST_PROBLEM_BYTES = 1 << 20;

const workbench = new Workbench();
const gallery = find("#gallery", HTMLElement);
const notice = find("#notice", HTMLElement);
const chooser = find("#chooser", HTMLInputElement);

const wanted = () => new URLSearchParams(location.search).get("open");

/** @param {unknown} error */
const complain = (error) => say(notice, error instanceof Error ? error.message : String(error));

async function showGallery() {
  workbench.close();
  gallery.hidden = false;
  /** @type {{name: string, story: string, shows: string}[]} */
  const examples = await get("gallery").then(
    (response) => response.json(),
    (error) => {
      complain(error);
      return [];
    },
  );
  const cards = examples.map(({ name, story, shows }) =>
    make(
      "a",
      { className: "panel", href: `?open=${name}`, onclick: follow },
      make("img", { src: `pictures/${name}`, alt: "", loading: "lazy" }),
      make("strong", {}, name),
      make("span", {}, story[0].toUpperCase() + story.slice(1)),
      make("small", {}, shows),
    ),
  );
  find("#cards", HTMLElement).replaceChildren(...cards);
  showOwn(examples.map(({ name }) => name));
}

/** @param {string[]} examples */
function showOwn(examples) {
  const own = shelf.recent().filter(({ id }) => !examples.includes(id));
  const links = own.map(({ id, name }) =>
    make("li", {}, make("a", { className: "button", href: `?open=${id}`, onclick: follow }, name)),
  );
  find("#recent", HTMLElement).replaceChildren(...links);
}

async function route() {
  const id = wanted();
  takeTokenFromAddress();
  say(notice, "");
  if (id === null) return showGallery();
  try {
    const problem = await shelf.open(id);
    if (id !== wanted()) return;
    gallery.hidden = true;
    say(notice, problem.notice);
    workbench.open(problem);
  } catch (error) {
    complain(error);
    await showGallery();
  }
}

/** @param {string} url */
function go(url) {
  history.pushState(null, "", url);
  scrollTo(0, 0);
  route().catch(complain);
}

/**
 * Follows a link without loading the page again, unless the user asks for another tab.
 * @param {MouseEvent} event
 */
function follow(event) {
  if (event.ctrlKey || event.metaKey || event.shiftKey || !(event.currentTarget instanceof HTMLAnchorElement)) return;
  event.preventDefault();
  go(event.currentTarget.href);
}

/** @param {File[]} chosen */
async function take(chosen) {
  const files = await Promise.all(
    chosen.map(async (file) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) })),
  );
  const problem = files.find(({ name }) => /\.toml$/i.test(name));
  const others = files.filter((file) => file !== problem);
  if (problem) {
    if (problem.bytes.length > MOST_PROBLEM_BYTES)
      throw new Error(`${problem.name} is over the limit of 1 MiB for a problem file.`);
    const attachments = new Attachments();
    others.forEach(({ name, bytes }) => attachments.drop(name, bytes));
    go(`?open=${shelf.add(problem.name, decodeText(problem.bytes), attachments)}`);
  } else if (workbench.isOpen) {
    workbench.attach(others);
  } else {
    throw new Error("Open a problem file (.toml) or an example first, and then add its files.");
  }
}

function acceptDrops() {
  const hint = find("#drop-hint", HTMLElement);
  /** @param {DragEvent} event */
  const claim = (event) => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    // Before the editor, which would paste the file.
    event.preventDefault();
    event.stopPropagation();
    hint.hidden = event.type === "drop" || (event.type === "dragleave" && !event.relatedTarget);
    if (event.type === "drop") take([...event.dataTransfer.files]).catch(complain);
  };
  for (const type of /** @type {const} */ (["dragover", "dragleave", "drop"]))
    addEventListener(type, claim, { capture: true });
}

/** The part after # never reaches a server or its log, and here it leaves the address bar too. */
function takeTokenFromAddress() {
  const token = /^#token=(.+)/.exec(location.hash)?.[1];
  if (!token) return;
  useToken(token.replaceAll(/%([\da-f]{2})/gi, (_, code) => String.fromCharCode(parseInt(code, 16))));
  history.replaceState(null, "", location.pathname + location.search);
}

find("#home", HTMLAnchorElement).onclick = find("#examples", HTMLAnchorElement).onclick = follow;
find("#open", HTMLButtonElement).onclick = find("#add", HTMLButtonElement).onclick = () => chooser.click();
chooser.onchange = () =>
  take([...(chooser.files ?? [])])
    .catch(complain)
    .finally(() => (chooser.value = ""));
addEventListener("popstate", () => route().catch(complain));
acceptDrops();
route().catch(complain);
