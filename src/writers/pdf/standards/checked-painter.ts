// Draws as usual, and looks for what PDF/A and PDF/UA forbid on a page.

import type { Paint } from "../../../base/paint.js";
import type { Path } from "../../../base/path.js";
import { pathOf } from "../../../base/path.js";
import { POINT } from "../../../base/units.js";
import type { Graphic } from "../../../frame/drawing.js";
import type { BoxFrame, LineFrame, LinkArea, PageFrame, PendingLineFrame, PictureFrame } from "../../../frame/frame.js";
import type { RoundedCorners } from "../../../frame/group.js";
import type { Raster } from "../../../frame/raster.js";
import type { Navigator } from "../navigation.js";
import type { Entries } from "../objects.js";
import { type Annotation, type PaintedPage, Painter } from "../painter.js";
import type { Resources } from "../resources.js";
import { Audit, type Claim } from "./audit.js";
import { writeOutputIntent } from "./srgb.js";
import { xmpOf } from "./xmp.js";

/** PDF/A's limits. */
const MOST_OBJECTS = 8_388_607;
const LEAST_SIDE = 3 * POINT;
/** More than a font needs, with its share of all else that is written after the claims. */
const OBJECTS_TO_SPARE = 10_000;

const ADD_FONT = [{ text: "add a font that has it, with doc.addFont()", option: "fonts" }];

export class CheckedPainter extends Painter {
  protected readonly audit: Audit;
  /** Of the box that is being drawn. */
  protected path: Path = "template";

  constructor(
    resources: Resources,
    navigator: Navigator,
    protected readonly claim: Claim,
  ) {
    super(resources, navigator);
    this.audit = new Audit(claim);
  }

  /** The file says that its colours are sRGB, which gives no meaning to inks. */
  private checkPaint(paint: Paint): void {
    if (paint.channels.length === 4 && paint.alpha > 0 && this.audit.isArchival)
      this.audit.fault(
        this.path,
        `the colour ${paint.name} has no profile`,
        "use an RGB colour, such as toRgb() gives.",
      );
  }

  private checkRaster({ model, profile }: Raster): void {
    if (model === "cmyk" && !profile && this.audit.isArchival)
      this.audit.fault(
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

  protected override ornament(paint: Paint): void {
    this.checkPaint(paint);
  }

  protected override annotate(link: LinkArea, source: BoxFrame | LineFrame | PendingLineFrame): Annotation {
    this.audit.checkLength(link.target, "the link", this.path);
    return super.annotate(link, source);
  }

  protected override drawInk(line: LineFrame): void {
    this.checkRuns(line);
    super.drawInk(line);
  }

  protected override defer(_frame: PendingLineFrame): (line: LineFrame) => void {
    const { path } = this;
    return (line) => {
      this.path = path;
      this.drawInk(line);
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
        if (character) this.audit.fault(path, `no font has ${character}`, ADD_FONT, character);
      }
    }
    super.drawBox(frame, corners);
    this.path = outer;
  }

  override paint(page: PageFrame): PaintedPage {
    this.path = "template";
    if (this.audit.isArchival && Math.min(page.width, page.height) < LEAST_SIDE)
      this.audit.fault("template", "a page's side is under 3 pt", "make the page larger.");
    for (const { name, bookmark } of page.anchors) {
      this.audit.checkLength(name, "an id", `page ${page.index + 1}`);
      this.audit.checkLength(bookmark?.title, "a heading", `page ${page.index + 1}`);
    }
    return super.paint(page);
  }

  override finish(): Entries {
    const { audit, file } = this;
    for (const { restrictedAt, postScriptName } of this.resources.fonts.keys()) {
      if (restrictedAt)
        audit.fault(
          restrictedAt,
          `the font ${postScriptName} forbids embedding`,
          "use another, or get one that is licensed for it.",
        );
    }
    if (audit.isArchival && file.objectCount + OBJECTS_TO_SPARE > MOST_OBJECTS)
      audit.fault(pathOf("options", "standards"), `the file needs over ${MOST_OBJECTS} objects`, "split the document.");
    audit.conclude();
    // Not compressed, so that tools that know nothing of PDF can find it.
    const Metadata = file.writeEncoded(
      { Type: "Metadata", Subtype: "XML" },
      new TextEncoder().encode(xmpOf(this.claim)),
    );
    return { ...super.finish(), Metadata, OutputIntents: audit.isArchival ? [writeOutputIntent(file)] : undefined };
  }
}
