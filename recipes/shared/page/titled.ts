// The openings that have the title in the header, the parties side by side under it, and then the band of facts.
import { block, type Content, divider, row, text } from "octavo";
import { asTitle, summaryBand } from "../components.js";
import type { RecipeContext } from "../context.js";
import { type BusinessDocument, type Opening, partyBlock, recipientBlock, subtitleOf, withStatus } from "./document.js";

function titleOf({ title }: BusinessDocument, context: RecipeContext): Content {
  const { titleStyle, theme } = context;
  const height = Math.max(6.5 * theme.size, 1.2 * titleStyle.size);
  // One long word, such as "Entgeltabrechnung", gets smaller instead of being cut in two.
  const shrinkTo = /^[a-z\u00c0-\u052f]{13,30}$/i.test(title) ? { lines: 1 } : { height };
  return asTitle(context.paragraph(title, { ...titleStyle, shrinkTo }));
}

function underTitle(document: BusinessDocument, context: RecipeContext): Content {
  const subtitle = subtitleOf(document, context);
  const line = subtitle && text(subtitle, { size: 1.15 * context.theme.size, color: context.muted });
  const isCentered = context.theme.header === "centered";
  return block(isCentered ? [line, document.status] : withStatus(line, document), { spaceBefore: 2 });
}

/** The title on one side, and the logo, or else the sender's name, on the other. */
function splitHeader(document: BusinessDocument, context: RecipeContext): Content {
  const { size, headingFont: font } = context.theme;
  const sender = document.sender?.party.name;
  const nameStyle = { font, size: 1.25 * size, weight: "bold", align: "end", shrinkTo: { height: 6 * size } } as const;
  const name = sender && block(context.paragraph(sender, nameStyle), { padding: { top: size } });
  const logo = context.logo({ width: 16 * size, height: 4.2 * size, align: "end" }, sender) || name;
  const heading = [titleOf(document, context), underTitle(document, context)];
  return row([heading, document.parts.apply("logo", logo) || null], {
    text: context.bodyStyle,
    spaceAfter: context.space(1.5),
  });
}

/** A centred letterhead over a double line, and the title under that. */
function centeredHeader(document: BusinessDocument, context: RecipeContext): Content {
  const { size, headingFont: font } = context.theme;
  const sender = document.sender?.party.name;
  const nameStyle = { font, size: 1.6 * size, smallCaps: true, lineHeight: 1.2, shrinkTo: { height: 4.2 * size } };
  const standard =
    context.logo({ width: 19 * size, height: 4 * size, align: "center" }, sender) ||
    context.paragraph(sender, nameStyle);
  const logo = document.parts.apply("logo", standard);
  const line = { style: "double", thickness: 2.25, color: context.accent } as const;
  return block(
    [
      logo && [logo, divider({ ...line, spaceBefore: context.space(1), spaceAfter: context.space(2) })],
      titleOf(document, context),
      underTitle(document, context),
    ],
    { text: { ...context.bodyStyle, align: "center" }, spaceAfter: context.space(1.5) },
  );
}

/** A small logo or name, and well under it a large title. */
function stackedHeader(document: BusinessDocument, context: RecipeContext): Content {
  const { size, headingFont: font } = context.theme;
  const sender = document.sender?.party.name;
  const nameStyle = { font, size: 1.15 * size, weight: "bold", shrinkTo: { height: 4.2 * size } } as const;
  const standard =
    context.logo({ width: 14 * size, height: 2.8 * size, align: "start" }, sender) ||
    context.paragraph(sender, nameStyle);
  const logo = document.parts.apply("logo", standard);
  const subtitle = subtitleOf(document, context);
  const beside = [subtitle && text(subtitle, { size: 1.3 * size, color: context.muted }), document.status];
  return block(
    [
      logo && block(logo, { spaceAfter: context.space(3) }),
      row([titleOf(document, context), block(beside, { align: "end", padding: { bottom: 0.5 * size } })], {
        columns: [{ share: 2 }, { share: 1 }],
        valign: "bottom",
      }),
    ],
    { text: context.bodyStyle, spaceAfter: context.space(1.5) },
  );
}

export function titledOpening(document: BusinessDocument, context: RecipeContext): Opening {
  const { sender, parts } = document;
  const { header } = context.theme;
  const draw = header === "centered" ? centeredHeader : header === "stacked" ? stackedHeader : splitHeader;
  const parties = [sender && partyBlock(sender, context), recipientBlock(document, context)];
  if (document.isRecipientFirst) parties.reverse();
  return {
    header: parts.apply("title", draw(document, context)),
    body: [
      parts.apply("parties", parties.some(Boolean) && row(parties, { spaceAfter: context.space(2.3) })),
      parts.apply("facts", summaryBand(document, context)),
    ],
  };
}
