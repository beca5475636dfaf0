// What the core knows of citations: that each finds a bibliography, which then says how both read. `octavo/markup` makes them.
import type { OctavoError } from "../base/error.js";
import type { Child, FlowItem, InlineItem } from "./nodes.js";

export interface CitedWork {
  readonly key: string;
  /** Before and after the work's mark, as "see" and "p. 7". */
  readonly prefix: readonly InlineItem[];
  readonly supplement: readonly InlineItem[];
}

export interface Citation {
  readonly works: readonly CitedWork[];
  /** "prose" names the authors as part of the sentence, and "year" leaves them out. */
  readonly form: "normal" | "prose" | "year";
  /** What it reads as in a document that has no bibliography. Without it, that is an error. */
  readonly asTyped: string | undefined;
  /** Places an error in the text that the citation was written in. */
  readonly locate: ((error: OctavoError, key: string) => OctavoError) | undefined;
}

export interface Works {
  readonly keys: ReadonlySet<string>;
  /** `cited` is in the order of first citation. Each entry must have the id that `idOf` gives its key. */
  settle(cited: readonly string[], idOf: (key: string) => string): Bibliography;
}

export interface Bibliography {
  /** They follow the children of the bibliography's block. */
  readonly entries: readonly Child<FlowItem>[];
  markOf(citation: Citation): readonly InlineItem[];
}
