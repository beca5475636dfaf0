// The CSS that gives the HTML page its theme's look. No text from the user goes into it, except validated colours.

import { isSerif } from "../design/fonts.js";
import { tintOf } from "../design/schema.js";
import type { ResumeSettings } from "../input/settings.js";

const SANS = '"Source Sans 3", "Segoe UI", system-ui, sans-serif';
const SERIF = 'Charter, "Bitstream Charter", Cambria, Georgia, serif';

const BASE = `* { box-sizing: border-box; margin: 0; }
body { max-width: 54rem; margin: auto; padding: 2.5rem 1.5rem; line-height: 1.45; background: #fff; overflow-wrap: anywhere; }
header { display: flex; flex-wrap: wrap; gap: 1.5rem; align-items: center; }
header > div { flex: 1 1 16rem; }
header img { width: 8rem; }
h1 { font-size: 2.5rem; line-height: 1.15; }
h3 { font: inherit; }
.headline { font-size: 1.2rem; }
.contacts { display: flex; flex-wrap: wrap; gap: 0.3rem 1.3rem; margin-top: 0.6rem; padding: 0; list-style: none; }
.contacts a { color: inherit; }
svg { height: 1em; margin-inline-end: 0.35em; vertical-align: -0.15em; }
.title { display: flex; gap: 0.6rem; align-items: center; margin: 1.7rem 0 0.6rem; font-size: 1.35rem; break-after: avoid; }
section > p + p, li + li { margin-top: 0.2rem; }
.contacts li { margin: 0; }
ul, ol { padding-inline-start: 1.4rem; }
article { margin-bottom: 0.9rem; break-inside: avoid; }
footer { margin-top: 2rem; font-size: 0.9rem; text-align: end; }`;

const DATES_AFTER_TEXT = `article { display: grid; grid-template: auto 1fr / 1fr auto; column-gap: 1.5rem; }
  .when { grid-area: 1 / 2 / 3; text-align: end; }
  article > div { grid-column: 1; }`;

const DATES_BEFORE_TEXT = `section > :not(.title) { margin-inline-start: 12rem; }
  article { position: relative; }
  .when { position: absolute; top: 0; inset-inline-start: -12rem; width: 11.4rem; text-align: end; }
  .title::before { content: ""; width: 11.4rem; border-top: 0.3rem solid; }`;

function titleRules(type: string): string {
  const rule = '{ content: ""; flex: 1; border-top: 1px solid; }';
  const isCentred = type.startsWith("centered");
  return [
    isCentred && ".title { justify-content: center; }",
    type.endsWith("full_line") && ".title { border-bottom: 1px solid; }",
    type.endsWith("partial_line") && `${isCentred ? ".title::before, " : ""}.title::after ${rule}`,
  ]
    .filter(Boolean)
    .join("\n");
}

export function styleSheet({ design, families }: ResumeSettings): string {
  const { colors, typography, header, section_titles: titles } = design;
  const familyAndColor = (part: keyof typeof families) =>
    `font-family: ${isSerif(families[part]) ? SERIF : SANS}; color: ${colors[part]};`;
  const textStyle = (part: keyof typeof typography.bold) =>
    `${familyAndColor(part)} font-weight: ${typography.bold[part] ? 700 : 400};${typography.small_caps[part] ? " font-variant: small-caps;" : ""}`;
  const side = header.alignment === "left" ? "start" : header.alignment === "right" ? "end" : "center";
  const sidebarRules = `body { display: grid; grid-template-columns: 1fr 15rem; column-gap: 2rem; max-width: 64rem; }
  header, footer { grid-column: 1 / -1; }
  aside { margin-top: 1.7rem; padding: 0 1.2rem 1.2rem; background: ${tintOf(colors.name)}; }`;
  return `${BASE}
body { ${familyAndColor("body")} }
header { text-align: ${side};${header.photo_position === "right" ? " flex-direction: row-reverse;" : ""} }
h1 { ${textStyle("name")} }
.headline { ${textStyle("headline")} }
.contacts { ${textStyle("connections")} justify-content: ${side}; }
.title { ${textStyle("section_titles")} }
a { color: ${colors.links}; }
footer { color: ${colors.top_note}; }
${titleRules(titles.type)}
@media (min-width: 44rem) {
  ${titles.type === "moderncv" ? DATES_BEFORE_TEXT : DATES_AFTER_TEXT}${design.theme === "sidebar" ? `\n  ${sidebarRules}` : ""}
}`;
}
