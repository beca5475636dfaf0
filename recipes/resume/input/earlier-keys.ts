// The keys of RenderCV 1.0 to 2.3, and the keys of today that mean the same. Version 2.0 renamed nearly all of
// `design`, and 2.4 did so again. No old key has another meaning today, so a file's version need not be known.

import { toPoints } from "../design/schema.js";
import type { ResumeDesign } from "../design/themes.js";
import { parseMarkup } from "../text/markup/parse.js";
import { textOf } from "../text/rich-text.js";
import { placeholdersIn } from "../text/template.js";

/** The keys that each part of a file has had. Today's is the last. */
export const KEYS_OF_PART = {
  design: ["design"],
  locale: ["locale_catalog", "locale"],
  settings: ["rendercv_settings", "settings"],
} as const;

export const PART_KEYS: readonly string[] = Object.values(KEYS_OF_PART).flat();

export interface UpgradeContext {
  readonly theme: ResumeDesign;
  /** The value of another key of the same part, such as "text.leading". */
  sibling(key: string): unknown;
}

/**
 * Gives today's keys, such as "design.page.size", with their values, which are checked afterwards. Undefined if the
 * value cannot be honoured.
 */
type Upgrade = (value: unknown, context: UpgradeContext) => Readonly<Record<string, unknown>> | undefined;
type Convert = (value: unknown, context: UpgradeContext) => unknown;

const words = (list: string) => list.trim().split(/\s+/);

/** `keys` are separated by spaces. */
const to =
  (keys: string, convert: Convert = (value) => value): Upgrade =>
  (value, context) =>
    Object.fromEntries(words(keys).map((key) => [key, value === null ? null : convert(value, context)]));

const negated: Convert = (value) => (typeof value === "boolean" ? !value : value);
const fromText =
  (convert: (text: string, context: UpgradeContext) => unknown): Convert =>
  (value, context) =>
    typeof value === "string" ? convert(value, context) : value;

const template = (text: string) =>
  text
    .replace(/\\n(?![a-z])/g, "\n")
    .replace(/\bTODAY\b/g, "CURRENT_DATE")
    .replace(/\bFULL_MONTH_NAME\b/g, "MONTH_NAME");
const marginNote = fromText((text) => (/^$|[*_]$/.test(text.trim()) ? template(text) : `*${template(text).trim()}*`));
const separator = fromText((text) => textOf(parseMarkup(text)));

/** Today, the space between two entries includes the space between two lines, and that between bullets does not. */
const withLeading = (sign: 1 | -1) =>
  fromText((text, { theme: { typography }, sibling }) => {
    const em = toPoints(String(sibling("text.font_size") ?? sibling("font_size")), 10) || 10;
    const leading = toPoints(String(sibling("text.leading") ?? typography.line_spacing), em) || 0;
    const points = Math.max(0, toPoints(text, em) + sign * leading);
    return Number.isNaN(points) ? text : `${Math.round(points * 100) / 100}pt`;
  });

/** The colours that LaTeX's class moderncv means by these names. */
const MODERNCV_COLORS = new Map(
  Object.entries({
    blue: "#3873b3",
    burgundy: "#980000",
    green: "#59b34d",
    grey: "#8c8c8c",
    orange: "#f28c26",
    purple: "#8054cc",
    red: "#f23333",
  }),
);

/** The black themes used their one colour only for links. */
const primaryColor: Upgrade = (value, context) => {
  const { theme } = context.theme;
  const parts = /^(sb2nov|engineeringresumes)$/.test(theme)
    ? "links"
    : "name headline connections section_titles links";
  const color = (theme === "moderncv" && MODERNCV_COLORS.get(String(value))) || value;
  return to(parts.replace(/\w+/g, "design.colors.$&"))(color, context);
};

/** The share of the page's width and height that the text takes. */
const contentScale: Upgrade = (value, { sibling }) => {
  const scale = Number(value);
  if (!(scale >= 0.4 && scale <= 1)) return undefined;
  const [width, height] = sibling("page_size") === "a4paper" ? [595, 842] : [612, 792];
  const margin = (side: string, length: number) => [
    `design.page.${side}_margin`,
    `${Math.round((length * (1 - scale)) / 2)}pt`,
  ];
  return Object.fromEntries([
    margin("left", width),
    margin("right", width),
    margin("top", height),
    margin("bottom", height),
  ]);
};

const FOOTER = to("design.templates.footer", marginNote);
const TOP_NOTE = to("design.templates.top_note", marginNote);
const DATE_TEMPLATE = to("design.templates.single_date", fromText(template));
const SEPARATOR = to("design.header.connections.separator", separator);

