// Follows content streams (ISO 32000, 7.8), and tells a sheet what they draw. An operator that is not understood is
// still noted, so a change in it is never taken for none.
import { type Digests, hash } from "./digest.js";
import type { PdfFile } from "./file.js";
import { type Font, readFont } from "./font.js";
import { boxOf, corners, type Matrix, rounded, times } from "./marks.js";
import { PathReader } from "./path.js";
import type { Sheet } from "./sheet.js";
import { colourName, firstState, inkOf, SETTINGS, type State } from "./state.js";
import { Damage, type Dict, Scanner, textOf, type Value } from "./syntax.js";
import { TextReader } from "./text.js";

/** What the pages of a file share. */
export interface Reading {
  readonly file: PdfFile;
  readonly digests: Digests;
  readonly fonts: Map<Dict, Font>;
  /** Bytes of content still allowed. Forms that each draw the next twice would otherwise take for ever. */
  allowance: number;
}

const DEEPEST = 40;
/** What a form costs of the allowance for each level of its depth, however short it is. */
const LEAST_COST = 200;
const DEVICES = new Map(Object.entries({ g: "DeviceGray", rg: "DeviceRGB", k: "DeviceCMYK" }));
const COLOURING = /^(?:g|rg|k|cs|scn?)$/i;

const copyOf = (state: State): State => ({ ...state, text: { ...state.text } });

export class ContentReader {
  private state: State;
  private saved: State[] = [];
  /** The open marked content. Tags draw nothing, but a span may have its own text, and a layer may be hidden. */
  private readonly marked: ("span" | "layer" | "tag")[] = [];
  private readonly text: TextReader;
  private readonly paths: PathReader;

  constructor(
    private readonly reading: Reading,
    private readonly sheet: Sheet,
    matrix: Matrix,
  ) {
    this.state = firstState(matrix);
    this.text = new TextReader(sheet);
    this.paths = new PathReader(sheet);
  }

  read(streams: readonly Value[], resources: Value, depth = 0): void {
    const { reading } = this;
    const parts = streams.map((stream) => {
      const { data, rest } = reading.file.decoded(stream);
      if (rest.length > 0) throw new Damage("a page's content has an unknown filter");
      reading.allowance -= data.length + LEAST_COST * depth;
      if (depth > DEEPEST || reading.allowance < 0) throw new Damage("it draws too much for its size");
      return data.toString("latin1");
    });
    for (const device of DEVICES.values()) {
      const space = reading.file.get(resources, "ColorSpace", device.replace("Device", "Default"));
      if (space) this.set(device, space);
    }
    const scanner = new Scanner(parts.join("\n"));
    for (const [name, operands] of scanner.operations()) {
      const numbers = operands.filter((operand) => typeof operand === "number");
      if (this.text.run(name, operands, numbers, this.state) || this.paths.run(name, numbers, this.state)) continue;
      if (name === "ID") this.inlineImage(scanner, operands, resources);
      else if (name === "Do") this.draw(this.resource(resources, "XObject", operands[0]), resources, depth);
      else if (COLOURING.test(name)) this.setColour(name, operands, numbers, resources);
      else this.run(name, operands, numbers, resources);
    }
  }

  private resource(resources: Value, kind: string, name: Value | undefined): Value {
    return typeof name === "string" ? this.reading.file.get(resources, kind, name) : (name ?? null);
  }

  private run(name: string, operands: Value[], numbers: number[], resources: Value): void {
    const { state, reading } = this;
    const { file, digests } = reading;
    const [first, second] = operands;
    const setting = SETTINGS.get(name);
    if (setting) this.set(setting, name === "d" ? operands : first);
    else if (name === "q") this.saved.push(copyOf(state));
    else if (name === "Q") this.state = this.saved.pop() ?? state;
    else if (name === "cm") state.matrix = times(numbers, state.matrix);
    else if (name === "gs")
      for (const [key, value] of file.dict(this.resource(resources, "ExtGState", first))) this.set(key, value);
    else if (name === "Tf") {
      const font = file.dict(this.resource(resources, "Font", first));
      state.font = reading.fonts.get(font) ?? readFont(file, digests, font);
      reading.fonts.set(font, state.font);
      state.size = file.number(second, 0);
    } else if (name === "sh") this.place("gradient", digests.of(this.resource(resources, "Shading", first)), false);
    else if (name === "BMC" || name === "BDC") this.beginMarked(first, this.resource(resources, "Properties", second));
    else if (name === "EMC") this.endMarked();
    else if (name !== "MP" && name !== "DP") this.sheet.note(`${name} ${digests.of(operands)}\n`);
  }

