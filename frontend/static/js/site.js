// What every page does.
import { forgetPapers } from "./exam/offline.js";
import { typeset } from "./maths.js";

const root = document.documentElement;
const YEAR_SECONDS = 365 * 24 * 3600;

function switchTheme() {
  root.dataset.theme = root.dataset.theme === "dark" ? "light" : "dark";
  document.cookie = `theme=${root.dataset.theme}; path=/; max-age=${YEAR_SECONDS}; samesite=lax`;
}

document.addEventListener("click", ({ target }) => {
  if (target.closest("[data-theme-switch]")) switchTheme();
  if (target.closest("[data-print]")) window.print();
  const toggle = target.closest("[data-toggles]");
  if (toggle) {
    const open = document.getElementById(toggle.dataset.toggles).classList.toggle("open");
    toggle.setAttribute("aria-expanded", open);
  }
});

document.addEventListener("submit", (event) => {
  const question = event.submitter?.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

document.querySelector("[data-sign-out]")?.addEventListener("submit", (event) => {
  event.preventDefault();
  forgetPapers().catch(console.warn).then(() => event.target.submit());
});

typeset(document);
