// Text that the server refused because another tab had a newer answer. It is kept until the
// student takes it back or discards it.

import { byId, checked, find, targetOf } from "../dom.js";
import { splitAnswer } from "./strokes.js";

/**
 * @param {HTMLElement} box of the answer @param {string} key in localStorage
 * @param {(text: string) => void} takeBack
 * @returns {(text: string) => void} call it with each refused text
 */
export function keepRefused(box, key, takeBack) {
  /** @param {string | null} text null to forget it */
  function remember(text) {
    try {
      if (text === null) localStorage.removeItem(key);
      else localStorage.setItem(key, text);
    } catch {
      // The notice on the page still has it.
    }
  }

  /** @param {string} text */
  function show(text) {
    const { content } = byId("refused", HTMLTemplateElement);
    const notice = checked(content.firstElementChild?.cloneNode(true), HTMLElement, "#refused");
    const option = [...box.querySelectorAll("option, [type=radio]")].find(
      (one) => one.getAttribute("value") === text,
    );
    find(notice, "q", HTMLElement).textContent = option
      ? (option.closest("label") ?? option).textContent.trim()
      : splitAnswer(text).words;
    notice.addEventListener("click", (event) => {
      const target = targetOf(event);
      if (!(target instanceof HTMLButtonElement)) return;
      if (target.value === "mine") takeBack(text);
      remember(null);
      notice.remove();
    });
    box.querySelector(".refused")?.remove();
    box.append(notice);
    remember(text);
  }

  try {
    const stored = localStorage.getItem(key);
    if (stored !== null) show(stored);
  } catch {
    // Nothing can have been stored.
  }
  return show;
}
