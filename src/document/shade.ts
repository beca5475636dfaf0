// The two shades of a border that looks carved or raised. CSS leaves them to the browser, and these are close to Chromium's.

import { lightOf, OPAQUE, type Paint } from "../base/paint.js";
import { fromBytes } from "./color.js";

export function shadeOf(paint: Paint, isDark: boolean): Paint {
  const channels = [0, 1, 2].map((index) => lightOf(paint, index) / OPAQUE);
  const brightest = Math.max(...channels);
  // A colour that is nearly black cannot be darker, and one that is nearly white cannot be lighter.
  if (isDark ? brightest < 0.13 : Math.min(...channels) > 0.92) return paint;
  const wanted = isDark ? Math.max(0, brightest - 0.33) : Math.min(1, brightest + 0.33);
  const shaded = channels.map((channel) => (brightest === 0 ? wanted : (channel * wanted) / brightest));
  return fromBytes([...shaded, paint.alpha / OPAQUE].map((channel) => Math.round(255 * channel)));
}
