// The text layer on its own.
import { FontLibrary } from "../../src/font/library.js";
import { collect } from "../../src/text/general/collect.js";
import { toPieces } from "../../src/text/general/segment.js";
import { StyleResolver } from "../../src/text/style.js";

/** A function from a text to its shaped pieces, with this font first. */
export function shaperWith(data, change = {}) {
  const styles = new StyleResolver(new FontLibrary(data ? [{ family: "Own", data: new Uint8Array(data) }] : []));
  const style = styles.derive(styles.initial, { ...(data && { font: ["Own"] }), ...change }, "");
  const job = { context: { styles, replaceMissing: true, tick() {} }, path: "" };
  return (text) =>
    toPieces(
      collect(text, style, () => undefined, job),
      job,
    );
}
