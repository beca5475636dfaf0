// The sidebar of the theme "sidebar": the photo, the contacts, and the sections of one-line entries.

import { block, type Content, row, type SectionOptions, text, withOrigin } from "octavo";
import { type ComposedEntry, shortEntryText } from "../compose/entries.js";
import { type ComposedResume, isInSidebar } from "../compose/resume.js";
import { geometryOf } from "../design/geometry.js";
import { tintOf } from "../design/schema.js";
import type { RichText } from "../text/rich-text.js";
import { contactParts, photoImage } from "./header.js";
import type { ResumeStyles } from "./styles.js";
import { sectionTitle } from "./titles.js";

/** Splits "**Label:** details" into the label, without its colon, and the details. Other text stays on one line. */
function splitAfterLabel(richText: RichText): RichText[] {
  const end = richText.findIndex(({ bold, text }) => !bold && text.startsWith(" "));
  if (end <= 0) return [richText];
  const [label, details] = [richText.slice(0, end), richText.slice(end)];
  return [
    label.map((run, at) => (at === end - 1 ? { ...run, text: run.text.replace(/:$/, "") } : run)),
    details.map((run, at) => (at === 0 ? { ...run, text: run.text.trimStart() } : run)),
  ];
}

function sidebarEntry(entry: ComposedEntry, styles: ResumeStyles): Content {
  const lines = splitAfterLabel(shortEntryText(entry)).map((line) => text(styles.inline(line)));
  return block(lines, { keepTogether: "prefer", spaceAfter: "0.6em" });
}

export function sidebarSections(resume: ComposedResume, styles: ResumeStyles, level: number): SectionOptions[] {
  const { settings, contacts, sections } = resume;
  const { band, sidebar } = geometryOf(settings);
  if (!band) return [];
  const style = styles.styleOf("connections");
  const contactRows = contacts.map((contact) => {
    // In this narrow column, a long address may break after its "@".
    const { iconNode, label } = contactParts({ ...contact, text: contact.text.replace(/@(?=\S)/g, "@\u200b") }, styles);
    const columns = [{ fixed: 1.25 * style.size }, { share: 1 }];
    const boxOptions = { text: style, keepTogether: "prefer", spaceAfter: "0.4em" } as const;
    return iconNode
      ? row([text(iconNode), text(label)], { ...boxOptions, columns, gap: style.size / 3 })
      : block(text(label), boxOptions);
  });
  const photo = photoImage(resume, Math.min(sidebar.width, styles.length(styles.design.header.photo_width)));
  const content = [
    photo,
    contacts.length > 0 && [sectionTitle(settings.locale.labels.contact, level, styles, "with_full_line"), contactRows],
    sections
      .filter((section) => isInSidebar(section, settings))
      .map(({ title, entries }) => [
        sectionTitle(title, level, styles, "with_full_line"),
        entries.map((entry) => withOrigin(sidebarEntry(entry, styles), entry.path)),
      ]),
  ];
  return [
    {
      name: "band",
      region: "background",
      content: block([], { ...band, height: "100%", background: tintOf(styles.design.colors.name) }),
    },
    {
      name: "sidebar",
      region: "sidebar",
      content: block(content, { text: { ...styles.body, size: 0.95 * styles.size, align: "start" } }),
    },
  ];
}
