// Gives a document's pages one by one. It knows runs, groups and regions, and nothing of any kind of node.

import { invalid } from "../../base/check.js";
import type { DiagnosticInit } from "../../base/diagnostic.js";
import { OctavoError } from "../../base/error.js";
import { pathOf } from "../../base/path.js";
import { SLACK } from "../../base/units.js";
import type { DocumentSpec } from "../../document/document.js";
import type { PageRegion } from "../../document/template.js";
import { FontLibrary } from "../../font/library.js";
import { type BoxFrame, boxFrame, type PageFrame } from "../../frame/frame.js";
import { findOverlaps } from "../../overlap/overlap.js";
import { footnotesIn, ReferenceRegistry } from "../../references/registry.js";
import { misplacedFootnote } from "../../references/survey.js";
import { resolveReferences } from "../../references/survey-sections.js";
import { type ComputedStyle, StyleResolver } from "../../text/style.js";
import { measureNode, placeNode } from "../core/kinds.js";
import { overflowError } from "../core/overflow.js";
import { release } from "../core/prepared.js";
import type { Context } from "../core/protocol.js";
import { Sources } from "../core/row-sources.js";
import { type Composition, composePage } from "./compose.js";
import { Diagnostics } from "./diagnostics.js";
import { laySheet } from "./fixed-page.js";
import { Flows } from "./flows.js";
import { layFurniture } from "./furniture.js";
import { bodyOf, type Plan, planPages, type Run } from "./plan.js";
import { cutToLength } from "./roll.js";
import { type Heads, RunningHeads } from "./running-head.js";
import { dependsOnLast, type PageKind, SkippedSections } from "./selection.js";

/** A page may pass its turn to a taller one, and that one to a last page. No more can be empty in a row. */
const MOST_IDLE_PAGES = 3;

/** A flow such as a sidebar is read as a whole, and not a page at a time. */
const BESIDE_THE_BODY = { resumes: true, continues: true };

function checkApart(a: BoxFrame, b: BoxFrame): void {
  const overlap = Math.min(a.x + a.width, b.x + b.width) - Math.max(a.x, b.x);
  if (overlap <= SLACK || Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y) <= SLACK) return;
  const summary = `The flow regions "${a.name}" and "${b.name}" overlap.`;
  throw overflowError({ summary, path: "template", hint: "give each its own x and width.", needs: overlap, has: 0 });
}

/** A line may wait with this until the document's end, so it holds nothing else of its page. */
function lateValues(number: number, group: { count?: number }, pages: ReadonlyMap<string, number>): Context["late"] {
  return (field) =>
    field.field === "pageOf" ? pages.get(field.id) : field.field === "pageNumber" ? number : group.count;
}

export class Paginator {
  private readonly diagnostics: Diagnostics;
  readonly sources = new Sources();
  done = false;
  private readonly registry = new ReferenceRegistry();
  private readonly heads = new RunningHeads(this.registry);
  private readonly plan: Plan;
  private readonly skipped: SkippedSections;
  private readonly style: ComputedStyle;
  /** What all pages' contexts share. By itself it serves to ask whether content is empty, and settles no number. */
  private readonly shared: Context;
  private flows: Flows | undefined;
  private startsRun = true;
  /** The run that the next page starts. */
  private entering: Run | undefined;
  /** The pages that are numbered together. Their count is known once the last is laid out. */
  private group: { count?: number } = {};
  private number = 1;
  private index = 0;
  private idlePages = 0;

  constructor(spec: DocumentSpec, tick: () => void, onDiagnostic: (diagnostic: DiagnosticInit) => void) {
    this.diagnostics = new Diagnostics(onDiagnostic);
    const { options, metadata } = spec;
    const styles = new StyleResolver(new FontLibrary(spec.fonts));
    this.style = styles.derive(styles.initial, { lang: metadata.lang, ...options.text }, pathOf("options", "text"));
    const report = (diagnostic: DiagnosticInit) => this.diagnostics.add(diagnostic);
    const hasFont = (family: string) => styles.library.has(family);
    this.plan = planPages(resolveReferences(spec, this.registry, { tick, report, hasFont }));
    this.skipped = new SkippedSections(this.plan);
    const strict = { styles, relax: false, replaceMissing: options.missingGlyph === "replace", tick };
    this.shared = {
      ...strict,
      strict,
      tags: options.standards?.includes("PDF/UA-1") ?? false,
      relax: options.overflow === "relax",
      repeats: true,
      seen: { positioned: false, cuts: 0 },
      trials: { depth: 0, unbalanced: 0 },
      known: () => undefined,
      late: () => undefined,
      base: this.style,
      footnotes: this.registry.footnotes,
      kept: new WeakMap(),
      prepared: new Map(),
      recalled: new Map(),
      sources: this.sources,
      place: placeNode,
      measure: measureNode,
    };
  }

  /** The context for a page. What repeats on it has `heads`, and knows its number; text that may move on does not. */
  private contextFor(number: number, heads?: Heads): Context {
    const { group, registry } = this;
    const late = lateValues(number, group, registry.pages);
    const known: Context["known"] = (field, path) => {
      if (field.field === "currentHeading") {
        if (heads) return this.heads.titleOf(heads, field.level);
        throw invalid(
          path,
          "currentHeading() has no meaning in content that flows.",
          "put it in a header or a footer.",
        );
      }
      if (field.field === "cited") return field.items();
      const value = heads && field.field === "pageNumber" ? String(number) : registry.valueOf(field, path);
      return value === undefined ? undefined : [value];
    };
    return { ...this.shared, repeats: heads !== undefined, known, late };
  }