  private set(key: string, value: Value | undefined): void {
    if (key === "Type") return;
    const { file, digests } = this.reading;
    let setting = digests.of(value);
    if (key === "D") {
      const [dashes, phase] = file.list(value);
      setting = file.list(dashes).length > 0 ? `${file.numbers(dashes).join(" ")} from ${file.number(phase, 0)}` : "";
    }
    // A mask stays where it was when it was set.
    if (key === "SMask" && setting !== "None") setting += this.state.matrix.map(rounded);
    this.state.settings = { ...this.state.settings, [key]: setting };
  }

  private setColour(name: string, operands: Value[], numbers: number[], resources: Value): void {
    const { state } = this;
    const { digests } = this.reading;
    const operator = name.toLowerCase();
    const target = name === operator ? "fill" : "stroke";
    const last = operands.at(-1);
    const chosen = operator === "cs" ? digests.of(this.resource(resources, "ColorSpace", last) ?? last) : undefined;
    const space = (state[`${target}Space`] = DEVICES.get(operator) ?? chosen ?? state[`${target}Space`]);
    state[target] =
      !chosen && typeof last === "string"
        ? `pattern ${hash(digests.of(this.resource(resources, "Pattern", last)), `${numbers}`).slice(0, 10)}`
        : colourName(space, numbers);
  }

  private beginMarked(tag: Value | undefined, properties: Value): void {
    const actual = this.reading.file.get(properties, "ActualText");
    if (tag === "OC") {
      this.sheet.note(`layer ${this.reading.digests.of(properties)}\n`);
      this.marked.push("layer");
    } else if (actual !== null && this.text.actual === undefined) {
      this.text.actual = textOf(actual);
      this.marked.push("span");
    } else this.marked.push("tag");
  }

  private endMarked(): void {
    const closed = this.marked.pop();
    if (closed === "span") this.text.actual = undefined;
    if (closed === "layer") this.sheet.note("end of layer\n");
  }

  private place(subject: "image" | "gradient", content: string, takesColour: boolean): void {
    const { matrix, settings } = this.state;
    this.sheet.note(`${content} ${matrix.map(rounded)} ${settings.ca} ${inkOf(this.state, takesColour, false)}\n`);
    this.sheet.add({ subject, content, style: [], ...boxOf(corners(matrix, [])) });
  }

  private inlineImage(scanner: Scanner, entries: Value[], resources: Value): void {
    const closer = /\sEI(?=\s|$)/g;
    closer.lastIndex = scanner.at;
    const end = closer.exec(scanner.source)?.index;
    if (end === undefined) throw new Damage("an inline image has no end");
    const described = entries.map((entry) => this.resource(resources, "ColorSpace", entry) ?? entry);
    this.place("image", hash(this.reading.digests.of(described), scanner.source.slice(scanner.at, end)), true);
    scanner.at = end;
  }

  private draw(object: Value, resources: Value, depth: number): void {
    const { file, digests } = this.reading;
    if (file.get(object, "Subtype") !== "Form") {
      this.place("image", digests.of(object), file.get(object, "ImageMask") === true);
      return;
    }
    const { state, saved } = this;
    const matrix = times(file.numbers(file.get(object, "Matrix")), state.matrix);
    const frame = digests.without(file.dict(object), ["Resources", "Name", "stream"]);
    // A group is blended as a whole, with the state that it is drawn in.
    const ink = file.get(object, "Group") ? inkOf(state, true, false) : state.within;
    this.state = { ...copyOf(state), matrix, within: hash(ink, frame, `${matrix.map(rounded)}`) };
    this.saved = [];
    this.read([object], file.get(object, "Resources") ?? resources, depth + 1);
    this.state = state;
    this.saved = saved;
  }
}
