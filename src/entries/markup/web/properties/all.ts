// Every CSS property that a web page can use. A longhand's key is its CSS name in camel case: `marginTop`.
//
// To add a property, list it in the file of its topic, and use its value in the file of the same topic in ../nodes.

import type { Longhand, Shorthand } from "../values.js";
import { BOX_LONGHANDS, BOX_SHORTHANDS } from "./box.js";
import { CONTENT_LONGHANDS, CONTENT_SHORTHANDS } from "./content.js";
import { FLEX_GRID_LONGHANDS, FLEX_GRID_SHORTHANDS } from "./flex-grid.js";
import { PAGED_LONGHANDS, PAGED_SHORTHANDS } from "./paged.js";
import { PAINT_LONGHANDS, PAINT_SHORTHANDS } from "./paint.js";
import { POSITION_LONGHANDS, POSITION_SHORTHANDS } from "./position.js";
import { TABLE_LONGHANDS, TABLE_SHORTHANDS } from "./table.js";
import { TEXT_LONGHANDS, TEXT_SHORTHANDS } from "./text.js";

const ALL = {
  ...TEXT_LONGHANDS,
  ...BOX_LONGHANDS,
  ...FLEX_GRID_LONGHANDS,
  ...PAINT_LONGHANDS,
  ...POSITION_LONGHANDS,
  ...TABLE_LONGHANDS,
  ...PAGED_LONGHANDS,
  ...CONTENT_LONGHANDS,
};

export type LonghandKey = keyof typeof ALL;
export type ComputedValues = { [Key in LonghandKey]: (typeof ALL)[Key]["initial"] };

export const LONGHANDS: { readonly [Key in LonghandKey]: Longhand<ComputedValues[Key]> } = ALL;

const isKey = (key: string): key is LonghandKey => key in ALL;

/** The keys by their CSS names, such as "margin-top". */
export const KEYS_BY_NAME: ReadonlyMap<string, LonghandKey> = new Map(
  Object.keys(ALL)
    .filter(isKey)
    .map((key) => [key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), key]),
);

export const INITIAL_VALUES: Readonly<ComputedValues> = Object.assign(
  {},
  ...Object.entries(ALL).map(([key, { initial }]) => ({ [key]: initial })),
);

export const SHORTHANDS: ReadonlyMap<string, Shorthand> = new Map(
  Object.entries({
    ...TEXT_SHORTHANDS,
    ...BOX_SHORTHANDS,
    ...FLEX_GRID_SHORTHANDS,
    ...PAINT_SHORTHANDS,
    ...POSITION_SHORTHANDS,
    ...TABLE_SHORTHANDS,
    ...PAGED_SHORTHANDS,
    ...CONTENT_SHORTHANDS,
    all: { longhands: [...KEYS_BY_NAME.keys()].filter((name) => name !== "direction"), expand: () => undefined },
  }),
);
