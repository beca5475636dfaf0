// What a style sheet's `@page` says of the paper.
import type { PageSize, PageTemplateOptions } from "octavo";
import type { Declaration } from "../../../css/syntax.js";
import { BOX_PROPERTIES } from "./box-properties.js";
import { emptyElementStyle } from "./element-style.js";
import { DEFAULT_FONT_SIZE, parsePoints } from "./units.js";

const SIZES: readonly PageSize[] = ["A3", "A4", "A5", "A6", "Letter", "Legal"];

function sizeOf(value: string): PageTemplateOptions | undefined {
  const words = value.split(/\s+/);
  const size = SIZES.find((each) => words.includes(each.toLowerCase()));
  const orientation = (["portrait", "landscape"] as const).find((each) => words.includes(each));
  if (words.length === Number(size !== undefined) + Number(orientation !== undefined)) return { size, orientation };
  const [width, height = width] = words.map((word) => parsePoints(word, DEFAULT_FONT_SIZE));
  return width && height && width > 0 && height > 0 ? { width, height } : undefined;
}

/** `ignore` hears of each declaration that has no effect. */
export function readPageRule(declarations: readonly Declaration[], ignore: (name: string) => void) {
  const look = emptyElementStyle(DEFAULT_FONT_SIZE);
  let size: PageTemplateOptions = {};
  for (const { name, value: typed } of declarations) {
    const value = typed.toLowerCase();
    const found = name === "size" ? sizeOf(value) : undefined;
    size = found ?? size;
    const isRead = found ?? (name.startsWith("margin") && BOX_PROPERTIES[name]?.(look, value, typed));
    if (!isRead && !name.startsWith("mso-") && value !== "auto") ignore(name);
  }
  return { size, margin: Object.fromEntries(Object.entries(look.margin).filter(([, length]) => length !== "auto")) };
}
