// Text operators (ISO 32000, 9.3 and 9.4).
import { apply, IDENTITY, type Matrix, rounded, times } from "./marks.js";
import { type Sheet, WORD_GAP } from "./sheet.js";
import { fillStyle, inkOf, type State } from "./state.js";
import { Literal, type Value } from "./syntax.js";

export class TextReader {
  /** Text that stands for the glyphs now being shown. The first run takes it, and leaves "" for the rest. */
  actual: string | undefined;
  private line: Matrix = IDENTITY;
  /** How far the pen is from the line's start, in text space. */
  private pen = 0;
  private ink = "";

  constructor(private readonly sheet: Sheet) {}

  private moveTo(line: Matrix): void {
    this.line = line;
    this.pen = 0;
  }

  private moveBy(x: number, y: number): void {
    this.moveTo(times([1, 0, 0, 1, x, y], this.line));
  }

  /** Returns whether the operator was one of text. */
  run(name: string, operands: readonly Value[], numbers: readonly number[], state: State): boolean {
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

  private show(items: readonly Value[], state: State): void {
    const { font, size, text: parameters } = state;
    if (!font || items.length === 0) return;
    const { Tc, Tw, Tz, Ts, Tr } = parameters;
    const matrix = times(this.line, state.matrix);
    const [a = 1, b = 0, c = 0, d = 1] = matrix;
    const stretch = Tz / 100;
    const form = [a * stretch, b * stretch, c, d].map((part) => rounded(part * size));
    const ink = `${font.name} ${form} ${Tr} ${inkOf(state, true, Tr % 4 === 1 || Tr % 4 === 2)}`;
    if (ink !== this.ink) this.sheet.note((this.ink = ink));
    const start = apply(matrix, this.pen, 0);
    const [left, top] = apply(matrix, 0, Ts);
    let text = "";
    for (const item of items) {
      if (typeof item === "number") {
        this.pen -= (item / 1000) * size * stretch;
        if (item < -1000 * WORD_GAP && !this.actual) text += " ";
      }
      if (!(item instanceof Literal)) continue;
      const { bytes } = item;
      let placed = "";
      for (let at = 0; at < bytes.length; at += font.codeBytes) {
        const code =
          font.codeBytes === 1 ? bytes.charCodeAt(at) : (bytes.charCodeAt(at) << 8) | bytes.charCodeAt(at + 1);
        const glyph = font.glyph(code);
        const [x, y] = [Math.round(100 * (left + a * this.pen)), Math.round(100 * (top + b * this.pen))];
        placed += `${font.program ? "" : glyph.shape}${glyph.text} ${x} ${y};`;
        if (font.program) this.sheet.noteCode(font.program, glyph.shape);
        text += glyph.text;
        this.pen += (glyph.width * size + Tc + (code === 32 && font.codeBytes === 1 ? Tw : 0)) * stretch;
      }
      this.sheet.note(placed);
    }
    const height = Math.abs(size) * Math.hypot(c, d);
    const style = [font.name, `${rounded(height)} pt`, ...fillStyle(state)];
    this.sheet.write({ text: this.actual ?? text, start, end: apply(matrix, this.pen, 0), size: height, style });
    if (this.actual) this.actual = "";
  }
}
