// Collects the reasons why a document cannot meet its standards. The render fails with all of them, before the file is
// complete.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { OctavoError } from "../../../base/error.js";
import type { Fault } from "../../../base/fault.js";
import { formatFault, toFault } from "../../../base/fault.js";
import type { Hint } from "../../../base/hint.js";
import type { Path } from "../../../base/path.js";
import { pathOf } from "../../../base/path.js";
import type { Attachment, Standard } from "../../../frame/standards.js";
import type { DocumentInfo } from "../info.js";

/** The standards that a file must meet, and the parts of the file outside its pages. */
export interface Conformance {
  readonly standards: ReadonlySet<Standard>;
  readonly info: DocumentInfo;
  readonly attachments: readonly Attachment[];
}

const MAX_FAULTS_IN_SUMMARY = 20;
const MAX_FAULTS_KEPT = 1000;
/** PDF/A allows 32,767 bytes in a string, and 127 in a name. */
const MAX_LENGTH = { ascii: 32_767, text: 16_382, name: 127 };

/** XML cannot hold these. Nor can it hold control characters, which are removed when the metadata is checked. */
const NOT_XML = /[\ud800-\udfff\ufffe\uffff]/u;

export class ConformanceChecker {
  /** Whether one of the standards is PDF/A. */
  readonly isArchival: boolean;
  private readonly faults = new Map<string, Fault>();
  private droppedCount = 0;

  constructor(private readonly conformance: Conformance) {
    this.isArchival = conformance.standards.has("PDF/A-2b") || conformance.standards.has("PDF/A-3b");
    this.checkInfo();
    this.checkAttachments();
  }

  /** `character` is the code point that the fault is about, as "U+5408". */
  addFault(path: DiagnosticInit["path"], message: string, hint: Hint, character?: string): void {
    const fault = toFault({ path, message, hint, ...(character !== undefined && { character }) });
    const key = `${fault.path} ${message}`;
    if (this.faults.size < MAX_FAULTS_KEPT) this.faults.set(key, fault);
    else if (!this.faults.has(key)) this.droppedCount++;
  }

  checkLength(text: string | undefined, subjectName: string, path: Path): void {
    if (!this.isArchival || text === undefined || text.length <= MAX_LENGTH.text) return;
    const maxLength = /^[ -~]*$/.test(text) ? MAX_LENGTH.ascii : MAX_LENGTH.text;
    if (text.length > maxLength) this.addFault(path, `${subjectName} has over ${maxLength} characters`, "shorten it.");
  }

  private checkInfo(): void {
    const { title, author, subject, keywords, lang } = this.conformance.info;
    for (const [key, text] of Object.entries({ title, author, subject, keywords: keywords?.join(", ") })) {
      this.checkLength(text, "it", pathOf("metadata", key));
      const code = NOT_XML.exec(text ?? "")?.[0].charCodeAt(0);
      const name = code?.toString(16).toUpperCase().padStart(4, "0");
      if (name)
        this.addFault(
          pathOf("metadata", key),
          `it has U+${name}, which XML cannot hold`,
          "remove that character.",
          `U+${name}`,
        );
    }
    if (!this.conformance.standards.has("PDF/UA-1")) return;
    if (!title?.trim())
      this.addFault(
        pathOf("metadata", "title"),
        "there is no title",
        "give one with doc.putMetadata({ title, lang }).",
      );
    if (!lang)
      this.addFault(
        pathOf("metadata", "lang"),
        "there is no language",
        'give one, such as "en", with doc.putMetadata({ title, lang }).',
      );
  }

  private checkAttachments(): void {
    for (const [index, { name, description, mimeType, facturX }] of this.conformance.attachments.entries()) {
      const path = pathOf("attachments", index);
      if (this.conformance.standards.has("PDF/A-2b"))
        this.addFault(
          facturX ? pathOf("options", "standards") : path,
          `PDF/A-2b allows no attachment such as "${name}"`,
          'use "PDF/A-3b", which allows any.',
        );
      if (this.isArchival && mimeType.length > MAX_LENGTH.name)
        this.addFault(path, "its media type is too long", "shorten it.");
      this.checkLength(name, "its name", path);
      this.checkLength(description, "its description", path);
    }
  }

  /** Throws if anything was found. */
  throwIfFaults(): void {
    // A title that comes from a heading may have been withdrawn during layout.
    if (!this.conformance.info.title) this.checkInfo();
    const faults = [...this.faults.values()];
    const [first] = faults;
    if (!first) return;
    const standards = [...this.conformance.standards];
    const count = faults.length + this.droppedCount;
    const lines = faults.slice(0, MAX_FAULTS_IN_SUMMARY).map(formatFault);
    if (count > MAX_FAULTS_IN_SUMMARY) lines.push(`and ${count - MAX_FAULTS_IN_SUMMARY} more`);
    const causes = count === 1 ? `: ${first.message}.` : `, for ${count} reasons:\n  ${lines.join("\n  ")}`;
    throw new OctavoError("standard_violation", `The document cannot meet ${standards.join(" and ")}${causes}`, {
      path: first.segments,
      hint: first.remedies,
      details: { standards, faults },
    });
  }
}
