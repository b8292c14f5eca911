// Edits that the server has not yet acknowledged. They outlive the page in localStorage.

/**
 * @typedef {object} Edit
 * @property {string} text
 * @property {number} revision of the saved answer that the student saw when typing
 * @property {string} writer names the tab, so that the server can order one tab's edits
 * @property {number} sequence
 */

export class Outbox {
  /** @type {Map<string, Edit>} */
  edits = new Map();
  /** False if the browser refuses to store anything, as some do in private mode. */
  isDurable = true;
  #writer = Math.random().toString(36).slice(2);
  #prefix;
  #sequence = 0;

  /** @param {string} token names the attempt @param {Iterable<string>} names of its fields */
  constructor(token, names) {
    this.#prefix = `tmm:${token}:`;
    for (const name of names) {
      const left = this.#stored(name);
      if (left) this.edits.set(name, left);
    }
  }

  /** @param {string} name @param {string} text @param {number} revision */
  put(name, text, revision) {
    // An edit left by an earlier page may have arrived unacknowledged, so its writer goes on.
    const earlier = this.edits.get(name);
    this.#sequence = Math.max(this.#sequence, earlier?.sequence ?? 0) + 1;
    this.#keep(name, {
      text,
      sequence: this.#sequence,
      revision: earlier?.revision ?? revision,
      writer: earlier?.writer ?? this.#writer,
    });
  }

  /**
   * The server has dealt with `sent`. Returns whether nothing newer waits for that field.
   * @param {string} name @param {Edit} sent @param {number | null} revision null if it was refused
   */
  settle(name, sent, revision) {
    const waiting = this.edits.get(name);
    if (waiting && waiting.sequence !== sent.sequence) {
      if (revision !== null) this.#keep(name, { ...waiting, revision });
      return false;
    }
    this.edits.delete(name);
    const stored = this.#stored(name); // it may by now be another tab's
    if (stored?.writer === sent.writer && stored.sequence <= sent.sequence)
      localStorage.removeItem(this.#prefix + name);
    return true;
  }

  /** @param {string} name @param {Edit} edit */
  #keep(name, edit) {
    this.edits.set(name, edit);
    try {
      localStorage.setItem(this.#prefix + name, JSON.stringify(edit));
    } catch {
      this.isDurable = false;
    }
  }

  /** @param {string} name @returns {Edit | null} */
  #stored(name) {
    try {
      return JSON.parse(localStorage.getItem(this.#prefix + name) ?? "null");
    } catch {
      return null;
    }
  }
}
