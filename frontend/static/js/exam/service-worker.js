// The network first; what offline.js kept, when the network or the server fails.
const PATIENCE_MS = 4000;

self.addEventListener("install", () => self.skipWaiting());
self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));

self.addEventListener("fetch", (event) => {
  const { pathname } = new URL(event.request.url);
  if (event.request.method === "GET" && !pathname.startsWith("/api/")) {
    event.respondWith(respond(event.request, pathname));
  }
});

async function respond(request, pathname) {
  const kept = await caches.match(pathname, { ignoreVary: true });
  if (!kept) return fetch(request);
  // A name with a content hash can never have changed.
  if (/\.[0-9a-f]{12}\.|^\/images\//.test(pathname)) return kept;
  const fresh = fetch(request).then((response) => (response.status >= 500 ? kept : response), () => kept);
  return Promise.race([fresh, new Promise((resolve) => setTimeout(resolve, PATIENCE_MS, kept))]);
}
