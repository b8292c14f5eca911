// A practice problem, whose steps are marked as each is left; or a mock exam, with its clock.

import { autosave } from "../answers/autosave.js";
import { post } from "../answers/request.js";
import { byId, controlOf, create, data, find, targetOf } from "../dom.js";
import { Timer } from "../exam/timer.js";

const SETTLE = 900; // milliseconds: an arrow is turned through wrong ways to reach the right one

const form = byId("answers", HTMLFormElement);
const clock = document.getElementById("timer");
const timer = clock && new Timer(clock, Number(data(form, "secondsLeft")));
/** @param {string} name of the answer */
const adviceFor = (name) => find(form, `[data-advice-for="${CSS.escape(name)}"]`, HTMLElement);
/** The timer of the next check, by answer. @type {Map<string, number>} */
const waiting = new Map();
/** The HTML of the advice, by answer. @type {Map<string, string>} */
const shown = new Map();
let queue = Promise.resolve();

/** @param {string} what "check" or "hint" @param {string} name of the answer */
function ask(what, name) {
  const body = new URLSearchParams();
  for (const [key, value] of new FormData(form)) {
    if (typeof value === "string") body.append(key, value);
  }
  body.set(what, name);
  queue = queue.then(async () => {
    try {
      const response = await post(data(form, "advice"), body, 20);
      if (response.status === 403) return location.reload();
      /** @type {Record<string, string>} */
      const reply = await response.json();
      for (const [one, advice] of Object.entries(reply)) show(one, advice, body);
    } catch {
      adviceFor(name).append(create("p", { className: "hint", textContent: data(form, "failed") }));
      shown.delete(name);
    }
  });
}

/** @param {string} name @param {string} advice as HTML @param {URLSearchParams} sent */
function show(name, advice, sent) {
  const box = adviceFor(name);
  const focused =
    box.contains(document.activeElement) && document.activeElement?.getAttribute("name");
  if (shown.get(name) !== advice) box.innerHTML = advice;
  shown.set(name, advice);
  box.classList.toggle(
    "stale",
    sent.get(`answer-${name}`) !== controlOf(form, `answer-${name}`).value,
  );
  if (!focused) return;
  // The button that was pressed may be gone, as after the last hint.
  const field = `[name="answer-${CSS.escape(name)}"]`; // several, if they are radio buttons
  const next =
    box.querySelector(`[name=${focused}]`) ??
    form.querySelector(`${field}:checked`) ??
    form.querySelector(field);
  if (next instanceof HTMLElement) next.focus({ preventScroll: true });
}

/** The name of the answer that an event is about, if it is about one. @param {Event} event */
function nameOf(event) {
  const field = targetOf(event).getAttribute("name");
  return field?.startsWith("answer-") ? field.slice("answer-".length) : null;
}

if (form.dataset.advice) {
  form.addEventListener("input", (event) => {
    const name = nameOf(event);
    if (name) adviceFor(name).classList.add("stale");
  });
  form.addEventListener("change", (event) => {
    const name = nameOf(event);
    if (!name) return;
    clearTimeout(waiting.get(name));
    waiting.set(
      name,
      setTimeout(() => ask("check", name), targetOf(event).matches("select") ? SETTLE : 0),
    );
  });
  form.addEventListener("click", (event) => {
    const { target } = event;
    if (!(target instanceof HTMLButtonElement && target.closest(".advice"))) return;
    event.preventDefault();
    ask(target.name, target.value);
  });
}

if (!("closed" in form.dataset)) {
  autosave({
    finish() {
      form.append(create("input", { type: "hidden", name: "finish" }));
      form.submit();
    },
    heard: (reply) => timer?.set(reply.seconds_left ?? 0),
    quietFor: () => (timer ? 1000 * timer.secondsLeft : Infinity),
  });
}
