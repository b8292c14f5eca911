// In a preview, whatever would hand work in, or lead to a student's other pages, says so instead.

import { byId, data, targetOf } from "../pages/dom.js";

const SHOWN_FOR = 5000; // milliseconds
const STUDENTS_ONLY = 'a[href^="/my/"], #attachments input, #attachments label';

const refusal = byId("preview-refusal", HTMLElement);
let timeout = 0;

/** @param {Event} event */
function refuse(event) {
  event.preventDefault();
  event.stopImmediatePropagation();
  refusal.hidden = false;
  clearTimeout(timeout);
  timeout = setTimeout(() => {
    refusal.hidden = true;
  }, SHOWN_FOR);
}

/** @param {string} type @param {string} selector */
function refuseAll(type, selector) {
  /** @param {Event} event */
  function listener(event) {
    if (targetOf(event).closest(selector)) refuse(event);
  }
  document.addEventListener(type, listener, { capture: true });
}

refuseAll("submit", "main form");
refuseAll("click", STUDENTS_ONLY);
refuseAll("change", "#attachments");
// The page's own script runs after this one, and would say that all answers are saved.
byId("saving", HTMLElement).dataset.saved = data(byId("preview", HTMLElement), "notSaved");
