// The instruments. Each is a few fields, which the keyboard fills directly and a pointer by picking.

import { cross, dot, heading, minus, nearest, readNumber, size, subscripted } from "../plane.js";
import { angleFor, crossing, linesOf, pointsOf } from "./geometry.js";

/** What the taps on the board give for each instrument, in order. */
const PICKS = {
  vector: ["start", "turn"],
  line: ["start"],
  meet: ["one"],
  divide: ["start", "end"],
  triangle: ["start", "end", "side"],
  join: ["start", "end"],
  name: ["start"],
  measure: ["start", "end"],
};
const ORDERS = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]];

export class Tools {
  /** @param {HTMLElement} root @param {import("./speech.js").Speech} speech */
  constructor(root, kit, speech) {
    Object.assign(this, { root, kit, speech });
    this.fields = Object.fromEntries([...root.querySelectorAll("[data-field]")].map((one) => [one.dataset.field, one]));
    this.#offer("along", kit.directions.map(({ name }) => [name, subscripted(name)]));
    this.#offer("name", kit.names.map((name) => [name, subscripted(name)]));
    const triangles = kit.triangles.flatMap((corners) => ORDERS.map((order) => order.map((k) => corners[k])));
    this.#offer("like", triangles.map((corners) => [corners.join(" "), subscripted(corners.join(""))]));
    root.querySelector("[value=triangle]").closest("label").hidden = !triangles.length;
  }

  get tool() {
    return this.root.querySelector(".instruments :checked").value;
  }

  get shown() {
    return Object.keys(this.fields).filter((key) => this.fields[key].closest("[data-for]").dataset.for.split(" ").includes(this.tool));
  }

  get values() {
    return Object.fromEntries(this.shown.map((key) => [key, this.fields[key].value]));
  }

  /** The field that the next tap fills. */
  get pick() {
    return PICKS[this.tool].find((key) => !this.fields[key].value) ?? PICKS[this.tool][0];
  }

  clear() {
    for (const field of Object.values(this.fields)) field.value = "";
  }

  #offer(key, options) {
    const select = this.fields[key];
    const kept = select.value;
    if (select.offered === JSON.stringify(options)) return; // an open list must not be disturbed
    select.offered = JSON.stringify(options);
    select.replaceChildren(new Option("—", ""), ...options.map(([value, text]) => new Option(text, value)));
    select.value = options.some(([value]) => String(value) === kept) ? kept : "";
  }

  /** @param {import("./geometry.js").Item[]} items */
  refresh(items) {
    for (const [key, field] of Object.entries(this.fields)) field.closest("[data-for]").hidden = !this.shown.includes(key);
    for (const key of ["start", "end"]) this.#offer(key, pointsOf(items).map((item) => [item.number, this.speech.point(item)]));
    for (const key of ["one", "other"]) this.#offer(key, linesOf(items).map((item) => [item.number, this.speech.line(item, items)]));
    this.#offer("turn", this.#turns().map((turn) => [turn, this.speech.way(this.fields.along.value, turn)]));
  }

  #turns() {
    const { along, relation } = this.fields;
    return along.value && relation.value ? [0, 180].map((half) => half + Number(relation.value)) : [];
  }

  /** The values that a tap at this point gives, snapped to a point or a crossing within `reach`. */
  picked(point, items, reach) {
    const [pick, start, end] = [this.pick, items[this.fields.start.value]?.at, items[this.fields.end.value]?.at];
    if (pick === "side") return { values: { side: cross(minus(end, start), minus(point, start)) > 0 ? "left" : "right" } };
    if (pick === "turn") {
      const extent = (turn) => dot(minus(point, start), heading(angleFor(this.kit, this.fields.along.value, turn)));
      const turn = this.#turns().find((one) => extent(one) > 0);
      return turn === undefined ? null : { values: { turn, length: this.fields.length.value || String(Math.round(extent(turn))) } };
    }
    const lines = linesOf(items);
    const choices = pick === "one"
      ? lines.flatMap((one, k) => lines.slice(k + 1).map((other) => ({ at: crossing(one, other), values: { one: one.number, other: other.number } })))
      : pointsOf(items).map((item) => ({ at: item.at, values: { [pick]: item.number } }));
    return nearest(choices.filter((one) => !Number.isNaN(one.at[0])), (one) => size(minus(one.at, point)), reach);
  }

  isLastPick() {
    return this.pick === PICKS[this.tool].at(-1);
  }

  /** The move, or else the first field that is empty or unreadable. */
  read(more = {}) {
    const move = { do: this.tool };
    for (const [key, text] of Object.entries({ ...this.values, ...more })) {
      if (key === "name" && !text && this.tool !== "name") continue;
      const isWord = ["along", "name", "side", "like"].includes(key);
      const value = isWord ? text : readNumber(String(text));
      if (isWord ? !value : !(Math.abs(value) < 10_000)) return { lacking: this.fields[key] };
      move[key] = key === "like" ? value.split(" ") : value;
    }
    move.turn ??= move.relation;
    delete move.relation;
    return { move };
  }
}
