// The booklet under a reviewed question, opened at that question.
import { byId, depthOf } from "./places.js";
import { Viewer } from "./viewer.js";

const booklet = byId("booklet");
const questions = JSON.parse(byId("questions").textContent ?? "");
const position = Number(booklet.dataset.at);
const viewer = new Viewer();

function show() {
  if (!booklet.hasAttribute("open")) return;
  viewer.zoomTo(viewer.readingZoom);
  viewer.depth = depthOf(questions, position);
}

viewer.highlight(questions[position - 1].boxes);
booklet.addEventListener("toggle", show);
show();
