// Decides which of the declarations that we do not apply deserve a warning: those that would show on paper.

import type { Declaration } from "../../../../css/syntax.js";

/** Properties that mean nothing on paper, or that belong to another program than a browser. */
const NEVER_SHOWN = new RegExp(
  `^(?:${[
    "[*_]|-(?!webkit-(?:box-reflect|mask|text-stroke|text-fill|text-security|line-clamp|filter|clip-path))|mso-",
    "cursor|caret|pointer-events|touch-action|user-|resize|scroll|overscroll|overflow-anchor|will-change|speak",
    "transition|animation|view-transition|interpolate-size|content-security|backface-visibility",
    "(?:print-)?color-adjust|color-scheme|supported-color-schemes|forced-color-adjust|accent-color|field-sizing",
    "text-(?:rendering|size-adjust|autospace|justify|decoration-skip|underline|wrap-style)|font-(?:smooth|synthesis|display|optical)",
    "image-rendering|shape-rendering|layout-grid|tab-stops|line-break|container|contain-intrinsic",
    // Browsers know these only with a prefix.
    "column-break-",
  ].join("|")})`,
);

/** Properties that do nothing in HTML, and that an inline SVG is given. */
export const SVG_PROPERTY =
  /^(?:fill(?:-opacity|-rule)?|stroke(?:-(?:width|opacity|line(?:cap|join)|miterlimit|dash(?:array|offset)))?|stop-(?:color|opacity)|paint-order|text-anchor|dominant-baseline)$/;

/** Values that ask for what is done anyway. */
const NO_EFFECT = /^(?:inherit|initial|unset|revert|revert-layer|normal|none|auto|0[a-z%]*|)$/i;

/** Old browsers' own values, and the tricks that aim a declaration at one of them. Chromium drops these too. */
const FOR_OTHER_BROWSERS = /(?:^|[\s,(])-(?:moz|ms|o|webkit|khtml)-|\\\d|^progid:|^alpha\(|^expression\(/i;

export const wouldShow = ({ name, value }: Declaration): boolean =>
  !NEVER_SHOWN.test(name) && !SVG_PROPERTY.test(name) && !NO_EFFECT.test(value) && !FOR_OTHER_BROWSERS.test(value);
