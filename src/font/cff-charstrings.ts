// Charstrings are the small programs that draw the glyphs of a CFF font (Adobe's Technical Note 5177). The subsetter
// needs two things from them: a glyph's width, and whether it is made of a letter and an accent.
//
// A charstring pushes numbers on a stack, and an operator uses them up. If the first operator finds one number more
// than it takes, that number is the glyph's width less the font's nominal width. Otherwise the glyph has the font's
// default width (sections 3.1 and 4).

import type { Face } from "./face.js";
import { UnusableFontError, viewOf } from "./sfnt.js";

const CALL = { local: 10, global: 29 };
const RETURN = 11;
const ENDCHAR = 14;
const MAX_CALL_DEPTH = 10;
/** The operators that may come first in a charstring, by whether they take an odd or an even number of arguments. */
const ODD_ARGUMENT_OPERATORS = [4, 22];
const EVEN_ARGUMENT_OPERATORS = [1, 3, 14, 18, 19, 20, 21, 23];

export interface SubroutineIndex {
  readonly count: number;
  at(index: number): Uint8Array | undefined;
}

export type Subroutines = Readonly<Record<keyof typeof CALL, SubroutineIndex>>;

/**
 * Runs a charstring up to its first operator other than a call or a return, and returns that operator. Its arguments
 * are left on `stack`. Returns undefined if the charstring returns before it reaches one.
 */
function runToFirstOperator(
  charstring: Uint8Array,
  stack: number[],
  subroutines: Subroutines,
  depth: number,
): number | undefined {
  const view = viewOf(charstring);
  for (let at = 0; at < charstring.length; ) {
    const byte = view.getUint8(at++);
    if (byte === 28) stack.push(view.getInt16((at += 2) - 2));
    else if (byte === 255) stack.push(view.getInt32((at += 4) - 4) / 0x10000);
    else if (byte > 250) stack.push(-(byte - 251) * 256 - view.getUint8(at++) - 108);
    else if (byte > 246) stack.push((byte - 247) * 256 + view.getUint8(at++) + 108);
    else if (byte > 31) stack.push(byte - 139);
    else if (byte === RETURN) return undefined;
    else if (byte !== CALL.local && byte !== CALL.global) return byte;
    else {
      const index = byte === CALL.local ? subroutines.local : subroutines.global;
      const subroutine = index.at(
        (stack.pop() ?? 0) + (index.count < 1240 ? 107 : index.count < 33_900 ? 1131 : 32_768),
      );
      const operator =
        subroutine && depth < MAX_CALL_DEPTH ? runToFirstOperator(subroutine, stack, subroutines, depth + 1) : byte;
      if (operator !== undefined) return operator;
    }
  }
  return undefined;
}

/** The advance width that a charstring states. Undefined if it calculates its width, which no font in use does. */
export function charstringWidth(
  charstring: Uint8Array,
  subroutines: Subroutines,
  defaultWidth: number,
  nominalWidth: number,
): number | undefined {
  const stack: number[] = [];
  const operator = runToFirstOperator(charstring, stack, subroutines, 0) ?? 0;
  if (!ODD_ARGUMENT_OPERATORS.includes(operator) && !EVEN_ARGUMENT_OPERATORS.includes(operator)) return undefined;
  return stack.length % 2 === Number(EVEN_ARGUMENT_OPERATORS.includes(operator))
    ? nominalWidth + (stack[0] ?? 0)
    : defaultWidth;
}

/**
 * The arguments of a charstring that only puts an accent on a letter (appendix C): an optional width, the accent's x
 * and y offset, the letter's code and the accent's code. Undefined for any other charstring.
 */
export function readAccentArguments(charstring: Uint8Array, subroutines: Subroutines): number[] | undefined {
  const stack: number[] = [];
  return runToFirstOperator(charstring, stack, subroutines, 0) === ENDCHAR && stack.length >= 4 ? stack : undefined;
}

/** The characters of Adobe's standard encoding, from code 193. */
const ACCENTS = "`´ˆ˜¯˘˙¨ ˚¸ ˝˛ˇ";
const DOTLESS_I = 245;
const PATH_OPERATORS = new Map(Object.entries({ moveTo: 21, lineTo: 5, bezierCurveTo: 8 }));

const encodeOperand = (value: number) => [28, (value >> 8) & 0xff, value & 0xff];
const codePointOf = (code: number) =>
  code < 127 ? code : code === DOTLESS_I ? 0x131 : ACCENTS.charCodeAt(code - 193) || 0;

/**
 * Older CFF fonts build "é" from two other glyphs, which they find by name. A subset has no glyph names, so this draws
 * both outlines into one new charstring.
 */
export function buildAccentedCharstring(face: Face, accentArguments: readonly number[]): Uint8Array {
  const [dx = 0, dy = 0, letter = 0, accent = 0] = accentArguments.slice(-4);
  const charstring = accentArguments.slice(0, -4).flatMap(encodeOperand);
  const pen = [0, 0];
  const draw = (code: number, offset: readonly number[]) => {
    const id = face.glyphId(codePointOf(code));
    if (id === 0) throw new UnusableFontError("it builds an accented letter from a glyph that it has no character for");
    for (const { command, args } of face.parsed().getGlyph(id).path.commands) {
      args.forEach((value, at) => {
        const to = Math.round(value + (offset[at % 2] ?? 0));
        charstring.push(...encodeOperand(to - (pen[at % 2] ?? 0)));
        pen[at % 2] = to;
      });
      const operator = PATH_OPERATORS.get(command);
      if (operator) charstring.push(operator);
    }
  };
  draw(letter, [0, 0]);
  draw(accent, [dx, dy]);
  return Uint8Array.from([...charstring, ENDCHAR]);
}
