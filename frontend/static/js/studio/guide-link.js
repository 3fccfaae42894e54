// A link from a part of the form to the guide that explains it. It opens beside the editor.
import { el } from "./dom.js";
import { urls, words } from "./setup.js";

/** @param {string | undefined} guide Such as "options#bounds". @param {string} subject */
export function guideLink(guide, subject) {
  if (!guide) return null;
  const [page, anchor] = guide.split("#");
  const href = `${urls.guides}${page}/${anchor ? `#${anchor}` : ""}`;
  return el("p", { class: "whole guide-link" }, el("a", { href, target: "_blank" }, words.guide.replace("{subject}", subject)));
}
