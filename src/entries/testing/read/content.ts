// Interprets content streams (ISO 32000, 7.8), and passes what they draw to a `PageRecorder`.
//
// `ContentReader` runs the operators in order and keeps the graphics state. It hands path operators to `PathReader` and
// text operators to `TextReader`. An unknown operator is still added to the page's hash, so a change to it is never
// missed.

import { type ParsedFont, readFont } from "./font.js";
import {
  boundsOf,
  IDENTITY,
  type MatrixOperands,
  multiplyMatrices,
  type PagePoint,
  roundToThousandth,
  transformCorners,
  transformPoint,
} from "./marks.js";
import { hash, type ObjectHasher } from "./object-hash.js";
import type { PdfObjectReader } from "./objects.js";
import { MIN_WORD_GAP, type PageRecorder } from "./page-recorder.js";
import { MalformedPdfError, type ParsedDict, ParsedString, type ParsedValue, PdfScanner, textOf } from "./syntax.js";

/** The graphics state (ISO 32000, 8.4). Colours and settings are kept as text, which can be compared and shown. */
interface ParsedGraphicsState {
  matrix: MatrixOperands;
  fill: string;
  stroke: string;
  fillSpace: string;
  strokeSpace: string;
  font: ParsedFont | undefined;
  size: number;
  /**
   * The other parameters, by their keys in an ExtGState dictionary, such as "LW". This object is replaced, never
   * changed.
   */
  settings: Readonly<Record<string, string>>;
  /** A hash of the clipping paths and the groups around what is drawn. */
  clipHash: string;
  /** The text parameters, by their operators. */
  readonly text: Record<"Tc" | "Tw" | "Tz" | "TL" | "Ts" | "Tr", number>;
}

/** For each operator that sets a parameter, that parameter's key in an ExtGState dictionary. */
const EXT_G_STATE_KEYS = new Map(Object.entries({ w: "LW", J: "LC", j: "LJ", M: "ML", d: "D", ri: "RI", i: "FL" }));

const DEFAULT_SETTINGS = { LW: "1", LC: "0", LJ: "0", ML: "10", D: "", CA: "1", ca: "1", BM: "Normal", SMask: "None" };
const STROKE_SETTINGS = ["LW", "LC", "LJ", "ML", "D", "CA"];

function initialState(matrix: MatrixOperands): ParsedGraphicsState {
  const colors = { fill: "#000000", stroke: "#000000", fillSpace: "DeviceGray", strokeSpace: "DeviceGray" };
  const text = { Tc: 0, Tw: 0, Tz: 100, TL: 0, Ts: 0, Tr: 0 };
  return { matrix, ...colors, font: undefined, size: 0, settings: DEFAULT_SETTINGS, clipHash: "", text };
}

function colorName(space: string, parts: readonly number[]): string {
  if (space === "DeviceCMYK") return `cmyk(${parts.map((part) => roundToThousandth(100 * part)).join(", ")})`;
  if (space !== "DeviceGray" && space !== "DeviceRGB") return `colour (${parts.join(", ")}) of ${space.slice(0, 8)}`;
  const [red = 0, green = red, blue = red] = parts;
  return `#${Buffer.from([red, green, blue].map((part) => Math.round(255 * Math.min(1, Math.max(0, part))))).toString("hex")}`;
}

const withOpacity = (colour: string, opacity = "1") =>
  opacity === "1" ? colour : `${colour} at ${roundToThousandth(100 * Number(opacity))}%`;

const fillStyle = ({ fill, settings }: ParsedGraphicsState) => [withOpacity(fill, settings.ca)];

function strokeStyle({ stroke, settings, matrix: [a = 1, b = 0] }: ParsedGraphicsState): string[] {
  const width = `${roundToThousandth(Number(settings.LW) * Math.hypot(a, b))} pt thick`;
  return [withOpacity(stroke, settings.CA), width, ...(settings.D ? [`dashed ${settings.D}`] : [])];
}

