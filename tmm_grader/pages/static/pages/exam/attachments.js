// Sends photos one at a time as they are chosen, without leaving the page.

import { post } from "../answers/request.js";
import { checkPerson } from "../person.js";

/** @param {HTMLFormElement} form @returns {() => boolean} whether a file is on its way */
export function sendAttachments(form) {
  const [input, progress] = [form.querySelector("#files"), form.querySelector("progress")];
  const [list, errors] = [form.querySelector("#attached"), form.querySelector("#upload-errors")];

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
      const textContent = `${form.dataset.failed} ${value.name ?? ""}`;
      errors.append(Object.assign(document.createElement("p"), { className: "notice error", textContent }));
    }
  }

  input.addEventListener("change", async () => {
    errors.replaceChildren();
    [input.disabled, progress.hidden] = [true, false];
    for (const file of [...input.files]) await send("files", file);
    [input.disabled, progress.hidden, input.value] = [false, true, ""];
  });
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    errors.replaceChildren();
    send("remove", event.submitter.value);
  });
  return () => input.disabled;
}
