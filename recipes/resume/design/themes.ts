// The themes, in the terms of RenderCV's `design`. Each is written as its differences from the classic theme.

import { deepMerge } from "../input/merge.js";
import type { ResumeTheme } from "../types.js";

const BODY = "\nSUMMARY\nHIGHLIGHTS";
const columns = (heading: string, dateColumn = "DATE") => ({
  main_column: heading + BODY,
  date_and_location_column: dateColumn,
});
const education = (heading: string, dateColumn?: string) => ({ ...columns(heading, dateColumn), degree_column: "" });
const margins = (all: string) => ({ top_margin: all, bottom_margin: all, left_margin: all, right_margin: all });
const family = (body: string, name = body) => ({ body, name, headline: body, connections: body, section_titles: body });
const accentColors = (main: string, secondary = main) => ({
  name: main,
  section_titles: main,
  links: main,
  headline: secondary,
  connections: secondary,
});

const CLASSIC = {
  theme: "classic",
  page: { size: "us-letter", ...margins("0.7in"), show_footer: true, show_top_note: true },
  colors: { body: "#111111", ...accentColors("#004f90"), footer: "#6b6b6b", top_note: "#6b6b6b" },
  typography: {
    line_spacing: "0.6em",
    alignment: "left",
    date_and_location_column_alignment: "right",
    font_family: family("Source Sans 3"),
    font_size: { body: "10pt", name: "30pt", headline: "12pt", connections: "10pt", section_titles: "1.4em" },
    small_caps: { name: false, headline: false, connections: false, section_titles: false },
    bold: { name: true, headline: false, connections: false, section_titles: true },
  },
  links: { underline: false, show_external_link_icon: false },
  header: {
    alignment: "center",
    photo_width: "3.2cm",
    photo_position: "left",
    photo_space_left: "0cm",
    photo_space_right: "0.6cm",
    space_below_name: "0.5cm",
    space_below_headline: "0.45cm",
    space_below_connections: "0.75cm",
    connections: {
      phone_number_format: "national",
      hyperlink: true,
      show_icons: true,
      display_urls_instead_of_usernames: false,
      separator: "",
      space_between_connections: "0.5cm",
    },
  },
  section_titles: { type: "with_partial_line", line_thickness: "0.5pt", space_above: "0.6cm", space_below: "0.32cm" },
  sections: {
    allow_page_break: true,
    show_time_spans_in: ["experience"],
    space_between_regular_entries: "1.4em",
    space_between_text_based_entries: "0.25em",
  },
  entries: {
    date_and_location_width: "3.7cm",
    degree_width: "1cm",
    side_space: "0cm",
    space_between_columns: "0.2cm",
    allow_page_break: false,
    short_second_row: true,
    summary: { space_above: "0cm", space_left: "0cm" },
    highlights: {
      bullet: "•",
      nested_bullet: "•",
      space_left: "0.15cm",
      space_above: "0cm",
      space_between_items: "0cm",
      space_between_bullet_and_text: "0.5em",
    },
  },
  templates: {
    footer: "*NAME -- PAGE_NUMBER/TOTAL_PAGES*",
    top_note: "*LAST_UPDATED CURRENT_DATE*",
    single_date: "MONTH_ABBREVIATION YEAR",
    date_range: "START_DATE – END_DATE",
    time_span: "HOW_MANY_YEARS YEARS HOW_MANY_MONTHS MONTHS",
    one_line_entry: { main_column: "**LABEL:** DETAILS" },
    education_entry: { ...columns("**INSTITUTION**, AREA", "LOCATION\nDATE"), degree_column: "**DEGREE**" },
    normal_entry: columns("**NAME**", "LOCATION\nDATE"),
    experience_entry: columns("**COMPANY**, POSITION", "LOCATION\nDATE"),
    publication_entry: {
      main_column: "**TITLE**\nSUMMARY\nAUTHORS\nURL (JOURNAL)\nHIGHLIGHTS",
      date_and_location_column: "LOCATION\nDATE",
    },
  },
};

export type ResumeDesign = typeof CLASSIC;

type DesignOverrides<T> = {
  readonly [Key in keyof T]?: T[Key] extends string | boolean | string[] ? T[Key] : DesignOverrides<T[Key]>;
};

/** In every theme but the classic one, an entry's text takes the page's whole width, and no time spans are shown. */
const NON_CLASSIC_DEFAULTS: DesignOverrides<ResumeDesign> = {
  // A search does not find a word that has been hyphenated.
  typography: { alignment: "justified-with-no-hyphenation" },
  sections: { show_time_spans_in: [] },
  entries: {
    short_second_row: false,
    date_and_location_width: "4.15cm",
    highlights: { space_above: "0.03cm", space_between_items: "0.03cm" },
  },
};

