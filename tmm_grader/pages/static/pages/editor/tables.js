// The linkage as three tables, for exact values and for the keyboard. The last row of each adds one.

import { closest, data, find, findAll } from "../dom.js";
import { readNumber, writeNumber } from "../plane.js";
import { FRAME } from "./linkage.js";

/** @import { Linkage } from "./linkage.js" */

/**
 * @typedef {object} Table `old` is a cell or a row as it was before the edit
 * @property {(linkage: Linkage) => string[][]} rows
 * @property {((text: string, old: string, linkage: Linkage) => boolean)[]} valid a test for each column
 * @property {(linkage: Linkage, old: string[], cells: string[], row: number) => void} write
 */

const NAME = /^[A-Za-z][A-Za-z0-9_']{0,7}$/;
const NUMBER = /^(0|[1-9][0-9]?)$/;
/** @param {number} value */
const shown = (value) => writeNumber(Number(value.toFixed(3)), 9);
/** @param {string} text */
const isAmount = (text) => Math.abs(readNumber(text)) < 1e6;

/** @type {Record<string, Table>} */
const TABLES = {
  points: {
    rows: (linkage) => Object.entries(linkage.points).map(([name, at]) => [name, ...at.map(shown)]),
    valid: [
      (text, old, linkage) =>
        NAME.test(text) && (text === old || !Object.hasOwn(linkage.points, text)),
      isAmount,
      isAmount,
    ],
    write(linkage, old, [name, ...cells]) {
      if (!name) return linkage.removePoint(old[0]);
      if (old[0]) linkage.rename(old[0], name);
      const [x, y] = cells.map((text, axis) =>
        text === old[axis + 1] ? linkage.points[name][axis] : readNumber(text),
      );
      linkage.move(name, [x, y]);
    },
  },
  links: {
    rows: (linkage) => Object.entries(linkage.links).map(([link, own]) => [link, own.join(" ")]),
    valid: [
      (text, old, linkage) =>
        NUMBER.test(text) &&
        (old ? (old === FRAME) === (text === FRAME) : !(text in linkage.links)),
      (text) => names(text).every((name) => NAME.test(name)),
    ],
    write(linkage, old, [link, own]) {
      if (!link) {
        if (old[0] !== FRAME) linkage.removeLink(old[0]);
        return;
      }
      if (old[0]) linkage.renumber(old[0], link);
      linkage.links[link] = names(own).flatMap((name) =>
        name in linkage.points ? [name] : name.split(/(?=[A-Za-z])/),
      );
    },
  },
  slides: {
    rows: (linkage) =>
      linkage.slides.map((slide) => [slide.block, slide.guide, shown(slide.angle_deg)]),
    valid: [
      (text) => NUMBER.test(text),
      (text) => NUMBER.test(text),
      (text) => Math.abs(readNumber(text)) <= 360,
    ],
    write(linkage, old, [block, guide, angle], row) {
      linkage.slides.splice(
        row,
        1,
        ...(block
          ? [
              {
                block,
                guide,
                angle_deg: angle === old[2] ? linkage.slides[row].angle_deg : readNumber(angle),
              },
            ]
          : []),
      );
    },
  },
};

/** Cyrillic capitals that look like Latin ones become those. @param {string} text */
const latin = (text) =>
  text.replace(/[АВСЕНКМОРТХ]/g, (twin) => "ABCEHKMOPTX"["АВСЕНКМОРТХ".indexOf(twin)]);
/** @param {string} text */
const names = (text) => text.split(/[\s,;]+/).filter(Boolean);

/**
 * Rows are kept and refilled, so that the focus stays where it is.
 * @param {HTMLElement} root
 * @param {Linkage} linkage
 */
export function showTables(root, linkage) {
  for (const section of findAll(root, "[data-table]", HTMLElement)) {
    const body = find(section, "tbody", HTMLTableSectionElement);
    const head = [...section.querySelectorAll("th")];
    const rows = [...TABLES[data(section, "table")].rows(linkage), head.map(() => "")];
    while (body.rows.length > rows.length) body.deleteRow(-1);
    rows.forEach((cells, number) => {
      const row = body.rows[number] ?? body.insertRow();
      cells.forEach((text, column) => {
        const input =
          row.cells[column]?.querySelector("input") ??
          row.insertCell().appendChild(document.createElement("input"));
        input.setCustomValidity("");
        Object.assign(input, {
          value: text,
          defaultValue: text,
          ariaInvalid: "false",
          ariaLabel: `${head[column].textContent} ${number + 1}`,
        });
      });
    });
  }
}

/**
 * The change that an edited cell asks for, once its whole row is valid.
 * @param {Element} input
 * @param {Linkage} linkage
 */
export function changeOf(input, linkage) {
  const table = TABLES[data(closest(input, "[data-table]", HTMLElement), "table")];
  const row = closest(input, "tr", HTMLTableRowElement);
  const inputs = [...row.querySelectorAll("input")];
  const old = inputs.map((one) => one.defaultValue);
  const cells = inputs.map((one) => latin(one.value.trim()));
  const faults = inputs.map(
    (_, column) => Boolean(cells[0]) && !table.valid[column](cells[column], old[column], linkage),
  );
  inputs.forEach((one, column) => {
    one.ariaInvalid = String(faults[column] && Boolean(cells[column] || old[0]));
    one.setCustomValidity(
      faults[column] ? data(closest(one, "[data-invalid]", HTMLElement), "invalid") : "",
    ); // which stops a save
  });
  return faults.includes(true) || !(cells[0] || old[0])
    ? null
    : () => table.write(linkage, old, cells, row.sectionRowIndex);
}
