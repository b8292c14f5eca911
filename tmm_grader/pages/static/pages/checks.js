// Work that is checked part by part. A part goes to be checked only once its answers are saved.

import { autosave } from "./answers/autosave.js";
import { byId, checked, create, targetOf } from "./dom.js";
import { sendAttachments } from "./exam/attachments.js";

const form = byId("answers", HTMLFormElement);

// A verdict is of the answer that was checked, and not of what is typed after it.
form.addEventListener("input", (event) => {
  const below = targetOf(event).closest("[data-answer]")?.nextElementSibling;
  if (below?.matches(".advice")) below.classList.add("stale");
});

const files = document.getElementById("attachments");

autosave({
  isBusy: files instanceof HTMLFormElement ? sendAttachments(files) : () => false,
  finish(button) {
    const { name, value } = checked(button, HTMLButtonElement, "checking a part");
    form.append(create("input", { type: "hidden", name, value }));
    form.submit();
  },
});
