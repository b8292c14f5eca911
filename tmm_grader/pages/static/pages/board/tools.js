// The instruments. Each is a few fields, which the keyboard fills directly and a pointer by picking.

import { closest, data, find, isField } from "../dom.js";
import {
  cross,
  dot,
  heading,
  minus,
  nearest,
  pairsOf,
  readNumber,
  size,
  subscripted,
} from "../plane.js";
import { angleFor, crossing, linesOf, pointsOf } from "./geometry.js";

/** @import { Field } from "../dom.js" */
/** @import { Point } from "../plane.js" */
/** @import { Item, Kit, Move } from "./geometry.js" */
/** @import { Speech } from "./speech.js" */

/** @typedef {Record<string, string>} Values texts of fields, by their keys */
/** @typedef {{do: "measure", start: number, end: number}} Measurement */

/**
 * What the taps on the board give for each instrument, in order.
 * @type {Record<string, string[]>}
 */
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
const ORDERS = [
  [0, 1, 2],
  [0, 2, 1],
  [1, 0, 2],
  [1, 2, 0],
  [2, 0, 1],
  [2, 1, 0],
];
const WORD_FIELDS = ["along", "name", "side", "like"]; // the others hold numbers

/**
 * @param {string} tool
 * @param {Values} values all of them readable
 * @returns {Move | Measurement}
 */
function moveOf(tool, values) {
  /** @param {string} key */
  const number = (key) => readNumber(values[key]);
  const named = values.name ? { name: values.name } : {};
  switch (tool) {
    case "vector":
      return {
        do: tool,
        start: number("start"),
        along: values.along,
        turn: number("turn"),
        length: number("length"),
        ...named,
      };
    case "line":
      return { do: tool, start: number("start"), along: values.along, turn: number("relation") };
    case "meet":
      return { do: tool, one: number("one"), other: number("other"), ...named };
    case "divide":
      return {
        do: tool,
        start: number("start"),
        end: number("end"),
        ratio: number("ratio"),
        ...named,
      };
    case "triangle":
      return {
        do: tool,
        start: number("start"),
        end: number("end"),
        like: values.like.split(" "),
        side: values.side,
        ...named,
      };
    case "name":
      return { do: tool, start: number("start"), name: values.name };
    case "join":
    case "measure":
      return { do: tool, start: number("start"), end: number("end") };
    default:
      throw new TypeError(`There is no instrument ${tool}`);
  }
}

export class Tools {
  /** @type {Record<string, Field>} */
  fields = {};
  /** What each list was last filled with, as JSON. @type {Map<string, string>} */
  #offered = new Map();

