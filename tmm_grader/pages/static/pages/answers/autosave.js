// Saves each answer of the form #answers as it is typed, and says truthfully whether it is saved.

import { checkPerson, csrfToken, personAccepted, personNow, personRefused, renewCsrfTokens } from "../person.js";
import { fillFromFile } from "./files.js";
import { runHandles } from "./handles.js";
import { Outbox } from "./outbox.js";
import { keepRefused } from "./refused.js";
import { post } from "./request.js";

const TYPING_PAUSE = 400; // all in milliseconds
const RETRY = 2000;
const HEARTBEAT = 15000;
// Just over what any step reads, so the student is told. A huge text would fail every save with it.
const MOST_SIGNS = 200_001;

const form = document.getElementById("answers");
const status = document.getElementById("saving");
const fields = new Map([...form.querySelectorAll("[data-answer]")].map((box) => [box.dataset.answer, box]));
const outbox = new Outbox(form.dataset.token, fields.keys());

/**
 * @typedef {object} Page what differs between an exam and course work
 * @property {(button: HTMLElement | null) => void} finish follows a submit, once all is saved
 * @property {(reply: object) => void} heard is given each reply of the server
 * @property {() => boolean} isBusy holds `finish` back
 * @property {() => number} quietFor the longest wait before the next request, in milliseconds
 */
/** @type {Page} */
let page = { finish() {}, heard() {}, isBusy: () => false, quietFor: () => Infinity };

/** @type {"running" | "offline" | "signedOut" | "over"} what the last request found */
let link = "running";
let isSending = false;
let wantsToFinish = false;
let submitter = null;
/** @type {HTMLFormElement | null} "Sign out" was pressed, and waits for the last answers to be sent */
let signOutForm = null;
let alarm = { at: Infinity, id: 0 };

const control = (name) => form.elements[`answer-${name}`];
const stamp = (name) => form.elements[`stamp-${name}`];

/** Puts in a text that was not typed just now. The board and the handles then show it. */
function restore(name, text) {
  control(name).value = text;
  control(name).dispatchEvent?.(new Event("restored"));
}

const showRefused = new Map();
for (const [name, box] of fields) {
  const takeBack = (text) => {
    restore(name, text);
    edited(name, 0);
  };
  showRefused.set(name, keepRefused(box, `tmm:${form.dataset.token}:refused:${name}`, takeBack));
}

function showStatus() {
  const waiting = outbox.edits.size > 0;
  let state = link;
  if (link === "running") state = waiting ? "sending" : "saved";
  if (link === "offline" && !(waiting && outbox.isDurable)) state = waiting ? "offlineUnkept" : "offlineSaved";
  if (status.dataset.state === state) return;
  status.dataset.state = state;
  status.textContent = status.dataset[state];
}

/** Never later than already planned, so that steady typing cannot put saving off. */
function sendWithin(delay) {
  if (performance.now() + delay >= alarm.at) return;
  clearTimeout(alarm.id);
  alarm = { at: performance.now() + delay, id: setTimeout(send, delay) };
}

/** @param {Map<string, import("./outbox.js").Edit>} edits */
function encode(edits) {
  const seen = [...fields.keys()].reduce((sum, name) => sum + Number(stamp(name).value), 0);
  const body = new URLSearchParams({ seen });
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
    const response = await post(form.dataset.save, encode(sent), 12);
    const reply = await response.json();
    if (reply.state === "signed_out") {
      link = "signedOut";
      personRefused();
    } else {
      link = reply.state;
      personAccepted(person);
      page.heard(reply);
      for (const [name, answer] of Object.entries(reply.answers ?? {})) acknowledge(name, sent.get(name), answer);
      for (const [name, answer] of Object.entries(reply.elsewhere ?? {})) if (!outbox.edits.has(name)) showSaved(name, answer);
    }
  } catch {
    link = "offline";
  }
  isSending = false;
  afterSending();
}

