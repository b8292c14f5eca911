// The exam page: answers that save themselves, the clock, and photos of the working.

import { autosave } from "../answers/autosave.js";
import { byId, data } from "../dom.js";
import { sendAttachments } from "./attachments.js";
import { Timer } from "./timer.js";

const form = byId("answers", HTMLFormElement);
const timer = new Timer(byId("timer", HTMLElement), Number(data(form, "secondsLeft")));

autosave({
  finish: () => location.assign(data(form, "review")),
  heard: (reply) => timer.set(reply.seconds_left ?? 0),
  isBusy: sendAttachments(byId("attachments", HTMLFormElement)),
  quietFor: () => 1000 * timer.secondsLeft,
});
