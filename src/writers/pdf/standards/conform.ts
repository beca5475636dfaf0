// The way in to the standards: a painter that checks what it draws, tags it if asked, and makes the file's claims.
import type { Navigator } from "../navigation.js";
import type { Painter } from "../painter.js";
import type { Resources } from "../resources.js";
import type { Claim } from "./audit.js";
import { CheckedPainter } from "./checked-painter.js";
import { TaggedPainter } from "./tagged-painter.js";

export function conformingPainter(resources: Resources, navigator: Navigator, claim: Claim): Painter {
  return new (claim.standards.has("PDF/UA-1") ? TaggedPainter : CheckedPainter)(resources, navigator, claim);
}
