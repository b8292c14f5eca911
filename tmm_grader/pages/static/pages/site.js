// Small conveniences for any page. Everything works without them.

import { byId, closest, data, find, findAll, targetOf } from "./dom.js";

/** @param {HTMLSelectElement} select */
function guessTimeZone(select) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone.replace("Kiev", "Kyiv");
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}

/**
 * A slip's QR has the code after "#", where no server log sees it.
 * @param {HTMLInputElement} input
 */
function takeCodeFromAddress(input) {
  if (location.hash.length < 2) return;
  input.value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  input.form?.requestSubmit();
}

/** Enter and the arrows move between cells, as in a spreadsheet. @param {HTMLFormElement} form */
function driveAsGrid(form) {
  const cells = findAll(form, "select, input:not([type=hidden]), button", HTMLElement);
  findAll(form, "[aria-invalid=true]", HTMLElement).at(0)?.focus();
  form.addEventListener("keydown", (event) => {
    const arrows = targetOf(event).matches("select") ? {} : { ArrowDown: 1, ArrowUp: -1 };
    /** @type {Record<string, number | undefined>} */
    const steps = { ...arrows, Enter: event.shiftKey ? -1 : 1 };
    const step = steps[event.key];
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      form.requestSubmit();
      return;
    }
    const place = event.target instanceof HTMLElement ? cells.indexOf(event.target) : -1;
    const next = step && cells[place + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
    if (next instanceof HTMLInputElement) next.select();
  });
}

/** A double click must not add time twice, or make two exams. */
function submitOnce() {
  let sentAt = -Infinity;
  addEventListener("pageshow", () => {
    sentAt = -Infinity;
  });
  addEventListener("submit", (event) => {
    const isPost = event.target instanceof HTMLFormElement && event.target.method === "post";
    if (event.defaultPrevented || !isPost) return;
    if (performance.now() - sentAt < 5000) event.preventDefault();
    else sentAt = performance.now();
  });
}

/** @param {HTMLFormElement} form */
function warnOfUnsaved(form) {
  let isChanged = false;
  form.addEventListener("input", () => {
    isChanged = true;
  });
  form.addEventListener("submit", () => {
    isChanged = false;
  });
  addEventListener("beforeunload", (event) => {
    if (isChanged) event.preventDefault();
  });
}

/** Answers that this browser still holds for a finished attempt. @param {HTMLElement} notice */
function revealIfUnsent(notice) {
  /** @param {string} key */
  const isUnsent = (key) =>
    key.startsWith(`tmm:${data(notice, "unsent")}:`) && !key.includes(":refused:");
  /** @type {Record<string, string>} */
  const saved = JSON.parse(byId("saved-answers", HTMLElement).textContent);
  /** @param {string} key */
  const differs = (key) => JSON.parse(localStorage[key]).text !== (saved[key.split(":")[2]] ?? "");
  try {
    notice.hidden = !Object.keys(localStorage).filter(isUnsent).some(differs);
  } catch {
    // Nothing can have been stored.
  }
}

/** @param {HTMLElement} notice */
function keepTotal(notice) {
  const summands = findAll(
    closest(notice, "form", HTMLFormElement),
    "[data-summand]",
    HTMLInputElement,
  );
  function show() {
    const sum = summands.reduce((sum, input) => sum + Number(input.value.replace(",", ".")), 0);
    const total = Math.round(100 * sum) / 100;
    const wanted = data(notice, "addsUpTo");
    find(notice, "strong", HTMLElement).textContent = Number.isNaN(total)
      ? "?"
      : total.toLocaleString(document.documentElement.lang);
    notice.classList.toggle("warning", wanted !== "" && total !== Number(wanted));
  }
  for (const input of summands) input.addEventListener("input", show);
  notice.hidden = !summands.length;
  show();
}

/** A menu closes on Escape, and on a press anywhere else. @param {HTMLDetailsElement} menu */
function closeWhenLeft(menu) {
  addEventListener("pointerdown", (event) => {
    if (event.target instanceof Node && !menu.contains(event.target)) menu.open = false;
  });
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    find(menu, "summary", HTMLElement).focus();
  });
}

submitOnce();
findAll(document, "details.menu", HTMLDetailsElement).forEach(closeWhenLeft);
for (const button of findAll(document, "[data-tell-parent]", HTMLElement)) {
  button.addEventListener("click", () =>
    (opener ?? parent).postMessage({ subject: data(button, "tellParent") }, "*"),
  );
}
findAll(document, "[data-adds-up-to]", HTMLElement).forEach(keepTotal);
findAll(document, "form[data-guard]", HTMLFormElement).forEach(warnOfUnsaved);
findAll(document, "[data-unsent]", HTMLElement).forEach(revealIfUnsent);
findAll(document, "select[data-guess-zone]", HTMLSelectElement).forEach(guessTimeZone);
findAll(document, "input.code", HTMLInputElement).forEach(takeCodeFromAddress);
findAll(document, "form[data-grid]", HTMLFormElement).forEach(driveAsGrid);
for (const form of findAll(document, "form[data-submit-after]", HTMLFormElement)) {
  setTimeout(() => form.requestSubmit(), Number(data(form, "submitAfter")));
}