/** A key that holds everything in the state that affects how a filled or stroked object looks. */
function appearanceKey(state: ParsedGraphicsState, isFilled: boolean, isStroked: boolean): string {
  const settings = Object.entries(state.settings).filter(([key]) =>
    STROKE_SETTINGS.includes(key) ? isStroked : key !== "ca" || isFilled,
  );
  const pen = isStroked && `${state.stroke} ${state.matrix.slice(0, 4)}`;
  return `${isFilled && state.fill} ${pen} ${settings.sort()} ${state.clipHash}`;
}

const PATH_CONSTRUCTION_OPERATORS = new Set(["m", "l", "c", "v", "y", "h", "re"]);
const PATH_PAINTING_OPERATORS = new Set(["S", "s", "f", "F", "f*", "B", "B*", "b", "b*", "n"]);
/** A line or a rectangle is called a rule if it is at most this thick, in points. */
const MAX_RULE_THICKNESS = 3;

interface ParsedSubpath {
  operators: string;
  readonly points: PagePoint[];
}

/** Runs the path operators (ISO 32000, 8.5). It keeps points in the page's coordinates. */
class PathReader {
  private subpaths: ParsedSubpath[] = [];
  private clip = "";

  constructor(private readonly recorder: PageRecorder) {}

  /** Returns false if `name` is not a path operator. */
  run(name: string, numbers: readonly number[], state: ParsedGraphicsState): boolean {
    if (PATH_CONSTRUCTION_OPERATORS.has(name)) this.build(name, numbers, state.matrix);
    else if (name === "W" || name === "W*") this.clip = name;
    else if (PATH_PAINTING_OPERATORS.has(name)) this.paint(name, state);
    else return false;
    return true;
  }

  private build(name: string, numbers: readonly number[], matrix: MatrixOperands): void {
    if (name === "re") {
      const [x = 0, y = 0, width = 0, height = 0] = numbers;
      this.subpaths.push({ operators: "mlllh", points: transformCorners(matrix, [x, y, x + width, y + height]) });
      return;
    }
    let subpath = this.subpaths.at(-1);
    if (name === "m" || !subpath) this.subpaths.push((subpath = { operators: "", points: [] }));
    subpath.operators += name;
    for (let at = 0; at < numbers.length; at += 2)
      subpath.points.push(transformPoint(matrix, numbers[at] ?? 0, numbers[at + 1] ?? 0));
  }

  private paint(name: string, state: ParsedGraphicsState): void {
    const { subpaths, recorder } = this;
    const outline = subpaths.map(({ operators: steps, points }) => steps + points.flat().map(roundToThousandth)).join();
    const [isFilled, isStroked] = [/[fb]/i.test(name), /[sb]/i.test(name)];
    if (name !== "n") {
      recorder.addDetail(`${name} ${outline} ${appearanceKey(state, isFilled, isStroked)}\n`);
      const style = [...(isFilled ? fillStyle(state) : []), ...(isStroked ? strokeStyle(state) : [])];
      // A table's rules may be drawn as one path, but a reader sees each as a separate thing.
      const areLinesOrRectangles = subpaths.every(({ operators: steps }) => steps === "ml" || steps === "mlllh");
      for (const parts of areLinesOrRectangles ? subpaths.map((subpath) => [subpath]) : [subpaths]) {
        const points = parts.flatMap((part) => part.points);
        const box = boundsOf(points);
        const content = hash(
          points.map(([x, y]) => [roundToThousandth(x - box.x), roundToThousandth(y - box.y)]).join(),
        );
        const isRule = areLinesOrRectangles && Math.min(box.width, box.height) <= MAX_RULE_THICKNESS;
        recorder.addMark({ subject: isRule ? "rule" : "shape", content, style, ...box });
      }
    }
    if (this.clip) state.clipHash = hash(state.clipHash, this.clip, outline);
    this.subpaths = [];
    this.clip = "";
  }
}

/** Runs the text operators (ISO 32000, 9.3 and 9.4). */
class TextReader {
  /** The ActualText of the open span. The first text that is shown takes all of it, and leaves "" for the rest. */
  actualText: string | undefined;
  private lineMatrix: MatrixOperands = IDENTITY;
  /** How far the pen is from the line's start, in text space. */
  private pen = 0;
  private lastAppearance = "";

  constructor(private readonly recorder: PageRecorder) {}