  private compose(flows: Flows, run: Run): Composition {
    const { plan, style, number } = this;
    const furnish = (heads: Heads, page: PageKind) =>
      layFurniture(run, plan, page, style, this.contextFor(page.number, heads));
    const request = {
      number,
      flows: flows.current(),
      deciding: flows.endsGroup ? flows.deciding() : undefined,
      dependsOnLast: dependsOnLast(run, plan),
      style,
      context: this.contextFor(number),
    };
    return this.heads.compose(
      (heads) => composePage({ ...request, furniture: (page) => furnish(heads, page) }),
      (heads, last) => furnish(heads, { number, last }),
    );
  }

  /** The page's regions in reading order. Fixed ones come first, and so lie under the rest. */
  private regionsOf({ template, sheet }: Run, { furniture, placed }: Composition): BoxFrame[] {
    const flowing: BoxFrame[] = [];
    for (const [region, { frames, diagnostics }] of placed) {
      const rect = furniture.flows.get(region);
      if (!rect || frames.length === 0) continue;
      const meaning = this.shared.tags && region !== bodyOf(template) ? BESIDE_THE_BODY : undefined;
      const frame = boxFrame("region", region.name, rect, frames, { name: region.name, tag: meaning, diagnostics });
      for (const other of flowing) checkApart(other, frame);
      flowing.push(frame);
    }
    if (sheet) flowing.push(laySheet(sheet, template, this.style, this.contextFor(this.number, [])));
    release(flowing, this.shared.prepared);
    this.assertProgress(flowing.length > 0);
    const anchored = (anchor: PageRegion["anchor"]) =>
      template.regions.flatMap((region) => (region.anchor === anchor && furniture.boxes.get(region)) || []);
    const [under, over] = template.layers.map((layer) => furniture.boxes.get(layer) ?? []);
    return [under ?? [], anchored("fixed"), anchored("top"), flowing, anchored("bottom"), over ?? []].flat();
  }

  private report(run: Run, regions: readonly BoxFrame[], { furniture, last }: Composition): void {
    const { diagnostics, index, number } = this;
    // A region's name may flow on one template and repeat on another, which the survey cannot tell.
    const [stray] = footnotesIn([...furniture.boxes.values()], this.registry.footnotes);
    if (stray) throw misplacedFootnote(pathOf(...stray.steps), "repeats");
    diagnostics.gather(regions, index);
    this.skipped.addPage(run, { number, last }, index);
    const { seen, styles, tick } = this.shared;
    const [background] = run.template.layers;
    const hasFixedRegion = [...furniture.boxes.keys()].some((each) => each.anchor === "fixed" && each !== background);
    if (!(seen.positioned || run.sheet || hasFixedRegion || styles.hasTightLines || diagnostics.hasOverflow)) return;
    const inFront = regions.filter((region) => region !== furniture.boxes.get(background));
    for (const each of findOverlaps(inFront, tick)) diagnostics.add(each, index);
  }

  private assertProgress(progressed: boolean): void {
    this.idlePages = progressed ? 0 : this.idlePages + 1;
    if (this.idlePages <= MOST_IDLE_PAGES) return;
    throw new OctavoError("region_overflow", `Page ${this.index + 1} and those before it have no room for the body.`, {
      path: this.flows?.run.sections[0]?.node.contentPath ?? "template",
      hint: "make the header and the footer shorter.",
    });
  }

  /** If it throws `Starved`, it may be called again. */
  next(): PageFrame {
    this.shared.recalled.clear();
    this.flows ??= new Flows(this.plan, this.style, this.shared);
    if (this.entering) this.flows.enter(this.entering);
    this.entering = undefined;
    const { flows, index, number } = this;
    const { following, endsGroup } = flows;
    const run = flows.run.template.isRoll
      ? { ...flows.run, template: cutToLength(flows.run.template, this.compose(flows, flows.run)) }
      : flows.run;
    const { name: template, width, height, background } = run.template;
    const page = { index, number, template, width, height, background, regions: [], anchors: [], end: undefined };
    if (this.startsRun && run.startOn && index > 0 && (index % 2 === 0) !== (run.startOn === "odd")) {
      // The blank page before a new group belongs to none.
      this.index++;
      if (number > 1) this.number++;
      return number > 1 ? page : { ...page, number: 0 };
    }

    const composition = this.compose(flows, run);
    this.heads.pass(composition);
    const regions = this.regionsOf(run, composition);
    this.report(run, regions, composition);
    const anchors = this.registry.addPage(regions, number);
    flows.advance(composition.placed);
    const body = bodyOf(run.template);
    const ending = body && composition.placed.get(body);
    this.index++;
    this.number++;
    if (composition.last) {
      this.group.count = number;
      this.group = {};
      this.number = 1;
    }
    this.startsRun = endsGroup ? composition.last : flows.deciding().length === 0;
    if (this.startsRun) this.entering = following;
    this.done = this.startsRun && !following;
    if (this.done) {
      this.registry.check(true);
      for (const each of this.skipped.diagnostics()) this.diagnostics.add(each);
    }
    return { ...page, regions, anchors, end: ending?.next && ending.cause };
  }
}
