// The check before submitting. The clock goes on there.

import { byId, data } from "../dom.js";
import { Timer } from "./timer.js";

const clock = byId("timer", HTMLElement);
new Timer(clock, Number(data(clock, "secondsLeft")));
