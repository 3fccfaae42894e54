// Keeps this page and its files on the device, so that a reload works with no connection.
// Browsers allow that only over HTTPS and on localhost; answers are kept either way.
const PAGES = "mabhas-papers";
const FILES = "mabhas-files";
const POLICY = "default-src 'self'; img-src 'self' data:";

export async function keepOffline(html, wording) {
  if (!("serviceWorker" in navigator)) return warnAgainstReloading();
  const { worker, fonts } = document.getElementById("offline-files").dataset;
  const headers = { "Content-Type": "text/html; charset=utf-8", "Content-Security-Policy": POLICY };
  await (await caches.open(PAGES)).put(location.pathname, new Response(html, { headers }));
  await navigator.serviceWorker.register(worker).catch((error) => {
    // A certificate that the user only clicked past is not enough for a service worker.
    if (error.name === "SecurityError") warnAgainstReloading();
    throw error;
  });
  const loaded = performance.getEntriesByType("resource").map((entry) => new URL(entry.name).pathname);
  const images = JSON.stringify(wording).match(/\/images\/[0-9a-f]{64}\//g) ?? [];
  const wanted = new Set([...loaded.filter((path) => path.startsWith("/static/")), ...fonts.split(" "), ...images]);
  await keepFiles([...wanted]);
  document.body.dataset.keptOffline = "";
}

function warnAgainstReloading() {
  document.getElementById("no-reload").hidden = false;
}

export async function keepFiles(paths) {
  if (!("caches" in window)) return;
  const files = await caches.open(FILES);
  await Promise.allSettled(paths.map((path) => files.add(path)));
}

// For a file that has just been fetched, and is too large to fetch twice.
export async function keepResponse(path, response) {
  if ("caches" in window) await (await caches.open(FILES)).put(path, response);
}

// For the next user of a shared device. Unsent answers are in localStorage, and stay.
export async function forgetPapers() {
  if ("caches" in window) await Promise.all([PAGES, FILES].map((name) => caches.delete(name)));
}

export async function forgetPage() {
  if ("caches" in window) await (await caches.open(PAGES)).delete(location.pathname);
}
