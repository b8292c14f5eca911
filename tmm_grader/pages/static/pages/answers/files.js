// A table's file is read in the browser into its field, and from there is saved like typed text.

import { byId, data } from "../dom.js";

const MOST_BYTES = 400_001; // just over what the server reads, so that it says the text is too long

/** By the first byte of its byte order mark, if it has one. @param {Uint8Array} bytes */
function encodingOf(bytes) {
  if (bytes[0] === 255) return "utf-16le";
  return bytes[0] === 254 ? "utf-16be" : "utf-8";
}

/** Text has no control characters that come before the tab. @param {string} content */
function isText(content) {
  return !content.startsWith("%PDF") && [...content].every((character) => character >= "\t");
}

/** @param {HTMLInputElement} input */
export function fillFromFile(input) {
  const field = byId(data(input, "fills"), HTMLTextAreaElement);
  input.hidden = false;
  input.addEventListener("change", async () => {
    const file = input.files?.[0];
    if (!file) return;
    const bytes = new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
    const text = new TextDecoder(encodingOf(bytes)).decode(bytes);
    input.value = "";
    if (!isText(text)) {
      byId(`${field.id}-echo`, HTMLElement).textContent = data(input, "notText");
      return;
    }
    field.value = text;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
