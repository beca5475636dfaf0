// The one resource dictionary (ISO 32000, 7.8.3) that all pages and forms share. It is written after the last page.
import type { FrameFont } from "../../frame/glyphs.js";
import { PdfColorFont } from "./color-font.js";
import type { PdfFile } from "./file.js";
import { PdfFont } from "./font.js";
import { type PdfValue, type Ref, thousandths } from "./objects.js";

const PREFIXES = { ExtGState: "G", XObject: "X", Pattern: "P", Shading: "S" } as const;
type ResourceCategory = keyof typeof PREFIXES;

export class Resources {
  readonly ref: Ref;
  private readonly fonts = new Map<FrameFont, PdfFont>();
  private readonly colorFonts = new Map<FrameFont, PdfColorFont>();
  private readonly byCategory = new Map<ResourceCategory, Map<string, readonly [name: string, value: PdfValue]>>();
  /** What writes each object that had to wait for the last page. */
  readonly postponed: (() => void)[] = [];

  constructor(readonly file: PdfFile) {
    this.ref = file.reserve();
  }

  font(font: FrameFont): PdfFont {
    let embedded = this.fonts.get(font);
    if (!embedded) {
      embedded = new PdfFont(font, `F${this.fonts.size + 1}`);
      this.fonts.set(font, embedded);
    }
    return embedded;
  }

  colorFont(font: FrameFont): PdfColorFont {
    const embedded = this.colorFonts.get(font) ?? new PdfColorFont(font, `C${this.colorFonts.size + 1}.`);
    this.colorFonts.set(font, embedded);
    return embedded;
  }

  get usedFonts(): FrameFont[] {
    return [...this.fonts.keys(), ...this.colorFonts.keys()];
  }

  /** Returns the name of a resource. `make` is called only once for each `key`, and may itself add other resources. */
  name(category: ResourceCategory, key: string, make: () => PdfValue): string {
    const entries = this.byCategory.get(category) ?? new Map<string, readonly [string, PdfValue]>();
    this.byCategory.set(category, entries);
    let entry = entries.get(key);
    if (!entry) {
      const value = make();
      entry = [`${PREFIXES[category]}${entries.size + 1}`, value];
      entries.set(key, entry);
    }
    return entry[0];
  }

  /** The name of the graphics state with this opacity, in thousandths. */
  alpha(alpha: number): string {
    return this.name("ExtGState", `alpha ${alpha}`, () => ({ ca: thousandths(alpha), CA: thousandths(alpha) }));
  }

  write(): void {
    const fonts = Array.from(this.fonts.values(), (font) => [font.name, font.write(this.file)]);
    for (const font of this.colorFonts.values()) fonts.push(...font.write(this.file));
    const others = Array.from(this.byCategory, ([category, entries]) => [
      category,
      Object.fromEntries(entries.values()),
    ]);
    this.file.write(
      { Font: fonts.length > 0 ? Object.fromEntries(fonts) : undefined, ...Object.fromEntries(others) },
      this.ref,
    );
  }
}
