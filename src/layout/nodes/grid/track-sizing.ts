// Decides the sizes of a grid's columns, or of its rows (CSS Grid, sections 12.3 to 12.8).
//
// Each track has a base size, which it has at least, and a growth limit. Both are raised to what the items in the track
// need: first for the items in one track, and then for those that span more and more. Free room then goes to the tracks up to
// their limits, next to those in `fr`, and last to the auto tracks.

import { totalOf } from "../items/alignment.js";
import type { ContentSize, FlexibleSize } from "./track-list.js";

/** A track's size with its lengths resolved. */
export interface TrackRule {
  readonly min: number | ContentSize;
  readonly max: number | ContentSize | FlexibleSize;
  readonly limit: number | undefined;
}

/** What an item needs on this axis, with its margins. */
export interface TrackItem {
  /** Indices of tracks. The item does not cover the one at `end`. */
  readonly start: number;
  readonly end: number;
  minContent(): number;
  maxContent(): number;
  /** The least that it can take. `isAutomatic` says that its content decides, and `cap` limits that case. */
  minimum(isAutomatic: boolean, cap: number): number;
}

export interface SizingRoom {
  /** The room for the tracks and their gaps, or the end of the content's range to size them for. */
  readonly available: number | "min" | "max";
  /** For room that is not definite: its limits. */
  readonly min: number;
  readonly max: number;
  readonly gap: number;
  readonly stretches: boolean;
}

const UNLIMITED = Number.POSITIVE_INFINITY;

class SizedTrack {
  base: number;
  growthLimit: number;
  /** Whether its limit was only set for a spanning item's minimum, so that the item's maximum may raise it freely. */
  growsFreely = false;
  plannedIncrease: number | undefined;
  readonly fr: number | undefined;

  constructor(readonly rule: TrackRule) {
    const { min, max } = rule;
    this.base = typeof min === "number" ? min : 0;
    this.growthLimit = typeof max === "number" ? Math.max(max, this.base) : UNLIMITED;
    this.fr = typeof max === "object" ? max.fr : undefined;
  }

  get fitLimit(): number {
    return this.rule.limit ?? UNLIMITED;
  }
}

const hasIntrinsicMin = ({ rule }: SizedTrack) => typeof rule.min === "string";
const hasIntrinsicMax = ({ rule }: SizedTrack) => typeof rule.max === "string";
const hasMaxContentMax = ({ rule }: SizedTrack) => rule.max === "auto" || rule.max === "max-content";
const sumOf = <T>(values: readonly T[], of: (value: T) => number) => values.reduce((sum, value) => sum + of(value), 0);

/** Shares `space` out by weight, with nobody getting more than its room. Adds each share to `shares`, and returns what is left. */
function shareOut(
  tracks: readonly SizedTrack[],
  space: number,
  roomOf: (track: SizedTrack) => number,
  shares: Map<SizedTrack, number>,
  weightOf: (track: SizedTrack) => number = () => 1,
): number {
  const takers = tracks
    .map((track) => ({ track, weight: weightOf(track), room: Math.max(0, roomOf(track) - (shares.get(track) ?? 0)) }))
    .filter(({ weight }) => weight > 0)
    .sort((a, b) => a.room / a.weight - b.room / b.weight || 0);
  let [left, weights] = [space, sumOf(takers, ({ weight }) => weight)];
  for (const { track, weight, room } of takers) {
    const share = Math.min(room, (left * weight) / weights);
    shares.set(track, (shares.get(track) ?? 0) + share);
    left -= share;
    weights -= weight;
  }
  return left;
}

/** One step of section 12.5: which tracks grow, in which of their two sizes, and to hold what. */
interface GrowthStep {
  readonly size: "base" | "growthLimit";
  affects(track: SizedTrack): boolean;
  needOf(item: TrackItem): number;
  /** The tracks that grow beyond their limits, if the others have reached theirs. */
  takesExcess(track: SizedTrack): boolean;
}

class TrackSizer {
  private readonly tracks: SizedTrack[];

  constructor(
    rules: readonly TrackRule[],
    private readonly items: readonly TrackItem[],
    private readonly room: SizingRoom,
  ) {
    this.tracks = rules.map((rule) => new SizedTrack(rule));
  }

  private tracksOf({ start, end }: TrackItem): SizedTrack[] {
    return this.tracks.slice(start, end);
  }

