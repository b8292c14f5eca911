// Saves each answer of the form #answers as it is typed, and says truthfully whether it is saved.

import { byId, closest, controlOf, data, find, findAll, isField, targetOf } from "../dom.js";
import {
  checkPerson,
  csrfToken,
  personAccepted,
  personNow,
  personRefused,
  renewCsrfTokens,
} from "../person.js";
import { fillFromFile } from "./files.js";
import { runHandles } from "./handles.js";
import { Outbox } from "./outbox.js";
import { keepRefused } from "./refused.js";
import { post } from "./request.js";
import { runSketch } from "./sketch.js";
import { joinAnswer, splitAnswer } from "./strokes.js";

/** @import { Field } from "../dom.js" */
/** @import { Edit } from "./outbox.js" */

/**
 * @typedef {object} Saved an answer as the server has it
 * @property {number} revision
 * @property {string} echo how the server reads it
 * @property {boolean} unreadable
 * @property {string | null} kept its text, if that did not come from this tab
 */

/**
 * @typedef {object} Reply
 * @property {"running" | "over" | "signed_out"} state
 * @property {number} [seconds_left]
 * @property {Record<string, Saved>} [answers] those that were sent
 * @property {Record<string, Saved>} [elsewhere] all of them, if another tab has changed any
 */

const TYPING_PAUSE = 400; // all in milliseconds
const RETRY = 2000;
const HEARTBEAT = 15000;
// Just over what any step reads, so the student is told. A huge text would fail every save with it.
const MOST_SIGNS = 200_001;

const form = byId("answers", HTMLFormElement);
const status = byId("saving", HTMLElement);
const fields = new Map(
  findAll(form, "[data-answer]", HTMLElement).map((box) => [data(box, "answer"), box]),
);
const outbox = new Outbox(data(form, "token"), fields.keys());

/**
 * @typedef {object} Page what differs between an exam and course work
 * @property {(button: HTMLElement | null) => void} finish follows a submit, once all is saved
 * @property {(reply: Reply) => void} heard is given each reply of the server
 * @property {() => boolean} isBusy holds `finish` back
 * @property {() => number} quietFor the longest wait before the next request, in milliseconds
 */
/** @type {Page} */
let page = { finish() {}, heard() {}, isBusy: () => false, quietFor: () => Infinity };

/** @type {"running" | "offline" | "signedOut" | "over"} what the last request found */
let link = "running";
let isSending = false;
let wantsToFinish = false;
let couldNotFinish = false; // for want of a connection
/** @type {HTMLElement | null} */
let submitter = null;
/**
 * @type {HTMLFormElement | null} "Sign out" was pressed, and waits for the last answers to be sent
 */
let signOutForm = null;
let alarm = { at: Infinity, id: 0 };

/** @param {string} name */
const control = (name) => controlOf(form, `answer-${name}`);
/** @param {string} name */
const stamp = (name) => controlOf(form, `stamp-${name}`);
/** The name of the answer that an element is part of. @param {Element} element */
const nameAround = (element) => data(closest(element, "[data-answer]", HTMLElement), "answer");

/** The strokes of a written answer's sketch. @param {string} name */
function sketchOf(name) {
  const field = form.elements.namedItem(`sketch-${name}`);
  return field instanceof HTMLInputElement ? field : null;
}

/** The whole answer, as it is saved. @param {string} name */
const textOf = (name) => joinAnswer(control(name).value, sketchOf(name)?.value ?? "");

/**
 * Puts in a text that was not typed just now. The board and the handles then show it.
 * @param {string} name
 * @param {string} text
 */
function restore(name, text) {
  const field = control(name);
  const sketch = sketchOf(name);
  const { words, strokes } = sketch ? splitAnswer(text) : { words: text, strokes: "" };
  field.value = words;
  if (sketch) sketch.value = strokes;
  for (const one of [field, sketch]) if (isField(one)) one.dispatchEvent(new Event("restored"));
}

