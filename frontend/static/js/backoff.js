// How long to wait before asking again. Chance keeps a whole hall from coming back in one instant.
const FIRST_MS = 2000;
const LONGEST_MS = 10000; // Well within the grace period, so that a held answer still counts.

/** @param {number} wait */
export const jittered = (wait) => wait * (0.75 + Math.random() / 2);

/** For a wait that the server has asked for. @param {number} wait */
export const afterAtLeast = (wait) => wait * (1 + Math.random() / 2);

/** @param {number} failures In a row. @param {number} [asked] The server's Retry-After, in ms. */
export function backoff(failures, asked = 0) {
  return Math.max(jittered(Math.min(FIRST_MS * 1.5 ** (failures - 1), LONGEST_MS)), afterAtLeast(asked));
}
