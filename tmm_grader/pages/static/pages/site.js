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

document.querySelectorAll("select[data-guess-zone]").forEach(guessTimeZone);
document.querySelectorAll("input.code").forEach(takeCodeFromAddress);
document.querySelectorAll("form[data-grid]").forEach(driveAsGrid);
for (const form of document.querySelectorAll("form[data-submit-after]")) {
  setTimeout(() => form.requestSubmit(), Number(form.dataset.submitAfter));
}
