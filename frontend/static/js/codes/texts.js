// Each code's summaries, formulas and tables: fetched when first wanted, or else at leisure.
import { backoff, heed } from "../backoff.js";
import { keepResponse } from "../exam/offline.js";

const PATIENCE_MS = 90000;
const PAUSE_MS = 2000;
const PAUSE_SPREAD_MS = 6000;

/** @type {Map<string, Promise<Record<string, string> | null>>} */
const asked = new Map();

/** Null when it cannot be had. It is large, so it gets longer than an answer does. @param {string} url */
export async function fetchAndKeep(url) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), PATIENCE_MS);
  try {
    const ask = () => fetch(url, { signal: abort.signal, priority: "low" });
    let response = await ask();
    for (let failures = 1; heed(response); failures++) {
      await new Promise((done) => setTimeout(done, backoff(failures)));
      response = await ask();
    }
    if (!response.ok) return null;
    const copy = response.clone();
    const data = await response.json();
    await keepResponse(url, copy).catch(console.warn);
    return data;
  } catch {
    return null;
  } finally {
    clearTimeout(timer);
  }
}

/** HTML by clause number. A failure is not remembered. @param {string} url */
export async function textsAt(url) {
  if (!asked.has(url)) asked.set(url, fetchAndKeep(url));
  const texts = await asked.get(url);
  if (!texts) asked.delete(url);
  return texts;
}

/** One by one, so that answers never wait behind them. Stops at a failure. @param {string[]} urls */
export async function fetchAtLeisure(urls) {
  for (const url of urls) {
    if (!asked.has(url)) await new Promise((done) => setTimeout(done, PAUSE_MS + Math.random() * PAUSE_SPREAD_MS));
    if (!navigator.onLine || !(await textsAt(url))) return;
  }
}
