// The gallery of problems: its filter, and the dialog in which a sample opens.

import { find, findAll } from "../pages/dom.js";

/** @param {HTMLElement} gallery */
function filterBySection(gallery) {
  const filters = find(gallery, ".filters", HTMLElement);
  const buttons = findAll(filters, "button", HTMLButtonElement);
  for (const button of buttons) {
    button.addEventListener("click", () => {
      for (const other of buttons) other.setAttribute("aria-pressed", String(other === button));
      for (const card of findAll(gallery, ".source", HTMLElement)) {
        card.hidden = button.value !== "" && card.dataset.section !== button.value;
      }
    });
  }
  filters.hidden = false;
}

/** htmx fetches the sample. @param {HTMLElement} gallery */
function showSamples(gallery) {
  const dialog = find(gallery, "dialog", HTMLDialogElement);
  const sample = find(dialog, "#sample", HTMLElement);
  const waiting = find(dialog, "[data-waiting]", HTMLElement);
  const failed = find(dialog, "[data-failed]", HTMLElement);
  gallery.addEventListener("htmx:beforeRequest", () => {
    failed.hidden = true;
    if (dialog.open) return;
    sample.replaceChildren();
    waiting.hidden = false;
    dialog.showModal();
  });
  gallery.addEventListener("htmx:afterRequest", (event) => {
    waiting.hidden = true;
    failed.hidden = event instanceof CustomEvent && event.detail.successful === true;
  });
  find(dialog, ".close", HTMLButtonElement).addEventListener("click", () => dialog.close());
  // An open dialog would keep the notice of a locked tab from being pressed.
  const main = find(document, "main", HTMLElement);
  new MutationObserver(() => dialog.close()).observe(main, { attributeFilter: ["hidden"] });
}

for (const gallery of findAll(document, ".gallery", HTMLElement)) {
  filterBySection(gallery);
  showSamples(gallery);
}
