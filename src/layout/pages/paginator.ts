// Makes a document's pages one by one. It knows templates, regions and page numbers, and nothing of any kind of node.
//
// A run is body sections on pages of one template. A group is pages that are numbered together, from one
// `restartNumbering` to the next. For each page, `compose.ts` decides what it holds. That may take many attempts, which
// change nothing. Only then are its diagnostics reported, its anchors recorded and its flows moved on.

import { invalid } from "../../base/check.js";
import type { DiagnosticInit } from "../../base/diagnostic.js";
import { OctavoError } from "../../base/error.js";
import { overflowError } from "../../base/overflow.js";
import { pathOf } from "../../base/path.js";
import { TOLERANCE } from "../../base/units.js";
import type { DocumentSpec } from "../../document/document.js";
import { formatPageField } from "../../document/field.js";
import type { FieldNode, InlineItem } from "../../document/nodes.js";
import type { StyledPage } from "../../document/page-styler.js";
import type { PageRegion } from "../../document/template.js";
import { FontLibrary } from "../../font/library.js";
import { type BoxFrame, boxFrame, FLAG, flagsOf, type PageFrame, type TagInfo } from "../../frame/frame.js";
import { withoutCoveredContent } from "../../overlap/covered.js";
import { findOffPage } from "../../overlap/off-page.js";
import { findOverlaps } from "../../overlap/overlap.js";
import { footnotesIn, misplacedFootnote } from "../../references/footnotes.js";
import { ReferenceRegistry } from "../../references/registry.js";
import { type RepeatedResolver, resolveReferences } from "../../references/resolve.js";
import { StyleResolver } from "../../text/style.js";
import type { LayoutContext } from "../core/context.js";
import { layoutNode, measureNode } from "../core/kinds.js";
import { LayoutMemo } from "../core/memo.js";
import { PreparedNodes } from "../core/prepared.js";
import { RowSources } from "../core/row-sources.js";
import { type ComposedPage, composePage } from "./compose.js";
import { Flows } from "./flows.js";
import { PageDiagnostics } from "./page-diagnostics.js";
import { bodyOf, type PagePlan, type PageRun, planPages } from "./plan.js";
import { placeRegions } from "./regions.js";
import { cutToLength } from "./roll.js";
import { type CurrentHeadings, RunningHeads } from "./running-heads.js";
import { layoutFixedPage } from "./sections.js";
import { hasLastPageSections, type PagePosition, SkippedSections } from "./selection.js";
import { type PagePlace, type StyledResult, startStyledPages } from "./styled-pages.js";
import { type Guesses, type PageSequence, withTrialPasses } from "./trial-passes.js";

/** A page may be skipped for a taller one, and that one for a last page. No more than this can be empty in a row. */
const MAX_EMPTY_PAGES = 3;

/** A screen reader reads a flow beside the body, such as a sidebar, as a whole, and not a page at a time. */
const BESIDE_THE_BODY: TagInfo = { resumes: true, continues: true };

/** Pages that are numbered together. Their count is known once the last of them is laid out. */
interface PageGroup {
  count?: number;
}

function checkNoOverlap(a: BoxFrame, b: BoxFrame): void {
  const overlap = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  if (overlap <= TOLERANCE || Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) <= TOLERANCE) return;
  const summary = `The flow regions "${a.name}" and "${b.name}" overlap.`;
  throw overflowError({ summary, path: "template", hint: "give each its own x and width.", needs: overlap, has: 0 });
}

/** A pending line may keep this function until the document's end, so it must hold nothing else of its page. */
function pendingValues(
  number: number,
  group: PageGroup,
  pagesByAnchor: ReadonlyMap<string, number>,
): LayoutContext["pendingValue"] {
  return (field) => {
    const value =
      field.field === "pageOf" ? pagesByAnchor.get(field.id) : field.field === "pageNumber" ? number : group.count;
    return value === undefined ? undefined : formatPageField(field, value);
  };
}

/** What a field shows in a trial pass. The page's own number stays pending, but takes no more room than it may need. */
function guessedValue(field: FieldNode, guesses: Guesses): readonly InlineItem[] | undefined {
  if (field.field === "pageCount") return [formatPageField(field, guesses.pageCount())];
  if (field.field === "pageOf") return [formatPageField(field, guesses.pageOf(field.id))];
  return field.format || field.digits ? undefined : [{ ...field, digits: guesses.digits }];
}