  private gapsOf({ start, end }: TrackItem): number {
    return this.room.gap * (end - start - 1);
  }

  /** The most that the item's tracks can come to, if each has a fixed maximum. */
  private capOf(item: TrackItem, countsFitLimits: boolean): number {
    const maxOf = ({ rule, fitLimit }: SizedTrack) =>
      typeof rule.max === "number" ? rule.max : countsFitLimits ? fitLimit : UNLIMITED;
    return sumOf(this.tracksOf(item), maxOf) + this.gapsOf(item);
  }

  private minimumOf(item: TrackItem): number {
    const tracks = this.tracksOf(item);
    const isAutomatic =
      tracks.some(({ rule }) => rule.min === "auto") &&
      (tracks.length === 1 || tracks.every(({ fr }) => fr === undefined));
    return item.minimum(isAutomatic, this.capOf(item, false));
  }

  private sizeToSingleItem(item: TrackItem, track: SizedTrack): void {
    const { min, max } = track.rule;
    if (typeof min === "string") {
      const need =
        min === "auto" ? this.minimumOf(item) : min === "min-content" ? item.minContent() : item.maxContent();
      track.base = Math.max(track.base, need);
    }
    if (typeof max === "string") {
      const need = max === "min-content" ? item.minContent() : Math.min(item.maxContent(), track.fitLimit);
      track.growthLimit = Math.max(track.growthLimit === UNLIMITED ? 0 : track.growthLimit, need);
    }
  }

  private grow(items: readonly TrackItem[], { size, affects, needOf, takesExcess }: GrowthStep, isByFr: boolean): void {
    const sizeOf = (track: SizedTrack) => (track[size] === UNLIMITED ? track.base : track[size]);
    const grown = new Set<SizedTrack>();
    for (const item of items) {
      const spanned = this.tracksOf(item);
      const affected = spanned.filter((track) => affects(track) && (!isByFr || track.fr !== undefined));
      if (affected.length === 0) continue;
      const limitOf = (track: SizedTrack) =>
        Math.min(track.fitLimit, size === "growthLimit" && track.growsFreely ? UNLIMITED : track.growthLimit);
      const weightOf = isByFr && sumOf(affected, ({ fr = 0 }) => fr) > 0 ? ({ fr = 0 }: SizedTrack) => fr : undefined;
      const shares = new Map<SizedTrack, number>();
      const space = Math.max(0, needOf(item) - this.gapsOf(item) - sumOf(spanned, sizeOf));
      const excess = shareOut(affected, space, (track) => limitOf(track) - sizeOf(track), shares, weightOf);
      const preferred = affected.filter(takesExcess);
      const roomOf = (track: SizedTrack) => (size === "base" ? UNLIMITED : track.fitLimit - sizeOf(track));
      shareOut(preferred.length > 0 || size === "growthLimit" ? preferred : affected, excess, roomOf, shares, weightOf);
      for (const track of affected) {
        track.plannedIncrease = Math.max(track.plannedIncrease ?? 0, shares.get(track) ?? 0);
        grown.add(track);
      }
    }
    for (const track of grown) {
      if (size === "growthLimit") track.growsFreely = track.growthLimit === UNLIMITED;
      track[size] = sizeOf(track) + (track.plannedIncrease ?? 0);
      track.growthLimit = Math.max(track.growthLimit, track.base);
      track.plannedIncrease = undefined;
    }
  }

  private sizeToSpanningItems(items: readonly TrackItem[], isByFr: boolean): void {
    const minContent = (item: TrackItem) => item.minContent();
    const maxContent = (item: TrackItem) => item.maxContent();
    const steps: GrowthStep[] = [
      { size: "base", affects: hasIntrinsicMin, needOf: (item) => this.minimumOf(item), takesExcess: hasIntrinsicMax },
      {
        size: "base",
        affects: (track) => hasIntrinsicMin(track) && track.rule.min !== "auto",
        needOf: minContent,
        takesExcess: hasIntrinsicMax,
      },
      {
        size: "base",
        affects: ({ rule }) => rule.min === "max-content",
        needOf: maxContent,
        takesExcess: hasMaxContentMax,
      },
      { size: "growthLimit", affects: hasIntrinsicMax, needOf: minContent, takesExcess: hasIntrinsicMax },
      { size: "growthLimit", affects: hasMaxContentMax, needOf: maxContent, takesExcess: hasMaxContentMax },
    ];
    for (const step of steps) this.grow(items, step, isByFr);
    for (const item of items) for (const track of this.tracksOf(item)) track.growsFreely = false;
  }

