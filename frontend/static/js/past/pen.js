// Drawing a box on a page: by a drag, by a tap above it and one below, or with the arrow keys.
// A box's lower edge is the next one's upper edge, so a page takes one tap a question.
/** @import { Box } from "./places.js" */
import { all, leafOf, outline } from "./places.js";

/** @typedef {{page: number, x: number, y: number}} Point */

const DRAG_PIXELS = 8;
const SMALLEST = 0.015;
const [STEP, FINE_STEP] = [0.02, 0.004];

const within = (/** @type {number} */ value, least = 0, most = 1) => Math.min(most, Math.max(least, value));

/** @returns {Point} */
function pointOn(/** @type {HTMLElement} */ leaf, /** @type {PointerEvent} */ event) {
  const { left, top, width, height } = leaf.getBoundingClientRect();
  return { page: Number(leaf.dataset.page), x: within((event.clientX - left) / width), y: within((event.clientY - top) / height) };
}

/** @returns {Box} */
function between(/** @type {Point} */ a, /** @type {Point} */ b) {
  return { page: a.page, left: Math.min(a.x, b.x), top: Math.min(a.y, b.y), right: Math.max(a.x, b.x), bottom: Math.max(a.y, b.y) };
}

export class Pen {
  /** @type {{page: number, y: number} | null} The upper edge of a box that awaits its lower one. */
  start = null;
  /** @type {{page: number, y: number} | null} The keyboard's place. */
  line = null;
  left = 0;
  right = 1;

  /**
   * @param {HTMLElement} viewer
   * @param {(box: Box) => void} onBox
   * @param {() => void} onStart Also called when the start is dropped.
   */
  constructor(viewer, onBox, onStart) {
    this.viewer = viewer;
    this.leaves = all(viewer, ".leaf");
    this.onBox = onBox;
    this.onStart = onStart;
    for (const leaf of this.leaves) leaf.addEventListener("pointerdown", (event) => this.#follow(leaf, event));
    viewer.addEventListener("keydown", (event) => this.#press(event));
  }

  /** @param {{page: number, y: number} | null} start */
  startAt(start) {
    this.start = start;
    this.#draw();
    this.onStart();
  }

  #span(/** @type {number} */ page, /** @type {number} */ top, bottom = top) {
    return { page, left: this.left, right: this.right, top, bottom };
  }

  /** @param {Box} [dragged] */
  #draw(dragged) {
    const { start, line } = this;
    for (const old of all(this.viewer, ".draft, .line")) old.remove();
    if (dragged) return outline(dragged, "draft");
    if (start) outline(this.#span(start.page, start.y, line?.page === start.page ? Math.max(line.y, start.y) : start.y), "draft");
    return line ? outline(this.#span(line.page, line.y), "line") : null;
  }

  #tap(/** @type {number} */ page, /** @type {number} */ y) {
    const { start } = this;
    if (start?.page === page && y - start.y >= SMALLEST) this.onBox(this.#span(page, start.y, y));
    this.startAt({ page, y });
  }

  #follow(/** @type {HTMLElement} */ leaf, /** @type {PointerEvent} */ down) {
    if (down.button || !down.isPrimary) return;
    const [from, ended] = [pointOn(leaf, down), new AbortController()];
    const { signal } = ended;
    const isDrag = (/** @type {PointerEvent} */ now) => Math.hypot(now.clientX - down.clientX, now.clientY - down.clientY) > DRAG_PIXELS;
    this.line = null;
    leaf.setPointerCapture(down.pointerId);
    leaf.addEventListener("pointermove", (move) => isDrag(move) && this.#draw(between(from, pointOn(leaf, move))), { signal });
    leaf.addEventListener("pointerup", (up) => {
      const box = between(from, pointOn(leaf, up));
      if (!isDrag(up)) return this.#tap(from.page, from.y);
      if (Math.min(box.right - box.left, box.bottom - box.top) >= SMALLEST) this.onBox(box);
      this.startAt(null);
    }, { signal });
    // Also when the browser takes the finger for scrolling.
    leaf.addEventListener("lostpointercapture", () => {
      ended.abort();
      this.#draw();
    }, { signal });
  }

  /** Where the keyboard's line first appears: at the start, or at the top of what is in view. */
  #firstLine() {
    const top = this.viewer.getBoundingClientRect().top;
    const leaf = this.leaves.find((each) => each.getBoundingClientRect().bottom > top) ?? this.leaves[0];
    const bounds = leaf.getBoundingClientRect();
    return this.start ?? { page: Number(leaf.dataset.page), y: within((top - bounds.top) / bounds.height) };
  }

  #moved(/** @type {{page: number, y: number}} */ line, /** @type {number} */ by) {
    // It halts at a page's edge before it crosses, so that a box can end there.
    const atEdge = line.y === (by > 0 ? 1 : 0);
    const beyond = this.leaves[this.leaves.indexOf(/** @type {HTMLElement} */ (leafOf(line.page))) + Math.sign(by)];
    return atEdge && beyond ? { page: Number(beyond.dataset.page), y: 1 - line.y } : { page: line.page, y: within(line.y + by) };
  }

  #press(/** @type {KeyboardEvent} */ event) {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = event.shiftKey ? FINE_STEP : STEP;
    const down = { ArrowDown: step, ArrowUp: -step, PageDown: 10 * step, PageUp: -10 * step }[event.key];
    const across = { ArrowRight: STEP, ArrowLeft: -STEP }[event.key];
    if (event.key === "Escape") return this.startAt(null);
    if (!down && !across && event.key !== "Enter") return;
    event.preventDefault();
    const line = (this.line ??= this.#firstLine());
    if (down) this.line = this.#moved(line, down);
    else if (!across) this.#tap(line.page, line.y);
    else if (event.shiftKey) this.right = within(this.right + across, this.left + STEP);
    else this.left = within(this.left + across, 0, this.right - STEP);
    this.#draw()?.scrollIntoView({ block: "nearest" });
  }
}
