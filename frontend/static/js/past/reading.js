// What a candidate reads: whole pages or one question's picture, and where they had got to.
/** @import { Store } from "../exam/storage.js" */
/** @import { Question } from "./places.js" */
import { keepFiles } from "../exam/offline.js";
import { all, byId, depthOf } from "./places.js";
import { Viewer } from "./viewer.js";

const RETRY_MS = 10000;

export class Reading {
  viewer = new Viewer();
  pages = all(this.viewer.element, ".leaves")[0];
  pictures = Object.assign(document.createElement("div"), { className: "leaves", hidden: true });
  position = 1;

  /**
   * @param {Question[]} questions
   * @param {Store} store
   */
  constructor(questions, store) {
    this.questions = questions;
    this.store = store;
    this.mode = store.get("mode") ?? (matchMedia("(min-width: 56rem)").matches ? "pages" : "question");
    this.pages.after(this.pictures);
    this.viewer.zoomTo(store.get("zoom") ?? this.viewer.readingZoom);
    byId("mode").addEventListener("click", () => {
      this.mode = this.mode === "pages" ? "question" : "pages";
      store.set("mode", this.mode);
      this.show(this.position, { jump: true });
    });
    this.viewer.element.addEventListener("scroll", () => this.#remember());
    addEventListener("pagehide", () => this.#remember());
  }

  #remember() {
    this.store.set("zoom", this.viewer.zoom);
    if (!this.pages.hidden) this.store.set("depth", this.viewer.depth);
  }

  /** After a reload. */
  resume(/** @type {number} */ position) {
    const depth = this.store.get("depth");
    this.show(position, { jump: true });
    if (depth !== null && !this.pages.hidden) this.viewer.depth = depth;
  }

  /** A question without a box is found again where it was answered. */
  answered(/** @type {number} */ position) {
    if (!this.pages.hidden) this.store.set(`depth:${position}`, this.viewer.depth);
  }

  /** Without `jump`, the pages move only to a place that is known for sure; with `stay`, never. */
  show(/** @type {number} */ position, { jump = false, stay = false } = {}) {
    const { viewer } = this;
    const { boxes } = this.questions[position - 1];
    const [wasAlone, alone] = [this.pages.hidden, this.mode === "question" && boxes.length > 0];
    this.position = position;
    this.pages.hidden = viewer.chooser.hidden = alone;
    this.pictures.hidden = !alone;
    byId("mode").hidden = !boxes.length;
    byId("mode").dataset.mode = this.mode;
    viewer.highlight(boxes);
    if (alone) {
      const { alt = "" } = viewer.element.dataset;
      this.pictures.replaceChildren(...boxes.map(({ url, width, height }) => Object.assign(new Image(width, height), { src: url, alt })));
      viewer.element.scrollTo(0, 0);
    } else if (wasAlone || (!stay && (jump || boxes.length))) {
      const seen = boxes.length ? null : this.store.get(`depth:${position}`);
      viewer.depth = seen ?? Math.max(0, depthOf(this.questions, position) - 0.01);
      viewer.element.scrollLeft = 0;
    }
  }

  /** One image at a time, those in use first, so that answers still get through a thin connection. */
  async fetchAhead() {
    const pages = Array.from(this.pages.querySelectorAll("img"), (image) => image.getAttribute("src") ?? "");
    const pictures = this.questions.flatMap(({ boxes }) => boxes.map((box) => box.url));
    const waiting = this.mode === "pages" ? [...pages, ...pictures] : [...pictures, ...pages];
    while (waiting.length) {
      try {
        const response = await fetch(waiting[0], { priority: "low" });
        await response.blob();
        if (response.status >= 500) throw new Error(response.statusText);
        await keepFiles(waiting.splice(0, 1));
      } catch {
        await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
      }
    }
    this.viewer.retryImages();
    document.body.dataset.fetchedAhead = "";
  }
}
