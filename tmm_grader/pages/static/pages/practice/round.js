// A practice problem, whose steps are marked as each is left; or a mock exam, with its clock.

import { autosave } from "../answers/autosave.js";
import { post } from "../answers/request.js";
import { Timer } from "../exam/timer.js";

const SETTLE = 900; // milliseconds: an arrow is turned through wrong ways to reach the right one

const form = document.getElementById("answers");
const clock = document.getElementById("timer");
const timer = clock && new Timer(clock, Number(form.dataset.secondsLeft));
const adviceFor = (name) => form.querySelector(`[data-advice-for="${CSS.escape(name)}"]`);
const [waiting, shown] = [new Map(), new Map()];
let queue = Promise.resolve();

/** @param {"check" | "hint"} what @param {string} name of the answer */
function ask(what, name) {
  const body = new URLSearchParams([...new FormData(form)].filter(([, value]) => typeof value === "string"));
  body.set(what, name);
  queue = queue.then(async () => {
    try {
      const response = await post(form.dataset.advice, body, 20);
      if (response.status === 403) return location.reload();
      for (const [one, advice] of Object.entries(await response.json())) show(one, advice, body);
    } catch {
      adviceFor(name).append(Object.assign(document.createElement("p"), { className: "hint", textContent: form.dataset.failed }));
      shown.delete(name);
    }
  });
}

function show(name, advice, sent) {
  const box = adviceFor(name);
  const focused = box.contains(document.activeElement) && document.activeElement.name;
  if (shown.get(name) !== advice) box.innerHTML = advice;
  shown.set(name, advice);
  box.classList.toggle("stale", sent.get(`answer-${name}`) !== form.elements[`answer-${name}`].value);
  if (focused) (box.querySelector(`[name=${focused}]`) ?? form.elements[`answer-${name}`]).focus({ preventScroll: true });
}

if (form.dataset.advice) {
  const nameOf = (event) => event.target.name?.startsWith("answer-") && event.target.name.slice("answer-".length);
  form.addEventListener("input", (event) => nameOf(event) && adviceFor(nameOf(event)).classList.add("stale"));
  form.addEventListener("change", (event) => {
    const name = nameOf(event);
    if (!name) return;
    clearTimeout(waiting.get(name));
    waiting.set(name, setTimeout(() => ask("check", name), event.target.matches("select") ? SETTLE : 0));
  });
  form.addEventListener("click", (event) => {
    if (!event.target.matches(".advice button")) return;
    event.preventDefault();
    ask(event.target.name, event.target.value);
  });
}

if (!("closed" in form.dataset)) {
  autosave({
    finish() {
      form.append(Object.assign(document.createElement("input"), { type: "hidden", name: "finish" }));
      form.submit();
    },
    heard: (reply) => timer?.set(reply.seconds_left ?? 0),
    quietFor: () => (timer ? 1000 * timer.secondsLeft : Infinity),
  });
}
