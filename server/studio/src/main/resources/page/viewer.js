import { beforePaint, find, make, say } from "./dom.js";
import { moment, widened } from "./numbers.js";
import { Picture } from "./picture.js";
import { Profile } from "./profile.js";
import { call } from "./service.js";
import { Timebar } from "./timebar.js";

/** @import {Run} from "./run.js" */

/** Shows one species of a run at one time, or its regions or subdomains. */
export class Viewer {
  #tabs = find("#species", HTMLElement);
  #layer = find("#layer", HTMLSelectElement);
  #oneScale = find("#one-scale", HTMLInputElement);
  #veil = find("#veil", HTMLElement);
  #readout = find("#readout", HTMLOutputElement);
  #picture = new Picture((text) => (this.#readout.value = text));
  #profile = new Profile((text) => (this.#readout.value = text));
  #redraw = beforePaint(() => this.#draw());
  #timebar = new Timebar(this.#redraw);
  #onSpecies;

  /** @type {Run | undefined} */
  #run;

  /** @type {{names: Map<number, string>, check: AbortController} | undefined} */
  #regions;

  species = "";

  /** @param {() => void} onSpecies */
  constructor(onSpecies) {
    this.#onSpecies = onSpecies;
    this.#layer.onchange = this.#oneScale.onchange = this.#redraw;
  }

  get frame() {
    return this.#timebar.frame;
  }

  get title() {
    return this.#layer.value === "field" ? `${this.species}, ${moment(this.frame ?? {})}` : this.#layer.value;
  }

  get canvas() {
    return this.#profile.canvas ?? this.#picture.canvas;
  }

  /** Forgets the last problem. */
  reset() {
    this.#run = undefined;
    this.species = this.#readout.value = "";
    this.#layer.value = "field";
    this.#tabs.replaceChildren();
    this.#picture.reset();
    this.#profile.hide();
    this.#timebar.start([]);
  }

  /**
   * Covers what is shown, which does not belong to the problem as it stands.
   * @param {string} reason empty to uncover it
   */
  cover(reason) {
    say(this.#veil, reason);
  }

  /**
   * To be called whenever a run has a further frame.
   * @param {Run} run
   */
  show(run) {
    if (run === this.#run) {
      this.#timebar.update(run.frames);
      if (this.#oneScale.checked) this.#redraw();
      return;
    }
    this.#run = run;
    this.#regions?.check.abort();
    this.#regions = undefined;
    const names = run.frames[0].species;
    this.#tabs.replaceChildren(...names.map((name) => make("button", { onclick: () => this.#choose(name) }, name)));
    this.#timebar.start(run.frames);
    this.#choose(names.includes(this.species) ? this.species : names[0]);
  }

  /** @param {string} species */
  #choose(species) {
    this.species = species;
    for (const tab of this.#tabs.children) tab.ariaPressed = String(tab.textContent === species);
    this.#redraw();
    this.#onSpecies();
  }

  #draw() {
    const { frame } = this;
    const grid = this.#run?.grid;
    if (!this.#run || !grid || !frame) return;
    find("#scale", HTMLElement).hidden = frame.index === undefined && this.#run.frames.length === 1;
    const [shown, other] = grid.axes === 1 ? [this.#profile, this.#picture] : [this.#picture, this.#profile];
    other.hide();
    shown.show(grid, this.#layerOf(this.#run, grid, frame));
  }

  /**
   * @param {Run} run
   * @param {Grid} grid
   * @param {Frame} frame
   * @returns {Layer}
   */
  #layerOf(run, grid, frame) {
    if (this.#layer.value === "regions")
      return { name: "region", domain: grid, labels: grid.regions, names: this.#regionNames(run) };
    if (this.#layer.value === "subdomains")
      return { name: "subdomain", domain: grid, labels: grid.subdomains, names: new Map() };
    const place = frame.species.indexOf(this.species);
    return {
      name: this.species,
      domain: grid.compartments.get(place) ?? grid,
      field: frame.fields[place],
      range: widened(run.range(this.species, this.#oneScale.checked ? undefined : frame)),
    };
  }

  /**
   * A grid has only their numbers, which stand in until a check has given the names.
   * @param {Run} run
   */
  #regionNames(run) {
    if (!this.#regions) {
      const regions = { names: new Map(), check: new AbortController() };
      this.#regions = regions;
      this.#nameRegions(run, regions).catch((error) => regions.check.signal.aborted || console.warn(error));
    }
    return this.#regions.names;
  }

  /**
   * @param {Run} run
   * @param {{names: Map<number, string>, check: AbortController}} regions
   */
  async #nameRegions(run, { names, check }) {
    const present = new Set(run.grid?.regions);
    for await (const { report } of call("check", run.problem, check.signal)) {
      report?.regions.forEach(({ name, number }, i) => {
        const label = number || i + 1;
        if (present.has(label)) names.set(label, name || String(label));
      });
    }
    if (present.has(0)) names.set(0, "unnamed");
    this.#redraw();
  }
}
