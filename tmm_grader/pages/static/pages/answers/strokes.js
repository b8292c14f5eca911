// A sketch's strokes, and the text in which they are saved. `problems/sheet/sketches.py` reads it.

/** @typedef {[number, number]} Point on a paper of 1000 × 800 */
/** @typedef {Point[]} Stroke */

export const MOST_SIGNS = 60_000;
const MARK = "\n[sketch] ";
const STROKES = /^(?:M\d{1,4},\d{1,4}(?: \d{1,4},\d{1,4})+)+$/;
const PAPER = [1000, 800];
const SMOOTHING = 1.2; // how far a simplified stroke may leave the drawn one
const CIRCLE_PIECES = 40;

/** @param {string} answer */
export function splitAnswer(answer) {
  const at = answer.lastIndexOf(MARK);
  const strokes = answer.slice(at + MARK.length);
  if (at < 0 || !STROKES.test(strokes)) return { words: answer, strokes: "" };
  return { words: answer.slice(0, at), strokes };
}

/** @param {string} words @param {string} strokes */
export function joinAnswer(words, strokes) {
  return strokes ? words + MARK + strokes : words;
}

/** @param {string} text @returns {Stroke[]} */
export function readStrokes(text) {
  const pieces = text.split("M").filter(Boolean);
  return pieces.map((piece) =>
    piece.split(" ").map((pair) => {
      const [x, y] = pair.split(",");
      return [Number(x), Number(y)];
    }),
  );
}

/** In whole numbers, and kept on the paper. @param {Stroke[]} strokes */
export function writeStrokes(strokes) {
  /** @param {Point} point */
  const written = (point) =>
    point.map((value, axis) => Math.round(Math.min(Math.max(value, 0), PAPER[axis]))).join(",");
  return strokes.map((stroke) => `M${stroke.map(written).join(" ")}`).join("");
}

/** @param {Point} point @param {Point} start @param {Point} end of a segment */
function distanceTo([x, y], [x1, y1], [x2, y2]) {
  const [across, down] = [x2 - x1, y2 - y1];
  const along = ((x - x1) * across + (y - y1) * down) / (across ** 2 + down ** 2 || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(x - x1 - share * across, y - y1 - share * down);
}

/**
 * With fewer points, by the method of Ramer, Douglas and Peucker. A dot keeps two.
 * @param {Stroke} stroke
 * @returns {Stroke}
 */
export function simplified(stroke) {
  const [first, last] = [stroke[0], stroke[stroke.length - 1]];
  const distances = stroke.map((point) => distanceTo(point, first, last));
  const farthest = distances.indexOf(Math.max(...distances));
  if (distances[farthest] <= SMOOTHING) return [first, last];
  const before = simplified(stroke.slice(0, farthest + 1));
  return [...before.slice(0, -1), ...simplified(stroke.slice(farthest))];
}

/** @param {Point} centre @param {Point} through @returns {Stroke} */
export function circle([x, y], through) {
  const radius = Math.hypot(through[0] - x, through[1] - y);
  return Array.from({ length: CIRCLE_PIECES + 1 }, (_point, piece) => {
    const angle = (2 * Math.PI * piece) / CIRCLE_PIECES;
    return [x + radius * Math.cos(angle), y + radius * Math.sin(angle)];
  });
}

/** @param {Stroke} stroke @param {Point} point @param {number} reach */
export function passesNear(stroke, point, reach) {
  return stroke.slice(1).some((end, index) => distanceTo(point, stroke[index], end) <= reach);
}