const DESIGN_1: Readonly<Record<string, Upgrade>> = {
  font: to("design.typography.font_family"),
  font_size: to("design.typography.font_size.body design.typography.font_size.connections"),
  header_font_size: to("design.typography.font_size.name"),
  page_size: to(
    "design.page.size",
    fromText((text) => text.replace(/paper$/, "").replace(/^(letter|legal|executive)$/, "us-$1")),
  ),
  color: primaryColor,
  primary_color: primaryColor,
  text_alignment: to(
    "design.typography.alignment",
    fromText((text) => text.replace(/-aligned$/, "")),
  ),
  disable_page_numbering: to("design.page.show_footer", negated),
  disable_page_numbers: to("design.page.show_footer", negated),
  page_numbering_style: FOOTER,
  show_last_updated_date: to("design.page.show_top_note"),
  disable_last_updated_date: to("design.page.show_top_note", negated),
  last_updated_date_style: TOP_NOTE,
  disable_external_link_icons: to("design.links.show_external_link_icon", negated),
  use_icons_for_connections: to("design.header.connections.show_icons"),
  separator_between_connections: SEPARATOR,
  seperator_between_connections: SEPARATOR,
  show_timespan_in: to("design.sections.show_time_spans_in"),
  date_width: to("design.entries.date_and_location_width"),
  content_scale: contentScale,
  show_only_years: (value) => (value === true ? { "design.templates.single_date": "YEAR" } : {}),
  "margins.page.top": to("design.page.top_margin"),
  "margins.page.bottom": to("design.page.bottom_margin"),
  "margins.page.left": to("design.page.left_margin"),
  "margins.page.right": to("design.page.right_margin"),
  "margins.section_title.top": to("design.section_titles.space_above", withLeading(1)),
  "margins.section_title.bottom": to("design.section_titles.space_below", withLeading(1)),
  "margins.entry_area.left_and_right": to("design.entries.side_space"),
  "margins.entry_area.vertical_between": (value, context) => ({
    "design.sections.space_between_regular_entries": withLeading(1)(value, context),
    "design.sections.space_between_text_based_entries": value,
  }),
  "margins.entry_area.date_and_location_width": to("design.entries.date_and_location_width"),
  "margins.entry_area.education_degree_width": to("design.entries.degree_width"),
  "margins.highlights_area.top": to("design.entries.highlights.space_above"),
  "margins.highlights_area.left": to("design.entries.highlights.space_left"),
  "margins.highlights_area.vertical_between_bullet_points": to("design.entries.highlights.space_between_items"),
  "margins.header.vertical_between_name_and_connections": to("design.header.space_below_name", withLeading(1)),
  "margins.header.bottom": to("design.header.space_below_connections", withLeading(1)),
  "margins.header.horizontal_between_connections": to("design.header.connections.space_between_connections"),
};

const TITLE_TYPE = to(
  "design.section_titles.type",
  fromText((text) => text.replace("parial", "partial").replaceAll("-", "_")),
);

/** An entry's main column had two templates. One that the file does not give is the theme's. */
function entryTypeUpgrades(kind: "education" | "experience" | "normal" | "publication"): [string, Upgrade][] {
  const [from, into] = [`entry_types.${kind}_entry`, `design.templates.${kind}_entry`];
  const rowsOf = ({ theme, sibling }: UpgradeContext) =>
    theme.templates[`${kind}_entry`].main_column
      .split(/\n(?=SUMMARY)/)
      .map((row, index) => sibling(`${from}.main_column_${index === 0 ? "first" : "second"}_row_template`) ?? row)
      .map((row) => template(String(row)));
  const mainColumn = to(
    `${into}.main_column`,
    fromText((_, context) => rowsOf(context).filter(Boolean).join("\n")),
  );
  // A placeholder with no value is dropped from any template, so these variants are needed only if they add a field.
  const variant: Upgrade = (value, context) => {
    const shown = placeholdersIn(rowsOf(context).join("\n"));
    return placeholdersIn(template(String(value ?? ""))).every((name) => shown.includes(name)) ? {} : undefined;
  };
  return Object.entries({
    main_column_first_row_template: mainColumn,
    main_column_second_row_template: mainColumn,
    main_column_second_row_without_journal_template: variant,
    main_column_second_row_without_url_template: variant,
    date_and_location_column_template: to(`${into}.date_and_location_column`, fromText(template)),
  }).map(([key, upgrade]) => [`${from}.${key}`, upgrade]);
}

