// What a page defines once and refers to by id.
import { type Attributes, element } from "./xml.js";

/**
 * Ids start with a hash of what they are in, so that pages of any documents can share an HTML page. These stand for
 * it until it is known. `escaped` lets neither through, so no text of a user's is taken for one.
 */
export const PAGE_KEY = "\u0001";
export const DOCUMENT_KEY = "\u0002";

export class Definitions {
  private readonly ids = new Map<unknown, string>();
  private readonly elements: string[] = [];

  /** `define` is called only the first time that `key` is asked for, and may define other things. */
  once(key: unknown, define: () => string): string {
    const id = this.ids.get(key) ?? define();
    this.ids.set(key, id);
    return id;
  }

  /** Returns "#" and the element's id. Equal elements are one. */
  add(name: string, attributes: Attributes, content = ""): string {
    return this.once(element(name, attributes, content), () => {
      const id = `${PAGE_KEY}-${this.elements.length.toString(36)}`;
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
