// Hides the page while the person it was made for is signed out, and shows it again when they
// return. A cookie names the browser's present person, so this needs no connection.

import { findAll } from "./dom.js";

const CHECK_EVERY = 500; // milliseconds
const INPUT_EVENTS = [
  "pointerdown",
  "click",
  "keydown",
  "beforeinput",
  "input",
  "change",
  "drop",
  "submit",
];

/** @param {string} name */
const cookie = (name) => document.cookie.match(`(?:^|; )${name}=([^;]*)`)?.[1] ?? "";
export const personNow = () => cookie("person");
/** Read anew each time: every sign-in changes it. */
export const csrfToken = () => cookie("csrftoken");

const notice = document.getElementById("signed-out");
let owner = document.body.dataset.person ?? personNow();
let isRefused = false;
let isHidden = false;

/** Hides or shows the page as needed. Returns whether it may be used. */
export function checkPerson() {
  const mustHide = isRefused || (owner !== "" && personNow() !== owner);
  if (mustHide !== isHidden) {
    isHidden = mustHide;
    for (const part of findAll(document, "body > :is(header, nav, main)", HTMLElement)) {
      part.hidden = mustHide;
      part.inert = mustHide;
    }
    if (notice) notice.hidden = !mustHide;
  }
  return !mustHide;
}

/** The server no longer knows this page's person, as after their code was reissued. */
export function personRefused() {
  isRefused = true;
  checkPerson();
}

/**
 * The server took a request from this page.
 * @param {string} person whose cookie it was sent with
 */
export function personAccepted(person) {
  isRefused = false;
  owner = person;
  checkPerson();
}

/** Signing in again in another tab has outdated the token that a form was made with. */
export function renewCsrfTokens() {
  for (const field of findAll(document, "[name=csrfmiddlewaretoken]", HTMLInputElement))
    field.value = csrfToken() || field.value;
}

/** @param {Event} event */
function stopIfSignedOut(event) {
  const isOnThePage = event.target instanceof Element && event.target.closest("header, nav, main");
  if (checkPerson() || !isOnThePage) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

for (const type of INPUT_EVENTS) addEventListener(type, stopIfSignedOut, { capture: true });
addEventListener("submit", renewCsrfTokens, { capture: true });
addEventListener("htmx:beforeRequest", (event) => {
  if (!checkPerson()) event.preventDefault();
});
addEventListener("pageshow", checkPerson); // Back may bring a page from memory
addEventListener("focus", checkPerson);
document.addEventListener("visibilitychange", checkPerson);
setInterval(checkPerson, CHECK_EVERY);
checkPerson();
