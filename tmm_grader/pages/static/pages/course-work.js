// A student's course work. A stage goes to be checked only once its answers are saved.

import { autosave } from "./answers/autosave.js";

const form = document.getElementById("answers");

autosave({
  finish(button) {
    form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "check", value: button.value }));
    form.submit();
  },
});
