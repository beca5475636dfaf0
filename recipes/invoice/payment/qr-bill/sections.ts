// Puts a QR-bill at the very foot of an A4 page.
import { block, pageTemplate, region, type SectionOptions, withOrigin } from "octavo";
import type { QrBill } from "../types.js";
import { mm, qrBillSlip, SLIP } from "./slip.js";

const HEIGHT = mm(SLIP.notice + SLIP.height);
/** The space between the page's footer and the slip's notice. */
const GAP = mm(2);

/** The document's header and footer stay on the page. The footer stands above the slip, which reaches out of the body. */
function onOwnPage(bill: QrBill, locale: string): SectionOptions[] {
  const [side, bodyTop] = [52, mm(100)];
  const template = pageTemplate({
    name: "qr-bill",
    size: "A4",
    margin: { top: side, right: side, bottom: HEIGHT + GAP, left: side },
    regions: [
      region({ name: "header", anchor: "fixed", height: bodyTop - side }),
      region({ name: "body", x: 0, y: bodyTop, width: mm(SLIP.width) }),
      region({ name: "footer" }),
    ],
  });
  const slip = qrBillSlip(bill, locale, { x: 0, y: mm(297) - HEIGHT - bodyTop });
  const content = block(withOrigin(slip, "payment"), { height: 1, overflow: "visible" });
  return [{ name: "QR-bill", pageTemplate: template, content }];
}

/**
 * The sections that follow an invoice's own. `bottomMargin` is that of the invoice's page, if the page is known to be A4.
 * Then the slip shares the last page where there is room. Otherwise it gets an A4 page of its own.
 */
export function qrBillSections(bill: QrBill, locale: string, bottomMargin: number | undefined): SectionOptions[] {
  if (bottomMargin === undefined) return onOwnPage(bill, locale);
  const slip = withOrigin(qrBillSlip(bill, locale, { x: 0, bottom: 0 }), "payment");
  return [
    // Where the slip has no room, the body's last piece moves to a new page with it. This piece spares the totals that move.
    { name: "end of the body", region: "body", content: block([], { height: 0.01 }) },
    {
      name: "room for the QR-bill",
      region: "footer",
      pages: "last",
      content: block([], { height: HEIGHT + GAP - bottomMargin }),
    },
    { name: "QR-bill", region: "foreground", pages: "last", content: slip },
  ];
}
