import { heed } from "./backoff.js";

const TIMEOUT_MS = 15000;

export function csrfToken() {
  return document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "";
}

// Resolves to {status, data, headers}. Status 0 means that no reply came.
export async function send(method, url, body) {
  const abort = new AbortController();
  const timer = setTimeout(() => abort.abort(), TIMEOUT_MS);
  try {
    const response = await fetch(url, {
      method,
      signal: abort.signal,
      headers: {
        "Content-Type": "application/json",
        "Accept-Language": document.documentElement.lang,
        "X-CSRFToken": csrfToken(),
      },
      body: body === undefined ? undefined : JSON.stringify(body),
    });
    heed(response);
    // A captive portal answers 200 with a page of its own: that is no reply either.
    return { status: response.status, data: response.status === 204 ? null : await response.json(), headers: response.headers };
  } catch {
    return { status: 0, data: null };
  } finally {
    clearTimeout(timer);
  }
}
