// The construction in words, for the lists and for a screen reader. The page has the sentences.

import { angleOf, minus, size, subscripted, writeNumber } from "../plane.js";
import { angleFor } from "./geometry.js";

export class Speech {
  /** @param {HTMLElement} root */
  constructor(root, kit) {
    this.kit = kit;
    this.sentences = root.querySelector("[data-sentences]").dataset;
  }

  say(key, values = {}) {
    return this.sentences[key].replace(/\{(\w+)\}/g, (_, name) => values[name]);
  }

  point(item) {
    return item.names.map(subscripted).join(", ") || this.say("point", { number: item.number });
  }

  line({ move }, items) {
    const start = this.point(items[move.start]);
    if (move.do === "join") return this.say("join", { start, end: this.point(items[move.end]) });
    return this.say(move.turn % 180 ? "perpendicular" : "parallel", { start, along: subscripted(move.along) });
  }

  way(along, turn) {
    const angle = angleFor(this.kit, along, turn);
    return `${"→↗↑↖←↙↓↘"[Math.round(angle / 45) % 8]} ${Math.round(angle) % 360}°`;
  }

  segment(one, other) {
    const arm = minus(other.at, one.at);
    const [length, angle] = [writeNumber(Number(size(arm).toFixed(1)), 7), Math.round(angleOf(arm)) % 360];
    return this.say("segment", { start: this.point(one), end: this.point(other), length, angle });
  }

  /** A move, and where its point has come to be. */
  step(item, items) {
    const { move } = item;
    if (item.along) return `${this.say("line", { line: this.line(item, items) })}.`;
    if (move.do === "name") return `${this.say("name", { number: move.start, name: subscripted(move.name) })}.`;
    const [start, end] = [move.start, move.end].map((number) => number !== undefined && this.point(items[number]));
    const made = {
      vector: () => ({ length: writeNumber(move.length), line: this.line(item, items), way: this.way(move.along, move.turn) }),
      meet: () => ({ one: this.line(items[move.one], items), other: this.line(items[move.other], items) }),
      divide: () => ({ start, end, ratio: writeNumber(move.ratio) }),
      triangle: () => ({ start, end, like: subscripted(move.like.join("")) }),
    }[move.do]();
    return `${this.say(move.do, made)}. ${this.segment(items[0], item)}.`;
  }
}
