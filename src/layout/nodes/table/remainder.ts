// What a table, or one part of a split table, takes from one page to the next.

import type { DiagnosticInit } from "../../../base/diagnostic.js";
import type { PreparedNodes } from "../../core/prepared.js";
import type { CellStyles } from "./cell-styles.js";
import type { FractionWidths } from "./column-sizing.js";
import type { GridRow } from "./grid.js";
import type { BodyPosition } from "./page-breaks.js";
import type { ColumnGeometry } from "./rows.js";

/** What holds for a table from one page to the next. It leaves out the first row, so that placed rows can be freed. */
export interface TablePlan {
  readonly styles: CellStyles;
  readonly edges: readonly number[];
  readonly fractions: FractionWidths;
  readonly rowHeights?: ColumnGeometry["rowHeights"];
  /** The width that the columns were sized for. */
  readonly available: number;
  readonly continued: GridRow | undefined;
  readonly footer: GridRow | undefined;
  readonly preparedHeader: PreparedNodes;
  /** The first row from which the columns may be fitted to the numbers again. */
  readonly nextRefitRow: number;
}

/** What a table has to place, from this page on. */
export interface TableRemainder {
  readonly fits: true;
  readonly plan: TablePlan;
  readonly position: BodyPosition;
  readonly header: GridRow | undefined;
  readonly isResumed: boolean;
  /** About the widths of its columns. */
  readonly diagnostic: DiagnosticInit | undefined;
}
