// Fetching a script by itself. The one that will probably be next is fetched ahead, with its photo.

import { create, data, find } from "../../pages/dom.js";

export const AS_FRAGMENT = { "HX-Request": "true" };
export const PATIENCE = 30_000; // milliseconds

/** @type {{address: string, script: Promise<HTMLElement | null>} | null} */
let ahead = null;

/** Its pictures start to load at once, although it is not in the page yet. @param {string} html */
export function scriptIn(html) {
  return find(create("div", { innerHTML: html }), "#script", HTMLElement);
}

/** Null if it could not be had. @param {string} address */
async function fetched(address) {
  try {
    const response = await fetch(address, {
      headers: AS_FRAGMENT,
      redirect: "error",
      signal: AbortSignal.timeout(PATIENCE),
    });
    return response.ok ? scriptIn(await response.text()) : null;
  } catch {
    return null;
  }
}

/** @param {string} address empty if no script is next */
export function loadAhead(address) {
  ahead = address ? { address, script: fetched(address) } : null;
}

/**
 * The script that was loaded ahead, if it is this one and nobody has changed it since.
 * @param {string} address
 * @param {string} [version] as the server has it now
 */
export async function load(address, version) {
  const script = ahead?.address === address ? await ahead.script : null;
  ahead = null;
  const isCurrent = script && (version === undefined || data(script, "version") === version);
  return isCurrent ? script : fetched(address);
}
