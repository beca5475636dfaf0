// A spatial index, which finds the items near a box without visiting all items. It has several grids, from 1 to 128
// columns. An item goes into the finest grid whose cells are at least as large as the item, so it touches at most four
// cells.

import type { Bounds } from "../../base/geometry.js";

const MAX_COLUMNS = 128;
/**
 * A cell keeps only this many of its first items and as many of its latest, so that many items in one place take linear
 * time.
 */
const ITEMS_KEPT = 32;

export class BoxIndex<Item> {
  /** Each grid's cells, by its number of columns. */
  private readonly grids = new Map<number, Map<number, Item[]>>();

  /** The grids cover a square that starts at the origin and has sides of this length. */
  constructor(private readonly side: number) {}

  private cellsOf([left, top, right, bottom]: Bounds, columns: number): number[] {
    const index = (coordinate: number) =>
      Math.max(0, Math.min(columns - 1, Math.floor((columns * coordinate) / this.side)));
    const cells: number[] = [];
    for (let row = index(top); row <= index(bottom); row++)
      for (let column = index(left); column <= index(right); column++) cells.push(row * columns + column);
    return cells;
  }

  add(item: Item, box: Bounds): void {
    const size = Math.max(box[2] - box[0], box[3] - box[1]);
    let columns = MAX_COLUMNS;
    while (columns > 1 && size * columns > this.side) columns /= 2;
    const grid = this.grids.get(columns) ?? new Map<number, Item[]>();
    this.grids.set(columns, grid);
    for (const cell of this.cellsOf(box, columns)) {
      const items = grid.get(cell) ?? [];
      if (items.push(item) > 2 * ITEMS_KEPT) items.splice(ITEMS_KEPT, 1);
      grid.set(cell, items);
    }
  }

  /** Whether any item that may overlap the box passes the test. */
  some(box: Bounds, test: (item: Item) => boolean): boolean {
    for (const [columns, grid] of this.grids)
      if (this.cellsOf(box, columns).some((cell) => grid.get(cell)?.some(test))) return true;
    return false;
  }
}
