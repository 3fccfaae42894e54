// How long to wait before asking again. Chance keeps a whole hall from coming back in one instant.
const FIRST_MS = 2000;
const LONGEST_MS = 10000; // Well within the grace period, so that a held answer still counts.
const LONGEST_ASKED_MS = 20000;

let quietUntil = 0;

/** @param {number} wait */
export const jittered = (wait) => wait * (0.75 + Math.random() / 2);

/** For a wait that the server has asked for. @param {number} wait */
export const afterAtLeast = (wait) => wait * (1 + Math.random() / 2);

/** Notes the wait that a reply asks for, if any. @param {Response} response */
export function heed(response) {
  const seconds = response.status === 503 ? Number(response.headers.get("Retry-After")) : 0;
  if (seconds > 0) quietUntil = performance.now() + Math.min(1000 * seconds, LONGEST_ASKED_MS);
  return seconds > 0;
}

/** @param {number} failures In a row. */
export function backoff(failures) {
  const own = Math.min(FIRST_MS * 1.5 ** (failures - 1), LONGEST_MS);
  return Math.max(jittered(own), afterAtLeast(quietUntil - performance.now()));
}
