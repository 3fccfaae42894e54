// Keeps the list of who is sitting up to date.
const EVERY_MS = 5000;
const TIMEOUT_MS = 15000;
const room = document.getElementById("room");
const stale = document.getElementById("stale");

async function refresh() {
  const response = await fetch(location.href, {
    headers: { "X-Part": "room" },
    redirect: "error", // To the sign-in page, once the session has ended.
    signal: AbortSignal.timeout(TIMEOUT_MS),
  });
  if (!response.ok) throw new Error(response.status);
  const html = await response.text();
  const focused = room.contains(document.activeElement) && document.activeElement.href;
  room.innerHTML = html;
  if (focused) [...room.querySelectorAll("a")].find((link) => link.href === focused)?.focus({ preventScroll: true });
}

async function tick() {
  if (!document.hidden) stale.hidden = await refresh().then(() => true, () => false);
  setTimeout(tick, EVERY_MS);
}

setTimeout(tick, EVERY_MS);
