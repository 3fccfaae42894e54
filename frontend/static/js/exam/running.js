// What every timed paper does, whatever its questions look like: the clock and the state of saving.
/** @import { Session } from "./session.js" */
import { digits } from "../digits.js";
import { guardExit } from "./exit.js";
import { forgetPage } from "./offline.js";
import { showRefusal } from "./refusal.js";

const SHORT_OF_TIME_MS = 5 * 60 * 1000;
const GRADING_MS = 1500;

let leaving = false;

const byId = (/** @type {string} */ id) => /** @type {HTMLElement} */ (document.getElementById(id));
const two = (/** @type {number} */ number) => String(Math.floor(number)).padStart(2, "0");

/**
 * Once the mark is likely to be there, which spares the server a second request.
 * @param {string} address
 */
function goToMark(address) {
  if (leaving) return;
  leaving = true;
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  setTimeout(() => location.replace(address), GRADING_MS);
}

/**
 * False once the attempt is over, and its result is being loaded.
 * @param {Session} session
 */
export function showState(session) {
  if (session.over) {
    history.scrollRestoration = "manual";
    forgetPage().finally(() => (session.markPage ? goToMark(session.markPage) : location.reload()));
    return false;
  }
  const unsent = session.answers.unsent().length > 0;
  const waiting = session.link === "online" ? "saving" : session.link;
  byId("save-state").dataset.state = unsent ? waiting : "saved";
  byId("offline").hidden = session.link !== "offline";
  byId("signed-out").hidden = session.link !== "signed-out";
  byId("ending").hidden = !session.locked;
  showRefusal(session.store.get("refused"));
  return true;
}

/**
 * @param {Session} session
 * @param {() => number} position Of the question that the time is being spent on.
 */
export function keepRunning(session, position) {
  let hadTimeLeft = true;

  function showClock() {
    const left = Math.max(0, session.deadline - session.clock.estimate());
    const total = Math.ceil(left / 1000);
    byId("clock").textContent = digits(`${Math.floor(total / 3600)}:${two((total / 60) % 60)}:${two(total % 60)}`);
    byId("clock").parentElement?.classList.toggle("short", left < SHORT_OF_TIME_MS);
    if (!left && hadTimeLeft) session.run({ sync: true });
    hadTimeLeft = left > 0;
  }

  function tick() {
    if (!document.hidden && !session.locked) {
      session.notes.change(position(), "seconds", session.notes.get(position()).seconds + 1);
    }
    session.clock.remember();
  }

  // In step with the deadline, so that the clock shows zero and the options lock as time runs out.
  function keepTime() {
    showClock();
    if (session.locked && byId("ending").hidden) session.run({ sync: true });
    const left = session.deadline - session.clock.atLeast();
    setTimeout(keepTime, left > 0 ? left % 1000 || 1000 : 1000);
  }

  addEventListener("storage", ({ key }) => /:(answer|submitting)/.test(key ?? "") && session.onChange());
  addEventListener("beforeunload", (event) => {
    if (session.store.isVolatile && session.answers.unsent().length) event.preventDefault();
  });
  addEventListener("online", () => session.run({ sync: true }));
  document.addEventListener("visibilitychange", () => session.run({ sync: true }));

  session.run();
  keepTime();
  guardExit(session);
  setInterval(tick, 1000);
}