  private sizeToContent(flexibleItems: readonly TrackItem[]): void {
    const isFlexible = new Set(flexibleItems);
    const bySpan = new Map<number, TrackItem[]>();
    for (const item of this.items) {
      const span = item.end - item.start;
      const track = this.tracks[item.start];
      if (isFlexible.has(item) || !track) continue;
      if (span === 1) this.sizeToSingleItem(item, track);
      else if (!bySpan.get(span)?.push(item)) bySpan.set(span, [item]);
    }
    for (const track of this.tracks) track.growthLimit = Math.max(track.growthLimit, track.base);
    for (const [, items] of [...bySpan].sort(([a], [b]) => a - b)) this.sizeToSpanningItems(items, false);
    this.sizeToSpanningItems(flexibleItems, true);
    for (const track of this.tracks) if (track.growthLimit === UNLIMITED) track.growthLimit = track.base;
  }

  private freeIn(size: number): number {
    return (
      size -
      totalOf(
        this.tracks.map(({ base }) => base),
        this.room.gap,
      )
    );
  }

  private addShares(tracks: readonly SizedTrack[], space: number, roomOf: (track: SizedTrack) => number): void {
    const shares = new Map<SizedTrack, number>();
    if (space > 0) shareOut(tracks, space, roomOf, shares);
    for (const [track, share] of shares) track.base += share;
  }

  /** The size of `1fr` at which these tracks fill `space`. A track whose base size is more than its share keeps that. */
  private frToFill(tracks: readonly SizedTrack[], space: number): number {
    for (let flexible = tracks.filter(({ fr }) => fr !== undefined); ; ) {
      const left = space - sumOf(tracks, ({ base }) => base) + sumOf(flexible, ({ base }) => base);
      const hasShares = flexible.some(({ rule: { max } }) => typeof max === "object" && max.isShare);
      const size =
        left /
        Math.max(
          hasShares ? 0 : 1,
          sumOf(flexible, ({ fr = 0 }) => fr),
        );
      const stillFlexible = flexible.filter(({ fr = 0, base }) => fr * size >= base);
      if (stillFlexible.length === flexible.length) return size;
      flexible = stillFlexible;
    }
  }

  private expandFlexible(flexibleItems: readonly TrackItem[]): void {
    const { tracks, room } = this;
    if (room.available === "min" || tracks.every(({ fr }) => fr === undefined)) return;
    const gaps = room.gap * (tracks.length - 1);
    let size = 0;
    if (room.available === "max") {
      for (const { fr, base } of tracks) if (fr !== undefined) size = Math.max(size, base / Math.max(1, fr));
      for (const item of flexibleItems)
        size = Math.max(size, this.frToFill(this.tracksOf(item), item.maxContent() - this.gapsOf(item)));
      const total = sumOf(tracks, ({ fr = 0, base }) => Math.max(base, fr * size)) + gaps;
      if (total < room.min || total > room.max)
        size = this.frToFill(tracks, Math.max(room.min, Math.min(room.max, total)) - gaps);
    } else size = this.frToFill(tracks, room.available - gaps);
    for (const track of tracks) if (track.fr !== undefined) track.base = Math.max(track.base, track.fr * size);
  }

  size(): number[] {
    const { tracks, room } = this;
    const flexibleItems = this.items.filter((item) => this.tracksOf(item).some(({ fr }) => fr !== undefined));
    this.sizeToContent(flexibleItems);
    const definite = typeof room.available === "number" ? room.available : undefined;
    const toLimit = (track: SizedTrack) => track.growthLimit - track.base;
    if (room.available !== "min")
      this.addShares(tracks, Math.min(this.freeIn(definite ?? room.max), sumOf(tracks, toLimit)), toLimit);
    this.expandFlexible(flexibleItems);
    const autoTracks = room.stretches ? tracks.filter(({ rule }) => rule.max === "auto") : [];
    this.addShares(autoTracks, this.freeIn(definite ?? room.min), () => UNLIMITED);
    return tracks.map(({ base }) => base);
  }
}

export function sizeTracks(rules: readonly TrackRule[], items: readonly TrackItem[], room: SizingRoom): number[] {
  return new TrackSizer(rules, items, room).size();
}