const DESIGN_2: Readonly<Record<string, Upgrade>> = {
  "page.show_page_numbering": to("design.page.show_footer"),
  "page.show_last_updated_date": to("design.page.show_top_note"),
  "colors.text": to("design.colors.body"),
  "colors.last_updated_date_and_page_numbering": to("design.colors.footer design.colors.top_note"),
  // Before 2.2, this was the font of every part.
  "text.font_family": (value, { sibling }) => ({
    "design.typography.font_family.body": value,
    "design.typography.font_family.headline": value,
    "design.typography.font_family.name": sibling("header.name_font_family") ?? value,
    "design.typography.font_family.connections": sibling("header.connections_font_family") ?? value,
    "design.typography.font_family.section_titles": sibling("section_titles.font_family") ?? value,
  }),
  "text.font_size": to("design.typography.font_size.body design.typography.font_size.connections"),
  "text.leading": to("design.typography.line_spacing"),
  "text.alignment": to("design.typography.alignment"),
  "text.date_and_location_column_alignment": to("design.typography.date_and_location_column_alignment"),
  "links.use_external_link_icon": to("design.links.show_external_link_icon"),
  "header.name_font_family": to("design.typography.font_family.name"),
  "header.name_font_size": to("design.typography.font_size.name"),
  "header.name_bold": to("design.typography.bold.name"),
  "header.small_caps_for_name": to("design.typography.small_caps.name"),
  "header.vertical_space_between_name_and_connections": to("design.header.space_below_name"),
  "header.vertical_space_between_connections_and_first_section": to("design.header.space_below_connections"),
  "header.horizontal_space_between_connections": to("design.header.connections.space_between_connections"),
  "header.connections_font_family": to("design.typography.font_family.connections"),
  "header.separator_between_connections": SEPARATOR,
  "header.use_icons_for_connections": to("design.header.connections.show_icons"),
  "header.use_urls_as_placeholders_for_connections": to("design.header.connections.display_urls_instead_of_usernames"),
  "header.make_connections_links": to("design.header.connections.hyperlink"),
  "section_titles.type": TITLE_TYPE,
  "section_titles.line_type": TITLE_TYPE,
  "section_titles.font_family": to("design.typography.font_family.section_titles"),
  "section_titles.font_size": to("design.typography.font_size.section_titles"),
  "section_titles.bold": to("design.typography.bold.section_titles"),
  "section_titles.small_caps": to("design.typography.small_caps.section_titles"),
  "section_titles.vertical_space_above": to("design.section_titles.space_above"),
  "section_titles.vertical_space_below": to("design.section_titles.space_below"),
  "entries.left_and_right_margin": to("design.entries.side_space"),
  "entries.horizontal_space_between_columns": to("design.entries.space_between_columns"),
  "entries.vertical_space_between_entries": to("design.sections.space_between_regular_entries"),
  "entries.allow_page_break_in_sections": to("design.sections.allow_page_break"),
  "entries.allow_page_break_in_entries": to("design.entries.allow_page_break"),
  "entries.show_time_spans_in": to("design.sections.show_time_spans_in"),
  "highlights.bullet": to("design.entries.highlights.bullet"),
  "highlights.nested_bullet": to("design.entries.highlights.nested_bullet"),
  "highlights.top_margin": to("design.entries.highlights.space_above", withLeading(-1)),
  "highlights.left_margin": to("design.entries.highlights.space_left"),
  "highlights.vertical_space_between_highlights": to("design.entries.highlights.space_between_items", withLeading(-1)),
  "highlights.horizontal_space_between_bullet_and_highlight": to(
    "design.entries.highlights.space_between_bullet_and_text",
  ),
  "highlights.summary_left_margin": to("design.entries.summary.space_left"),
  "entry_types.one_line_entry.template": to("design.templates.one_line_entry.main_column", fromText(template)),
  "entry_types.education_entry.degree_column_template": to("design.templates.education_entry.degree_column"),
  "entry_types.education_entry.degree_column_width": to("design.entries.degree_width"),
  ...Object.fromEntries((["education", "experience", "normal", "publication"] as const).flatMap(entryTypeUpgrades)),
};

const LOCALE: Readonly<Record<string, Upgrade>> = {
  abbreviations_for_months: to("locale.month_abbreviations"),
  full_names_of_months: to("locale.month_names"),
  to: to(
    "design.templates.date_range",
    fromText((word) => `START_DATE ${word} END_DATE`),
  ),
  date_style: DATE_TEMPLATE,
  date_template: DATE_TEMPLATE,
  page_numbering_style: FOOTER,
  page_numbering_template: FOOTER,
  last_updated_date_style: TOP_NOTE,
  last_updated_date_template: TOP_NOTE,
  phone_number_format: to("design.header.connections.phone_number_format"),
};

const SETTINGS: Readonly<Record<string, Upgrade>> = {
  date: to("settings.current_date"),
  "render_command.output_folder_name": to("settings.render_command.output_folder"),
  "render_command.latex_path": to("settings.render_command.typst_path"),
  "render_command.locale_catalog": to("settings.render_command.locale"),
  // These said how to run RenderCV, and nothing about the pages.
  "render_command.use_local_latex_command": () => ({}),
  "render_command.watch": () => ({}),
};

/** For each part of a file, the upgrades by their keys within it. */
export const UPGRADES = {
  design: new Map(Object.entries({ ...DESIGN_1, ...DESIGN_2 })),
  locale: new Map(Object.entries(LOCALE)),
  settings: new Map(Object.entries(SETTINGS)),
};
