// Renders a new version without data, so that one that loses content or lacks an image is refused before it is stored.
//
// A sample is the text that the template writes for one choice of branches, with a placeholder for each value. Samples
// are rendered until each branch has been in one. A fault in one sample proves little, because real data may never lead
// to it: one `if` may open a tag that a later `if` closes. So the placeholders and the other branches are varied. The
// version is refused only if the whole template, or one branch, shows the same fault in every variation that includes
// it. `issue` finds all other faults.
import { type Document, OctavoError } from "octavo";
import { hasValueMarkers } from "../markup/values.js";
import type { CompiledTemplate } from "./compiled.js";
import { isFork, LiteralText, type OutlineBranch, type OutlineFork } from "./liquid/outline.js";
import type { FilledPart, FilledParts, LiquidScript } from "./liquid/script.js";
import type { TemplatePolicies } from "./settings.js";

/** The text for the nth value of a sample. */
type PlaceholderMaker = (index: number) => string;

/**
 * A fault that a value causes either quotes that value or goes away with another, so it is not the same for all of
 * these placeholders. With the third, no two values are equal, which footnote labels need. The last makes an `<iframe>`
 * a video player.
 */
const PLACEHOLDERS: readonly PlaceholderMaker[] = [
  () => "1",
  () => "en",
  (index) => String(index).padStart(5, "0"),
  () => "",
  () => "https://www.youtube.com/embed/1",
];
/**
 * Up to this many combinations of branches, all are tried. With more, one fork is varied at a time, and then all
 * together.
 */
const MAX_COMBINATIONS = 64;
const MAX_PLACEHOLDER_IMAGES = 10;
const PLACEHOLDER_IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

const TAG_OR_STYLE_SHEET = /<style\b.*?(?:<\/style|$)|<[a-z](?:"[^"<]*"|[^<>"])*/gis;
const HIDE_ALL = "\n\n<style>* { display: none !important }</style>";

/** The branch that each fork takes. A fork that is not listed takes its first branch. */
type BranchChoices = ReadonlyMap<OutlineFork, OutlineBranch>;

interface SampleResult {
  readonly choices: BranchChoices;
  /** The branches that the sample includes. The whole outline of each part counts as a branch too. */
  readonly included: ReadonlySet<OutlineBranch>;
  /**
   * Equal faults have equal keys. It is `undefined` if the sample could not be converted at all, as when a placeholder
   * stands for the page size.
   */
  readonly faults: ReadonlyMap<string, OctavoError> | undefined;
}

const chosenBranch = (choices: BranchChoices, fork: OutlineFork): OutlineBranch =>
  choices.get(fork) ?? fork.branches[0] ?? { steps: [] };

/** An `if` with no `else` has a blank branch, which cannot be the cause of a fault. */
const isBlank = ({ steps }: OutlineBranch) =>
  steps.every((step) => step instanceof LiteralText && step.text.trim() === "");

/** Whether a value stands in a tag or a style sheet, where it may set a colour or decide which rules apply. */
const hasStylingValue = ({ text }: FilledPart) => text.match(TAG_OR_STYLE_SHEET)?.some(hasValueMarkers) ?? false;

class DryRun {
  private readonly outlines = new Map<LiquidScript, OutlineBranch>();
  /** For each branch, the choices that lead to it. */
  private readonly routes = new Map<OutlineBranch, BranchChoices>();
  private readonly forks: OutlineFork[] = [];
  private readonly deadline: number;

  constructor(
    private readonly compiled: CompiledTemplate,
    private readonly policies: TemplatePolicies,
  ) {
    this.deadline = performance.now() + policies.timeout;
    for (const script of compiled.scripts.filter(({ part }) => part !== "title")) {
      const outline = script.outline();
      this.outlines.set(script, outline);
      this.addRoutes(outline, new Map());
    }
  }

  private addRoutes(branch: OutlineBranch, route: BranchChoices): void {
    this.routes.set(branch, route);
    for (const fork of branch.steps.filter(isFork)) {
      this.forks.push(fork);
      for (const each of fork.branches) this.addRoutes(each, new Map([...route, [fork, each]]));
    }
  }

  private get isOutOfTime(): boolean {
    return performance.now() > this.deadline;
  }

  /**
   * A missing image stops the conversion. So it is replaced by a placeholder image, and the sample is converted again.
   */
  private convert(filled: FilledParts, faults: Map<string, OctavoError>): Document | undefined {
    const files = new Map(Object.entries(this.compiled.options.files ?? {}));
    for (let missingImage: "error" | "alt" = "error"; ; ) {
      try {
        return this.compiled.toDocument(filled, { files, missingImage });
      } catch (error) {
        if (!(error instanceof OctavoError)) throw error;
        const { src } = error.details;
        if (error.code !== "invalid_image" || typeof src !== "string" || missingImage === "alt") return undefined;
        faults.set(error.summary, error);
        if (files.has(src) || faults.size > MAX_PLACEHOLDER_IMAGES) missingImage = "alt";
        files.set(src, PLACEHOLDER_IMAGE);
      }
    }
  }

