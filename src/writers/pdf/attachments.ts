// Embedded files (ISO 32000, 7.11.4).
import type { Attachment } from "../../frame/standards.js";
import type { PdfFile } from "./file.js";
import { dateString } from "./info.js";
import { asciiKey, nameTree } from "./name-tree.js";
import { type Ref, textString } from "./objects.js";

function writeFile(
  file: PdfFile,
  { name, data, mimeType, description, relationship }: Attachment,
  date: string | undefined,
): Ref {
  const subtype = mimeType.replace(/[#/]/g, (character) => `#${character.charCodeAt(0).toString(16).toUpperCase()}`);
  const stream = file.writeStream(
    { Type: "EmbeddedFile", Subtype: subtype, Params: { Size: data.length, ModDate: dateString(date) } },
    data,
  );
  return file.write({
    Type: "Filespec",
    F: textString(name.replace(/[^ -~]/g, "_")),
    UF: textString(name),
    Desc: description === undefined ? undefined : textString(description),
    AFRelationship: relationship,
    EF: { F: stream, UF: stream },
  });
}

/**
 * Writes the files. Returns their name tree, and the associated files, which state their relationship to the document.
 * PDF/A-3 requires that of every file, and so sets `associateAll`.
 */
export function writeAttachments(
  file: PdfFile,
  files: readonly Attachment[],
  associateAll: boolean,
  date: string | undefined,
) {
  const written = files.map((attachment) => {
    const relationship = attachment.relationship ?? (associateAll ? "Unspecified" : undefined);
    return {
      key: asciiKey(attachment.name),
      relationship,
      ref: writeFile(file, { ...attachment, relationship }, date),
    };
  });
  return {
    tree: nameTree(file, new Map(written.map(({ key, ref }) => [key, ref]))),
    associated: written.flatMap(({ relationship, ref }) => (relationship ? [ref] : [])),
  };
}
