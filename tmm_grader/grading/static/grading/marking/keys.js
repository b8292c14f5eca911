// The marker's keys. They go by their place on the keyboard, so they work in a Cyrillic layout too.

import { byId, findAll, isField, targetOf } from "../../pages/dom.js";

/** @import { Script } from "./script.js" */

/** @param {ParentNode} root @param {string} selector */
function press(root, selector) {
  findAll(root, selector, HTMLElement).at(0)?.click();
}

/** The first that is not folded away. @param {ParentNode} root @param {string} selector */
function typeInto(root, selector) {
  const fields = findAll(root, selector, HTMLInputElement);
  const field = fields.find((one) => !one.closest("details:not([open])"));
  field?.focus();
  field?.select();
}

/** @type {Record<string, ((script: Script) => void) | undefined>} */
const ACTIONS = {
  KeyP: (script) => typeInto(script.pane, "[name^=points-]"),
  KeyC: (script) => typeInto(script.pane, "[name^=reason-]"),
  KeyA: (script) => typeInto(script.pane, "[name^=reply-]"),
  KeyS: (script) => press(script.pane, ".by-program > summary"),
  KeyJ: (script) => press(script.element, "[data-go=next][href]"),
  KeyK: (script) => press(script.element, "[data-go=previous][href]"),
  KeyT: (script) => script.showNextPart(),
  KeyR: (script) => script.tools.rotate(),
  KeyF: (script) => script.tools.enlarge(),
  Equal: (script) => script.tools.zoomIn(),
  NumpadAdd: (script) => script.tools.zoomIn(),
  Minus: (script) => script.tools.zoomOut(),
  NumpadSubtract: (script) => script.tools.zoomOut(),
  BracketLeft: (script) => script.tools.previousPicture(),
  BracketRight: (script) => script.tools.nextPicture(),
  Slash: () => byId("keys", HTMLElement).togglePopover(),
};

/** @type {Record<string, [number, number] | undefined>} */
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/**
 * What a key does, or nothing if it is the browser's.
 * @param {KeyboardEvent} event
 * @param {Script} script
 * @returns {(() => void) | undefined}
 */
function actionOf(event, script) {
  const target = targetOf(event);
  const isTyping = isField(target) && target.type !== "checkbox";
  const hasControl = event.ctrlKey || event.metaKey;
  if (event.key === "Enter") {
    // In a field it sends the form by itself, unless it is choosing a suggested comment.
    const isOwnKey = (isTyping || target.closest("a, button, summary")) && !hasControl;
    return isOwnKey ? undefined : () => press(script.form, "button[name=next]");
  }
  if (hasControl) return undefined;
  const digit = event.code.match(/^Digit([1-9])$/)?.[1];
  if (digit && (event.altKey || (event.shiftKey && !isTyping))) {
    const deduction = findAll(script.form, ".deduction", HTMLElement).at(Number(digit) - 1);
    return deduction && (() => typeInto(deduction, "input"));
  }
  if (isTyping) return event.key === "Escape" ? () => script.pane.focus() : undefined;
  if (event.altKey) return undefined;
  const arrow = ARROWS[event.key];
  if (arrow) return () => script.pan(...arrow);
  const key = event.code.replace(/^(Digit|Numpad|Key)/, "");
  const boxes = findAll(script.pane, "[aria-keyshortcuts]", HTMLInputElement);
  const box = boxes.find((one) => one.getAttribute("aria-keyshortcuts") === key);
  if (box) return () => box.click();
  const action = ACTIONS[event.code];
  return action && (() => action(script));
}

/** @param {KeyboardEvent} event @param {Script} script */
export function obey(event, script) {
  if (event.defaultPrevented || event.isComposing) return;
  const action = actionOf(event, script);
  if (!action) return;
  event.preventDefault();
  // A key that is held down must not flicker a tick, or save script after script.
  if (!event.repeat || event.key in ARROWS) action();
}