  private faultsIn(filled: FilledParts): SampleResult["faults"] {
    const faults = new Map<string, OctavoError>();
    const document = this.convert(filled, faults);
    if (!document) return undefined;
    for (const [key, loss] of this.compiled.findLosses(document, filled, this.policies)) faults.set(key, loss);
    return faults;
  }

  /**
   * No placeholder can stand for every colour or class. So if values take part in styles, a style's fault counts only
   * if it remains when all content is hidden, as the fault of a missing style sheet does.
   */
  private faultsForAnyStyle(filled: FilledParts): SampleResult["faults"] {
    const faults = this.faultsIn(filled);
    const isStyleFault = (error: OctavoError) => error.details.type === "unsupported_style";
    if (!faults || ![...faults.values()].some(isStyleFault)) return faults;
    const hidden = { ...filled };
    for (const { part } of this.outlines.keys()) {
      const partText = filled[part];
      if (partText && hasStylingValue(partText))
        hidden[part] = {
          text: partText.text + HIDE_ALL,
          values: partText.values,
          lineOf: (...place) => partText.lineOf(...place),
        };
    }
    const remaining = this.faultsIn(hidden);
    return new Map([...faults].filter(([key, error]) => !isStyleFault(error) || remaining?.has(key)));
  }

  private renderSample(choices: BranchChoices, placeholder: PlaceholderMaker): SampleResult {
    const included = new Set(this.outlines.values());
    const choose = (fork: OutlineFork) => {
      const branch = chosenBranch(choices, fork);
      included.add(branch);
      return branch;
    };
    const filled: FilledParts = {};
    for (const [script, outline] of this.outlines) filled[script.part] = script.sample(outline, choose, placeholder);
    return { choices, included, faults: this.faultsForAnyStyle(filled) };
  }

  /** Other choices of branches, which may show that a fault comes only from an unlucky combination. */
  private *variations(choices: BranchChoices): Generator<BranchChoices> {
    const { forks, routes } = this;
    if (forks.reduce((count, { branches }) => count * branches.length, 1) <= MAX_COMBINATIONS) {
      yield* forks.reduce<BranchChoices[]>(
        (all, fork) => all.flatMap((each) => fork.branches.map((branch) => new Map([...each, [fork, branch]]))),
        [new Map()],
      );
      return;
    }
    for (const route of routes.values())
      if ([...route].some(([fork, taken]) => chosenBranch(choices, fork) !== taken))
        yield new Map([...choices, ...route]);
    for (const index of [0, -1])
      yield new Map(forks.map((fork) => [fork, fork.branches.at(index) ?? chosenBranch(choices, fork)]));
  }

  /** Whether the whole template, or one branch, has this fault in every variation of the sample that includes it. */
  private isUnavoidable(key: string, { choices, included }: SampleResult, placeholder: PlaceholderMaker): boolean {
    const others = PLACEHOLDERS.filter((each) => each !== placeholder).flatMap(
      (each) => this.renderSample(choices, each).faults ?? [],
    );
    if (others.length === 0 || others.some((faults) => !faults.has(key))) return false;
    const suspects = new Set([...included].filter((branch) => !isBlank(branch)));
    for (const variation of this.variations(choices)) {
      if (this.isOutOfTime) return false;
      const result = this.renderSample(variation, placeholder);
      if (result.faults?.has(key) === false) for (const branch of result.included) suspects.delete(branch);
      if (suspects.size === 0) return false;
    }
    return true;
  }

  /** Choices that lead to as many of these branches as can be in one sample. */
  private choicesCovering(branches: ReadonlySet<OutlineBranch>): BranchChoices {
    const choices = new Map<OutlineFork, OutlineBranch>();
    for (const branch of branches) {
      const route = [...(this.routes.get(branch) ?? [])];
      if (route.every(([fork, taken]) => (choices.get(fork) ?? taken) === taken))
        for (const [fork, taken] of route) choices.set(fork, taken);
    }
    return choices;
  }

  run(): void {
    const untried = new Set([...this.routes.keys()].filter((branch) => !isBlank(branch)));
    while (untried.size > 0 && !this.isOutOfTime) {
      const choices = this.choicesCovering(untried);
      for (const branch of [...this.outlines.values(), ...choices.values()]) untried.delete(branch);
      for (const placeholder of PLACEHOLDERS) {
        const result = this.renderSample(choices, placeholder);
        if (!result.faults) continue;
        for (const [key, error] of result.faults) if (this.isUnavoidable(key, result, placeholder)) throw error;
        break;
      }
    }
  }
}

/** Throws `content_lost` or `invalid_image` for a fault that no data can avoid. It stops looking after `policies.timeout`. */
export function dryRun(compiled: CompiledTemplate, policies: TemplatePolicies): void {
  new DryRun(compiled, policies).run();
}