/** @type {Map<string, (text: string) => void>} */
const showRefused = new Map();
for (const [name, box] of fields) {
  /** @param {string} text */
  const takeBack = (text) => {
    restore(name, text);
    edited(name, 0);
  };
  showRefused.set(name, keepRefused(box, `tmm:${data(form, "token")}:refused:${name}`, takeBack));
}

function showStatus() {
  form.dispatchEvent(new Event("answers-changed"));
  const waiting = outbox.edits.size > 0;
  /** @type {string} */
  let state = link;
  if (link === "running") state = waiting ? "sending" : "saved";
  if (link === "offline" && !(waiting && outbox.isDurable))
    state = waiting ? "offlineUnkept" : "offlineSaved";
  if (couldNotFinish && state !== "offlineUnkept") state = "offlineUnfinished";
  if (status.dataset.state === state) return;
  status.dataset.state = state;
  status.textContent = data(status, state);
}

/**
 * Never later than already planned, so that steady typing cannot put saving off.
 * @param {number} delay
 */
function sendWithin(delay) {
  if (performance.now() + delay >= alarm.at) return;
  clearTimeout(alarm.id);
  alarm = { at: performance.now() + delay, id: setTimeout(send, delay) };
}

/** @param {Map<string, Edit>} edits */
function encode(edits) {
  const seen = [...fields.keys()].reduce((sum, name) => sum + Number(stamp(name).value), 0);
  const body = new URLSearchParams({ seen: String(seen) });
  for (const [name, edit] of edits) {
    body.set(`answer-${name}`, edit.text);
    body.set(`stamp-${name}`, `${edit.revision}:${edit.writer}:${edit.sequence}`);
  }
  return body;
}

async function send() {
  alarm.at = Infinity;
  if (isSending) return;
  isSending = true;
  const sent = new Map(outbox.edits);
  const person = personNow();
  try {
    const response = await post(data(form, "save"), encode(sent), 12);
    /** @type {Reply} */
    const reply = await response.json();
    if (reply.state === "signed_out") {
      link = "signedOut";
      personRefused();
    } else {
      link = reply.state;
      personAccepted(person);
      page.heard(reply);
      for (const [name, answer] of Object.entries(reply.answers ?? {})) {
        const edit = sent.get(name);
        if (edit) acknowledge(name, edit, answer);
      }
      for (const [name, answer] of Object.entries(reply.elsewhere ?? {}))
        if (!outbox.edits.has(name)) showSaved(name, answer);
    }
  } catch {
    link = "offline";
  }
  isSending = false;
  afterSending();
}

/** @param {string} name @param {Edit} sent @param {Saved} answer */
function acknowledge(name, sent, answer) {
  const clashed = answer.kept !== null;
  if (!outbox.settle(name, sent, clashed ? null : answer.revision)) return;
  showSaved(name, answer);
  if (clashed) {
    showRefused.get(name)?.(sent.text);
    // On another screen the list flags it, but a student who cannot go on must be shown why.
    if (wantsToFinish) location.hash = name;
    wantsToFinish = false;
    fields.get(name)?.scrollIntoView({ block: "nearest" });
  }
}

/** @param {string} name @param {Saved} answer */
function showSaved(name, answer) {
  const box = fields.get(name);
  if (!box) return; // the server may know of answers that this page does not show
  stamp(name).value = String(answer.revision);
  if (answer.kept !== null && textOf(name) !== answer.kept) restore(name, answer.kept);
  box.classList.toggle("unreadable", answer.unreadable);
  find(box, ".echo", HTMLElement).textContent = answer.echo;
}

/** @param {string} name @param {number} delay before it is sent */
function edited(name, delay) {
  outbox.put(name, textOf(name).slice(0, MOST_SIGNS), Number(stamp(name).value));
  wantsToFinish = false;
  showStatus();
  sendWithin(delay);
}

