// Reading a booklet: the browser pans, and this zooms by buttons, a pinch, a double tap or Ctrl+wheel.
/** @import { Box } from "./places.js" */
import { all, byId, outline } from "./places.js";

const MOST_ZOOM = 5;
const STEP = 1.3;
const READING_WIDTH = 620; // Pixels across a page at which its print is about as large as ours.
const DOUBLE_TAP_MS = 300;

export class Viewer {
  element = byId("viewer");
  chooser = /** @type {HTMLSelectElement} */ (byId("page"));
  leaves = all(this.element, ".leaf");
  zoom = 1;

  constructor() {
    byId("zoom-in").addEventListener("click", () => this.zoomTo(this.zoom * STEP));
    byId("zoom-out").addEventListener("click", () => this.zoomTo(this.zoom / STEP));
    this.chooser.addEventListener("change", () => (this.depth = this.chooser.selectedIndex));
    this.element.addEventListener("scroll", () => (this.chooser.selectedIndex = Math.floor(Math.min(this.depth + 0.2, this.leaves.length - 1))));
    this.element.addEventListener("wheel", (event) => {
      if (!event.ctrlKey) return;
      event.preventDefault();
      this.zoomTo(this.zoom * Math.exp(-event.deltaY / 300), event.clientX, event.clientY);
    }, { passive: false });
    this.#followPinch();
    this.#followDoubleTap();
    // An image that failed while the connection was down is not fetched again by itself.
    addEventListener("online", () => this.retryImages());
  }

  /** On a phone, a whole line of print is too small to read. */
  get readingZoom() {
    return Math.max(1, READING_WIDTH / (this.element.clientWidth || READING_WIDTH));
  }

  retryImages() {
    for (const image of this.element.querySelectorAll("img")) {
      if (image.complete && !image.naturalWidth) image.setAttribute("src", image.getAttribute("src") ?? "");
    }
  }

  /** How far down the top of the view is, in pages. */
  get depth() {
    const top = this.element.getBoundingClientRect().top;
    const index = Math.max(0, this.leaves.findLastIndex((leaf) => leaf.getBoundingClientRect().top <= top + 1));
    const leaf = this.leaves[index].getBoundingClientRect();
    return index + Math.min(1, Math.max(0, (top - leaf.top) / (leaf.height || 1)));
  }

  set depth(depth) {
    const index = Math.min(Math.floor(depth), this.leaves.length - 1);
    const leaf = this.leaves[index].getBoundingClientRect();
    this.element.scrollTop += leaf.top + (depth - index) * leaf.height - this.element.getBoundingClientRect().top;
  }

  /** Keeps the point under the fingers in place; by default, the corner at which reading starts. */
  zoomTo(/** @type {number} */ zoom, x = this.element.getBoundingClientRect().right, y = this.element.getBoundingClientRect().top) {
    const content = all(this.element, ".leaves").find((each) => !each.hidden) ?? this.element;
    const before = content.getBoundingClientRect();
    this.zoom = Math.min(MOST_ZOOM, Math.max(1, zoom));
    this.element.style.setProperty("--zoom", String(this.zoom));
    const after = content.getBoundingClientRect();
    if (!before.width || !before.height) return;
    this.element.scrollBy(
      after.left + ((x - before.left) / before.width) * after.width - x,
      after.top + ((y - before.top) / before.height) * after.height - y,
    );
  }

  /** @param {Box[]} boxes */
  highlight(boxes) {
    for (const old of all(this.element, ".box")) old.remove();
    for (const box of boxes) outline(box);
  }

  #followPinch() {
    let scale = 0; // Zoom for each pixel between the fingers.
    const gap = (/** @type {TouchList} */ t) => Math.hypot(t[0].clientX - t[1].clientX, t[0].clientY - t[1].clientY) || 1;
    this.element.addEventListener("touchstart", ({ touches }) => {
      if (touches.length === 2) scale = this.zoom / gap(touches);
    }, { passive: true });
    this.element.addEventListener("touchmove", (event) => {
      const { touches } = event;
      if (touches.length !== 2 || !scale) return;
      if (event.cancelable) event.preventDefault();
      this.zoomTo(scale * gap(touches), (touches[0].clientX + touches[1].clientX) / 2, (touches[0].clientY + touches[1].clientY) / 2);
    }, { passive: false });
  }

  // By clicks, since not every phone sends `dblclick`.
  #followDoubleTap() {
    let last = -Infinity;
    this.element.addEventListener("click", ({ timeStamp, clientX, clientY }) => {
      const twice = timeStamp - last < DOUBLE_TAP_MS;
      last = twice ? -Infinity : timeStamp;
      if (twice) this.zoomTo(this.zoom > 1 ? 1 : Math.max(2, this.readingZoom), clientX, clientY);
    });
  }
}
