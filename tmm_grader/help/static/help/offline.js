// The guides' service worker. With no connection, it answers from what `keep.js` has stored.

/** @typedef {Event & {request: Request, respondWith: (reply: Promise<Response>) => void}} FetchEvent */

/** @param {Request} request */
async function freshOrKept(request) {
  try {
    return await fetch(request);
  } catch {
    return (await caches.match(request, { ignoreVary: true })) ?? Response.error();
  }
}

addEventListener("fetch", (event) => {
  const asked = /** @type {FetchEvent} */ (event);
  asked.respondWith(freshOrKept(asked.request));
});