/** The fields are written out, because a spread gives its copies several shapes in memory, and hot code reads them. */
function withPageFields(
  shared: LayoutContext,
  isRepeated: boolean,
  pageHeight: number | undefined,
  fieldValue: LayoutContext["fieldValue"],
  pendingValue: LayoutContext["pendingValue"],
): LayoutContext {
  const { styles, relax, replaceMissing, tick, strict, isTagged, baseStyle, footnotes } = shared;
  const { cache, onImage, prepared, memo, rowSources, layout, measure } = shared;
  return {
    styles,
    relax,
    replaceMissing,
    tick,
    strict,
    isTagged,
    isRepeated,
    pageHeight,
    fieldValue,
    pendingValue,
    baseStyle,
    footnotes,
    cache,
    onImage,
    prepared,
    memo,
    rowSources,
    layout,
    measure,
  };
}

export class Paginator implements PageSequence {
  readonly rowSources = new RowSources();
  done = false;
  private readonly diagnostics: PageDiagnostics;
  private readonly registry = new ReferenceRegistry();
  private readonly runningHeads = new RunningHeads(this.registry);
  private readonly plan: PagePlan;
  private readonly scale: number;
  private readonly skipped: SkippedSections;
  /** What the contexts of all pages share. It knows no field, and by itself serves only to ask whether content is empty. */
  private readonly shared: LayoutContext;
  private flows: Flows | undefined;
  private startsRun = true;
  /** The run that the next page starts. */
  private runToEnter: PageRun | undefined;
  private group: PageGroup = {};
  /** The next page's number in its group, and its index in the file. */
  private number = 1;
  private index = 0;
  private emptyPages = 0;
  private followsForcedBreak = false;
  private readonly resolveRepeated: RepeatedResolver;
  private nextStyled: ((flows: Flows, place: PagePlace) => StyledResult) | undefined;
  /** Whether the document asks for trial passes, and can be laid out more than once. */
  readonly needsTrialPasses: boolean;

  /** Whether any bitmap has been laid out so far. */
  hasImages = false;

  constructor(
    spec: DocumentSpec,
    tick: () => void,
    onDiagnostic: (diagnostic: DiagnosticInit) => void,
    private readonly guesses?: Guesses,
  ) {
    this.diagnostics = new PageDiagnostics(onDiagnostic);
    const { options, metadata } = spec;
    this.scale = options.scale ?? 1;
    const styles = new StyleResolver(new FontLibrary(spec.fonts), options.text?.font);
    const baseStyle = styles.derive(
      styles.initial,
      { lang: metadata.lang, ...options.text },
      pathOf("options", "text"),
    );
    const report = (diagnostic: DiagnosticInit) => this.diagnostics.add(diagnostic);
    const hasFont = (family: string) => styles.library.has(family);
    const resolved = resolveReferences(spec, this.registry, { tick, report, hasFont });
    this.resolveRepeated = resolved.resolveRepeated;
    this.plan = planPages(resolved.spec, baseStyle.size);
    this.needsTrialPasses =
      this.plan.template.styler?.hasLateNumbers === true && this.plan.runs.length === 1 && !resolved.hasLazyRows;
    this.skipped = new SkippedSections(this.plan);
    const strict = { styles, relax: false, replaceMissing: options.missingGlyph === "replace", tick };
    this.shared = {
      ...strict,
      strict,
      relax: options.overflow === "relax",
      isTagged: options.standards?.includes("PDF/UA-1") ?? false,
      isRepeated: true,
      pageHeight: this.plan.template.height,
      fieldValue: () => undefined,
      pendingValue: () => undefined,
      baseStyle,
      footnotes: this.registry.footnotes,
      cache: new WeakMap(),
      onImage: () => {
        this.hasImages = true;
      },
      prepared: new PreparedNodes(),
      memo: new LayoutMemo(),
      rowSources: this.rowSources,
      layout: layoutNode,
      measure: measureNode,
    };
  }

  /** What it takes to lay out the body's first sections by themselves. */
  get firstPage() {
    const { template, runs } = this.plan;
    return {
      sections: runs[0]?.sections ?? [],
      context: this.contextFor(1),
      regionHeight: template.bottom - template.top,
    };
  }

