// Grows or shrinks the items of one flex line until they fill it (CSS Flexbox, section 9.7).
//
// The free space is shared by the items' factors. An item that would then pass one of its limits is frozen at that limit, and
// the space is shared again among the rest.

export interface FlexibleItem {
  /** Its size before it grows or shrinks. Like the other sizes, it includes padding and border. */
  readonly base: number;
  readonly min: number;
  readonly max: number;
  readonly insets: number;
  readonly margins: number;
  readonly grow: number;
  readonly shrink: number;
}

export const withinLimits = ({ min, max }: FlexibleItem, size: number): number => Math.max(min, Math.min(max, size));

/** The items' sizes. `room` is the line's length without its gaps. */
export function resolveFlexibleLengths(items: readonly FlexibleItem[], room: number, tick: () => void): number[] {
  const states = items.map((item) => ({ item, size: withinLimits(item, item.base), excess: 0 }));
  const isGrowing = states.reduce((sum, { item, size }) => sum + size + item.margins, 0) < room;
  const factorOf = (item: FlexibleItem) => (isGrowing ? item.grow : item.shrink);
  // A large item gives up more than a small one.
  const weightOf = (item: FlexibleItem) => (isGrowing ? item.grow : item.shrink * (item.base - item.insets));
  let flexible = states.filter(
    ({ item, size }) => factorOf(item) > 0 && (isGrowing ? item.base <= size : item.base >= size),
  );
  const freeSpace = () => {
    for (const state of flexible) state.size = state.item.base;
    return states.reduce((free, { item, size }) => free - size - item.margins, room);
  };
  const initial = freeSpace();
  while (flexible.length > 0) {
    tick();
    const remaining = freeSpace();
    // Factors that add up to less than 1 take only that part of the space.
    const partial = initial * flexible.reduce((sum, { item }) => sum + factorOf(item), 0);
    const free = Math.abs(partial) < Math.min(Math.abs(initial), Math.abs(remaining)) ? partial : remaining;
    const weights = flexible.reduce((sum, { item }) => sum + weightOf(item), 0);
    let excess = 0;
    for (const state of flexible) {
      const wanted = state.item.base + (weights > 0 ? (free * weightOf(state.item)) / weights : 0);
      state.size = withinLimits(state.item, wanted);
      state.excess = state.size - wanted;
      excess += state.excess;
    }
    flexible = excess === 0 ? [] : flexible.filter((state) => Math.sign(state.excess) !== Math.sign(excess));
  }
  return states.map(({ size }) => size);
}
