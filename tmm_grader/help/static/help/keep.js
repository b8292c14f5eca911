// Stores all the guides in this browser, so that they open when the connection is gone.
// Browsers allow that only over HTTPS, or on the server's own computer.

const notice = document.getElementById("kept");

/** The guides of this language, and the files that they are shown with. */
function addressesToKeep() {
  const links = [...document.querySelectorAll("[data-keep] a, link[href], script[src], img")];
  const files = links.map((one) => one.getAttribute("href") ?? one.getAttribute("src") ?? "");
  const more = notice?.dataset.more?.split(" ") ?? [];
  return [...new Set([...files, ...more])];
}

/** @param {string} worker its address */
async function keepGuides(worker) {
  await navigator.serviceWorker.register(worker);
  await navigator.serviceWorker.ready;
  // Once a day: a class that opens a guide during an exam must not fetch them all each time.
  const prefix = `help-${document.documentElement.lang}-`;
  const todays = prefix + new Date().toISOString().slice(0, 10);
  const cache = await caches.open(todays);
  if (!(await cache.keys()).length) await cache.addAll(addressesToKeep());
  for (const name of await caches.keys()) {
    if (name.startsWith(prefix) && name !== todays) await caches.delete(name);
  }
}

if (notice?.dataset.worker && "serviceWorker" in navigator) {
  try {
    await keepGuides(notice.dataset.worker);
    notice.hidden = false;
  } catch {
    // There is no connection now, or no room. The page offers the guides as a file too.
  }
}
