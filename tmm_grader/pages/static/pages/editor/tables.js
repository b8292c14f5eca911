// The linkage as three tables, for exact values and for the keyboard. The last row of each adds one.

import { readNumber, writeNumber } from "../plane.js";
import { FRAME } from "./linkage.js";

const NAME = /^[A-Za-z][A-Za-z0-9_']{0,7}$/;
const NUMBER = /^(0|[1-9][0-9]?)$/;
const shown = (value) => writeNumber(Number(value.toFixed(3)), 9);
const isAmount = (text) => Math.abs(readNumber(text)) < 1e6;

/** `rows` reads a linkage, `valid` tests each cell, and `write` changes it. `old` is the row as it was. */
const TABLES = {
  points: {
    rows: (linkage) => Object.entries(linkage.points).map(([name, at]) => [name, ...at.map(shown)]),
    valid: [(text, old, linkage) => NAME.test(text) && (text === old || !Object.hasOwn(linkage.points, text)), isAmount, isAmount],
    write(linkage, old, [name, ...cells]) {
      if (!name) return linkage.removePoint(old[0]);
      if (old[0]) linkage.rename(old[0], name);
      linkage.move(name, cells.map((text, axis) => (text === old[axis + 1] ? linkage.points[name][axis] : readNumber(text))));
    },
  },
  links: {
    rows: (linkage) => Object.entries(linkage.links).map(([link, own]) => [link, own.join(" ")]),
    valid: [(text, old, linkage) => NUMBER.test(text) && (old ? (old === FRAME) === (text === FRAME) : !(text in linkage.links)), (text) => names(text).every((name) => NAME.test(name))],
    write(linkage, old, [link, own]) {
      if (!link) return old[0] === FRAME || linkage.removeLink(old[0]);
      if (old[0]) linkage.renumber(old[0], link);
      linkage.links[link] = names(own).flatMap((name) => (name in linkage.points ? [name] : name.match(/[A-Za-z][^A-Za-z]*/g)));
    },
  },
  slides: {
    rows: (linkage) => linkage.slides.map((slide) => [slide.block, slide.guide, shown(slide.angle_deg)]),
    valid: [(text) => NUMBER.test(text), (text) => NUMBER.test(text), (text) => Math.abs(readNumber(text)) <= 360],
    write(linkage, old, [block, guide, angle], row) {
      linkage.slides.splice(row, 1, ...(block ? [{ block, guide, angle_deg: angle === old[2] ? linkage.slides[row].angle_deg : readNumber(angle) }] : []));
    },
  },
};

const latin = (text) => text.replace(/[АВСЕНКМОРТХ]/g, (twin) => "ABCEHKMOPTX"["АВСЕНКМОРТХ".indexOf(twin)]);
const names = (text) => text.split(/[\s,;]+/).filter(Boolean);

/** Rows are kept and refilled, so that the focus stays where it is. */
export function showTables(root, linkage) {
  for (const section of root.querySelectorAll("[data-table]")) {
    const [body, head] = [section.querySelector("tbody"), [...section.querySelectorAll("th")]];
    const rows = [...TABLES[section.dataset.table].rows(linkage), head.map(() => "")];
    while (body.rows.length > rows.length) body.deleteRow(-1);
    rows.forEach((cells, number) => {
      const row = body.rows[number] ?? body.insertRow();
      cells.forEach((text, column) => {
        const input = row.cells[column]?.firstChild ?? row.insertCell().appendChild(document.createElement("input"));
        input.setCustomValidity("");
        Object.assign(input, { value: text, defaultValue: text, ariaInvalid: "false", ariaLabel: `${head[column].textContent} ${number + 1}` });
      });
    });
  }
}

/** The change that an edited cell asks for, once its whole row is valid. @param {HTMLInputElement} input */
export function changeOf(input, linkage) {
  const [table, row] = [TABLES[input.closest("[data-table]").dataset.table], input.closest("tr")];
  const inputs = [...row.querySelectorAll("input")];
  const [old, cells] = [inputs.map((one) => one.defaultValue), inputs.map((one) => latin(one.value.trim()))];
  const faults = inputs.map((_, column) => Boolean(cells[0]) && !table.valid[column](cells[column], old[column], linkage));
  inputs.forEach((one, column) => {
    one.ariaInvalid = String(faults[column] && Boolean(cells[column] || old[0]));
    one.setCustomValidity(faults[column] ? one.closest("[data-invalid]").dataset.invalid : ""); // which stops a save
  });
  return faults.includes(true) || !(cells[0] || old[0]) ? null : () => table.write(linkage, old, cells, row.sectionRowIndex);
}
