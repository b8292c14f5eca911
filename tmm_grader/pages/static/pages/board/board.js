// The drawing board. Its construction is the text of an answer, and is saved like any other.
// It fills the screen while the address points at it, so Back closes it and a reload does not.

import { byId, create, data, find, targetOf } from "../dom.js";
import { readNumber, writeNumber } from "../plane.js";
import { Viewport } from "../viewport.js";
import { drawPlan, drawScheme } from "./drawing.js";
import { build, make, pointsOf } from "./geometry.js";
import { Speech } from "./speech.js";
import { Tools } from "./tools.js";

/** @import { Point } from "../plane.js" */
/** @import { Item, Kit, Move } from "./geometry.js" */

const SNAP = 22; // pixels
const CLEAR_OF_BUTTONS = 64; // pixels from the edge, where the zoom buttons lie on the paper
const LEAST_SHOWN = 110; // millimetres

/** @param {HTMLElement} root */
export function runBoard(root) {
  /** @param {string} name */
  const part = (name) => find(root, `[data-part="${name}"]`, HTMLElement);
  const paper = find(root, "[data-part=paper]", SVGSVGElement);
  const scheme = find(root, "[data-part=scheme]", SVGSVGElement);
  const scaleField = find(root, "[data-part=scale]", HTMLInputElement);
  const answer = byId(data(root, "board"), HTMLTextAreaElement);
  /** @type {Kit} */
  const kit = JSON.parse(data(root, "kit"));
  const speech = new Speech(root, kit);
  const tools = new Tools(root, kit, speech);
  /** @type {Move[]} */
  let moves = [];
  /** @type {Move[]} */
  let undone = [];
  /** @type {Item[]} */
  let items = [];
  /** @type {Point | null} */
  let hover = null;

  const view = new Viewport(paper, {
    changed: paint,
    tapped: tap,
    hovered(point) {
      hover = point;
      paint();
    },
    fillsScreen: () => root.classList.contains("open"),
  });

  let fittedWidth = 0;

  function fit() {
    if (!view.isOnScreen) return;
    fittedWidth = view.extent[0];
    view.fit(
      pointsOf(items).map((item) => item.at),
      LEAST_SHOWN,
      root.classList.contains("open") ? CLEAR_OF_BUTTONS + 1 : undefined,
    );
  }

  /** @param {string} text */
  function tell(text) {
    part("status").textContent = text;
  }

  function paint() {
    if (!view.isOnScreen) return;
    const aimed =
      hover && !answer.matches(":disabled")
        ? tools.picked(hover, items, SNAP / view.zoom)
        : undefined;
    const { move } = tools.read(aimed?.values);
    const ghost = move && move.do !== "measure" ? make(move, items, kit) : null;
    const picked = ["start", "end"].map((key) => Number.parseInt(tools.values[key], 10));
    drawPlan(items, view, { ghost, picked, hovered: aimed?.at });
  }

  function refresh() {
    tools.refresh(items);
    drawScheme(kit, scheme, tools.values.along);
    part("help").textContent = data(tools.chosen, "help");
    part("add").hidden = tools.tool === "measure";
    paint();
  }

  function rebuild() {
    items = build(moves, kit);
    const steps = items
      .slice(1)
      .map((item) => create("li", { textContent: speech.step(item, items) }));
    part("steps").replaceChildren(...steps);
    part("undo").setAttribute("aria-disabled", String(!moves.length));
    part("redo").setAttribute("aria-disabled", String(!undone.length));
    refresh();
  }

  function save() {
    const scale = readNumber(scaleField.value);
    const isScale = scale >= 1e-9 && scale <= 1e9;
    scaleField.setAttribute("aria-invalid", String(scaleField.value !== "" && !isScale));
    answer.value =
      moves.length || isScale ? JSON.stringify({ scale: isScale ? scale : null, moves }) : "";
    answer.dispatchEvent(new Event("input", { bubbles: true }));
  }

  function load() {
    try {
      /** @type {{scale?: number | null, moves?: Move[]}} */
      const saved = JSON.parse(answer.value || "{}");
      scaleField.value = saved.scale ? writeNumber(saved.scale, 6) : "";
      moves = saved.moves ?? [];
      undone = [];
      rebuild();
    } catch {
      moves = []; // the line under the board says that the saved text is unreadable
      rebuild();
    }
    fit();
  }

  function movesChanged() {
    tools.clear();
    rebuild();
    save();
  }

  /** @param {string} key of the field that is empty */
  function askFor(key) {
    const label = tools.label(key);
    if (!label.offsetParent) return tell(part("help").textContent); // only a tap can fill it now
    const field = find(label, "span", HTMLElement).textContent;
    tell(speech.say(part("add").offsetParent ? "lacking" : "lackingToTap", { field }));
    tools.fields[key].focus({ preventScroll: true });
  }

  function add() {
    const { move, lacking } = tools.read();
    if (!move) return askFor(lacking);
    if (move.do === "measure") return tell(speech.segment(items[move.start], items[move.end]));
    const item = make(move, items, kit);
    if (!item || moves.length >= kit.most) return tell(speech.say(item ? "full" : "impossible"));
    moves.push(move);
    undone = [];
    movesChanged();
    tell(speech.step(items[item.number], items));
    if (!view.shows(item.at, CLEAR_OF_BUTTONS)) fit();
  }

  /** @param {Point} point */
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

  /**
   * Undoes or redoes a move.
   * @param {Move[]} from
   * @param {Move[]} to
   * @param {string} sentence its key
   */
  function step(from, to, sentence) {
    if (answer.matches(":disabled")) return;
    const move = from.pop();
    if (!move) return;
    to.push(move);
    movesChanged();
    tell(speech.say(sentence));
  }

  function followAddress() {
    const wasOpen = root.classList.contains("open");
    const isOpen = root.classList.toggle("open", root.matches(":target"));
    if (isOpen === wasOpen) return;
    tell("");
    hover = null;
    fit();
    if (isOpen) paper.focus({ preventScroll: true });
    else part("open").focus();
  }

  function close() {
    location.replace(find(root, "[data-part=close]", HTMLAnchorElement).hash);
  }

  /** @type {Record<string, () => void>} */
  const actions = {
    add,
    fit,
    lists() {
      part("lists").ariaPressed = String(root.classList.toggle("with-lists"));
    },
    undo: () => step(moves, undone, "undone"),
    redo: () => step(undone, moves, "redone"),
    closer: () => view.magnify(1.4, pointsOf(items).at(-1)?.at),
    farther: () => view.magnify(1 / 1.4, pointsOf(items).at(-1)?.at),
  };
  root.addEventListener("click", (event) => {
    const target = targetOf(event);
    const action = target.closest("button")?.dataset.part;
    if (action) actions[action]?.();
    const along = target.closest("[data-along]")?.getAttribute("data-along");
    if (along && "along" in tools.values) {
      tools.fields.along.value = along;
      refresh();
    }
  });
  root.addEventListener("input", (event) => {
    event.stopPropagation(); // these fields are not answers
    if (event.target === scaleField) return save();
    if (targetOf(event).matches("[type=radio]")) tools.clear();
    tell(""); // it lies over the paper, which is needed again
    refresh();
    if (tools.tool === "measure" && tools.read().move) add();
  });
  root.addEventListener("keydown", (event) => {
    event.stopPropagation();
    const target = targetOf(event);
    const isUndo =
      (event.ctrlKey || event.metaKey) && event.code === "KeyZ" && !target.matches("[inputmode]");
    const isEnter = event.key === "Enter" && target.matches("input, select");
    if (isUndo || isEnter) event.preventDefault();
    if (isUndo) actions[event.shiftKey ? "redo" : "undo"]();
    if (isEnter && target.matches("[data-field]")) add();
    if (event.key === "Escape") close();
  });
  part("close").addEventListener("click", (event) => {
    event.preventDefault(); // or Back would open the board again
    close();
  });
  addEventListener("hashchange", followAddress);
  answer.addEventListener("restored", load);
  root.hidden = false;
  load();
  followAddress();
  new ResizeObserver(() => {
    if (view.isOnScreen && fittedWidth !== view.extent[0]) fit();
    else paint();
  }).observe(paper);
}