const BLACK = accentColors("#111111");
const ADDRESSES_WITHOUT_ICONS = { show_icons: false, display_urls_instead_of_usernames: true };

const IN_ONE_LINE = {
  education_entry: education("**INSTITUTION**, DEGREE_WITH_AREA -- LOCATION"),
  normal_entry: columns("**NAME** -- LOCATION"),
  experience_entry: columns("**POSITION**, COMPANY -- LOCATION"),
};

const IN_TWO_LINES = {
  education_entry: education("**INSTITUTION** -- LOCATION\n*DEGREE_WITH_AREA*"),
  normal_entry: columns("**NAME** -- LOCATION"),
  experience_entry: columns("**COMPANY** -- LOCATION\n*POSITION*"),
};

const THEMES: Readonly<Record<ResumeTheme, DesignOverrides<ResumeDesign>>> = {
  classic: {},
  ember: {
    page: margins("0.65in"),
    colors: { body: "#231f20", ...accentColors("#9b2319", "#5f423c"), footer: "#7a6b64", top_note: "#7a6b64" },
    typography: {
      line_spacing: "0.66em",
      font_family: family("Fira Sans", "XCharter"),
      font_size: { body: "9.5pt", headline: "11pt", connections: "9pt", section_titles: "1.35em" },
      small_caps: { headline: true, section_titles: true },
      bold: { section_titles: false },
    },
    links: { underline: true },
    header: { connections: { show_icons: false, separator: "·" } },
    section_titles: { type: "centered_without_line", space_above: "0.65cm" },
    entries: { highlights: { bullet: "◆", nested_bullet: "◦" } },
    templates: IN_TWO_LINES,
  },
  engineeringclassic: {
    typography: {
      font_family: family("Raleway"),
      font_size: { body: "9.5pt", connections: "9.5pt", section_titles: "1.5em" },
      line_spacing: "0.68em",
      bold: { name: false, section_titles: false },
    },
    header: { alignment: "left" },
    section_titles: { type: "with_full_line" },
    entries: {
      summary: { space_above: "0.08cm" },
      highlights: { space_left: "0cm", space_above: "0.08cm", space_between_items: "0.06cm" },
    },
    templates: IN_ONE_LINE,
  },
  engineeringresumes: {
    page: { show_footer: false },
    colors: BLACK,
    typography: {
      font_family: family("XCharter"),
      font_size: { name: "25pt", connections: "9.5pt", section_titles: "1.2em" },
      bold: { name: false },
    },
    links: { underline: true },
    header: { connections: { ...ADDRESSES_WITHOUT_ICONS, separator: "|", space_between_connections: "0.4cm" } },
    section_titles: { type: "with_full_line" },
    entries: {
      summary: { space_above: "0.06cm" },
      highlights: {
        bullet: "●",
        nested_bullet: "○",
        space_left: "0cm",
        space_above: "0.06cm",
        space_between_items: "0.06cm",
      },
    },
    templates: IN_ONE_LINE,
  },
  harvard: {
    page: { ...margins("0.6in"), show_top_note: false },
    colors: BLACK,
    typography: {
      font_family: family("XCharter"),
      font_size: { name: "25pt", connections: "9pt", section_titles: "1.3em" },
    },
    header: { connections: { show_icons: false, separator: "•", space_between_connections: "0.4cm" } },
    section_titles: { type: "centered_with_centered_partial_line", space_below: "0.28cm" },
    sections: { space_between_regular_entries: "1.15em" },
    templates: { ...IN_ONE_LINE, experience_entry: columns("**COMPANY**, POSITION -- LOCATION") },
  },
  ink: {
    page: margins("0.7in"),
    colors: { ...accentColors("#2a1852", "#46326e"), footer: "#6f5c85", top_note: "#6f5c85" },
    typography: {
      line_spacing: "0.52em",
      font_family: family("EB Garamond"),
      font_size: { body: "11pt", name: "32pt", headline: "13pt", connections: "10.5pt", section_titles: "1.3em" },
      small_caps: { section_titles: true },
    },
    links: { underline: true },
    header: {
      alignment: "left",
      space_below_name: "0.4cm",
      connections: { ...ADDRESSES_WITHOUT_ICONS, separator: "|", space_between_connections: "0.4cm" },
    },
    section_titles: { type: "without_line", space_below: "0.25cm" },
    sections: { space_between_regular_entries: "1.1em" },
    entries: { highlights: { space_left: "0cm" } },
    templates: IN_TWO_LINES,
  },
  moderncv: {
    typography: {
      alignment: "left",
      font_family: family("Rosario"),
      font_size: { name: "27pt", connections: "9.5pt" },
      bold: { name: false, section_titles: false },
    },
    links: { underline: true },
    header: { alignment: "left", photo_width: "3.9cm", photo_space_right: "0.35cm" },
    section_titles: { type: "moderncv", line_thickness: "0.14cm", space_above: "0.65cm" },
    entries: {
      date_and_location_width: "3.9cm",
      space_between_columns: "0.35cm",
      summary: { space_above: "0.06cm" },
      highlights: { space_left: "0cm", space_above: "0.08cm", space_between_items: "0.05cm" },
    },
    templates: IN_ONE_LINE,
  },
  opal: {
    page: { ...margins("0.7in"), show_footer: false, show_top_note: false },
    colors: { ...accentColors("#00645a", "#005048"), footer: "#52756f", top_note: "#52756f" },
    typography: {
      alignment: "left",
      line_spacing: "0.66em",
      font_family: family("Lato"),
      font_size: { body: "9.5pt", name: "26pt", headline: "11pt", connections: "9pt", section_titles: "1.35em" },
      small_caps: { headline: true, section_titles: true },
      bold: { section_titles: false },
    },
    header: { space_below_name: "0.4cm", connections: { separator: "•" } },
    section_titles: { type: "centered_without_line", space_above: "0.65cm" },
    entries: {
      short_second_row: true,
      date_and_location_width: "3.7cm",
      highlights: { bullet: "◦", nested_bullet: "◦" },
    },
    templates: {
      ...IN_TWO_LINES,
      education_entry: education("**INSTITUTION** -- LOCATION\nDEGREE_WITH_AREA"),
      experience_entry: columns("**COMPANY**, *POSITION* -- LOCATION"),
    },
  },
  sb2nov: {
    colors: BLACK,
    typography: {
      font_family: family("New Computer Modern"),
      font_size: { name: "27pt", connections: "9.5pt", section_titles: "1.3em" },
    },
    links: { underline: true },
    header: { connections: { ...ADDRESSES_WITHOUT_ICONS, separator: "•", space_between_connections: "0.35cm" } },
    section_titles: { type: "with_full_line" },
    entries: { side_space: "0.2cm", highlights: { bullet: "◦", nested_bullet: "◦" } },
    templates: {
      education_entry: education("**INSTITUTION**\n*DEGREE_WITH_AREA*", "*LOCATION*\n*DATE*"),
      normal_entry: columns("**NAME**", "*LOCATION*\n*DATE*"),
      experience_entry: columns("**POSITION**\n*COMPANY*", "*LOCATION*\n*DATE*"),
      publication_entry: { date_and_location_column: "*LOCATION*\n*DATE*" },
    },
  },
  sidebar: {
    page: { ...margins("0.6in"), right_margin: "0.35in", show_top_note: false },
    colors: { body: "#1f2933", ...accentColors("#1b4965", "#3e4c59") },
    typography: {
      alignment: "left",
      line_spacing: "0.62em",
      font_size: { name: "29pt", headline: "13pt", connections: "9.5pt", section_titles: "1.25em" },
      small_caps: { section_titles: true },
    },
    header: { alignment: "left", space_below_name: "0.4cm", photo_width: "4.4cm" },
    section_titles: { type: "with_full_line", space_above: "0.7cm" },
    entries: { date_and_location_width: "3.6cm", highlights: { space_left: "0cm" } },
    templates: {
      footer: "NAME · PAGE_NUMBER/TOTAL_PAGES",
      education_entry: education("**INSTITUTION**\nDEGREE_WITH_AREA", "DATE\nLOCATION"),
      normal_entry: columns("**NAME** -- LOCATION"),
      experience_entry: columns("**POSITION**\nCOMPANY", "DATE\nLOCATION"),
    },
  },
};

const isTheme = (name: unknown): name is ResumeTheme => typeof name === "string" && Object.hasOwn(THEMES, name);

export const THEME_NAMES: readonly ResumeTheme[] = Object.freeze(Object.keys(THEMES).filter(isTheme));

const resolvedThemes = new Map<ResumeTheme, ResumeDesign>();

/** The design of the first of `names` that names a theme, or else of the classic theme. Résumés share the result. */
export function themeOf(...names: unknown[]): ResumeDesign {
  const theme = names.find(isTheme) ?? "classic";
  const design = resolvedThemes.get(theme) ?? {
    ...deepMerge(theme === "classic" ? CLASSIC : deepMerge(CLASSIC, NON_CLASSIC_DEFAULTS), THEMES[theme]),
    theme,
  };
  resolvedThemes.set(theme, design);
  return design;
}
