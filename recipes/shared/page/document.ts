// What every business document says before its table, whatever its theme.
import { type Content, type InlineContent, row, withOrigin } from "octavo";
import { type DocumentFacts, withHeading } from "../components.js";
import type { RecipeContext } from "../context.js";
import type { CheckedParty } from "../fields.js";
import type { DocumentParts } from "../parts.js";
import { partyLines } from "../party.js";
import type { PagePartName } from "../types.js";

export interface LabelledParty {
  readonly label: string;
  readonly party: CheckedParty;
  /** Its field in the data, such as "seller". */
  readonly path: string;
  /** Lines under its details, such as an account's number. */
  readonly more?: Content;
}

export interface BusinessDocument extends DocumentFacts {
  readonly title: string;
  /** What tells this document from others, in the footer and on later pages. */
  readonly id: string;
  /** What stands by the title. By default it is the id. */
  readonly subtitle?: InlineContent;
  readonly status?: Content;
  readonly sender: LabelledParty | null | undefined;
  readonly recipient: LabelledParty | null | undefined;
  /** What stands under the recipient, such as a delivery address. */
  readonly underRecipient?: Content;
  readonly isRecipientFirst?: boolean;
  /** What follows the facts. */
  readonly body: Content;
  readonly parts: DocumentParts<PagePartName>;
}

/** The top of the first page: what goes into the header, and the start of the body. */
export interface Opening {
  readonly header: Content;
  readonly body: Content;
}

export function partyBlock({ label, party, path, more }: LabelledParty, context: RecipeContext): Content {
  return withHeading(label, [partyLines(party, path, context), more && withOrigin(more, path)], context);
}

export function recipientBlock({ recipient, underRecipient }: BusinessDocument, context: RecipeContext): Content {
  const party = recipient && partyBlock(recipient, context);
  return underRecipient ? [party, underRecipient] : party;
}

export function subtitleOf({ subtitle, id }: BusinessDocument, context: RecipeContext): InlineContent {
  return subtitle ?? (id && context.inlineId(id));
}

/** A line of text with the document's status after it. */
export function withStatus(line: Content, { status }: BusinessDocument): Content {
  if (!status || !line) return line || status;
  return row([line, status], { columns: [{ auto: true }, { auto: true }], gap: 8, valign: "middle" });
}
