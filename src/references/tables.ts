import { LIMITS, limitExceeded } from "../base/limits.js";
import type { Path } from "../base/path.js";
import { childPath, pathOf, segmentsOf } from "../base/path.js";
import type { CarrySpec, Child, FlowItem, SourceRow, TableNode, TableRowNode } from "../document/nodes.js";
import { listedSource } from "../document/row-source.js";
import type { Scope } from "./scope.js";
import { having, mapped } from "./sharing.js";

interface Walk {
  isOpen: boolean;
  level: number;
  tally(count: number, path: Path): void;
  children(children: readonly Child<FlowItem>[], path: Path, scope: Scope): readonly Child<FlowItem>[];
}

export class TableSurvey {
  constructor(private readonly walk: Walk) {}

  private row(row: TableRowNode, path: () => Path, scope: Scope): TableRowNode {
    // Plain cells are all that a long table has, and cost nothing here.
    if (row.depth <= 1) return row;
    const cells = mapped(row.cells, (cell, index) =>
      typeof cell === "string"
        ? cell
        : having(cell, "children", this.walk.children(cell.children, childPath(path(), index), scope)),
    );
    return having(row, "cells", cells);
  }

  private rows(rows: readonly Child<TableRowNode>[], path: Path, scope: Scope): readonly Child<TableRowNode>[] {
    return mapped(rows, (child) =>
      having(
        child,
        "node",
        this.row(child.node, () => childPath(path, child.steps), scope),
      ),
    );
  }

  /** Goes back to a table's `level`, for a row that a callback made, and whose depth was not counted with the table's. */
  private resume(level: number, { depth }: TableRowNode, path: Path): void {
    this.walk.level = level;
    if (depth > 1 && level + depth > LIMITS.nesting)
      throw limitExceeded(
        "nesting",
        "The depth of nesting",
        pathOf(...segmentsOf(path).slice(0, 20)),
        "does a table's row hold that table?",
      );
  }

  private carry(carry: CarrySpec, scope: Scope): CarrySpec {
    const { level } = this.walk;
    const repeated = (make: CarrySpec["forward"]) => (sum: unknown, path: Path) => {
      const rows = make(sum, path);
      for (const { node } of rows) this.resume(level, node, path);
      return this.rows(rows, path, { ...scope, within: "repeats" });
    };
    return { ...carry, forward: repeated(carry.forward), brought: repeated(carry.brought) };
  }

  table(node: TableNode, path: Path, scope: Scope): TableNode {
    const header = this.rows(node.header, childPath(path, "header"), scope);
    const continued =
      node.continued && this.rows(node.continued, childPath(path, "continued"), { ...scope, within: "repeats" });
    const later = node.listedRows ? scope : { ...scope, counters: scope.counters.forLater() };
    const survey = (source: SourceRow) =>
      having(
        source,
        "row",
        this.row(source.row, () => childPath(path, ["rows", source.index]), later),
      );
    const { level } = this.walk;
    this.walk.tally(node.listedRows?.length ?? 0, path);
    const listed = node.listedRows && mapped(node.listedRows, survey);
    this.walk.isOpen ||= !listed;
    const open: TableNode["open"] = (at) => {
      if (listed) return listedSource(listed);
      const source = node.open(at);
      const read = () => {
        const next = source.read();
        if (typeof next !== "object") return next;
        this.resume(level, next.row, path);
        return survey(next);
      };
      return { ...source, read };
    };
    const footer = this.rows(node.footer, childPath(path, "footer"), scope);
    return {
      ...node,
      header,
      continued,
      listedRows: listed,
      open,
      footer,
      carry: node.carry && this.carry(node.carry, scope),
    };
  }
}
