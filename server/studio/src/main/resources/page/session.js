import { beforePaint, find, make, say } from "./dom.js";
import { Graphs } from "./graphs.js";
import { count, format } from "./numbers.js";
import { showReport } from "./report.js";
import { Run } from "./run.js";
import { call, hasToken, ServiceError, useToken } from "./service.js";
import { Viewer } from "./viewer.js";

/** @import {Editor} from "./editor.js" */
/** @import {Sliders} from "./sliders.js" */

/** The last picture stays uncovered this long, so that a quick solve replaces it without a flash. */
const COVER_AFTER_MILLISECONDS = 400;

/** Solves the problem as it stands, one call at a time, and shows what comes of it. */
export class Session {
  #status = find("#status", HTMLElement);
  #failure = find("#failure", HTMLElement);
  #progress = find("#progress", HTMLElement);
  #button = find("#run", HTMLButtonElement);
  #graphs = new Graphs();
  #showFigures = beforePaint(() => {
    this.#graphs.show(this.run, this.viewer.species);
    showReport(this.run);
    this.onResults();
  });
  #call = new AbortController();
  #timers = { start: 0, cover: 0 };
  #editor;
  #sliders;
  #problem;

  viewer = new Viewer(this.#showFigures);

  /** Called when there are further results, or they have been put aside. */
  onResults = () => {};

  /**
   * Of the problem as it stands.
   * @type {Run | undefined}
   */
  run;

  /**
   * @param {Editor} editor
   * @param {Sliders} sliders
   * @param {() => {text: string, files: Blob[]}} problem
   */
  constructor(editor, sliders, problem) {
    this.#editor = editor;
    this.#sliders = sliders;
    this.#problem = problem;
    // A press can itself start a solve, by taking the focus from a box. It still means what the button said before.
    let saidStop = false;
    this.#button.addEventListener("pointerdown", () => (saidStop = this.isSolving));
    this.#button.onclick = ({ detail: clicks }) =>
      (clicks > 0 ? saidStop : this.isSolving) ? this.stop() : this.solve();
  }

  get isSolving() {
    return document.body.dataset.state === "solving";
  }

  /** Ends the running solve at once, and starts another after a delay, unless it is called again before. */
  solve(delayMilliseconds = 0) {
    this.#cancel();
    this.run = undefined;
    this.#progress.style.width = "0";
    this.#enter("solving", "Solving…");
    this.#timers.start = setTimeout(() => this.#solve(), delayMilliseconds);
    this.#timers.cover = setTimeout(
      () => this.#cover("Solving…"),
      this.viewer.frame ? delayMilliseconds + COVER_AFTER_MILLISECONDS : 0,
    );
  }

  stop() {
    if (!this.isSolving) return;
    this.#cancel();
    this.#enter("stopped", "Stopped");
    this.#cover("Stopped");
  }

  #cancel() {
    this.#call.abort();
    Object.values(this.#timers).forEach(clearTimeout);
  }

  /**
   * Puts aside what is shown, unless it is of this solve.
   * @param {string} reason
   */
  #cover(reason) {
    if (!this.run?.frames.length) this.viewer.cover(reason);
    this.#showFigures();
  }

  async #solve() {
    const run = (this.run = new Run(this.#problem()));
    const { signal } = (this.#call = new AbortController());
    try {
      for await (const answer of call("solve", run.problem, signal)) this.#accept(run, answer);
    } catch (error) {
      if (signal.aborted) return;
      this.#cancel();
      this.#fail(
        error instanceof ServiceError
          ? error.failure
          : { kind: "INTERNAL", key: "", message: `The page failed: ${error}` },
      );
    }
  }

  /**
   * @param {Run} run
   * @param {Answer} answer
   */
  #accept(run, answer) {
    if (answer.outline) {
      this.#editor.markError(undefined);
      say(this.#failure, "");
      this.#sliders.show(answer.outline.constants);
    }
    if (answer.progress) this.#showProgress(answer.progress);
    if (run.accept(answer)) {
      this.viewer.cover("");
      this.viewer.show(run);
      this.#showFigures();
    }
    if (answer.summary) {
      const { seconds, warnings } = answer.summary;
      this.#enter(
        "solved",
        `Solved in ${format(seconds.total, 2)} s${warnings.length > 0 ? `, with ${count(warnings.length, "warning")}` : ""}`,
      );
      this.#showFigures();
    }
  }

  /** @param {Progress} progress */
  #showProgress({ waitingFor, time, end, residual, phase }) {
    this.#progress.style.width = `${end > 0 ? (100 * time) / end : 0}%`;
    if (waitingFor) this.#status.textContent = `Waiting for ${waitingFor}`;
    else if (end > 0) this.#status.textContent = `Solving: t = ${format(time, 3)} of ${format(end)}`;
    else this.#status.textContent = `Solving: ${residual > 0 ? `residual ${format(residual, 2)}` : phase}`;
  }

  /** @param {Failure} failure */
  #fail({ kind, key, message, position }) {
    if (kind === "UNAUTHENTICATED") {
      this.#askForToken();
      return;
    }
    // Its further lines quote the place, which the editor shows.
    say(this.#failure, `${key && `${key}: `}${position ? message.split("\n")[0] : message}`);
    if (position) {
      const link = make(
        "button",
        { className: "link", onclick: () => this.#editor.goTo(position) },
        `Line ${position.line}`,
      );
      this.#failure.prepend(link, " · ");
    }
    this.#editor.markError(position);
    const headline = position
      ? `Error on line ${position.line}`
      : kind === "NO_CONVERGENCE"
        ? "No convergence"
        : "Not solved";
    this.#enter("failed", headline);
    this.#cover(headline);
  }

  #askForToken() {
    this.#enter("failed", "A token is needed");
    this.#cover("A token is needed");
    const dialog = find("#sign-in", HTMLDialogElement);
    const token = find("#token", HTMLInputElement);
    say(
      find("#token-hint", HTMLElement),
      hasToken() ? "The server refused the last one." : "It is kept until this tab is closed.",
    );
    token.value = dialog.returnValue = "";
    dialog.onclose = () => {
      if (!dialog.returnValue) return;
      useToken(token.value.trim());
      this.solve();
    };
    dialog.showModal();
  }

  /**
   * @param {"solving" | "solved" | "failed" | "stopped"} state
   * @param {string} words
   */
  #enter(state, words) {
    document.body.dataset.state = state;
    this.#status.textContent = words;
    this.#button.textContent = state === "solving" ? "Stop" : "Solve";
  }
}
