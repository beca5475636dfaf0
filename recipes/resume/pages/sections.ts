// Assembles the document's sections: the top note, the body, the sidebar and the footer.

import { block, type SectionOptions, text } from "octavo";
import { type ComposedResume, isInSidebar } from "../compose/resume.js";
import { geometryOf } from "../design/geometry.js";
import type { RichText } from "../text/rich-text.js";
import { entriesContent, keepTogetherFor } from "./entries.js";
import { headerContent } from "./header.js";
import { sidebarSections } from "./sidebar.js";
import { createStyles } from "./styles.js";
import { sectionTitle } from "./titles.js";

export function resumeSections(resume: ComposedResume): SectionOptions[] {
  const { settings, sections, topNote, footer, diagnostics } = resume;
  const styles = createStyles(settings);
  const { body, band } = geometryOf(settings);
  const { colors, sections: sectionDesign } = settings.design;
  const level = resume.name.length > 0 ? 2 : 1;
  const content = [
    headerContent(resume, styles, body.width, band !== undefined),
    sections
      .filter((section) => !isInSidebar(section, settings))
      .map((section) => {
        const titleAndEntries = [sectionTitle(section.title, level, styles), entriesContent(section, styles)];
        const keepTogether = keepTogetherFor(section.entries, sectionDesign.allow_page_break);
        return keepTogether ? block(titleAndEntries, { keepTogether }) : titleAndEntries;
      }),
  ];
  const marginText = (richText: RichText, color: string, align: "start" | "center" | "end") =>
    text(styles.inline(richText), { ...styles.body, size: 0.9 * styles.size, lineHeight: 1.3, color, align });
  const all: (SectionOptions | false)[] = [
    topNote.length > 0 && {
      name: "top note",
      region: "header",
      pages: "first",
      content: marginText(topNote, colors.top_note, "end"),
    },
    { name: "resume", content: block(content, { text: styles.body, diagnostics }) },
    ...sidebarSections(resume, styles, level),
    footer.length > 0 && {
      name: "footer",
      region: "footer",
      content: marginText(footer, colors.footer, band ? "start" : "center"),
    },
  ];
  return all.filter((each) => each !== false);
}
