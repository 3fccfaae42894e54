// Counts down an amendment's questions, and shows the page afresh when none is left.
import { digits } from "../digits.js";
import { send } from "../http.js";

const PAUSE_MS = 2000;

async function look() {
  const { status, data } = await send("GET", document.getElementById("progress").dataset.url);
  if (status === 200 && !data.waiting) return location.reload();
  if (status === 200) document.getElementById("waiting").textContent = digits(data.waiting);
  setTimeout(look, PAUSE_MS);
}

setTimeout(look, PAUSE_MS);
