// Form XObjects (ISO 32000, 8.10) that hold a part of a page, in the coordinates of the place where they are drawn.
import { invert } from "../../base/matrix.js";
import { POINT } from "../../base/units.js";
import type { Rect } from "../../frame/frame.js";
import { type PageTransform, transformRect } from "../../frame/group.js";
import { type Canvas, STEPS_PER_POINT } from "./canvas.js";
import { clampCoordinate, type PdfDictionary, type Ref, thousandths } from "./objects.js";

/** The dictionary of a form that is drawn inside the groups of `transform`, and may paint anywhere on the page. */
export function pageSizedForm(canvas: Canvas, page: Rect, transform: PageTransform): PdfDictionary {
  const { x, y, width, height } = transformRect(page, invert(transform.matrix));
  const corners = [canvas.gridX(x), canvas.gridY(y + height), canvas.gridX(x + width), canvas.gridY(y)];
  // If a group scales its content to nothing, the corners are not finite.
  const BBox = corners.map((value) => thousandths((clampCoordinate(value) * POINT) / STEPS_PER_POINT));
  return { Type: "XObject", Subtype: "Form", BBox, Resources: canvas.resources.ref };
}

export function drawForm(canvas: Canvas, form: Ref, alpha: number): void {
  canvas.withSavedState(() => {
    canvas.setAlpha(alpha);
    canvas.out.ascii(`/${canvas.resources.name("XObject", `form ${form.id}`, () => form)} Do\n`);
  });
}
