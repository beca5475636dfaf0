// A picture's first crop is written with its page. Further crops that need more of it wait for the end of the file. There
// the largest is stored first, and the others use it. So twenty crops, each larger than the last, cost two copies.

import type { Raster } from "../../frame/raster.js";
import { type Reduction, type StoredCopies, storedBytes } from "./reduction.js";

/** A picture stays in memory while its crops wait. Once this much does, the crops of other pictures are written at once. */
const MAX_WAITING_BYTES = 32 * 1024 * 1024;

const pixelsOf = ({ crop }: Reduction) => crop.columns * crop.rows;
const largestFirst = (a: Reduction, b: Reduction) => pixelsOf(b) - pixelsOf(a) || b.scaleX - a.scaleX;

export class PostponedCrops {
  private readonly byPicture = new Map<string, Reduction[]>();
  private readonly chosen = new Map<Reduction, Reduction>();
  private waitingBytes = 0;

  constructor(private readonly copies: StoredCopies) {}

  /** Returns a function that gives the copy to use, after the last page. It is undefined if the crop should not wait. */
  add(raster: Raster, wanted: Reduction): (() => Reduction) | undefined {
    const { key } = raster;
    if (!this.copies.needsAnother(key, wanted)) return undefined;
    const waiting = this.byPicture.get(key) ?? [];
    if (!this.byPicture.has(key)) {
      if (this.waitingBytes >= MAX_WAITING_BYTES) return undefined;
      this.waitingBytes += storedBytes(raster);
      this.byPicture.set(key, waiting);
    }
    waiting.push(wanted);
    return () => {
      for (const each of waiting.splice(0).sort(largestFirst)) this.chosen.set(each, this.copies.choose(key, each));
      return this.chosen.get(wanted) ?? wanted;
    };
  }
}
