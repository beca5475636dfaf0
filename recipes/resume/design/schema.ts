// The schema of RenderCV's `design`, and its lengths and colours.

import { toRgb } from "octavo";
import * as v from "valibot";
import { isColor } from "../../shared/brand.js";
import { strictObject } from "../../shared/fields.js";
import { withJsonSchema } from "../../shared/json-schema.js";
import { expecting } from "../../shared/parse.js";
import { flag, oneOf, optionalObject, text, texts } from "../input/fields.js";
import { isPlainObject } from "../input/merge.js";
import { THEME_NAMES } from "./themes.js";

const POINTS_PER_UNIT = new Map(Object.entries({ pt: 1, mm: 72 / 25.4, cm: 72 / 2.54, in: 72 }));
const LENGTH = /^(-?\d{1,3}(?:\.\d+)?|-?\.\d+) ?(pt|mm|cm|in|em|ex)$/;

/** Converts a length such as "0.7in" to points. `em` is the font size that "em" and "ex" refer to. */
export function toPoints(length: string, em: number): number {
  const [, amount, unit = ""] = LENGTH.exec(length) ?? [];
  return Number(amount) * (POINTS_PER_UNIT.get(unit) ?? (unit === "ex" ? em / 2 : em));
}

const EXPECTED_LENGTH = "a length with its unit, such as 0.7in, 2cm, 5mm, 10pt or 1.2em";
const lengthText = v.pipe(v.string(EXPECTED_LENGTH), v.regex(LENGTH, EXPECTED_LENGTH));
const length = v.nullish(lengthText);
const size = v.nullish(
  v.pipe(
    lengthText,
    v.check((value) => !(toPoints(value, 10) < 1), "a size of 1pt or more"),
  ),
);

export const hexOf = (channels: readonly number[]) =>
  `#${channels.map((channel) => Math.round(channel).toString(16).padStart(2, "0")).join("")}`;

/** A tint of the colour that is pale enough to be the background of any text. */
export const tintOf = (value: string) => hexOf(toRgb(value).map((channel) => 255 - 0.08 * (255 - channel)));

/** YAML takes an unquoted "#" for a comment, so people leave it out. */
const withHash = <T>(value: T) =>
  typeof value === "string" && /^([\da-f]{3}){1,2}$/i.test(value) ? `#${value}` : value;

const color = v.nullish(
  v.pipe(
    withJsonSchema(
      v.custom<string>((value) => isColor(withHash(value)), 'a colour, such as navy, rgb(0, 79, 144) or "#004f90"'),
      { type: "string" },
    ),
    v.transform((value) => hexOf(toRgb(withHash(value)))),
  ),
);

const TEXT_PARTS = ["name", "headline", "connections", "section_titles"] as const;

function fieldsOfType<Schema extends v.GenericSchema>(names: readonly string[], schema: Schema) {
  return Object.fromEntries(names.map((name) => [name, schema]));
}

const families = strictObject(fieldsOfType(["body", ...TEXT_PARTS], text));
const oneFamily = v.pipe(
  v.string("a font's name"),
  v.transform((name) => Object.fromEntries(["body", ...TEXT_PARTS].map((key) => [key, name]))),
);
const fontFamily = v.lazy((value) =>
  value === undefined ? v.union([oneFamily, families]) : isPlainObject(value) ? families : oneFamily,
);

const alignment = oneOf(["left", "center", "right"]);
const bullet = oneOf(["●", "•", "◦", "-", "◆", "★", "■", "—", "○"]);
const COLUMNS = { main_column: text, date_and_location_column: text };

const TITLE_TYPES = [
  ...(["with_partial_line", "with_full_line", "without_line", "moderncv", "centered_without_line"] as const),
  ...(["centered_with_partial_line", "centered_with_centered_partial_line", "centered_with_full_line"] as const),
];

export const theme = v.nullish(
  v.picklist(
    THEME_NAMES,
    expecting({ expected: `one of ${THEME_NAMES.join(", ")}`, hint: `use one of ${THEME_NAMES.join(", ")}.` }),
  ),
);

export const designSchema = strictObject({
  theme,
  page: optionalObject({
    size: oneOf(["a3", "a4", "a5", "us-letter", "us-legal", "us-executive"]),
    ...fieldsOfType(["top_margin", "bottom_margin", "left_margin", "right_margin"], length),
    show_footer: flag,
    show_top_note: flag,
  }),
  colors: optionalObject(fieldsOfType(["body", ...TEXT_PARTS, "links", "footer", "top_note"], color)),
  typography: optionalObject({
    line_spacing: length,
    alignment: oneOf(["left", "justified", "justified-with-no-hyphenation"]),
    date_and_location_column_alignment: alignment,
    font_family: v.nullish(fontFamily),
    font_size: optionalObject(fieldsOfType(["body", ...TEXT_PARTS], size)),
    small_caps: optionalObject(fieldsOfType(TEXT_PARTS, flag)),
    bold: optionalObject(fieldsOfType(TEXT_PARTS, flag)),
  }),
  links: optionalObject({ underline: flag, show_external_link_icon: flag }),
  header: optionalObject({
    alignment,
    photo_width: size,
    photo_position: oneOf(["left", "right"]),
    ...fieldsOfType(
      ["photo_space_left", "photo_space_right", "space_below_name", "space_below_headline", "space_below_connections"],
      length,
    ),
    connections: optionalObject({
      phone_number_format: oneOf(["national", "international", "E164"]),
      hyperlink: flag,
      show_icons: flag,
      display_urls_instead_of_usernames: flag,
      separator: text,
      space_between_connections: length,
    }),
  }),
  section_titles: optionalObject({
    type: oneOf(TITLE_TYPES),
    ...fieldsOfType(["line_thickness", "space_above", "space_below"], length),
  }),
  sections: optionalObject({
    allow_page_break: flag,
    show_time_spans_in: texts,
    ...fieldsOfType(["space_between_regular_entries", "space_between_text_based_entries"], length),
  }),
  entries: optionalObject({
    date_and_location_width: size,
    degree_width: length,
    side_space: length,
    space_between_columns: length,
    allow_page_break: flag,
    short_second_row: flag,
    summary: optionalObject({ space_above: length, space_left: length }),
    highlights: optionalObject({
      bullet,
      nested_bullet: bullet,
      ...fieldsOfType(["space_left", "space_above", "space_between_items", "space_between_bullet_and_text"], length),
    }),
  }),
  templates: optionalObject({
    ...fieldsOfType(["footer", "top_note", "single_date", "date_range", "time_span"], text),
    one_line_entry: optionalObject({ main_column: text }),
    // Only here does an empty key differ from an absent one: it removes the column.
    education_entry: optionalObject({
      ...COLUMNS,
      degree_column: v.optional(
        v.pipe(
          text,
          v.transform((value) => value ?? ""),
        ),
      ),
    }),
    ...fieldsOfType(["normal_entry", "experience_entry", "publication_entry"], optionalObject(COLUMNS)),
  }),
});
