// The `<defs>` of a page: what it defines once and refers to by id.
import { element, type SvgAttributes } from "./xml.js";

/**
 * Each id starts with a hash of its page or document, so that pages of any documents can be in one HTML page. These
 * characters stand in for the hashes until they are known. `escapeXml` removes them, so a caller's text never has one.
 */
export const PAGE_HASH_PLACEHOLDER = "\u0001";
export const DOCUMENT_HASH_PLACEHOLDER = "\u0002";

export class SvgDefinitions {
  private readonly ids = new Map<unknown, string>();
  private readonly elements: string[] = [];

  /** `define` is called only the first time that `key` is asked for, and may define other things. */
  defineOnce(key: unknown, define: () => string): string {
    const id = this.ids.get(key) ?? define();
    this.ids.set(key, id);
    return id;
  }

  /** Defines an element, and returns "#" and its id. Equal elements are defined only once. */
  add(name: string, attributes: SvgAttributes, content = ""): string {
    return this.defineOnce(element(name, attributes, content), () => {
      const id = `${PAGE_HASH_PLACEHOLDER}-${this.elements.length.toString(36)}`;
      this.elements.push(element(name, { id, ...attributes }, content));
      return `#${id}`;
    });
  }

  /** The value of a `clip-path` that keeps what is inside `shape`. */
  clip(shape: string): string {
    return `url(${this.add("clipPath", {}, shape)})`;
  }

  toElement(): string {
    return element("defs", {}, this.elements.join("\n"));
  }
}