  /** The next page. If this throws `RowsPending`, it may be called again. */
  next(): PageFrame {
    this.shared.memo.clear();
    this.flows ??= new Flows(this.plan, this.shared);
    if (this.runToEnter) this.flows.enter(this.runToEnter);
    this.runToEnter = undefined;
    const { flows, index, number } = this;
    const { nextRun, endsGroup } = flows;
    const needsBlankPage =
      this.startsRun && flows.run.startOn && index > 0 && (index % 2 === 0) !== (flows.run.startOn === "odd");
    const { styled, composed, run = this.nextRunOf(flows) } = (!needsBlankPage && this.stylePage(flows)) || {};
    const { name: template, width, height, background } = run.template;
    const blank: PageFrame = {
      index,
      number: styled?.number ?? number,
      template,
      width,
      height,
      background,
      regions: [],
      anchors: [],
      end: undefined,
    };
    if (needsBlankPage) {
      // The blank page before a new group belongs to no group.
      this.index++;
      if (number > 1) this.number++;
      return number > 1 ? blank : { ...blank, number: 0 };
    }
    if (styled?.isBlank) {
      this.diagnostics.addFrames(styled.over, index);
      this.index++;
      this.number++;
      return { ...blank, regions: [...styled.under, ...styled.over] };
    }

    const page = composed ?? this.compose(flows, run);
    this.runningHeads.advance(page);
    const drawn = this.framesOf(run, page, styled);
    const regions =
      flagsOf(drawn) & FLAG.followsCss ? withoutCoveredContent(drawn, run.template, this.shared.tick) : drawn;
    this.report(run, regions, page);
    const anchors = this.registry.addPage(regions, blank.number);
    flows.advance(page.fragments);
    this.index++;
    this.number++;
    if (page.isLast) {
      this.group.count = number;
      this.group = {};
      this.number = 1;
    }
    this.startsRun = endsGroup ? page.isLast : flows.regionsToFinish().length === 0;
    if (this.startsRun) this.runToEnter = nextRun;
    this.done = this.startsRun && !nextRun;
    if (this.done) {
      this.registry.checkReferences({ mustBeOnPage: true });
      for (const each of this.skipped.diagnostics()) this.diagnostics.add(each);
    }
    const bodyRegion = bodyOf(run.template);
    const body = bodyRegion && page.fragments.get(bodyRegion);
    const end = body?.next && body.end;
    this.followsForcedBreak = end?.reason === "forced";
    return { ...blank, regions, anchors: styled ? anchors.map(styled.withBookmark) : anchors, end };
  }

  /** The run of the next page. On a roll, its template is cut to that page's length. */
  private nextRunOf(flows: Flows): PageRun {
    const { run } = flows;
    return run.template.isRoll ? { ...run, template: cutToLength(run.template, this.compose(flows, run)) } : run;
  }

  /** Undefined unless the template sets up each page on its own. */
  private stylePage(flows: Flows): StyledResult | undefined {
    const { styler } = flows.run.template;
    if (!styler) return undefined;
    this.nextStyled ??= startStyledPages(styler, {
      plan: this.plan,
      resolveRepeated: this.resolveRepeated,
      pageCount: () => this.guesses?.pageCount(),
      compose: (run, shownNumber) => this.compose(flows, run, shownNumber),
      contextFor: (shownNumber) => this.contextFor(shownNumber, []),
    });
    return this.nextStyled(flows, {
      index: this.index,
      position: this.number,
      followsForcedBreak: this.followsForcedBreak,
    });
  }

  /** Only what repeats on each page gets `headings`, and knows its page's number. Flowing text may still move on. */
  private contextFor(number: number, headings?: CurrentHeadings): LayoutContext {
    const { registry, guesses } = this;
    const fieldValue: LayoutContext["fieldValue"] = (field, path) => {
      if (field.field === "currentHeading") {
        if (headings) return this.runningHeads.titleOf(headings, field.level);
        throw invalid(
          path,
          "currentHeading() has no meaning in content that flows.",
          "put it in a header or a footer.",
        );
      }
      if (field.field === "cited") return field.items();
      if (headings && field.field === "pageNumber") return [formatPageField(field, number)];
      const value = registry.valueOf(field, path);
      return value === undefined ? guesses && guessedValue(field, guesses) : [value];
    };
    const pendingValue = pendingValues(number, this.group, registry.pages);
    return withPageFields(
      this.shared,
      headings !== undefined,
      this.flows?.run.template.height,
      fieldValue,
      pendingValue,
    );
  }

