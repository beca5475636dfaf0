// A ticket's code for scanners.
import { type Content, OctavoError, type PathSegment, qrCode, withOrigin } from "octavo";
import * as v from "valibot";
import { isSquare, type TicketCodeType } from "../shared/code-types.js";
import { EXACT_NUMBER, EXPECT_QUOTED_NUMBER } from "../shared/fields.js";
import { withJsonSchema } from "../shared/json-schema.js";
import { expecting } from "../shared/parse.js";

/** Unlike other text, a code's data is not cleaned: a scanner must get every character of it, control characters too. */
export function exactText() {
  const isExact = (value: unknown) => (typeof value === "string" ? value.trim() !== "" : Number.isSafeInteger(value));
  const expected = expecting(({ input }) =>
    typeof input === "number" ? EXPECT_QUOTED_NUMBER : "the text for a scanner to read",
  );
  const input = withJsonSchema(v.custom<string | number>(isExact, expected), {
    anyOf: [
      { type: "string", pattern: "\\S" },
      { ...EXACT_NUMBER, type: "integer" },
    ],
  });
  return v.pipe(input, v.transform(String));
}

/** With more, the squares of a code as wide as the stub would be under a third of a millimetre. */
const MAX_SQUARE_BYTES = 800;

/** The side of a square code, in millimetres. More data gets more room. */
const sideFor = (bytes: number) => (bytes <= 100 ? 30 : bytes <= 300 ? 36 : 42);

/** Few columns keep a short code from being one thin row. */
const pdf417Columns = (bytes: number) => (bytes <= 40 ? 2 : bytes <= 100 ? 5 : bytes <= 200 ? 8 : 12);

/** A bundler does not follow this link, so that a program with no barcodes does not carry their encoders. */
function loadBarcodes(): typeof import("octavo/barcodes") {
  const link: { load(): typeof import("octavo/barcodes") | undefined } = require("#lazy/barcodes-link");
  const barcodes = link.load();
  if (barcodes) return barcodes;
  throw new OctavoError("missing_package", "The barcodes are not in this bundle.", {
    path: ["options", "codeType"],
    hint: 'import the entry point "octavo/barcodes" in your program.',
    rooted: true,
  });
}

function draw(data: string, type: TicketCodeType, alt: string): Content {
  const bytes = new TextEncoder().encode(data).length;
  const side = `${sideFor(bytes)}mm` as const;
  if (isSquare(type) && bytes > MAX_SQUARE_BYTES) {
    const summary = `The code has ${bytes} bytes, but one on a ticket holds ${MAX_SQUARE_BYTES}.`;
    throw new OctavoError("invalid_input", summary, { path: "data", hint: "shorten it." });
  }
  if (type === "qr") return qrCode(data, { size: side, alt, align: "center" });
  const { barcode } = loadBarcodes();
  if (isSquare(type)) return barcode(data, { type, width: side, alt, align: "center" });
  if (type === "pdf417") return barcode(data, { type, alt, align: "center", columns: pdf417Columns(bytes) });
  return barcode(data, { type, alt, align: "center", height: "13mm", showText: false });
}

/** `path` is the field that the data is from. */
export function codeOf(data: string, type: TicketCodeType, alt: string, path: readonly PathSegment[]): Content {
  try {
    return withOrigin(draw(data, type, alt), path);
  } catch (cause) {
    if (!(cause instanceof OctavoError) || cause.rooted) throw cause;
    const hint = cause.path === "columns" ? "shorten it." : cause.remedies;
    throw cause.with({ path, hint, cause, rooted: true });
  }
}
