// The opening of a letter for a window envelope, with the measures of DIN 5008, form B.
//
// The address field starts 45 mm from the top of the sheet and is 45 mm high. Its upper 17.7 mm hold the return address.
// The envelope's window is at the left in every language, and shows nothing but the two postal addresses.
import { block, type Content, row, text, withOrigin } from "octavo";
import { addressLines, countryCodeOf, countryOf } from "../address.js";
import { asTitle, summaryBand, withCaption } from "../components.js";
import type { RecipeContext } from "../context.js";
import { contactLines, partyLines } from "../party.js";
import { type BusinessDocument, type LabelledParty, type Opening, subtitleOf, withStatus } from "./document.js";

const mm = (length: number) => (length * 72) / 25.4;

const TOP_MARGIN = 15;
const FIELD = { top: 45, height: 45, width: 80, returnZone: 17.7 };
/** The space that the standard leaves under the address field, so that nothing else slides into the window. */
const UNDER_FIELD = 8.46;

export const windowMargins = (isSmallPage: boolean) => ({
  top: mm(TOP_MARGIN),
  right: mm(isSmallPage ? 12 : 20),
  bottom: mm(13),
  left: mm(25),
});

/** A domestic letter names no country in the window. The sender's details beside the window still do. */
function isDomestic({ sender, recipient }: BusinessDocument, context: RecipeContext): boolean {
  const home = countryOf(sender?.party.address, context)?.code;
  return home !== undefined && home === countryCodeOf(recipient?.party.address, context);
}

function postalAddress(
  { party, path }: LabelledParty,
  separator: string,
  withCountry: boolean,
  context: RecipeContext,
) {
  const lines = [party.name, ...addressLines(party, context, { withCountry })];
  return { path, content: lines.map((line, index) => [index > 0 && separator, context.inlineId(line)]) };
}

function addressField(document: BusinessDocument, context: RecipeContext): Content {
  const { sender, recipient } = document;
  const withCountry = !isDomestic(document, context);
  const addressZone = mm(FIELD.height - FIELD.returnZone);
  const from = sender && recipient && postalAddress(sender, " · ", withCountry, context);
  const to = recipient && postalAddress(recipient, "\n", withCountry, context);
  const returnStyle = { size: 6.5, lineHeight: 1.2, color: context.muted, shrinkTo: { height: mm(14) } };
  return [
    block(from && withOrigin(text(from.content, returnStyle), from.path), {
      height: mm(FIELD.returnZone),
      valign: "bottom",
      padding: { bottom: mm(2) },
    }),
    block(
      to &&
        withOrigin(text(to.content, { size: 10, lineHeight: 1.25, shrinkTo: { height: addressZone - 1 } }), to.path),
      {
        height: addressZone,
      },
    ),
  ];
}

/** The sender's details, and what the window must not show of the recipient's. */
function informationBlock({ sender, recipient, underRecipient }: BusinessDocument, context: RecipeContext): Content {
  const details = recipient ? [recipient.more, ...contactLines(recipient.party, context)].filter(Boolean) : [];
  const blocks = [
    sender && withCaption(sender.label, [partyLines(sender.party, sender.path, context), sender.more], context),
    recipient && details.length > 0 && withCaption(recipient.label, withOrigin(details, recipient.path), context),
  ];
  const spaced = blocks.map((each) => each && block(each, { spaceAfter: context.space(1) }));
  return block([spaced, underRecipient], { text: { ...context.bodyStyle, size: 0.92 * context.theme.size } });
}

function partiesOf(document: BusinessDocument, context: RecipeContext): Content {
  const field = block(addressField(document, context), { text: { align: "left" }, width: mm(FIELD.width) });
  const information = informationBlock(document, context);
  const beside = context.isSmallPage ? "" : block(information, { padding: { top: mm(5) } });
  const columns = [{ fixed: mm(FIELD.width) }, { share: 1 }];
  return [
    row([field, beside], { columns, gap: mm(20), text: { direction: "ltr" }, spaceAfter: mm(UNDER_FIELD) }),
    context.isSmallPage && block(information, { spaceAfter: context.space(1.5) }),
  ];
}

export function windowOpening(document: BusinessDocument, context: RecipeContext): Opening {
  const { size, headingFont: font } = context.theme;
  const { title, parts } = document;
  const sender = document.sender?.party.name;
  const nameStyle = { font, size: 1.7 * size, weight: "bold", color: context.accent, lineHeight: 1.2 } as const;
  const logo =
    context.logo({ width: mm(65), height: mm(16), align: "end" }, sender) ||
    context.paragraph(sender, { ...nameStyle, align: "end", shrinkTo: { height: mm(22) } });
  const subtitle = subtitleOf(document, context);
  const subject = withStatus(
    asTitle(text([context.inlineText(title), subtitle && [" ", subtitle]], context.titleStyle)),
    document,
  );
  return {
    header: null,
    body: [
      block(parts.apply("logo", logo), { height: mm(FIELD.top - TOP_MARGIN) }),
      parts.apply("parties", partiesOf(document, context)),
      parts.apply("title", block(subject, { spaceAfter: context.space(1.5) })),
      parts.apply("facts", summaryBand(document, context)),
    ],
  };
}

/** The marks at the left edge of an A4 sheet: two for folding it in three, and the middle one for the hole punch. */
export function foldMarks({ muted }: RecipeContext): Content {
  const mark = (y: number, length: number) =>
    block([], { x: mm(5), y: mm(y), width: mm(length), height: 0.4, background: muted });
  return [mark(105, 3), mark(148.5, 5), mark(210, 3)];
}
