import { image, OctavoError } from "octavo";
import { withErrorPath } from "../../shared/brand.js";
import { decodeBase64 } from "../base64.js";
import type { ResumeInput } from "./read.js";

const USE_ANOTHER_HINT = "give a PNG, JPEG, WebP or GIF file in its place.";
const PASS_BYTES_HINT = [{ text: "pass its bytes under that name in options.files", option: "files" }];

const isRemote = (source: string) => /^(https?:)?\/\//i.test(source);

function decodeIfValid(text: string): Uint8Array | undefined {
  try {
    return decodeBase64(text);
  } catch {
    return undefined;
  }
}

/** The photo's bytes, from `options.files` or from a data: URL. No file is read, and nothing is fetched. */
export function readPhoto({ cv: { photo }, settings: { files }, problems }: ResumeInput): Uint8Array | undefined {
  if (!photo) return undefined;
  const { source, path, isRequired } = photo;
  const dataUrlPrefix = /^data:[^,]*;base64,/i.exec(source)?.[0];
  const file = dataUrlPrefix
    ? decodeIfValid(source.slice(dataUrlPrefix.length))
    : new Map(Object.entries(files ?? {})).get(source);
  if (file) {
    const bytes = ArrayBuffer.isView(file) ? file : new Uint8Array(file);
    try {
      withErrorPath(path, () => image(bytes));
      return bytes;
    } catch (error) {
      if (isRequired || !(error instanceof OctavoError)) throw error;
      return void problems.addLoss(
        "missing_image",
        path,
        `${error.summary} So the photo is left out.`,
        USE_ANOTHER_HINT,
      );
    }
  }
  if (/^data:/i.test(source))
    problems.addLoss(
      "missing_image",
      path,
      "It is not a picture in base64, so the photo is left out.",
      USE_ANOTHER_HINT,
    );
  else if (isRemote(source))
    problems.addDiagnostic(
      "missing_image",
      path,
      `The photo at ${source} is not fetched, so it is left out. Save it, and name the file.`,
    );
  else if (isRequired) problems.addFault(path, `there is no file "${source}"`, PASS_BYTES_HINT);
  else
    problems.addLoss("missing_image", path, `There is no file "${source}", so the photo is left out.`, PASS_BYTES_HINT);
  return undefined;
}
