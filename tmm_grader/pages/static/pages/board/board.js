// The drawing board. Its construction is the text of an answer, and is saved like any other.

import { readNumber, writeNumber } from "../plane.js";
import { Viewport } from "../viewport.js";
import { drawPlan, drawScheme } from "./drawing.js";
import { build, make, pointsOf } from "./geometry.js";
import { Speech } from "./speech.js";
import { Tools } from "./tools.js";

const SNAP = 22; // pixels
const LEAST_SHOWN = 110; // millimetres

/** @param {HTMLElement} root */
export function runBoard(root) {
  const part = (name) => root.querySelector(`[data-part="${name}"]`);
  const [kit, answer] = [JSON.parse(root.dataset.kit), document.getElementById(root.dataset.board)];
  const speech = new Speech(root, kit);
  const tools = new Tools(root, kit, speech);
  let [moves, undone, items, hover] = [[], [], [], null];

  const view = new Viewport(part("paper"), {
    changed: paint,
    tapped: tap,
    hovered(point) {
      hover = point;
      paint();
    },
  });
  const fit = () => view.fit(pointsOf(items).map((item) => item.at), LEAST_SHOWN);
  const tell = (text) => (part("status").textContent = text);

  function paint() {
    const aimed = hover && !answer.matches(":disabled") && tools.picked(hover, items, SNAP / view.zoom);
    const { move } = tools.read(aimed?.values);
    const ghost = move && move.do !== "measure" && make(move, items, kit);
    const picked = ["start", "end"].map((key) => parseInt(tools.values[key]));
    drawPlan(items, view, { ghost, picked, hovered: aimed?.at });
  }

  function refresh() {
    tools.refresh(items);
    drawScheme(kit, part("scheme"), tools.values.along);
    part("help").textContent = root.querySelector(".instruments :checked").dataset.help;
    part("add").hidden = tools.tool === "measure";
    paint();
  }

  function rebuild() {
    items = build(moves, kit);
    const steps = items.slice(1).map((item) => Object.assign(document.createElement("li"), { textContent: speech.step(item, items) }));
    part("steps").replaceChildren(...steps);
    part("undo").setAttribute("aria-disabled", !moves.length);
    part("redo").setAttribute("aria-disabled", !undone.length);
    refresh();
  }

  function save() {
    const scale = readNumber(part("scale").value);
    const isScale = scale >= 1e-9 && scale <= 1e9;
    part("scale").setAttribute("aria-invalid", Boolean(part("scale").value) && !isScale);
    answer.value = moves.length || isScale ? JSON.stringify({ scale: isScale ? scale : null, moves }) : "";
    answer.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function load() {
    try {
      const saved = JSON.parse(answer.value || "{}");
      part("scale").value = saved.scale ? writeNumber(saved.scale, 6) : "";
      [moves, undone] = [saved.moves ?? [], []];
      rebuild();
    } catch {
      moves = []; // the line under the board says that the saved text is unreadable
      rebuild();
    }
    fit();
  }

  function changed(said) {
    tools.clear();
    rebuild();
    save();
    tell(said());
  }

  function add() {
    const { move, lacking } = tools.read();
    if (lacking) {
      tell(speech.say("lacking", { field: lacking.closest("label").firstElementChild.textContent }));
      return lacking.focus({ preventScroll: true });
    }
    if (move.do === "measure") return tell(speech.segment(items[move.start], items[move.end]));
    const item = make(move, items, kit);
    if (!item || moves.length >= kit.most) return tell(speech.say(item ? "full" : "impossible"));
    [moves, undone] = [[...moves, move], []];
    changed(() => speech.step(items.at(-1), items));
    if (!view.shows(item.at)) fit();
  }

  function tap(point) {
    if (answer.matches(":disabled")) return;
    const found = tools.picked(point, items, SNAP / view.zoom);
    if (!found) return tools.pick === "turn" ? add() : tell(part("help").textContent);
    const isLast = tools.isLastPick();
    if (tools.pick === "start" && "end" in tools.values) tools.fields.end.value = "";
    for (const [key, value] of Object.entries(found.values)) tools.fields[key].value = value;
    refresh();
    if (isLast) add();
  }

  function step(from, to, word) {
    if (!from.length || answer.matches(":disabled")) return;
    to.push(from.pop());
    changed(() => speech.say(word));
  }

  const actions = {
    add,
    fit,
    undo: () => step(moves, undone, "undone"),
    redo: () => step(undone, moves, "redone"),
    closer: () => view.magnify(1.4, pointsOf(items).at(-1).at),
    farther: () => view.magnify(1 / 1.4, pointsOf(items).at(-1).at),
  };
  root.addEventListener("click", (event) => {
    actions[event.target.closest("button")?.dataset.part]?.();
    const along = event.target.closest("[data-along]")?.dataset.along;
    if (along && "along" in tools.values) {
      tools.fields.along.value = along;
      refresh();
    }
  });
  root.addEventListener("input", (event) => {
    event.stopPropagation(); // these fields are not answers
    if (event.target === part("scale")) return save();
    if (event.target.type === "radio") tools.clear();
    refresh();
    if (tools.tool === "measure" && tools.read().move) add();
  });
  root.addEventListener("keydown", (event) => {
    event.stopPropagation();
    const isUndo = (event.ctrlKey || event.metaKey) && event.code === "KeyZ" && !event.target.matches("[inputmode]");
    const isEnter = event.key === "Enter" && event.target.matches("input, select");
    if (isUndo || isEnter) event.preventDefault();
    if (isUndo) actions[event.shiftKey ? "redo" : "undo"]();
    if (isEnter && event.target.matches("[data-field]")) add();
  });
  answer.addEventListener("restored", load);
  root.hidden = false;
  load();
  let width = view.extent[0];
  new ResizeObserver(() => {
    if (width !== view.extent[0]) fit();
    width = view.extent[0];
  }).observe(part("paper"));
}
