// The sources of rows that a render has open. Layout is synchronous, so where a row has not come yet it gives up the
// page by throwing `Starved`. Nothing has changed by then, and the driver waits and lays the page out again.
import type { Path } from "../../base/path.js";
import type { RowSource, SourceRow, TableNode } from "../../document/nodes.js";

export class Starved {
  constructor(readonly source: RowSource) {}
}

export class Sources {
  private readonly reading = new Set<RowSource>();
  /** Those that have not given a first row yet, by their tables' paths. A caller's function is called only once. */
  private readonly opening = new Map<string, { readonly node: TableNode; readonly source: RowSource }>();

  open(node: TableNode, path: Path): { source: RowSource; first: SourceRow | undefined } {
    const known = this.opening.get(path.toString());
    const source = known?.node === node ? known.source : node.open(path);
    if (!node.listedRows) {
      this.reading.add(source);
      this.opening.set(path.toString(), { node, source });
    }
    const first = this.read(source);
    this.opening.delete(path.toString());
    return { source, first };
  }

  read(source: RowSource): SourceRow | undefined {
    const row = source.read();
    if (row === "waiting") throw new Starved(source);
    if (!row) this.reading.delete(source);
    return row;
  }

  /** Gets the rows for a page ready, where any come in their own time. */
  fetch(): Promise<unknown> | undefined {
    const fetches = [...this.reading].flatMap((source) => source.fetch?.(false) ?? []);
    return fetches.length > 0 ? Promise.all(fetches) : undefined;
  }

  /** Closes those that a failed or abandoned render leaves open. */
  close(): Promise<unknown> {
    const closing = [...this.reading].map((source) => source.close());
    this.reading.clear();
    return Promise.all(closing);
  }
}
