// Remembers computed styles, so that elements which are styled alike share one. A table has thousands of cells but few
// different styles, and a server prints one template over and over.
//
// The styles form a tree. Each knows the styles of its children, by a key that holds all that those depend on but their
// parent and the sheets. Documents with the same sheets share the tree. A style that has an interpolated value in it, and
// all those under it, stay with their own document.

import { BoundedCache } from "../../../base/cache.js";
import type { StyleSheetSet } from "../../../css/sheets.js";
import { CustomProperties } from "../../../css/variables.js";
import type { PageEnvironment, WebStyle } from "./style.js";

/** What the children of an element with some style have in common. */
interface StyleScope {
  readonly variables: CustomProperties;
  /** What the style cost to compute. */
  readonly work: number;
  /** Undefined if the style belongs to one document. */
  sharedChildren: Map<string, WebStyle> | undefined;
}

interface SharedStyles {
  /** The scope of the root element. */
  readonly top: StyleScope;
  /** An estimate of the memory that the tree holds, in bytes. */
  weight: number;
}

const MAX_WEIGHT = 12_000_000;
/** A style, with all that is worked out from it. */
const STYLE_WEIGHT = 5000;

const sharedStyles = new BoundedCache<string, SharedStyles>(MAX_WEIGHT, { strict: true });
const scopes = new WeakMap<WebStyle, StyleScope>();

export class StyleCache {
  private readonly id: string;
  private readonly shared: SharedStyles;
  private readonly ownChildren = new Map<WebStyle | undefined, Map<string, WebStyle>>();
  /** A document spends the work of each style once, also if another computed it. So the cache does not move the limit. */
  private readonly paidFor = new Set<WebStyle>();

  constructor(
    private readonly sheets: StyleSheetSet,
    environment: PageEnvironment,
  ) {
    this.id = JSON.stringify(environment) + sheets.id;
    this.shared = sharedStyles.get(this.id) ?? {
      top: { variables: new CustomProperties(sheets.registered), work: 0, sharedChildren: new Map() },
      weight: this.id.length + sheets.length,
    };
  }

  /** The custom properties that the children of `style` inherit. An anonymous box passes on those of its parent. */
  variablesOf(style: WebStyle | undefined): CustomProperties {
    return style ? (scopes.get(style)?.variables ?? this.variablesOf(style.parent)) : this.shared.top.variables;
  }

  private sharedChildrenOf(parent: WebStyle | undefined): Map<string, WebStyle> | undefined {
    return (parent ? scopes.get(parent) : this.shared.top)?.sharedChildren;
  }

  find(parent: WebStyle | undefined, key: string): WebStyle | undefined {
    const style = this.sharedChildrenOf(parent)?.get(key) ?? this.ownChildren.get(parent)?.get(key);
    if (style && !this.paidFor.has(style)) {
      this.paidFor.add(style);
      this.sheets.spend(scopes.get(style)?.work ?? 0);
    }
    return style;
  }

  /** `work` is what the style cost to compute. */
  add(key: string, style: WebStyle, variables: CustomProperties, hasValues: boolean, work: number): void {
    const { shared } = this;
    const { parent } = style;
    const siblings = this.sharedChildrenOf(parent);
    const scope: StyleScope = { variables, work, sharedChildren: undefined };
    scopes.set(style, scope);
    this.paidFor.add(style);
    const weight = shared.weight + STYLE_WEIGHT + 4 * key.length + 50 * style.declarations.length + 4 * work;
    // One template may take a third of the cache, so that it cannot push out all the others.
    if (siblings && !hasValues && weight < MAX_WEIGHT / 3) {
      siblings.set(key, style);
      scope.sharedChildren = new Map();
      sharedStyles.set(this.id, shared, (shared.weight = weight));
    } else this.ownChildren.set(parent, (this.ownChildren.get(parent) ?? new Map()).set(key, style));
  }
}
