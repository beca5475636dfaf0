// A painter that also checks each page for what PDF/A and PDF/UA forbid, and writes the metadata that they require.

import type { Paint } from "../../../base/paint.js";
import type { Path } from "../../../base/path.js";
import { pathOf } from "../../../base/path.js";
import { POINT } from "../../../base/units.js";
import type { Graphic } from "../../../frame/drawing.js";
import type { BoxFrame, LineFrame, LinkArea, PageFrame, PendingLineFrame, PictureFrame } from "../../../frame/frame.js";
import type { RoundedCorners } from "../../../frame/group.js";
import type { Raster } from "../../../frame/raster.js";
import type { LinkAnnotation, NavigationWriter } from "../navigation.js";
import type { PdfDictionary } from "../objects.js";
import { type PaintedPage, Painter } from "../painter.js";
import type { Resources } from "../resources.js";
import { type Conformance, ConformanceChecker } from "./conformance.js";
import { writeOutputIntent } from "./srgb.js";
import { buildXmp } from "./xmp.js";

/** PDF/A's limits. */
const MAX_OBJECTS = 8_388_607;
const MIN_PAGE_SIDE = 3 * POINT;
/** A generous estimate of the objects that are written after the check, such as those of the fonts. */
const OBJECTS_RESERVE = 10_000;

const ADD_FONT = [{ text: "add a font that has it, with doc.addFont()", option: "fonts" }];

export class CheckingPainter extends Painter {
  protected readonly checker: ConformanceChecker;
  /** The path of the box that is being drawn. */
  protected path: Path = "template";

  constructor(
    resources: Resources,
    navigationWriter: NavigationWriter,
    protected readonly conformance: Conformance,
  ) {
    super(resources, navigationWriter);
    this.checker = new ConformanceChecker(conformance);
  }

  /** The output intent is sRGB, so PDF/A gives a CMYK colour no meaning. */
  private checkPaint(paint: Paint): void {
    if (paint.channels.length === 4 && paint.alpha > 0 && this.checker.isArchival)
      this.checker.addFault(
        this.path,
        `the colour ${paint.name} has no profile`,
        "use an RGB colour, such as toRgb() gives.",
      );
  }

  private checkRaster({ model, profile }: Raster): void {
    if (model === "cmyk" && !profile && this.checker.isArchival)
      this.checker.addFault(
        this.path,
        "the image is in CMYK, with no colour profile",
        "save it in RGB, or with its profile.",
      );
  }

  private checkGraphics(graphics: readonly Graphic[]): void {
    for (const graphic of graphics) {
      if (graphic.kind === "image") this.checkRaster(graphic.raster);
      else if (graphic.kind === "group") this.checkGraphics([...graphic.graphics, ...(graphic.mask?.graphics ?? [])]);
      else {
        for (const source of [graphic.fill?.source, graphic.stroke?.paintStyle.source]) {
          if (source?.kind === "color") this.checkPaint(source.paint);
          if (source?.kind === "tile") this.checkGraphics(source.graphics);
        }
      }
    }
  }

  protected checkRuns({ runs }: LineFrame): void {
    for (let index = 0; index < runs.length; index++) {
      const run = runs[index];
      if (run) this.checkPaint(run.paint);
    }
  }

  protected override beforeDecoration(paint: Paint): void {
    this.checkPaint(paint);
  }

  protected override annotate(link: LinkArea, source: BoxFrame | LineFrame | PendingLineFrame): LinkAnnotation {
    this.checker.checkLength(link.target, "the link", this.path);
    return super.annotate(link, source);
  }

  protected override drawLineContent(line: LineFrame): void {
    this.checkRuns(line);
    super.drawLineContent(line);
  }

  protected override prepareDeferredLine(_frame: PendingLineFrame): (line: LineFrame) => void {
    const { path } = this;
    return (line) => {
      this.path = path;
      this.drawLineContent(line);
    };
  }

  protected override drawPicture(frame: PictureFrame, corners: RoundedCorners | undefined): void {
    if (frame.artwork.kind === "raster") this.checkRaster(frame.artwork);
    else this.checkGraphics(frame.artwork.graphics);
    super.drawPicture(frame, corners);
  }

  protected override drawBox(frame: BoxFrame, corners: RoundedCorners | undefined): void {
    const outer = this.path;
    this.path = frame.path;
    if (frame.diagnostics) {
      for (const { character, path } of frame.diagnostics) {
        if (character) this.checker.addFault(path, `no font has ${character}`, ADD_FONT, character);
      }
    }
    super.drawBox(frame, corners);
    this.path = outer;
  }

  override paint(page: PageFrame): PaintedPage {
    this.path = "template";
    if (this.checker.isArchival && Math.min(page.width, page.height) < MIN_PAGE_SIDE)
      this.checker.addFault("template", "a page's side is under 3 pt", "make the page larger.");
    for (const { name, bookmark } of page.anchors) {
      this.checker.checkLength(name, "an id", `page ${page.index + 1}`);
      this.checker.checkLength(bookmark?.title, "a heading", `page ${page.index + 1}`);
    }
    return super.paint(page);
  }

  override finish(): PdfDictionary {
    const { checker, file } = this;
    for (const { restrictedAt, postScriptName } of this.resources.usedFonts) {
      if (restrictedAt)
        checker.addFault(
          restrictedAt,
          `the font ${postScriptName} forbids embedding`,
          "use another, or get one that is licensed for it.",
        );
    }
    if (checker.isArchival && file.objectCount + OBJECTS_RESERVE > MAX_OBJECTS)
      checker.addFault(
        pathOf("options", "standards"),
        `the file needs over ${MAX_OBJECTS} objects`,
        "split the document.",
      );
    checker.throwIfFaults();
    // Not compressed, so that tools that know nothing of PDF can find it.
    const Metadata = file.writeEncoded(
      { Type: "Metadata", Subtype: "XML" },
      new TextEncoder().encode(buildXmp(this.conformance)),
    );
    return { ...super.finish(), Metadata, OutputIntents: checker.isArchival ? [writeOutputIntent(file)] : undefined };
  }
}
