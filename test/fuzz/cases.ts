// A kind has `make(random)`, which gives `{ format, data }`, and `use(input)`, which throws or returns false to refuse it.
import { checkRefusal } from "./judge.js";
import { Random } from "./random.js";

export const KINDS = {
  barcodes: () => import("./kinds/barcodes.js"),
  colours: () => import("./kinds/colours.js"),
  css: () => import("./kinds/css.js"),
  data: () => import("./kinds/data.js"),
  documents: () => import("./kinds/documents.js"),
  fonts: () => import("./kinds/fonts.js"),
  images: () => import("./kinds/images.js"),
  lengths: () => import("./kinds/lengths.js"),
  markup: () => import("./kinds/markup.js"),
  pdfs: () => import("./kinds/pdfs.js"),
  svg: () => import("./kinds/svg.js"),
};

export const inputOf = (kind, seed) => kind.make(new Random(seed));

/** It throws only for a fault. */
export async function isAccepted(kind, input) {
  try {
    return (await kind.use(input)) !== false;
  } catch (error) {
    checkRefusal(error);
    return false;
  }
}
