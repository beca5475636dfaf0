// Why a document cannot meet its standards. Every cause is gathered, and the render fails before the file ends.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import { OctavoError } from "../../../base/error.js";
import type { Fault } from "../../../base/fault.js";
import { formatFault, toFault } from "../../../base/fault.js";
import type { Hint } from "../../../base/hint.js";
import type { Path } from "../../../base/path.js";
import { pathOf } from "../../../base/path.js";
import type { Attachment, Standard } from "../../../frame/standards.js";
import type { DocumentInfo } from "../info.js";

/** What a file is to conform to, and the parts of it that are no page. */
export interface Claim {
  readonly standards: ReadonlySet<Standard>;
  readonly info: DocumentInfo;
  readonly attachments: readonly Attachment[];
}

const MOST_LISTED = 20;
const MOST_KEPT = 1000;
/** PDF/A allows 32,767 bytes in a string, and 127 in a name. */
const LONGEST = { ascii: 32_767, text: 16_382, name: 127 };

// biome-ignore lint/suspicious/noControlCharactersInRegex: These are the ones that XML cannot hold.
const NOT_XML = /[\0-\x08\v\f\x0e-\x1f\ud800-\udfff\ufffe\uffff]/u;

export class Audit {
  readonly isArchival: boolean;
  private readonly faults = new Map<string, Fault>();
  private unlisted = 0;

  constructor(private readonly claim: Claim) {
    this.isArchival = claim.standards.has("PDF/A-2b") || claim.standards.has("PDF/A-3b");
    this.checkInfo();
    this.checkAttachments();
  }

  /** `character` is the code point that the fault is about, as "U+5408". */
  fault(path: DiagnosticInit["path"], message: string, hint: Hint, character?: string): void {
    const fault = toFault({ path, message, hint, ...(character !== undefined && { character }) });
    const key = `${fault.path} ${message}`;
    if (this.faults.size < MOST_KEPT) this.faults.set(key, fault);
    else if (!this.faults.has(key)) this.unlisted++;
  }

  checkLength(text: string | undefined, what: string, path: Path): void {
    if (!this.isArchival || text === undefined || text.length <= LONGEST.text) return;
    const most = /^[ -~]*$/.test(text) ? LONGEST.ascii : LONGEST.text;
    if (text.length > most) this.fault(path, `${what} has over ${most} characters`, "shorten it.");
  }

  private checkInfo(): void {
    const { title, author, subject, keywords, lang } = this.claim.info;
    for (const [key, text] of Object.entries({ title, author, subject, keywords: keywords?.join(", ") })) {
      this.checkLength(text, "it", pathOf("metadata", key));
      const code = NOT_XML.exec(text ?? "")?.[0].charCodeAt(0);
      const name = code?.toString(16).toUpperCase().padStart(4, "0");
      if (name)
        this.fault(
          pathOf("metadata", key),
          `it has U+${name}, which XML cannot hold`,
          "remove that character.",
          `U+${name}`,
        );
    }
    if (!this.claim.standards.has("PDF/UA-1")) return;
    if (!title?.trim())
      this.fault(pathOf("metadata", "title"), "there is no title", "give one with doc.putMetadata({ title, lang }).");
    if (!lang)
      this.fault(
        pathOf("metadata", "lang"),
        "there is no language",
        'give one, such as "en", with doc.putMetadata({ title, lang }).',
      );
  }

  private checkAttachments(): void {
    for (const [index, { name, description, mimeType, facturX }] of this.claim.attachments.entries()) {
      const path = pathOf("attachments", index);
      if (this.claim.standards.has("PDF/A-2b"))
        this.fault(
          facturX ? pathOf("options", "standards") : path,
          `PDF/A-2b allows no attachment such as "${name}"`,
          'use "PDF/A-3b", which allows any.',
        );
      if (this.isArchival && mimeType.length > LONGEST.name)
        this.fault(path, "its media type is too long", "shorten it.");
      this.checkLength(name, "its name", path);
      this.checkLength(description, "its description", path);
    }
  }

  /** Throws if anything was found. */
  conclude(): void {
    const faults = [...this.faults.values()];
    const [first] = faults;
    if (!first) return;
    const standards = [...this.claim.standards];
    const count = faults.length + this.unlisted;
    const lines = faults.slice(0, MOST_LISTED).map(formatFault);
    if (count > MOST_LISTED) lines.push(`and ${count - MOST_LISTED} more`);
    const causes = count === 1 ? `: ${first.message}.` : `, for ${count} reasons:\n  ${lines.join("\n  ")}`;
    throw new OctavoError("standard_violation", `The document cannot meet ${standards.join(" and ")}${causes}`, {
      path: first.segments,
      hint: first.remedies,
      details: { standards, faults },
    });
  }
}
