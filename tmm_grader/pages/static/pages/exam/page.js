// The exam page: answers that save themselves, the clock, and photos of the working.

import { autosave } from "../answers/autosave.js";
import { sendAttachments } from "./attachments.js";
import { Timer } from "./timer.js";

const { dataset } = document.getElementById("answers");
const timer = new Timer(document.getElementById("timer"), Number(dataset.secondsLeft));

autosave({
  finish: () => location.assign(dataset.review),
  heard: (reply) => timer.set(reply.seconds_left ?? 0),
  isBusy: sendAttachments(document.getElementById("attachments")),
  quietFor: () => 1000 * timer.secondsLeft,
});
