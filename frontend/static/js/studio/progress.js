// Follows an import while the worker is at it.
import { send } from "../http.js";

const POLL_MS = 800;
const section = document.getElementById("progress");
const bar = section.querySelector("progress");

async function poll() {
  const { status, data } = await send("GET", section.dataset.api);
  if (status === 404 || (status === 200 && data.stage !== section.dataset.stage)) return location.reload();
  if (data?.total) Object.assign(bar, { max: data.total, value: data.done });
  setTimeout(poll, POLL_MS);
}

poll();