  private moveTo(lineMatrix: MatrixOperands): void {
    this.lineMatrix = lineMatrix;
    this.pen = 0;
  }

  private moveBy(x: number, y: number): void {
    this.moveTo(multiplyMatrices([1, 0, 0, 1, x, y], this.lineMatrix));
  }

  /** Returns false if `name` is not a text operator. */
  run(name: string, operands: readonly ParsedValue[], numbers: readonly number[], state: ParsedGraphicsState): boolean {
    const { text } = state;
    const [first = 0, second = 0] = numbers;
    if (name === "BT" || name === "Tm") this.moveTo(numbers);
    else if (name === "Td" || name === "TD") {
      if (name === "TD") text.TL = -second;
      this.moveBy(first, second);
    } else if (name === "Tc" || name === "Tw" || name === "Tz" || name === "TL" || name === "Ts" || name === "Tr")
      text[name] = first;
    else if (name === "Tj" || name === "TJ") this.show(operands.flat(), state);
    else if (name === "T*" || name === "'" || name === '"') {
      if (name === '"') [text.Tw, text.Tc] = [first, second];
      this.moveBy(0, -text.TL);
      this.show(operands.slice(-1), state);
    } else return name === "ET";
    return true;
  }

  private show(items: readonly ParsedValue[], state: ParsedGraphicsState): void {
    const { font, size, text: parameters } = state;
    if (!font || items.length === 0) return;
    const { Tc, Tw, Tz, Ts, Tr } = parameters;
    const matrix = multiplyMatrices(this.lineMatrix, state.matrix);
    const [a = 1, b = 0, c = 0, d = 1] = matrix;
    const stretch = Tz / 100;
    const glyphMatrix = [a * stretch, b * stretch, c, d].map((part) => roundToThousandth(part * size));
    const appearance = `${font.name} ${glyphMatrix} ${Tr} ${appearanceKey(state, true, Tr % 4 === 1 || Tr % 4 === 2)}`;
    if (appearance !== this.lastAppearance) this.recorder.addDetail((this.lastAppearance = appearance));
    const start = transformPoint(matrix, this.pen, 0);
    const [left, top] = transformPoint(matrix, 0, Ts);
    let text = "";
    for (const item of items) {
      if (typeof item === "number") {
        this.pen -= (item / 1000) * size * stretch;
        if (item < -1000 * MIN_WORD_GAP && !this.actualText) text += " ";
      }
      if (!(item instanceof ParsedString)) continue;
      const { bytes } = item;
      let placed = "";
      for (let at = 0; at < bytes.length; at += font.codeBytes) {
        const code =
          font.codeBytes === 1 ? bytes.charCodeAt(at) : (bytes.charCodeAt(at) << 8) | bytes.charCodeAt(at + 1);
        const glyph = font.glyph(code);
        const [x, y] = [Math.round(100 * (left + a * this.pen)), Math.round(100 * (top + b * this.pen))];
        placed += `${font.programHash ? "" : glyph.shape}${glyph.text} ${x} ${y};`;
        if (font.programHash) this.recorder.addGlyphCode(font.programHash, glyph.shape);
        text += glyph.text;
        this.pen += (glyph.width * size + Tc + (code === 32 && font.codeBytes === 1 ? Tw : 0)) * stretch;
      }
      this.recorder.addDetail(placed);
    }
    const height = Math.abs(size) * Math.hypot(c, d);
    const style = [font.name, `${roundToThousandth(height)} pt`, ...fillStyle(state)];
    this.recorder.addText({
      text: this.actualText ?? text,
      start,
      end: transformPoint(matrix, this.pen, 0),
      size: height,
      style,
    });
    if (this.actualText) this.actualText = "";
  }
}

/** What the pages of a file share. */
export interface PdfReadContext {
  readonly file: PdfObjectReader;
  readonly hasher: ObjectHasher;
  readonly fonts: Map<ParsedDict, ParsedFont>;
  /**
   * How many more bytes of content may be read. Without a limit, forms that each draw the next form twice would take
   * exponential time.
   */
  byteBudget: number;
}

