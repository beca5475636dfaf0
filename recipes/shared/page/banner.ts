// The opening that has the title and the main amount on a panel in the brand's colour.
import { block, type Content, row, text } from "octavo";
import { asTitle, inRowsOfFacts, withCaption } from "../components.js";
import { NUMBER_STYLE, type RecipeContext } from "../context.js";
import { type BusinessDocument, type Opening, partyBlock, recipientBlock, subtitleOf, withStatus } from "./document.js";

/** The logo stays on white above the panel, since it has colours of its own. */
function banner(document: BusinessDocument, context: RecipeContext): Content {
  const { size, headingFont: font, radius } = context.theme;
  const { title, highlight } = document;
  const sender = document.sender?.party.name;
  const large = { ...context.titleStyle, color: undefined, lineHeight: 1.2 };
  const name = context.paragraph(sender, {
    font,
    size: 1.7 * size,
    weight: "bold",
    color: context.accent,
    lineHeight: 1.2,
    shrinkTo: { height: 4.2 * size },
  });
  const subtitle = subtitleOf(document, context);
  const heading = [
    withStatus(subtitle && text(subtitle, { size: 1.1 * size }), document),
    asTitle(text(title, { ...large, shrinkTo: { lines: 1 } })),
  ];
  const amount = highlight && [
    text(highlight[0], { size: 1.1 * size }),
    text(highlight[1], { ...large, ...NUMBER_STYLE }),
  ];
  const panel = row([heading, ...(amount ? [block(amount, { align: "end" })] : [])], {
    valign: "bottom",
    background: context.fill,
    radius,
    padding: { top: context.space(2.4), bottom: context.space(2), left: context.textInset, right: context.textInset },
    text: { color: context.onFill },
  });
  const standard = context.logo({ width: 19 * size, height: 4 * size, align: "start" }, sender) || name;
  const logo = document.parts.apply("logo", standard);
  return block([logo && block(logo, { spaceAfter: context.space(1.9) }), panel], {
    text: context.bodyStyle,
    spaceAfter: size,
  });
}

const COLUMNS = [{ share: 3 }, { share: 3 }, { share: 2 }];

export function bannerOpening(document: BusinessDocument, context: RecipeContext): Opening {
  const { sender, parts, moreFacts = [] } = document;
  const header = parts.apply("title", banner(document, context));
  const parties = [recipientBlock(document, context), sender && partyBlock(sender, context)].filter(Boolean);
  const padding = { left: context.textInset, right: context.textInset };
  const rowsOf = (rows: readonly Content[][]) =>
    rows.map(([first, second = "", third], index) =>
      row([first, second, block(third, { align: "end" })], {
        columns: COLUMNS,
        padding,
        spaceAfter: context.space(index < rows.length - 1 ? 1.2 : 2.4),
      }),
    );
  const moreRows = inRowsOfFacts(moreFacts, context);
  // The facts stand beside the parties, unless the caller changes either. Then each must be one piece.
  if (parts.hasAny("parties", "facts") || document.facts.length === 0) {
    const partiesRow =
      parties.length > 0 &&
      row([...parties, ...["", ""].slice(parties.length - 1)], {
        columns: COLUMNS,
        padding,
        spaceAfter: context.space(1.8),
      });
    const facts = rowsOf([...inRowsOfFacts(document.facts, context), ...moreRows]);
    return { header, body: [parts.apply("parties", partiesRow), parts.apply("facts", facts)] };
  }
  const facts = document.facts.map(([label, value]) =>
    block(withCaption(label, value, context), { spaceAfter: context.space(0.7) }),
  );
  const hasParties = parties.length > 0;
  const firstRow = row(hasParties ? [...parties, block(facts, { align: "end" })] : facts, {
    columns: hasParties ? COLUMNS.slice(2 - parties.length) : undefined,
    padding,
    spaceAfter: context.space(moreRows.length > 0 ? 1.2 : 2.4),
  });
  return { header, body: [firstRow, rowsOf(moreRows)] };
}
