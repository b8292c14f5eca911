// A student's course work. A stage goes to be checked only once its answers are saved.

import { autosave } from "./answers/autosave.js";
import { byId, checked, create } from "./dom.js";

const form = byId("answers", HTMLFormElement);

autosave({
  finish(button) {
    const stage = checked(button, HTMLButtonElement, "checking a stage").value;
    form.append(create("input", { type: "hidden", name: "check", value: stage }));
    form.submit();
  },
});