const MAX_FORM_DEPTH = 40;
/** What a form takes from `byteBudget` for each level of its depth, however short the form is. */
const COST_PER_FORM_LEVEL = 200;
const DEVICE_COLOR_SPACES = new Map(Object.entries({ g: "DeviceGray", rg: "DeviceRGB", k: "DeviceCMYK" }));
const COLOR_OPERATOR = /^(?:g|rg|k|cs|scn?)$/i;

const copyOf = (state: ParsedGraphicsState): ParsedGraphicsState => ({ ...state, text: { ...state.text } });

export class ContentReader {
  private state: ParsedGraphicsState;
  private saved: ParsedGraphicsState[] = [];
  /**
   * The stack of open marked-content sequences. A tag draws nothing, but a span may have its own text, and a layer may
   * be hidden.
   */
  private readonly markedContent: ("span" | "layer" | "tag")[] = [];
  private readonly text: TextReader;
  private readonly paths: PathReader;

  constructor(
    private readonly context: PdfReadContext,
    private readonly recorder: PageRecorder,
    matrix: MatrixOperands,
  ) {
    this.state = initialState(matrix);
    this.text = new TextReader(recorder);
    this.paths = new PathReader(recorder);
  }

  read(streams: readonly ParsedValue[], resources: ParsedValue, depth = 0): void {
    const { context } = this;
    const parts = streams.map((stream) => {
      const { data, rest } = context.file.decodeStream(stream);
      if (rest.length > 0) throw new MalformedPdfError("a page's content has an unknown filter");
      context.byteBudget -= data.length + COST_PER_FORM_LEVEL * depth;
      if (depth > MAX_FORM_DEPTH || context.byteBudget < 0)
        throw new MalformedPdfError("it draws too much for its size");
      return data.toString("latin1");
    });
    for (const device of DEVICE_COLOR_SPACES.values()) {
      const space = context.file.get(resources, "ColorSpace", device.replace("Device", "Default"));
      if (space) this.set(device, space);
    }
    const scanner = new PdfScanner(parts.join("\n"));
    for (const [name, operands] of scanner.operations()) {
      const numbers = operands.filter((operand) => typeof operand === "number");
      if (this.text.run(name, operands, numbers, this.state) || this.paths.run(name, numbers, this.state)) continue;
      if (name === "ID") this.inlineImage(scanner, operands, resources);
      else if (name === "Do") this.drawXObject(this.resource(resources, "XObject", operands[0]), resources, depth);
      else if (COLOR_OPERATOR.test(name)) this.setColor(name, operands, numbers, resources);
      else this.run(name, operands, numbers, resources);
    }
  }

  private resource(resources: ParsedValue, kind: string, name: ParsedValue | undefined): ParsedValue {
    return typeof name === "string" ? this.context.file.get(resources, kind, name) : (name ?? null);
  }

  private run(name: string, operands: ParsedValue[], numbers: number[], resources: ParsedValue): void {
    const { state, context } = this;
    const { file, hasher } = context;
    const [first, second] = operands;
    const setting = EXT_G_STATE_KEYS.get(name);
    if (setting) this.set(setting, name === "d" ? operands : first);
    else if (name === "q") this.saved.push(copyOf(state));
    else if (name === "Q") this.state = this.saved.pop() ?? state;
    else if (name === "cm") state.matrix = multiplyMatrices(numbers, state.matrix);
    else if (name === "gs")
      for (const [key, value] of file.dict(this.resource(resources, "ExtGState", first))) this.set(key, value);
    else if (name === "Tf") {
      const font = file.dict(this.resource(resources, "Font", first));
      state.font = context.fonts.get(font) ?? readFont(file, hasher, font);
      context.fonts.set(font, state.font);
      state.size = file.number(second, 0);
    } else if (name === "sh")
      this.recordPicture("gradient", hasher.hash(this.resource(resources, "Shading", first)), false);
    else if (name === "BMC" || name === "BDC") this.beginMarked(first, this.resource(resources, "Properties", second));
    else if (name === "EMC") this.endMarked();
    else if (name !== "MP" && name !== "DP") this.recorder.addDetail(`${name} ${hasher.hash(operands)}\n`);
  }

