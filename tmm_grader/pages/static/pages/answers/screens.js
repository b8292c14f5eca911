// One problem a screen. The stylesheet shows the screen that the address points into, so moving
// about needs no request. This keeps the list and the pager in step with it.

import { byId, data, find, findAll, isField } from "../dom.js";
import { offerScheme, runScheme } from "./scheme.js";

const form = byId("answers", HTMLFormElement);
const bar = find(document, ".work-bar", HTMLElement);
const links = findAll(bar, ".screen-list a", HTMLAnchorElement);
const lastSeenKey = `tmm-screen:${data(form, "token")}`;

/** @param {HTMLAnchorElement} link */
const screenOf = (link) => byId(link.hash.slice(1), HTMLElement);

/** @param {HTMLElement} box of an answer */
function isAnswered(box) {
  return [...box.querySelectorAll("[name^=answer-], [name^=sketch-]")]
    .filter(isField)
    .some((field) => field.value.trim() !== "" && field.matches(":not([type=radio]), :checked"));
}

function showProgress() {
  for (const link of links) {
    const screen = screenOf(link);
    const boxes = findAll(screen, "[data-answer]", HTMLElement);
    if (!boxes.length) continue;
    find(link, ".flag", HTMLElement).hidden = !screen.querySelector(".unreadable, .refused");
    const count = link.querySelector("[data-count]");
    if (!count) continue;
    const done = boxes.filter(isAnswered).length;
    count.textContent = `${done}/${boxes.length}`;
    const spoken = find(link, "[data-answered]", HTMLElement);
    spoken.textContent = data(spoken, "answered")
      .replace("{done}", String(done))
      .replace("{all}", String(boxes.length));
    link.style.setProperty("--answered", `${(100 * done) / boxes.length}%`);
  }
}

/** @param {string} relation "prev" or "next" @param {HTMLAnchorElement | undefined} link */
function pointPager(relation, link) {
  const button = find(document, `.pager [rel=${relation}]`, HTMLAnchorElement);
  button.hidden = !link;
  if (link) button.href = link.hash;
}

function showPlace() {
  offerScheme();
  const place = links.findIndex((link) => getComputedStyle(screenOf(link)).display !== "none");
  if (place < 0) return;
  const current = links[place];
  for (const link of links) link.ariaCurrent = link === current ? "step" : null;
  const list = find(bar, ".screen-list", HTMLElement);
  list.scrollLeft = current.offsetLeft - (list.clientWidth - current.offsetWidth) / 2;
  pointPager("prev", links[place - 1]);
  pointPager("next", links[place + 1]);
  try {
    if (location.hash) sessionStorage.setItem(lastSeenKey, current.hash);
  } catch {
    // The address still has it.
  }
}

/** An address may have lost its place, as after a change of language. */
function returnToLastSeen() {
  if (location.hash || !("resumes" in bar.dataset)) return;
  try {
    const hash = sessionStorage.getItem(lastSeenKey);
    if (hash) location.replace(hash);
  } catch {
    // Nothing can have been stored.
  }
}

new ResizeObserver(() => {
  if (bar.offsetHeight)
    document.documentElement.style.setProperty("--bar-height", `${bar.offsetHeight}px`);
}).observe(bar);
addEventListener("hashchange", showPlace);
addEventListener("pageshow", showPlace);
for (const type of ["answers-changed", "click"]) form.addEventListener(type, showProgress);
runScheme();
returnToLastSeen();
showPlace();
showProgress();