function afterSending() {
  const waiting = outbox.edits.size > 0;
  if (signOutForm && (link !== "running" || !waiting)) return signOut();
  if (link === "over" && !waiting) return location.replace(location.pathname);
  if (link === "running" && wantsToFinish && !waiting && !page.isBusy() && checkPerson()) {
    wantsToFinish = false; // or a reply that came while the next page loads would send the form again
    renewCsrfTokens();
    page.finish(submitter);
  }
  couldNotFinish = link === "offline" && (wantsToFinish || couldNotFinish);
  if (link !== "running") wantsToFinish = false;
  if (link === "offline") forgetOutdatedEchoes();
  // Left open after the end, the page goes on trying: the instructor may reopen the attempt.
  form.inert = link === "over";
  showStatus();
  if (link !== "running" || wantsToFinish) sendWithin(RETRY);
  else sendWithin(waiting ? TYPING_PAUSE : Math.min(HEARTBEAT, page.quietFor() + RETRY));
}

/** An echo says how the server read the text before, which is no longer the one in the field. */
function forgetOutdatedEchoes() {
  for (const [name, box] of fields)
    if (outbox.edits.has(name)) find(box, ".echo", HTMLElement).textContent = "";
}

function signOut() {
  if (checkPerson()) signOutForm?.submit();
  signOutForm = null;
  showStatus();
  sendWithin(RETRY); // the student may yet choose to stay
}

function sendWhileLeaving() {
  if (!outbox.edits.size) return;
  const body = encode(outbox.edits);
  body.set("csrfmiddlewaretoken", csrfToken());
  navigator.sendBeacon(data(form, "save"), body);
}

findAll(form, "[data-fills]", HTMLInputElement).forEach(fillFromFile);
form.addEventListener("input", (event) => {
  const target = targetOf(event);
  if (target.matches("[type=file]")) return;
  edited(nameAround(target), target.matches("textarea") ? RETRY : TYPING_PAUSE);
});
form.addEventListener("keydown", (event) => {
  const target = targetOf(event);
  if (event.key !== "Enter" || !target.matches("input")) return;
  event.preventDefault(); // on to the next answer, and not to the form's button
  const names = [...fields.keys()];
  const next = fields.get(names[names.indexOf(nameAround(target)) + 1]);
  if (next) find(next, ".open-board, [name^=answer-]:not([hidden])", HTMLElement).focus();
  const isLastOnScreen = document.activeElement === target;
  if (isLastOnScreen) target.dispatchEvent(new Event("change", { bubbles: true }));
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  wantsToFinish = true;
  submitter = event.submitter;
  sendWithin(0);
});
byId("sign-out", HTMLFormElement).addEventListener("submit", (event) => {
  if (!outbox.edits.size) return;
  event.preventDefault();
  signOutForm = byId("sign-out", HTMLFormElement);
  sendWithin(0);
});
addEventListener("online", () => sendWithin(0));
addEventListener("pagehide", sendWhileLeaving);
document.addEventListener("visibilitychange", () =>
  document.hidden ? sendWhileLeaving() : sendWithin(0),
);
addEventListener("beforeunload", (event) => {
  if (page.isBusy() || (outbox.edits.size && link !== "running")) event.preventDefault();
});

/** Whether a field differs from what the page came with. @param {Field} field */
function isChanged(field) {
  if (field instanceof HTMLSelectElement) {
    return [...field.options].some(
      (one) => one.selected !== one.defaultSelected && one.value !== "",
    );
  }
  if (field instanceof HTMLInputElement && field.type === "radio")
    return field.checked !== field.defaultChecked;
  return field.value !== field.defaultValue;
}

// On a slow connection the student may have begun before this script arrived.
for (const [name, box] of fields) {
  const own = [...box.querySelectorAll("select, textarea, input:not([type=file])")].filter(isField);
  if (own.some((field) => field.form && isChanged(field))) edited(name, 0);
}
findAll(form, "[data-sketch]", HTMLElement).forEach(runSketch);
for (const [name, edit] of outbox.edits) restore(name, edit.text);
findAll(form, "[data-handles]", HTMLElement).forEach(runHandles);
for (const board of findAll(form, "[data-board]", HTMLElement))
  import("../board/board.js").then(({ runBoard }) => runBoard(board));

/** @param {Partial<Page>} own */
export function autosave(own) {
  page = { ...page, ...own };
  showStatus();
  sendWithin(outbox.edits.size ? 0 : Math.min(HEARTBEAT, page.quietFor()));
}
