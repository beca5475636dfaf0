// The graphics state (ISO 32000, 8.4), with each part as text that can be compared and shown.
import type { Font } from "./font.js";
import { type Matrix, rounded } from "./marks.js";

export interface State {
  matrix: Matrix;
  fill: string;
  stroke: string;
  fillSpace: string;
  strokeSpace: string;
  font: Font | undefined;
  size: number;
  /** What operators and graphics state dictionaries have set, by the dictionaries' keys. Never changed in place. */
  settings: Readonly<Record<string, string>>;
  /** A hash of the clipping paths and the groups around what is drawn. */
  within: string;
  /** The text parameters, by their operators. */
  readonly text: Record<"Tc" | "Tw" | "Tz" | "TL" | "Ts" | "Tr", number>;
}

/** Operators that set what a graphics state dictionary can set too. */
export const SETTINGS = new Map(Object.entries({ w: "LW", J: "LC", j: "LJ", M: "ML", d: "D", ri: "RI", i: "FL" }));

const DEFAULTS = { LW: "1", LC: "0", LJ: "0", ML: "10", D: "", CA: "1", ca: "1", BM: "Normal", SMask: "None" };
const OF_STROKES = ["LW", "LC", "LJ", "ML", "D", "CA"];

export function firstState(matrix: Matrix): State {
  const colours = { fill: "#000000", stroke: "#000000", fillSpace: "DeviceGray", strokeSpace: "DeviceGray" };
  const text = { Tc: 0, Tw: 0, Tz: 100, TL: 0, Ts: 0, Tr: 0 };
  return { matrix, ...colours, font: undefined, size: 0, settings: DEFAULTS, within: "", text };
}

export function colourName(space: string, parts: readonly number[]): string {
  if (space === "DeviceCMYK") return `cmyk(${parts.map((part) => rounded(100 * part)).join(", ")})`;
  if (space !== "DeviceGray" && space !== "DeviceRGB") return `colour (${parts.join(", ")}) of ${space.slice(0, 8)}`;
  const [red = 0, green = red, blue = red] = parts;
  return `#${Buffer.from([red, green, blue].map((part) => Math.round(255 * Math.min(1, Math.max(0, part))))).toString("hex")}`;
}

const withOpacity = (colour: string, opacity = "1") =>
  opacity === "1" ? colour : `${colour} at ${rounded(100 * Number(opacity))}%`;

export const fillStyle = ({ fill, settings }: State) => [withOpacity(fill, settings.ca)];

export function strokeStyle({ stroke, settings, matrix: [a = 1, b = 0] }: State): string[] {
  const width = `${rounded(Number(settings.LW) * Math.hypot(a, b))} pt thick`;
  return [withOpacity(stroke, settings.CA), width, ...(settings.D ? [`dashed ${settings.D}`] : [])];
}

/** Everything in the state that bears on how a thing looks. */
export function inkOf(state: State, isFilled: boolean, isStroked: boolean): string {
  const settings = Object.entries(state.settings).filter(([key]) =>
    OF_STROKES.includes(key) ? isStroked : key !== "ca" || isFilled,
  );
  const pen = isStroked && `${state.stroke} ${state.matrix.slice(0, 4)}`;
  return `${isFilled && state.fill} ${pen} ${settings.sort()} ${state.within}`;
}
