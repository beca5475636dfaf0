// Tells line art from photographs. Resampling would blur the edges of text and lines, which the eye sees far better than
// it sees the finest detail of a photograph.

import { type Plane, strideOf } from "./png-pixels.js";

const MIN_REPEATED_SHARE = 0.7;

/** Whether most pixels repeat the one to their left, as in a screenshot, a chart or a logo. A camera's noise never does. */
export function isDrawnByProgram(plane: Plane): boolean {
  const { bytes, columns, rows } = plane;
  const [stride, size] = [strideOf(plane), (plane.channels * plane.depth) / 8];
  let changes = 0;
  for (let row = 0; row < bytes.length; row += stride)
    for (let at = row + 1 + size; at < row + stride; at += size) {
      let differs = 0;
      for (let byte = at; byte < at + size; byte++) differs |= (bytes[byte] ?? 0) ^ (bytes[byte - size] ?? 0);
      if (differs !== 0) changes++;
    }
  return changes <= (1 - MIN_REPEATED_SHARE) * columns * rows;
}

/** Samples that are this close count as one tone, despite the grain of paper. */
const TONE_WIDTH = 24;
const MIN_SHARE_OF_TWO_TONES = 0.7;
/** Neighbours that differ by no more than this are smooth, as paper is and gravel is not. */
const GRAIN = 8;
const MIN_SMOOTH_SHARE = 0.4;
const EDGE_CONTRAST = 48;
const MIN_EDGE_SHARE = 0.002;

/** Empties the most common tone's part of the histogram, and returns how many samples it had. */
function takeCommonestTone(histogram: Int32Array): number {
  const totals = Array.from(histogram.keys(), (start) =>
    histogram.subarray(start, start + TONE_WIDTH).reduce((sum, count) => sum + count, 0),
  );
  const most = Math.max(...totals);
  histogram.fill(0, totals.indexOf(most), totals.indexOf(most) + TONE_WIDTH);
  return most;
}

/** Whether a channel is mostly two smooth tones and has hard edges, as a scan of text or of a barcode has. */
export function isInkOnPaper(samples: Uint8ClampedArray, columns: number): boolean {
  const histogram = new Int32Array(256);
  let [edges, smooth] = [0, 0];
  for (let row = 0; row < samples.length; row += columns)
    for (let at = row; at < row + columns; at++) {
      const sample = samples[at] ?? 0;
      histogram[sample] = (histogram[sample] ?? 0) + 1;
      const left = at > row ? (samples[at - 1] ?? 0) : sample;
      const above = row > 0 ? (samples[at - columns] ?? 0) : sample;
      const contrast = Math.max(Math.abs(sample - left), Math.abs(sample - above));
      if (contrast >= EDGE_CONTRAST) edges++;
      else if (contrast <= GRAIN) smooth++;
    }
  if (edges < MIN_EDGE_SHARE * samples.length || smooth < MIN_SMOOTH_SHARE * samples.length) return false;
  return takeCommonestTone(histogram) + takeCommonestTone(histogram) >= MIN_SHARE_OF_TWO_TONES * samples.length;
}
