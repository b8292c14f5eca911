// Small conveniences for any page. Everything works without them.

/** @param {HTMLSelectElement} select */
function guessTimeZone(select) {
  const zone = Intl.DateTimeFormat().resolvedOptions().timeZone.replace("Kiev", "Kyiv");
  if ([...select.options].some((option) => option.value === zone)) select.value = zone;
}

/** A slip's QR has the code after "#", where no server log sees it. @param {HTMLInputElement} input */
function takeCodeFromAddress(input) {
  if (location.hash.length < 2) return;
  input.value = location.hash.slice(1);
  history.replaceState(null, "", location.pathname);
  input.form.requestSubmit();
}

/** Enter and the arrows move between cells, as in a spreadsheet. @param {HTMLFormElement} form */
function driveAsGrid(form) {
  const cells = [...form.querySelectorAll("select, input:not([type=hidden]), button")];
  form.querySelector("[aria-invalid=true]")?.focus();
  form.addEventListener("keydown", (event) => {
    const arrows = event.target.matches("select") ? {} : { ArrowDown: 1, ArrowUp: -1 };
    const step = { ...arrows, Enter: event.shiftKey ? -1 : 1 }[event.key];
    if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      form.requestSubmit();
      return;
    }
    const next = step && cells[cells.indexOf(event.target) + step];
    if (!next) return;
    event.preventDefault();
    next.focus();
    next.select?.();
  });
}

/** A double click must not add time twice, or make two exams. */
function submitOnce() {
  let sentAt = -Infinity;
  addEventListener("pageshow", () => (sentAt = -Infinity));
  addEventListener("submit", (event) => {
    if (event.defaultPrevented || event.target.method !== "post") return;
    if (performance.now() - sentAt < 5000) event.preventDefault();
    else sentAt = performance.now();
  });
}

/** @param {HTMLFormElement} form */
function warnOfUnsaved(form) {
  let isChanged = false;
  form.addEventListener("input", () => (isChanged = true));
  form.addEventListener("submit", () => (isChanged = false));
  addEventListener("beforeunload", (event) => isChanged && event.preventDefault());
}

/** Answers that this browser still holds for a finished attempt. @param {HTMLElement} notice */
function revealIfUnsent(notice) {
  const isUnsent = (key) => key.startsWith(`tmm:${notice.dataset.unsent}:`) && !key.includes(":refused:");
  const saved = JSON.parse(document.getElementById("saved-answers").textContent);
  const differs = (key) => JSON.parse(localStorage[key]).text !== (saved[key.split(":")[2]] ?? "");
  try {
    notice.hidden = !Object.keys(localStorage).filter(isUnsent).some(differs);
  } catch {
    // Nothing can have been stored.
  }
}

/** @param {HTMLElement} notice */
function keepTotal(notice) {
  const summands = [...notice.closest("form").querySelectorAll("[data-summand]")];
  function show() {
    const total = summands.reduce((sum, input) => sum + Number(input.value), 0);
    notice.querySelector("strong").textContent = total;
    notice.classList.toggle("warning", total !== Number(notice.dataset.addsUpTo));
  }
  for (const input of summands) input.addEventListener("input", show);
  notice.hidden = !summands.length;
  show();
}

submitOnce();
for (const button of document.querySelectorAll("[data-tell-parent]")) {
  button.addEventListener("click", () => (opener ?? parent).postMessage({ subject: button.dataset.tellParent }, "*"));
}
document.querySelectorAll("[data-adds-up-to]").forEach(keepTotal);
document.querySelectorAll("form[data-guard]").forEach(warnOfUnsaved);
document.querySelectorAll("[data-unsent]").forEach(revealIfUnsent);
document.querySelectorAll("select[data-guess-zone]").forEach(guessTimeZone);
document.querySelectorAll("input.code").forEach(takeCodeFromAddress);
document.querySelectorAll("form[data-grid]").forEach(driveAsGrid);
for (const form of document.querySelectorAll("form[data-submit-after]")) {
  setTimeout(() => form.requestSubmit(), Number(form.dataset.submitAfter));
}