  private set(key: string, value: ParsedValue | undefined): void {
    if (key === "Type") return;
    const { file, hasher } = this.context;
    let setting = hasher.hash(value);
    if (key === "D") {
      const [dashes, phase] = file.list(value);
      setting = file.list(dashes).length > 0 ? `${file.numbers(dashes).join(" ")} from ${file.number(phase, 0)}` : "";
    }
    // A soft mask is positioned by the matrix that was current when it was set.
    if (key === "SMask" && setting !== "None") setting += this.state.matrix.map(roundToThousandth);
    this.state.settings = { ...this.state.settings, [key]: setting };
  }

  private setColor(name: string, operands: ParsedValue[], numbers: number[], resources: ParsedValue): void {
    const { state } = this;
    const { hasher } = this.context;
    const operator = name.toLowerCase();
    const target = name === operator ? "fill" : "stroke";
    const last = operands.at(-1);
    const chosen = operator === "cs" ? hasher.hash(this.resource(resources, "ColorSpace", last) ?? last) : undefined;
    const space = (state[`${target}Space`] = DEVICE_COLOR_SPACES.get(operator) ?? chosen ?? state[`${target}Space`]);
    state[target] =
      !chosen && typeof last === "string"
        ? `pattern ${hash(hasher.hash(this.resource(resources, "Pattern", last)), `${numbers}`).slice(0, 10)}`
        : colorName(space, numbers);
  }

  private beginMarked(tag: ParsedValue | undefined, properties: ParsedValue): void {
    const actual = this.context.file.get(properties, "ActualText");
    if (tag === "OC") {
      this.recorder.addDetail(`layer ${this.context.hasher.hash(properties)}\n`);
      this.markedContent.push("layer");
    } else if (actual !== null && this.text.actualText === undefined) {
      this.text.actualText = textOf(actual);
      this.markedContent.push("span");
    } else this.markedContent.push("tag");
  }

  private endMarked(): void {
    const closed = this.markedContent.pop();
    if (closed === "span") this.text.actualText = undefined;
    if (closed === "layer") this.recorder.addDetail("end of layer\n");
  }

  private recordPicture(subject: "image" | "gradient", content: string, usesFillColor: boolean): void {
    const { matrix, settings } = this.state;
    this.recorder.addDetail(
      `${content} ${matrix.map(roundToThousandth)} ${settings.ca} ${appearanceKey(this.state, usesFillColor, false)}\n`,
    );
    this.recorder.addMark({ subject, content, style: [], ...boundsOf(transformCorners(matrix, [])) });
  }

  private inlineImage(scanner: PdfScanner, entries: ParsedValue[], resources: ParsedValue): void {
    const closer = /\sEI(?=\s|$)/g;
    closer.lastIndex = scanner.at;
    const end = closer.exec(scanner.source)?.index;
    if (end === undefined) throw new MalformedPdfError("an inline image has no end");
    const described = entries.map((entry) => this.resource(resources, "ColorSpace", entry) ?? entry);
    this.recordPicture("image", hash(this.context.hasher.hash(described), scanner.source.slice(scanner.at, end)), true);
    scanner.at = end;
  }

  private drawXObject(object: ParsedValue, resources: ParsedValue, depth: number): void {
    const { file, hasher } = this.context;
    if (file.get(object, "Subtype") !== "Form") {
      this.recordPicture("image", hasher.hash(object), file.get(object, "ImageMask") === true);
      return;
    }
    const { state, saved } = this;
    const matrix = multiplyMatrices(file.numbers(file.get(object, "Matrix")), state.matrix);
    const frame = hasher.hashWithout(file.dict(object), ["Resources", "Name", "stream"]);
    // A group is blended as a whole, with the state that it is drawn in.
    const appearance = file.get(object, "Group") ? appearanceKey(state, true, false) : state.clipHash;
    this.state = { ...copyOf(state), matrix, clipHash: hash(appearance, frame, `${matrix.map(roundToThousandth)}`) };
    this.saved = [];
    this.read([object], file.get(object, "Resources") ?? resources, depth + 1);
    this.state = state;
    this.saved = saved;
  }
}
