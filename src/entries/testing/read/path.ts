// Paths (ISO 32000, 8.5), in the page's coordinates.
import { hash } from "./digest.js";
import { apply, boxOf, corners, type Matrix, type Point, rounded } from "./marks.js";
import type { Sheet } from "./sheet.js";
import { fillStyle, inkOf, type State, strokeStyle } from "./state.js";

const BUILDING = new Set(["m", "l", "c", "v", "y", "h", "re"]);
const PAINTING = new Set(["S", "s", "f", "F", "f*", "B", "B*", "b", "b*", "n"]);
/** The thickest box that is called a rule, in points. */
const THIN = 3;

interface Subpath {
  steps: string;
  readonly points: Point[];
}

export class PathReader {
  private subpaths: Subpath[] = [];
  private clip = "";

  constructor(private readonly sheet: Sheet) {}

  /** Returns whether the operator was one of paths. */
  run(name: string, numbers: readonly number[], state: State): boolean {
    if (BUILDING.has(name)) this.build(name, numbers, state.matrix);
    else if (name === "W" || name === "W*") this.clip = name;
    else if (PAINTING.has(name)) this.paint(name, state);
    else return false;
    return true;
  }

  private build(name: string, numbers: readonly number[], matrix: Matrix): void {
    if (name === "re") {
      const [x = 0, y = 0, width = 0, height = 0] = numbers;
      this.subpaths.push({ steps: "mlllh", points: corners(matrix, [x, y, x + width, y + height]) });
      return;
    }
    let subpath = this.subpaths.at(-1);
    if (name === "m" || !subpath) this.subpaths.push((subpath = { steps: "", points: [] }));
    subpath.steps += name;
    for (let at = 0; at < numbers.length; at += 2)
      subpath.points.push(apply(matrix, numbers[at] ?? 0, numbers[at + 1] ?? 0));
  }

  private paint(name: string, state: State): void {
    const { subpaths, sheet } = this;
    const outline = subpaths.map(({ steps, points }) => steps + points.flat().map(rounded)).join();
    const [isFilled, isStroked] = [/[fb]/i.test(name), /[sb]/i.test(name)];
    if (name !== "n") {
      sheet.note(`${name} ${outline} ${inkOf(state, isFilled, isStroked)}\n`);
      const style = [...(isFilled ? fillStyle(state) : []), ...(isStroked ? strokeStyle(state) : [])];
      // A table's rules may be one path, but each is a thing of its own to the eye.
      const arePlain = subpaths.every(({ steps }) => steps === "ml" || steps === "mlllh");
      for (const parts of arePlain ? subpaths.map((subpath) => [subpath]) : [subpaths]) {
        const points = parts.flatMap((part) => part.points);
        const box = boxOf(points);
        const content = hash(points.map(([x, y]) => [rounded(x - box.x), rounded(y - box.y)]).join());
        const isRule = arePlain && Math.min(box.width, box.height) <= THIN;
        sheet.add({ subject: isRule ? "rule" : "shape", content, style, ...box });
      }
    }
    if (this.clip) state.within = hash(state.within, this.clip, outline);
    this.subpaths = [];
    this.clip = "";
  }
}
