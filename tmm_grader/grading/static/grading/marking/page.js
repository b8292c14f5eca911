// The marking page: it saves a script and puts the next in its place, without loading a page.
// A script leaves the screen only once the server has its marks.

import { byId, data, find, findAll, targetOf } from "../../pages/dom.js";
import { checkPerson, renewCsrfTokens } from "../../pages/person.js";
import { obey } from "./keys.js";
import { AS_FRAGMENT, load, loadAhead, PATIENCE, scriptIn } from "./loading.js";
import { Script } from "./script.js";

/**
 * The server's answer to marks that it has saved: where to go, and what to say there.
 * @typedef {object} Saved
 * @property {string} [exit] a page to leave for. If there is one, the rest are absent.
 * @property {string} address
 * @property {string} version
 * @property {string} progress as HTML
 * @property {string} message
 * @property {"success" | "warning"} level
 */

let script = new Script(byId("script", HTMLElement));
let isBusy = false;

/** @param {HTMLElement} element */
function replaceScript(element) {
  for (const message of findAll(document, "main > .notice:not(#archived)", HTMLElement)) {
    message.remove();
  }
  script.element.replaceWith(element);
  Reflect.get(window, "htmx").process(element);
  script = new Script(element);
  scrollTo(0, 0);
  document.querySelector("input[aria-invalid=true]")?.scrollIntoView({ block: "nearest" });
  loadAhead(data(element, "upcoming"));
}

/** @param {string} cause the name of one of the notice's own messages @param {string} [words] */
function showFailure(cause, words = "") {
  const notice = byId("not-saved", HTMLElement);
  notice.textContent = `${words} ${data(notice, cause)}`;
  notice.hidden = false;
  notice.scrollIntoView({ block: "nearest" });
}

/** @param {string} address @param {string} [version] @returns whether it opened */
async function open(address, version) {
  const element = await load(address, version);
  if (!element) {
    showFailure("notOpened");
    return false;
  }
  if (address !== location.pathname + location.search) history.pushState(null, "", address);
  replaceScript(element);
  return true;
}

/**
 * Null if nothing was saved. The marker has then been told why, and still has their marks.
 * @param {HTMLElement | null} button
 * @returns {Promise<Saved | null>}
 */
async function save(button) {
  renewCsrfTokens();
  const body = new FormData(script.form, button);
  // If this page stays, it can no longer tell the server what is stored: the save may have arrived.
  find(script.form, "[name=seen]", HTMLInputElement).value = "";
  try {
    const response = await fetch(script.form.action, {
      method: "POST",
      body,
      headers: AS_FRAGMENT,
      redirect: "manual",
      signal: AbortSignal.timeout(PATIENCE),
    });
    const isJson = response.headers.get("Content-Type") === "application/json";
    if (response.ok && isJson) {
      const saved = await response.json();
      script.noteSaved();
      return saved;
    }
    if (response.ok) replaceScript(scriptIn(await response.text()));
    else if (isJson) showFailure("kept", (await response.json()).refusal);
    else showFailure(response.status >= 500 ? "noConnection" : "refused");
  } catch {
    showFailure("noConnection");
  }
  return null;
}

/** @param {Saved} saved */
function say(saved) {
  const said = byId(saved.level, HTMLElement);
  said.textContent = saved.message;
  said.hidden = false;
  script.fit();
  byId("announcer", HTMLElement).textContent = saved.message;
}

/** @param {HTMLElement | null} button */
async function saveAndGoOn(button) {
  const saved = await save(button);
  if (saved?.exit) {
    location.assign(saved.exit);
  } else if (saved && (await open(saved.address, saved.version))) {
    byId("progress", HTMLElement).outerHTML = saved.progress; // it was loaded before this save
    say(saved);
  }
}

/** @param {HTMLAnchorElement} link */
async function follow(link) {
  const saved = script.isChanged ? await save(null) : undefined;
  if (saved === null) return;
  if (saved) loadAhead(""); // it may be another part of the script that has just changed
  if (!("go" in link.dataset)) {
    location.assign(link.href);
  } else if ((await open(link.pathname + link.search)) && saved) {
    say(saved);
  }
}

/** The form takes no input meanwhile: it would belong to neither script. @param {() => Promise<void>} work */
async function whileBusy(work) {
  if (isBusy) return;
  const { element, form } = script;
  const focused = document.activeElement;
  isBusy = true;
  element.ariaBusy = "true";
  form.inert = true;
  try {
    await work();
  } finally {
    isBusy = false;
    element.ariaBusy = null;
    form.inert = false;
    if (focused instanceof HTMLElement && focused.isConnected)
      focused.focus({ preventScroll: true });
  }
}

document.addEventListener("submit", (event) => {
  if (event.target !== script.form) return;
  event.preventDefault();
  whileBusy(() => saveAndGoOn(event.submitter));
});
document.addEventListener("click", (event) => {
  const link = targetOf(event).closest("a[href]");
  if (!(link instanceof HTMLAnchorElement) || event.ctrlKey || event.metaKey) return;
  if (link.matches("[data-discard]")) script.noteSaved();
  if (!link.matches("[data-go], [data-save-first]")) return;
  event.preventDefault();
  whileBusy(() => follow(link));
});
document.addEventListener("keydown", (event) => {
  if (!isBusy && checkPerson()) obey(event, script);
});
addEventListener("beforeunload", (event) => {
  if (script.isChanged) event.preventDefault();
});
addEventListener("popstate", () => location.reload());
addEventListener("resize", () => script.fit());
document.fonts.ready.then(() => script.fit());
loadAhead(data(script.element, "upcoming"));
