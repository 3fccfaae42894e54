// Sending a booklet's PDF, and following the worker while it renders the pages.
import { digits } from "../digits.js";
import { csrfToken, send } from "../http.js";
import { byId } from "./places.js";

const POLL_MS = 1500;

// Not a reload, which would post a refused form again.
const reopen = () => location.replace(location.pathname);

async function follow(/** @type {HTMLElement} */ card) {
  const { status, data } = await send("GET", card.dataset.api);
  if (status === 200 && data.upload?.status !== "rendering") return reopen();
  if (data?.upload?.page_count) {
    const { page_count: max, pages_done: value } = data.upload;
    const words = /** @type {HTMLElement} */ (card.querySelector("[data-text]"));
    Object.assign(/** @type {HTMLElement} */ (card.querySelector("progress")), { max, value });
    words.textContent = (words.dataset.text ?? "").replace("{done}", digits(value)).replace("{total}", digits(max));
  }
  setTimeout(follow, POLL_MS, card);
}

/** A browser shows no progress for a plain form, and a file that is too large only after sending it. */
function upload(/** @type {HTMLFormElement} */ form) {
  const { api = "", megabytes, tooLarge, offline } = form.dataset;
  const [body, request] = [new FormData(form), new XMLHttpRequest()];
  const show = (/** @type {boolean} */ busy, error = "") => {
    byId("sending").hidden = !busy;
    form.querySelector("button")?.toggleAttribute("disabled", busy);
    Object.assign(byId("send-error"), { hidden: !error, textContent: error });
  };
  if (/** @type {File} */ (body.get("file")).size > Number(megabytes) * 2 ** 20) return show(false, tooLarge);
  request.upload.addEventListener("progress", ({ total, loaded }) => Object.assign(byId("sending"), { max: total, value: loaded }));
  request.addEventListener("loadend", () => {
    const { status, response } = request;
    if (status === 202) return reopen();
    const said = response?.detail ?? Object.values(response ?? {}).flat().join(" ");
    show(false, said || (status === 413 ? tooLarge : offline));
  });
  request.open("POST", api);
  request.responseType = "json";
  request.setRequestHeader("X-CSRFToken", csrfToken());
  request.setRequestHeader("Accept-Language", document.documentElement.lang);
  show(true);
  request.send(body);
}

const form = /** @type {HTMLFormElement | null} */ (document.getElementById("pdf-form"));
form?.addEventListener("submit", (event) => {
  event.preventDefault();
  upload(form);
});
const card = document.getElementById("upload");
if (card?.dataset.status === "rendering") follow(card);
