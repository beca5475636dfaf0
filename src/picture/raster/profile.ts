// Checks ICC profiles. Some PDF readers draw nothing for an image whose profile they cannot use, so such a profile is
// left out.

import { digestOf } from "../../base/digest.js";
import type { ColorModel, IccProfile } from "../../frame/raster.js";
import { hasAt, latin1, u8, u32 } from "./bytes.js";
import { deflate } from "./zlib.js";

/** The largest profiles in use, those of printing presses, have a few megabytes. */
export const MAX_PROFILE_BYTES = 16_000_000;

const TAG_TABLE = 132;
const TAG_ENTRY = 12;
const MAX_TAGS = 100;
const SPACES = { gray: "GRAY", rgb: "RGB ", cmyk: "CMYK" };
/** The classes of profile that ISO 32000, 8.6.5.5 allows. */
const CLASSES = ["scnr", "mntr", "prtr", "spac"];
/** The tags that together can replace the general lookup table "A2B0". */
const SIMPLE_TAGS = { gray: ["kTRC"], rgb: ["rXYZ", "gXYZ", "bXYZ", "rTRC", "gTRC", "bTRC"], cmyk: ["A2B0"] };

function hasHeader(profile: Uint8Array, model: ColorModel): boolean {
  const version = u8(profile, 8);
  return (
    version >= 2 &&
    version <= 4 &&
    CLASSES.includes(latin1(profile, 12, 4)) &&
    hasAt(profile, 16, SPACES[model]) &&
    (hasAt(profile, 20, "XYZ ") || hasAt(profile, 20, "Lab ")) &&
    hasAt(profile, 36, "acsp")
  );
}

function hasTags(profile: Uint8Array, model: ColorModel): boolean {
  const count = u32(profile, TAG_TABLE - 4);
  if (count > MAX_TAGS || TAG_TABLE + TAG_ENTRY * count > profile.length) return false;
  const entries = Array.from({ length: count }, (_, index) => TAG_TABLE + TAG_ENTRY * index);
  const has = (tag: string) => entries.some((at) => hasAt(profile, at, tag));
  return (
    entries.every((at) => u32(profile, at + 4) + u32(profile, at + 8) <= profile.length) &&
    (has("A2B0") || SIMPLE_TAGS[model].every(has))
  );
}

/** Returns the profile if it is complete and describes colours of this model. */
export function readProfile(bytes: Uint8Array, model: ColorModel): IccProfile | undefined {
  const size = u32(bytes, 0);
  const profile = bytes.subarray(0, size);
  if (size > bytes.length || !hasHeader(profile, model) || !hasTags(profile, model)) return undefined;
  return { key: digestOf(profile), deflated: deflate(profile) };
}