function acknowledge(name, sent, answer) {
  const clashed = answer.kept !== null;
  if (!outbox.settle(name, sent, clashed ? null : answer.revision)) return;
  showSaved(name, answer);
  if (clashed) {
    showRefused.get(name)(sent.text);
    wantsToFinish = false;
    fields.get(name).scrollIntoView({ block: "nearest" });
  }
}

function showSaved(name, answer) {
  const box = fields.get(name);
  stamp(name).value = answer.revision;
  if (answer.kept !== null && control(name).value !== answer.kept) restore(name, answer.kept);
  box.classList.toggle("unreadable", answer.unreadable);
  box.querySelector(".echo").textContent = answer.echo;
}

function edited(name, delay) {
  outbox.put(name, control(name).value.slice(0, MOST_SIGNS), Number(stamp(name).value));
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
  if (link !== "running") wantsToFinish = false;
  // Left open after the end, the page goes on trying: the instructor may reopen the attempt.
  form.inert = link === "over";
  showStatus();
  if (link !== "running" || wantsToFinish) sendWithin(RETRY);
  else sendWithin(waiting ? TYPING_PAUSE : Math.min(HEARTBEAT, page.quietFor() + RETRY));
}

function signOut() {
  if (checkPerson()) signOutForm.submit();
  signOutForm = null;
  showStatus();
  sendWithin(RETRY); // the student may yet choose to stay
}

function sendWhileLeaving() {
  if (!outbox.edits.size) return;
  const body = encode(outbox.edits);
  body.set("csrfmiddlewaretoken", csrfToken());
  navigator.sendBeacon(form.dataset.save, body);
}

form.querySelectorAll("[data-fills]").forEach(fillFromFile);
form.addEventListener("input", (event) => {
  if (event.target.type === "file") return;
  edited(event.target.closest("[data-answer]").dataset.answer, event.target.matches("textarea") ? RETRY : TYPING_PAUSE);
});
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches("input")) return;
  event.preventDefault(); // on to the next answer, and not to the form's button
  const names = [...fields.keys()];
  const next = fields.get(names[names.indexOf(event.target.closest("[data-answer]").dataset.answer) + 1]);
  if (next) next.querySelector("select, textarea:not([hidden]), input:not([type=hidden])").focus();
  else event.target.dispatchEvent(new Event("change", { bubbles: true }));
});
form.addEventListener("submit", (event) => {
  event.preventDefault();
  [wantsToFinish, submitter] = [true, event.submitter];
  sendWithin(0);
});
document.getElementById("sign-out").addEventListener("submit", (event) => {
  if (!outbox.edits.size) return;
  event.preventDefault();
  signOutForm = event.target;
  sendWithin(0);
});
addEventListener("online", () => sendWithin(0));
addEventListener("pagehide", sendWhileLeaving);
document.addEventListener("visibilitychange", () => (document.hidden ? sendWhileLeaving() : sendWithin(0)));
addEventListener("beforeunload", (event) => {
  if (page.isBusy() || (outbox.edits.size && link !== "running")) event.preventDefault();
});

// On a slow connection the student may have begun before this script arrived.
for (const [name, box] of fields) {
  const isChanged = (one) =>
    one.matches("option") ? one.selected !== one.defaultSelected && one.value !== ""
    : one.matches("[type=radio]") ? one.checked !== one.defaultChecked
    : one.value !== one.defaultValue;
  if ([...box.querySelectorAll("option, textarea, input:not([type=file])")].filter((one) => one.form).some(isChanged)) edited(name, 0);
}
for (const [name, edit] of outbox.edits) restore(name, edit.text);
form.querySelectorAll("[data-handles]").forEach(runHandles);
for (const board of form.querySelectorAll("[data-board]")) import("../board/board.js").then(({ runBoard }) => runBoard(board));

/** @param {Partial<Page>} own */
export function autosave(own) {
  page = { ...page, ...own };
  showStatus();
  sendWithin(outbox.edits.size ? 0 : Math.min(HEARTBEAT, page.quietFor()));
}
