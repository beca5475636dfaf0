// The sources of table rows that a render has open.
//
// Layout is synchronous. When it needs a row that an async source has not delivered yet, it abandons the page by throwing
// `RowsPending`. Nothing has changed by then, so the driver waits for more rows and lays the page out again.
import type { Path } from "../../base/path.js";
import type { RowSource, SourceRow, TableNode } from "../../document/nodes.js";

export class RowsPending {
  constructor(readonly source: RowSource) {}
}

export class RowSources {
  private readonly unfinished = new Set<RowSource>();
  /** The sources that have not given a first row yet, by their tables' paths. A caller's function is called only once. */
  private readonly opening = new Map<string, { readonly node: TableNode; readonly source: RowSource }>();

  open(node: TableNode, path: Path): { source: RowSource; first: SourceRow | undefined } {
    const key = path.toString();
    const known = this.opening.get(key);
    const source = known?.node === node ? known.source : node.open(path);
    if (!node.listedRows) {
      this.unfinished.add(source);
      this.opening.set(key, { node, source });
    }
    const first = this.read(source);
    this.opening.delete(key);
    return { source, first };
  }

  read(source: RowSource): SourceRow | undefined {
    const row = source.read();
    if (row === "waiting") throw new RowsPending(source);
    if (!row) this.unfinished.delete(source);
    return row;
  }

  /** Asks each async source for a page's worth of rows. Undefined if there is no such source. */
  fetch(): Promise<unknown> | undefined {
    const fetches = [...this.unfinished].flatMap((source) => source.fetch?.(false) ?? []);
    return fetches.length > 0 ? Promise.all(fetches) : undefined;
  }

  /** Closes the sources that a failed or abandoned render leaves open. */
  close(): Promise<unknown> {
    const closing = [...this.unfinished].map((source) => source.close());
    this.unfinished.clear();
    return Promise.all(closing);
  }
}
