import { csrfToken } from "../person.js";

/**
 * @param {string} address
 * @param {URLSearchParams | FormData} body
 * @param {number} seconds to wait
 */
export function post(address, body, seconds) {
  const timeout = new AbortController();
  setTimeout(() => timeout.abort(), 1000 * seconds);
  body.set("csrfmiddlewaretoken", csrfToken());
  return fetch(address, {
    method: "POST",
    body,
    headers: { "HX-Request": "true" },
    signal: timeout.signal,
  });
}
