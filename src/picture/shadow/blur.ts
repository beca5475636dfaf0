// Blurs, spreads and moves the opacity of a shadow. It uses only basic arithmetic, so every runtime gives the same
// pixels, and it takes the same time for each pixel whatever the radius.

/** An opacity from 0 to 1 for each pixel, row by row from the top. All that lies outside is transparent. */
export interface AlphaPlane {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float32Array;
}

export function makeAlphaPlane(columns: number, rows: number): AlphaPlane {
  return { columns, rows, values: new Float32Array(columns * rows) };
}

/** Changes one row or column in place. `spare` is as long, and may be overwritten. */
type LineFilter = (line: Float32Array, spare: Float32Array) => void;

/** Applies a filter to each row, and then one to each column. `filterFor` gives none for an axis that stays as it is. */
function filterLines(plane: AlphaPlane, x: number, y: number, filterFor: (amount: number) => LineFilter): AlphaPlane {
  const { columns, rows } = plane;
  const values = plane.values.slice();
  const pass = (amount: number, count: number, length: number, lineStep: number, step: number) => {
    if (amount === 0) return;
    const [filter, line, spare] = [filterFor(amount), new Float32Array(length), new Float32Array(length)];
    for (let index = 0; index < count; index++) {
      for (let at = 0; at < length; at++) line[at] = values[index * lineStep + at * step] ?? 0;
      filter(line, spare);
      for (let at = 0; at < length; at++) values[index * lineStep + at * step] = line[at] ?? 0;
    }
  };
  pass(x, rows, columns, columns, 1);
  pass(y, columns, rows, 1, columns);
  return { columns, rows, values };
}

const valueAt = (line: Float32Array, at: number) => (at >= 0 && at < line.length ? (line[at] ?? 0) : 0);

/** Three moving averages in a row are within a few percent of a Gaussian blur. */
function gaussian(deviation: number): LineFilter {
  // Each average takes the pixels within `radius` whole, and the next two with the weight that makes its variance exact.
  const variance = (deviation * deviation) / 3;
  const radius = Math.floor((Math.sqrt(12 * variance + 1) - 1) / 2);
  const next = radius + 1;
  const weight = ((2 * radius + 1) * (radius * next - 3 * variance)) / (6 * (variance - next * next));
  const total = 2 * radius + 1 + 2 * weight;
  const average = (from: Float32Array, to: Float32Array) => {
    let sum = 0;
    for (let at = 0; at <= radius && at < from.length; at++) sum += from[at] ?? 0;
    for (let at = 0; at < from.length; at++) {
      const entering = valueAt(from, at + next);
      to[at] = (sum + weight * (valueAt(from, at - next) + entering)) / total;
      sum += entering - valueAt(from, at - radius);
    }
  };
  return (line, spare) => {
    average(line, spare);
    average(spare, line);
    average(line, spare);
    line.set(spare);
  };
}

/** A blur reaches this many standard deviations from an edge. */
export const BLUR_REACH = 3;

/** A Gaussian blur, with its standard deviations across and down in pixels. CSS's blur radius is twice that. */
export const blur = (plane: AlphaPlane, x: number, y = x) => filterLines(plane, x, y, gaussian);

/** Moves every edge outwards by these numbers of pixels, or inwards if they are negative. */
export function spread(plane: AlphaPlane, x: number, y = x): AlphaPlane {
  return filterLines(plane, x, y, (amount) => (line, spare) => {
    const pick = amount > 0 ? Math.max : Math.min;
    const widen = (step: number, share: number) => {
      spare.set(line);
      for (let at = 0; at < line.length; at++) {
        const own = spare[at] ?? 0;
        line[at] = own + share * (pick(own, valueAt(spare, at - step), valueAt(spare, at + step)) - own);
      }
    };
    // Each step may double the distance that is covered so far.
    const whole = Math.min(line.length, Math.floor(Math.abs(amount)));
    for (let done = 0; done < whole; done = 2 * done + 1) widen(Math.min(done + 1, whole - done), 1);
    widen(1, Math.abs(amount) % 1);
  });
}

/** Moves the plane's content right and down, by any fraction of a pixel. */
export function shift(plane: AlphaPlane, x: number, y: number): AlphaPlane {
  return filterLines(plane, x, y, (amount) => (line, spare) => {
    const whole = Math.floor(amount);
    const share = amount - whole;
    spare.set(line);
    for (let at = 0; at < line.length; at++)
      line[at] = (1 - share) * valueAt(spare, at - whole) + share * valueAt(spare, at - whole - 1);
  });
}
