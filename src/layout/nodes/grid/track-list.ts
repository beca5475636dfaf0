// Reads a grid's list of tracks. A track is a column or a row. The list is CSS's text, or an array in which a table's
// columns may also stand.

import { type Check, fields, invalid, isRecord, listOf, mismatch } from "../../../base/check.js";
import { LIMITS, limitExceeded } from "../../../base/limits.js";
import type { Path } from "../../../base/path.js";
import type { LengthValue } from "../../../base/units.js";
import { COLUMN_WIDTH, checkColumn } from "../../../document/column-width.js";
import { length } from "../../../document/length.js";

export type ContentSize = "auto" | "min-content" | "max-content";

export interface FlexibleSize {
  readonly fr: number;
  /** A table's shares fill all the room, also where they add up to less than 1. Values in `fr` do not. */
  readonly isShare?: true;
}

/** The least and the most that a track may be. With `limit`, it is CSS's `fit-content()`. */
export interface TrackSize {
  readonly min: LengthValue | ContentSize;
  readonly max: LengthValue | ContentSize | FlexibleSize;
  readonly limit?: LengthValue;
}

/** Tracks that are repeated as often as they fit. With `collapses`, those that stay empty take no room. */
export interface AutoRepeat {
  readonly repeated: readonly (TrackSize | string)[];
  readonly collapses: boolean;
}

/** A string is the name of the line at its place. */
export type TrackList = readonly (TrackSize | AutoRepeat | string)[];

export const AUTO_TRACK: TrackSize = { min: "auto", max: "auto" };

const HINT = 'write it as in CSS, with our units: "80pt 1fr auto" or "repeat(auto-fill, minmax(120pt, 1fr))".';
const MAX_TEXT_LENGTH = 10_000;

const isContentSize = (word: string): word is ContentSize => /^(?:auto|min-content|max-content)$/.test(word);

class TrackListReader {
  private readonly tokens: string[];
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly path: Path,
  ) {
    if (text.length > MAX_TEXT_LENGTH) throw this.error();
    this.tokens = text.match(/[^\s()[\],]+\(?|\S/g) ?? [];
  }

  private error() {
    return mismatch(this.path, "a list of tracks", this.text, HINT);
  }

  private next(): string {
    const token = this.tokens[this.at++];
    if (token === undefined) throw this.error();
    return token;
  }

  private expect(token: string): void {
    if (this.next() !== token) throw this.error();
  }

  /** A number with no unit is in points. */
  private readLength(word: string): LengthValue {
    if (/^(?:calc|min|max|clamp)\($/.test(word)) {
      let text = word;
      for (let depth = 1; depth > 0; ) {
        const token = this.next();
        depth += token === ")" ? -1 : Number(token.endsWith("("));
        text += ` ${token}`;
      }
      return length(text, this.path);
    }
    if (!/^[\d.]+(?:pt|mm|cm|in|em|%)?$/.test(word)) throw this.error();
    return length(/\d$/.test(word) ? Number(word) : word, this.path);
  }

  private readMin(word: string): TrackSize["min"] {
    return isContentSize(word) ? word : this.readLength(word);
  }

  private readMax(word: string): TrackSize["max"] {
    return /^(?:\d{1,6}(?:\.\d{0,9})?|\.\d{1,9})fr$/.test(word) ? { fr: Number.parseFloat(word) } : this.readMin(word);
  }

  private readTrack(word: string): TrackSize {
    if (word === "fit-content(") {
      const limit = this.readLength(this.next());
      this.expect(")");
      return { min: "auto", max: "max-content", limit };
    }
    if (word !== "minmax(") {
      const size = this.readMax(word);
      return { min: typeof size === "object" && "fr" in size ? "auto" : size, max: size };
    }
    const min = this.readMin(this.next());
    this.expect(",");
    const max = this.readMax(this.next());
    this.expect(")");
    return { min, max };
  }

  private readNamesOrTrack(word: string): (TrackSize | string)[] {
    if (word !== "[") return [this.readTrack(word)];
    const names: string[] = [];
    for (let name = this.next(); name !== "]"; name = this.next()) names.push(name);
    return names;
  }

  private readRepeat(): TrackList {
    const count = this.next();
    this.expect(",");
    const repeated: (TrackSize | string)[] = [];
    for (let word = this.next(); word !== ")"; word = this.next()) repeated.push(...this.readNamesOrTrack(word));
    if (repeated.every((each) => typeof each === "string")) throw this.error();
    if (count === "auto-fill" || count === "auto-fit") return [{ repeated, collapses: count === "auto-fit" }];
    if (!/^[1-9]\d*$/.test(count)) throw this.error();
    checkTrackCount(Number(count) * repeated.length, this.path);
    return Array.from({ length: Number(count) }, () => repeated).flat();
  }

  read(): TrackList {
    const list: TrackList[number][] = [];
    while (this.at < this.tokens.length) {
      const word = this.next();
      list.push(...(word === "repeat(" ? this.readRepeat() : this.readNamesOrTrack(word)));
      checkTrackCount(list.length, this.path);
    }
    return list;
  }
}

function checkTrackCount(count: number, path: Path): void {
  if (count > LIMITS.gridLines) throw limitExceeded("gridLines", "The number of tracks", path, "use fewer.");
}

const columnOptions = fields("a track", { ...COLUMN_WIDTH, min: length });

const arrayItem: Check<TrackList> = (value, path) => {
  if (typeof value === "string") return new TrackListReader(value, path).read();
  if (!isRecord(value)) return [{ min: length(value, path), max: length(value, path) }];
  const { fixed, share, min } = checkColumn(columnOptions, value, path);
  if (share !== undefined) return [{ min: min ?? 0, max: { fr: share, isShare: true } }];
  return [fixed === undefined ? { min: min ?? "auto", max: "auto" } : { min: fixed, max: fixed }];
};

/** A number gives that many tracks like `countedTrack`. */
export function trackList(countedTrack: TrackSize): Check<TrackList> {
  return (value, path) => {
    if (typeof value === "number") {
      if (!Number.isInteger(value) || value < 1) throw mismatch(path, "a number of tracks from 1", value, HINT);
      checkTrackCount(value, path);
      return new Array<TrackSize>(value).fill(countedTrack);
    }
    const list = typeof value === "string" ? arrayItem(value, path) : listOf(arrayItem)(value, path).flat();
    checkTrackCount(list.length, path);
    if (list.filter((each) => typeof each === "object" && "repeated" in each).length > 1)
      throw invalid(path, "Only one repeat() can have auto-fill or auto-fit.", "give the others a number.");
    return list;
  };
}

/** The sizes of the tracks beyond the listed ones, which take them in turn. */
export const autoTracks: Check<readonly TrackSize[]> = (value, path) => {
  const list = Array.isArray(value) ? listOf(arrayItem)(value, path).flat() : arrayItem(value, path);
  const sizes = list.filter((each) => typeof each === "object" && "min" in each);
  if (sizes.length === 0 || sizes.length < list.length)
    throw mismatch(path, "the size of a track", value, 'pass a length, or text such as "minmax(40pt, auto)".');
  return sizes;
};
