import { block, type Content, divider, row, type SectionOptions, svg, text, toRgb } from "octavo";
import { asTitle } from "../shared/components.js";
import { createContext, type RecipeContext } from "../shared/context.js";
import type { CommonOptions } from "../shared/options.js";
import { resolveTheme } from "../shared/theme/option.js";
import type { CheckedCertificate } from "./data.js";

const TEETH = 30;

/** A rosette with a star, in the brand's colour. It is only decoration. */
function seal(size: number, { accent }: RecipeContext): Content {
  const teeth = Array.from(
    { length: TEETH },
    (_, tooth) => `<circle cy="-44" r="5.4" transform="rotate(${(360 * tooth) / TEETH})"/>`,
  );
  const points = [0, 72, 144, 216, 288].map(
    (angle) => `<path d="M0-21L4.9-6.6L0 1L-4.9-6.6Z" transform="rotate(${angle})"/>`,
  );
  const source = `<svg xmlns="http://www.w3.org/2000/svg" viewBox="-50 -50 100 100">
    <g fill="rgb(${toRgb(accent).join()})">${teeth.join("")}<circle r="44"/></g>
    <g fill="none" stroke="#fff"><circle r="37" stroke-width="1.4"/><circle r="33" stroke-width=".6"/></g>
    <g fill="#fff" stroke="#fff" stroke-width=".4">${points.join("")}</g></svg>`;
  return svg(source, { width: size, height: size, align: "center", alt: "" });
}

const DEFAULT_COLOR = "#1b3a5c";
const SCALE_BY_SIZE = new Map([
  ["A5", 0.68],
  ["A3", 1.41],
]);

/**
 * A certificate always has one page: each text shrinks to fit a fixed height, and those heights add up to less than the
 * page's.
 */
export function certificateSections(
  { title, recipient, date, body, sealLine }: CheckedCertificate,
  options: CommonOptions,
): SectionOptions[] {
  const context = createContext(options, "USD", resolveTheme(options, { accent: DEFAULT_COLOR }));
  const { accent, labels, muted, theme } = context;
  const pt = (points: number) => points * (SCALE_BY_SIZE.get(options.size ?? "") ?? 1);
  const shrinkingStyle = (size: number, height: number, lineHeight = 1.2) => ({
    size: pt(size),
    lineHeight,
    shrinkTo: { height: pt(height) },
  });
  const logo = context.logo({ width: pt(180), height: pt(38), align: "center" });
  const mainText = [
    logo && block(logo, { spaceAfter: pt(16) }),
    asTitle(
      context.paragraph(title, {
        ...shrinkingStyle(30, 58),
        font: theme.headingFont,
        weight: theme.titleWeight,
        color: accent,
      }),
    ),
    block(text(labels.presentedTo, { ...shrinkingStyle(12.5, 18), color: muted }), {
      spaceBefore: pt(22),
      spaceAfter: pt(6),
    }),
    context.paragraph(recipient, shrinkingStyle(44, 70)),
    divider({
      width: pt(72),
      thickness: pt(1.5),
      color: accent,
      align: "center",
      spaceBefore: pt(14),
      spaceAfter: body ? pt(16) : 0,
    }),
    block(context.paragraph(body, { ...shrinkingStyle(13, logo ? 84 : 130, 1.5), color: muted }), {
      width: "82%",
      align: "center",
    }),
  ];
  const underRule = (content: Content) =>
    block(content, { border: { top: { width: 0.6, color: muted } }, padding: { top: pt(7) }, height: pt(44) });
  const small = shrinkingStyle(11, 36, 1.3);
  const dateBlock = underRule(context.paragraph(context.day(date), small));
  const sealBlock = block(seal(pt(76), context), { width: pt(76) });
  const footer = sealLine
    ? row([dateBlock, sealBlock, underRule(context.paragraph(sealLine, small))], { gap: pt(56), valign: "bottom" })
    : [
        seal(pt(60), context),
        block(context.paragraph(context.day(date), shrinkingStyle(11, 15)), { spaceBefore: pt(8) }),
      ];
  const inner = block(
    [block(mainText, { height: "80%", valign: "middle" }), block(footer, { height: "20%", valign: "bottom" })],
    {
      height: "100%",
      border: { width: pt(0.75), color: accent },
      padding: { top: pt(20), bottom: pt(30), left: pt(56), right: pt(56) },
    },
  );
  const frame = block(inner, {
    height: "100%",
    border: { width: pt(5), color: accent },
    padding: pt(5),
    text: { ...context.bodyStyle, align: "center" },
  });
  return [{ name: "certificate", region: "body", content: frame }];
}
