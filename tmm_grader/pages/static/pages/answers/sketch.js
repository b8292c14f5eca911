// The pad on which a written answer's sketch is drawn, by mouse, pen or finger.

import { data, find, findAll } from "../dom.js";
import {
  circle,
  MOST_SIGNS,
  passesNear,
  readStrokes,
  simplified,
  writeStrokes,
} from "./strokes.js";

/** @import { Point, Stroke } from "./strokes.js" */

const ERASER_REACH = 16;

/** What each tool makes of the pointer's path. @type {Record<string, (path: Stroke) => Stroke>} */
const SHAPES = {
  pen: simplified,
  line: (path) => [path[0], path[path.length - 1]],
  circle: (path) => circle(path[0], path[path.length - 1]),
};

/** @param {HTMLElement} pad */
export function runSketch(pad) {
  const field = find(pad, "input", HTMLInputElement);
  const paper = find(pad, ":scope > svg", SVGSVGElement);
  const ink = find(paper, "path", SVGPathElement);
  const status = find(pad, "[role=status]", HTMLElement);
  const buttons = findAll(pad, "button", HTMLButtonElement);
  /** Earlier states of the sketch. @type {string[]} */
  const history = [];
  let tool = "pen";
  /** @type {{pointer: number, path: Stroke} | null} */
  let gesture = null;

  /** The sketch as it would be if the pointer were lifted now. @param {Stroke} path */
  function sketchAfter(path) {
    if (tool !== "eraser") return field.value + writeStrokes([SHAPES[tool](path)]);
    /** @param {Stroke} stroke */
    const isRubbed = (stroke) => path.some((point) => passesNear(stroke, point, ERASER_REACH));
    return writeStrokes(readStrokes(field.value).filter((stroke) => !isRubbed(stroke)));
  }

  function show(strokes = field.value) {
    ink.setAttribute("d", strokes);
  }

  /** @param {string} strokes */
  function save(strokes) {
    field.value = strokes;
    show();
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }

  /** @param {PointerEvent} event @returns {Point} */
  function placeOf(event) {
    const onScreen = new DOMPoint(event.clientX, event.clientY);
    const { x, y } = onScreen.matrixTransform(paper.getScreenCTM()?.inverse());
    return [x, y];
  }

  paper.addEventListener("pointerdown", (event) => {
    if (gesture || event.button || field.matches(":disabled")) return;
    gesture = { pointer: event.pointerId, path: [placeOf(event)] };
    paper.setPointerCapture(event.pointerId);
    show(sketchAfter(gesture.path));
  });
  paper.addEventListener("pointermove", (event) => {
    if (gesture?.pointer !== event.pointerId) return;
    gesture.path.push(placeOf(event));
    show(sketchAfter(gesture.path));
  });
  paper.addEventListener("lostpointercapture", (event) => {
    if (gesture?.pointer !== event.pointerId) return;
    const strokes = sketchAfter(gesture.path);
    gesture = null;
    const isFull = strokes.length > MOST_SIGNS;
    status.textContent = isFull ? data(pad, "full") : "";
    if (isFull || strokes === field.value) return show();
    history.push(field.value);
    save(strokes);
  });
  for (const button of buttons) {
    button.addEventListener("click", () => {
      if (button.value === "undo") {
        const withoutLast = writeStrokes(readStrokes(field.value).slice(0, -1));
        return save(history.pop() ?? withoutLast);
      }
      tool = button.value;
      for (const one of buttons) if (one.ariaPressed) one.ariaPressed = String(one === button);
    });
  }
  field.addEventListener("restored", () => {
    history.length = 0;
    show();
    if (field.value) pad.setAttribute("open", "");
  });
  find(pad, ".sketch-tools", HTMLElement).hidden = field.matches(":disabled");
}
