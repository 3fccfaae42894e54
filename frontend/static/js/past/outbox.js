// The box editor's changes, sent in the order in which they were made, so that drawing never waits.
import { send } from "../http.js";
import { byId } from "./places.js";

const RETRY_MS = 3000;

let last = Promise.resolve();
let waiting = 0;

/**
 * Resolves to the server's reply, once it has given one.
 * @param {string} method
 * @param {string} url
 * @param {object} [body]
 * @returns {Promise<{ok: boolean, data: any}>}
 */
export function post(method, url, body) {
  const state = byId("save-state").dataset;
  if (!waiting++) state.state = "saving";
  const reply = last.then(async () => {
    for (;;) {
      const { status, data } = await send(method, url, body);
      if (status && status < 500) {
        state.state = --waiting ? "saving" : "saved";
        return { ok: status < 300, data };
      }
      state.state = "offline";
      await new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    }
  });
  last = reply.then(() => {});
  return reply;
}

addEventListener("beforeunload", (event) => {
  if (waiting) event.preventDefault();
});
