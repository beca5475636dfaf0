// The text layer on its own.
import { FontLibrary } from "../../src/font/library.js";
import { segmentText } from "../../src/text/general/segmenter.js";
import { singleStyleText } from "../../src/text/general/styled-text.js";
import { StyleResolver } from "../../src/text/style.js";

/** A function from a text to its shaped segments, with this font first. */
export function shaperWith(data, change = {}) {
  const styles = new StyleResolver(new FontLibrary(data ? [{ family: "Own", data: new Uint8Array(data) }] : []));
  const style = styles.derive(styles.initial, { ...(data && { font: ["Own"] }), ...change }, "");
  const state = { context: { styles, replaceMissing: true, tick() {} }, path: "" };
  return (text) => segmentText(singleStyleText(text, style), state);
}
