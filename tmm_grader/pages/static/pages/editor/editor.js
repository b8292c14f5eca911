// The editor of an instructor's own mechanism. The drawing is a hidden field of its form.

import { post } from "../answers/request.js";
import { distanceToSegment, minus, nearest, size } from "../plane.js";
import { Viewport } from "../viewport.js";
import { drawLinkage } from "./drawing.js";
import { Linkage } from "./linkage.js";
import { changeOf, showTables } from "./tables.js";

const SNAP = 12; // pixels
const PAUSE = 300; // milliseconds

const form = document.getElementById("editor");
const part = (name) => form.querySelector(`[data-part="${name}"]`);
const tool = () => form.querySelector(".instruments :checked");
const field = form.elements.drawing;
const [done, undone] = [[], []];
let [linkage, held, hover, surveys] = [null, null, null, 0];

const view = new Viewport(part("paper"), {
  changed: paint,
  tapped: tap,
  grabbed: grab,
  hovered(at) {
    hover = at;
    if (held) paint();
  },
});
const reach = () => SNAP / view.zoom;
const rounded = (at) => at.map((value) => (view.zoom > 2.5 ? Math.round(value) : 5 * Math.round(value / 5)));
const pointAt = (at) => nearest(Object.keys(linkage.points), (name) => size(minus(linkage.points[name], at)), reach());
const linkAt = (at, but) => nearest(linkage.bars.filter(([link]) => !linkage.links[link].includes(but)), ([, ...ends]) => distanceToSegment(at, ...ends), reach())?.[0];
const blockAt = (at) => nearest(linkage.slides, ({ block }) => size(minus(linkage.placesOf(block)[0] ?? [1e9, 0], at)), 2 * reach())?.block;
const pointFor = (at) => pointAt(at) ?? linkage.addPoint(rounded(at));
const fit = () => view.fit(Object.values(linkage.points).length ? Object.values(linkage.points) : [[0, 0]], Object.keys(linkage.points).length > 1 ? 20 : 300);

/** What a first tap holds for the second, if the tool needs two; and what the last tap does. */
const TOOLS = {
  pivot: { finish: (at) => linkage.toggleFixed(pointFor(at)) },
  link: {
    hold: (at) => ({ point: pointAt(at), at: linkage.points[pointAt(at)] ?? at }),
    finish: (at) => size(minus(at, held.at)) > reach() && linkage.addLink([pointFor(held.at), pointFor(at)]),
  },
  point: {
    hold: (at) => linkAt(at) && { link: linkAt(at) },
    finish(at) {
      const name = pointAt(at) ?? linkage.addPoint(linkage.onLineOf(held.link, rounded(at), reach()));
      if (!linkage.links[held.link].includes(name)) linkage.links[held.link].push(name);
    },
  },
  slider: {
    hold: (at) => (pointAt(at) ? { point: pointAt(at), at: linkage.points[pointAt(at)] } : linkAt(at) && { link: linkAt(at), at }),
    finish: (at) => linkage.addSlider(held, linkAt(at, held.point ?? linkage.links[held.link][0]), at),
  },
  crank: { finish: (at) => linkAt(at) && linkage.renumber(linkAt(at), "1") },
  move: { hold: (at) => pointAt(at) && { point: pointAt(at) }, finish: (at) => linkage.move(held.point, rounded(at)) },
  erase: {
    finish(at) {
      const [point, link] = [pointAt(at), blockAt(at) ?? linkAt(at)];
      point ? linkage.removePoint(point) : link && linkage.removeLink(link);
    },
  },
};

function paint() {
  drawLinkage(linkage, view, { held, rubber: held?.at && hover && [held.at, hover] });
}

function tap(at) {
  const { hold, finish } = TOOLS[tool().value];
  if (hold && !held) held = hold(at);
  else change(() => finish(at));
  paint();
}

function grab(at) {
  const name = tool().value === "move" && pointAt(at);
  if (!name) return null;
  return (to, isLast) => {
    linkage.move(name, rounded(to));
    isLast ? change(() => {}) : paint();
  };
}

function change(make) {
  make();
  const template = JSON.parse(field.value);
  const text = JSON.stringify({ ...template, ranges: linkage.ranges, given: { ...template.given, ...linkage.given } });
  if (text !== field.value) {
    done.push(field.value);
    undone.length = 0;
  }
  show(text);
}

function show(text) {
  if (text !== field.value) form.dispatchEvent(new Event("input")); // so that leaving is guarded
  [field.value, held] = [text, null];
  linkage = new Linkage(JSON.parse(text));
  part("undo").ariaDisabled = String(!done.length);
  part("redo").ariaDisabled = String(!undone.length);
  part("paper").classList.toggle("drags", tool().value === "move");
  part("help").textContent = tool().dataset.help;
  showTables(form, linkage);
  paint();
  const number = (surveys += 1);
  setTimeout(() => number === surveys && survey(number), PAUSE);
}

async function survey(number) {
  try {
    const response = await post(form.dataset.survey, new URLSearchParams({ drawing: field.value }), 30);
    if (!response.ok || response.redirected) throw new Error(response.statusText);
    const fragment = await response.text();
    if (number === surveys) part("survey").innerHTML = fragment;
  } catch {
    part("survey").textContent = form.dataset.offline;
  }
}

function step(from, to) {
  if (!from.length) return;
  to.push(field.value);
  show(from.pop());
}

const actions = {
  fit,
  undo: () => step(done, undone),
  redo: () => step(undone, done),
  closer: () => view.magnify(1.4),
  farther: () => view.magnify(1 / 1.4),
};
form.addEventListener("click", (event) => actions[event.target.closest("button")?.dataset.part]?.());
form.addEventListener("change", (event) => {
  if (event.target.name === "tool") return show(field.value);
  const make = event.target.closest("[data-table]") && changeOf(event.target, linkage);
  if (!make) return;
  change(make);
  if (!Object.values(linkage.points).every((at) => view.shows(at))) fit();
});
form.addEventListener("keydown", (event) => {
  if ((event.ctrlKey || event.metaKey) && event.code === "KeyZ" && event.target === part("paper")) actions[event.shiftKey ? "redo" : "undo"]();
  if (event.key !== "Enter" || !event.target.closest("[data-table]")) return;
  event.preventDefault(); // it ends the cell, and does not send the form
  event.target.dispatchEvent(new Event("change", { bubbles: true }));
});
show(field.value);
fit();