  private compose(flows: Flows, run: PageRun, shownNumber = this.number): ComposedPage {
    const { plan, number } = this;
    const regionsUnder = (headings: CurrentHeadings, page: PagePosition) =>
      placeRegions(run, plan, page, this.contextFor(shownNumber + page.number - number, headings));
    const request = {
      number,
      flows: flows.current(),
      regionsToFinish: flows.endsGroup ? flows.regionsToFinish() : undefined,
      hasLastPageSections: hasLastPageSections(run, plan),
      scale: this.scale,
      footnoteSeparator: run.template.styler?.footnoteSeparator,
      context: this.contextFor(shownNumber),
    };
    return this.runningHeads.compose(
      (headings) => composePage({ ...request, placeRegions: (page) => regionsUnder(headings, page) }),
      (headings, isLast) => regionsUnder(headings, { number, isLast }),
    );
  }

  /** The page's regions in reading order. Fixed ones come first, and so lie under the rest. */
  private framesOf(
    { template, fixedPage }: PageRun,
    { regions: { staticFrames, flowAreas }, fragments }: ComposedPage,
    styled: StyledPage | undefined,
  ): BoxFrame[] {
    const { isTagged, baseStyle, prepared } = this.shared;
    const flowing: BoxFrame[] = [];
    for (const [region, { frames, diagnostics }] of fragments) {
      const rect = flowAreas.get(region);
      if (!rect || frames.length === 0) continue;
      const tag = isTagged && region !== bodyOf(template) ? BESIDE_THE_BODY : undefined;
      const frame = boxFrame("region", region.name, rect, frames, { name: region.name, tag, diagnostics });
      for (const other of flowing) checkNoOverlap(other, frame);
      flowing.push(frame);
    }
    if (fixedPage) flowing.push(layoutFixedPage(fixedPage, template, baseStyle, this.contextFor(this.number, [])));
    prepared.release(flowing);
    this.checkProgress(flowing.length > 0);
    const withAnchor = (anchor: PageRegion["anchor"]) =>
      template.regions.flatMap((region) => (region.anchor === anchor && staticFrames.get(region)) || []);
    const [under, over] = template.layers.map((layer) => staticFrames.get(layer) ?? []);
    const own = [under ?? [], withAnchor("fixed"), withAnchor("top"), flowing, withAnchor("bottom")].flat();
    return [styled?.under ?? [], own, styled?.over ?? [], over ?? []].flat();
  }

  private report(run: PageRun, frames: readonly BoxFrame[], { regions: { staticFrames }, isLast }: ComposedPage): void {
    const { diagnostics, index, number } = this;
    // A region's name may flow on one template and repeat on another, which src/references cannot tell.
    const [misplaced] = footnotesIn([...staticFrames.values()], this.registry.footnotes);
    if (misplaced) throw misplacedFootnote(pathOf(...misplaced.steps), "repeated");
    diagnostics.addFrames(frames, index);
    this.skipped.addPage(run, { number, isLast }, index);

    // Content in the flow never overlaps, so most pages need no check.
    const [background] = run.template.layers;
    const inFront = frames.filter((frame) => frame.name !== background.name || !staticFrames.has(background));
    const hasFixedRegion = [...staticFrames.keys()].some((each) => each.anchor === "fixed" && each !== background);
    if (!(flagsOf(inFront) & FLAG.mayOverlap || run.fixedPage || hasFixedRegion || diagnostics.hasOverflow)) return;
    if (flagsOf(inFront) & FLAG.mayLeavePage)
      for (const each of findOffPage(inFront, run.template)) diagnostics.add(each, index);
    for (const each of findOverlaps(inFront, this.shared.tick)) diagnostics.add(each, index);
  }

  private checkProgress(hasContent: boolean): void {
    this.emptyPages = hasContent ? 0 : this.emptyPages + 1;
    if (this.emptyPages <= MAX_EMPTY_PAGES) return;
    throw new OctavoError("region_overflow", `Page ${this.index + 1} and those before it have no room for the body.`, {
      path: this.flows?.run.sections[0]?.node.contentPath ?? "template",
      hint: "make the header and the footer shorter.",
    });
  }
}

/** The document's pages, to be taken one by one. */
export function pagesOf(
  spec: DocumentSpec,
  tick: () => void,
  report: (diagnostic: DiagnosticInit) => void,
): PageSequence {
  const paginator = new Paginator(spec, tick, report);
  if (!paginator.needsTrialPasses) return paginator;
  return withTrialPasses(
    paginator,
    (onDiagnostic, guesses) => new Paginator(spec, tick, onDiagnostic, guesses),
    report,
  );
}
