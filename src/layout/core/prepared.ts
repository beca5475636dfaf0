import type { Path } from "../../base/path.js";
import type { Frame } from "../../frame/frame.js";

/**
 * What a node has worked out before its first fragment is on a page: a table's first rows, or a long paragraph's lines.
 * It is kept while layout tries the node in one place after another. From then on, the node's break token holds it.
 */
export class PreparedNodes {
  private readonly byPath = new Map<string, object>();
  /** The lines of a web page's short paragraphs, by their content. Its flex items and floats are laid out several times. */
  readonly linesOnPage = new Map<object, object>();

  get(path: Path): object | undefined {
    return this.byPath.size === 0 ? undefined : this.byPath.get(path.toString());
  }

  set(path: Path, value: object): void {
    this.byPath.set(path.toString(), value);
  }

  /** Frees what was prepared for the nodes that these frames have put on a page. */
  release(frames: readonly Frame[]): void {
    this.linesOnPage.clear();
    this.releaseByPath(frames);
  }

  private releaseByPath(frames: readonly Frame[]): void {
    for (const frame of frames) {
      if (this.byPath.size === 0) return;
      if (frame.kind === "box" && (frame.role === "table" || frame.role === "text"))
        this.byPath.delete(frame.path.toString());
      if (frame.kind === "box" || frame.kind === "group") this.releaseByPath(frame.children);
    }
  }
}
