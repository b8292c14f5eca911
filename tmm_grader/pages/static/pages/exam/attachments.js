// Sends photos one at a time as they are chosen, without leaving the page.

import { post } from "../answers/request.js";
import { create, data, find } from "../dom.js";
import { checkPerson } from "../person.js";

/** @param {HTMLFormElement} form @returns {() => boolean} whether a file is on its way */
export function sendAttachments(form) {
  const input = find(form, "#files", HTMLInputElement);
  const progress = find(form, "progress", HTMLElement);
  const list = find(form, "#attached", HTMLElement);
  const errors = find(form, "#upload-errors", HTMLElement);

  /** @param {string} field @param {File | string} value */
  async function send(field, value) {
    const body = new FormData();
    body.set(field, value);
    try {
      if (!checkPerson()) throw new Error("signed out");
      const response = await post(form.action, body, 300);
      if (!response.ok || response.redirected) throw new Error(`status ${response.status}`);
      list.innerHTML = await response.text();
      errors.append(...list.querySelectorAll(".error"));
    } catch {
      const textContent = `${data(form, "failed")} ${value instanceof File ? value.name : ""}`;
      errors.append(create("p", { className: "notice error", textContent }));
    }
  }

  input.addEventListener("change", async () => {
    // The button beside a written answer may be far from this form, or on another screen.
    const screen = form.closest(".work-screen");
    if (screen) location.hash = screen.id;
    form.scrollIntoView({ block: "nearest" });
    errors.replaceChildren();
    input.disabled = true;
    progress.hidden = false;
    for (const file of [...(input.files ?? [])]) await send("files", file);
    input.disabled = false;
    input.value = "";
    progress.hidden = true;
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    errors.replaceChildren();
    if (event.submitter instanceof HTMLButtonElement) void send("remove", event.submitter.value);
  });
  return () => input.disabled;
}