  /** @param {HTMLElement} root @param {Kit} kit @param {Speech} speech */
  constructor(root, kit, speech) {
    this.root = root;
    this.kit = kit;
    this.speech = speech;
    for (const field of [...root.querySelectorAll("[data-field]")].filter(isField))
      this.fields[data(field, "field")] = field;
    this.#offer(
      "along",
      kit.directions.map(({ name }) => [name, subscripted(name)]),
    );
    this.#offer(
      "name",
      kit.names.map((name) => [name, subscripted(name)]),
    );
    const triangles = kit.triangles.flatMap((corners) =>
      ORDERS.map((order) => order.map((k) => corners[k])),
    );
    this.#offer(
      "like",
      triangles.map((corners) => [corners.join(" "), subscripted(corners.join(""))]),
    );
    closest(find(root, "[value=triangle]", Element), "label", HTMLElement).hidden =
      !triangles.length;
  }

  /** The radio button of the chosen instrument. */
  get chosen() {
    return find(this.root, ".instruments :checked", HTMLInputElement);
  }

  get tool() {
    return this.chosen.value;
  }

  get shown() {
    return Object.keys(this.fields).filter((key) =>
      data(this.label(key), "for").split(" ").includes(this.tool),
    );
  }

  /** @returns {Values} */
  get values() {
    return Object.fromEntries(this.shown.map((key) => [key, this.fields[key].value]));
  }

  /** The field that the next tap fills. */
  get pick() {
    return PICKS[this.tool].find((key) => !this.fields[key].value) ?? PICKS[this.tool][0];
  }

  /** @param {string} key of a field */
  label(key) {
    return closest(this.fields[key], "[data-for]", HTMLElement);
  }

  clear() {
    for (const field of Object.values(this.fields)) field.value = "";
  }

  /** @param {string} key @param {[string | number, string][]} options each as its value and text */
  #offer(key, options) {
    const select = this.fields[key];
    const kept = select.value;
    if (this.#offered.get(key) === JSON.stringify(options)) return; // an open list must not be disturbed
    this.#offered.set(key, JSON.stringify(options));
    select.replaceChildren(
      new Option("—", ""),
      ...options.map(([value, text]) => new Option(text, String(value))),
    );
    select.value = options.some(([value]) => String(value) === kept) ? kept : "";
  }

  /** @param {Item[]} items */
  refresh(items) {
    const { shown } = this;
    for (const key of Object.keys(this.fields)) this.label(key).hidden = !shown.includes(key);
    for (const key of ["start", "end"])
      this.#offer(
        key,
        pointsOf(items).map((item) => [item.number, this.speech.point(item)]),
      );
    for (const key of ["one", "other"])
      this.#offer(
        key,
        linesOf(items).map((item) => [item.number, this.speech.line(item, items)]),
      );
    this.#offer(
      "turn",
      this.#turns().map((turn) => [turn, this.speech.way(this.fields.along.value, turn)]),
    );
  }

  #turns() {
    const { along, relation } = this.fields;
    return along.value && relation.value
      ? [0, 180].map((half) => half + Number(relation.value))
      : [];
  }

  /**
   * The values that a tap at this point gives, snapped to a point or a crossing within `reach`.
   * @param {Point} point @param {Item[]} items @param {number} reach
   * @returns {{values: Values, at?: Point} | undefined}
   */
  picked(point, items, reach) {
    const { pick } = this;
    /** @param {string} key of a field that an earlier tap has filled */
    const placeIn = (key) => items[Number(this.fields[key].value)].at;
    if (pick === "side") {
      const start = placeIn("start");
      const isLeft = cross(minus(placeIn("end"), start), minus(point, start)) > 0;
      return { values: { side: isLeft ? "left" : "right" } };
    }
    if (pick === "turn") return this.#pickedTurn(minus(point, placeIn("start")));

    /** @type {{values: Values, at: Point}[]} */
    const choices = [];
    if (pick === "one") {
      for (const [one, other] of pairsOf(linesOf(items))) {
        const at = crossing(one, other);
        if (at)
          choices.push({ at, values: { one: String(one.number), other: String(other.number) } });
      }
    } else {
      for (const item of pointsOf(items))
        choices.push({ at: item.at, values: { [pick]: String(item.number) } });
    }
    return nearest(choices, (one) => size(minus(one.at, point)), reach);
  }

  /**
   * Which way a vector goes, and how far unless that is typed.
   * @param {Point} arm from its start to the tap
   */
  #pickedTurn(arm) {
    for (const turn of this.#turns()) {
      const extent = dot(arm, heading(angleFor(this.kit, this.fields.along.value, turn)));
      const length = this.fields.length.value || String(Math.round(extent));
      if (extent > 0) return { values: { turn: String(turn), length } };
    }
    return undefined;
  }

  isLastPick() {
    return this.pick === PICKS[this.tool].at(-1);
  }

  /**
   * The move, or else the key of the first field that is empty or unreadable.
   * @param {Values} more stands in for what the fields hold
   * @returns {{move: Move | Measurement, lacking?: undefined} | {move?: undefined, lacking: string}}
   */
  read(more = {}) {
    const values = { ...this.values, ...more };
    for (const [key, text] of Object.entries(values)) {
      if (key === "name" && this.tool !== "name") continue; // a new point need not have one
      const isReadable = WORD_FIELDS.includes(key)
        ? text !== ""
        : Math.abs(readNumber(text)) < 10_000;
      if (!isReadable) return { lacking: key };
    }
    return { move: moveOf(this.tool, values) };
  }
}
