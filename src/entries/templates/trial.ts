// Tries a new version without data, to refuse one that loses content or lacks an image before it is stored.
//
// A sample is the text that the template writes for one choice of branches, with a placeholder for each value. Samples are
// rendered until each branch has been in one. A fault in a sample proves little, since no data may ever lead to it: one
// `if` may open a tag that a later `if` closes. So the sample is varied, and the version is refused only if some part of the
// template, the whole or a branch, shows the same fault in every variation that includes it. `issue` finds all other faults.
import { type Document, OctavoError } from "octavo";
import { hasValueMarkers } from "../markup/values.js";
import type { Compiled, FilledParts } from "./compiled.js";
import { type Branch, type Fork, isFork, Written } from "./liquid/outline.js";
import type { Filled, Script } from "./liquid/script.js";
import type { TemplatePolicies } from "./settings.js";

/** The text for the nth value of a sample. */
type Placeholder = (index: number) => string;

/**
 * A fault that a value causes quotes that value, or goes away with another, and so is not the same for all of these. With
 * the third, no two values are equal, as the labels of two footnotes must not be. The last makes an `<iframe>` a player.
 */
const PLACEHOLDERS: readonly Placeholder[] = [
  () => "1",
  () => "en",
  (index) => String(index).padStart(5, "0"),
  () => "",
  () => "https://www.youtube.com/embed/1",
];
/** Up to this many, every combination of branches is tried. Past it, one fork is varied at a time, and then all together. */
const MOST_COMBINATIONS = 64;
const MOST_STAND_INS = 10;
const STAND_IN = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"/>';

const TAG_OR_SHEET = /<style\b.*?(?:<\/style|$)|<[a-z](?:"[^"<]*"|[^<>"])*/gis;
const HIDE_ALL = "\n\n<style>* { display: none !important }</style>";

/** The branch that each fork takes. One that is not listed takes its first. */
type Choices = ReadonlyMap<Fork, Branch>;

interface Outcome {
  readonly choices: Choices;
  /** The branches that were written, with each part's whole outline. */
  readonly included: ReadonlySet<Branch>;
  /** Equal faults have equal keys. Undefined if the sample could not be read at all, as with a placeholder for a page's size. */
  readonly faults: ReadonlyMap<string, OctavoError> | undefined;
}

const chosen = (choices: Choices, fork: Fork): Branch => choices.get(fork) ?? fork.branches[0] ?? { steps: [] };

/** An `if` with no `else` has a blank branch, which is not to blame for anything. */
const isBlank = ({ steps }: Branch) => steps.every((step) => step instanceof Written && step.text.trim() === "");

/** Whether a value stands in a tag or a style sheet, where it may set a colour or decide which rules apply. */
const hasStylingValue = ({ text }: Filled) => text.match(TAG_OR_SHEET)?.some(hasValueMarkers) ?? false;

class Trial {
  private readonly outlines = new Map<Script, Branch>();
  /** For each branch, the choices that lead to it. */
  private readonly routes = new Map<Branch, Choices>();
  private readonly forks: Fork[] = [];
  private readonly deadline: number;

  constructor(
    private readonly compiled: Compiled,
    private readonly policies: TemplatePolicies,
  ) {
    this.deadline = performance.now() + policies.timeout;
    for (const script of compiled.scripts.filter(({ part }) => part !== "title")) {
      const outline = script.outline();
      this.outlines.set(script, outline);
      this.addRoutes(outline, new Map());
    }
  }

  private addRoutes(branch: Branch, route: Choices): void {
    this.routes.set(branch, route);
    for (const fork of branch.steps.filter(isFork)) {
      this.forks.push(fork);
      for (const each of fork.branches) this.addRoutes(each, new Map([...route, [fork, each]]));
    }
  }

  private get isLate(): boolean {
    return performance.now() > this.deadline;
  }

  /** A missing image stops the conversion, so each one gets a stand-in, and the sample is converted again. */
  private convert(filled: FilledParts, faults: Map<string, OctavoError>): Document | undefined {
    const files = new Map(Object.entries(this.compiled.options.files ?? {}));
    for (let missingImage: "error" | "alt" = "error"; ; ) {
      try {
        return this.compiled.document(filled, { files, missingImage });
      } catch (error) {
        if (!(error instanceof OctavoError)) throw error;
        const { src } = error.details;
        if (error.code !== "invalid_image" || typeof src !== "string" || missingImage === "alt") return undefined;
        faults.set(error.summary, error);
        if (files.has(src) || faults.size > MOST_STAND_INS) missingImage = "alt";
        files.set(src, STAND_IN);
      }
    }
  }

  private faultsIn(filled: FilledParts): Outcome["faults"] {
    const faults = new Map<string, OctavoError>();
    const document = this.convert(filled, faults);
    if (!document) return undefined;
    for (const [key, loss] of this.compiled.lossesIn(document, filled, this.policies)) faults.set(key, loss);
    return faults;
  }

  /**
   * No placeholder can stand for every colour or class. So where values take part in styles, a fault of a style counts only
   * if it stays when nothing shows, as that of a missing style sheet does.
   */
  private faultsForAnyStyle(filled: FilledParts): Outcome["faults"] {
    const faults = this.faultsIn(filled);
    const isOfStyle = (error: OctavoError) => error.details.type === "unsupported_style";
    if (!faults || ![...faults.values()].some(isOfStyle)) return faults;
    const hidden = { ...filled };
    for (const { part } of this.outlines.keys()) {
      const own = filled[part];
      if (own && hasStylingValue(own))
        hidden[part] = { text: own.text + HIDE_ALL, values: own.values, lineOf: (...place) => own.lineOf(...place) };
    }
    const staying = this.faultsIn(hidden);
    return new Map([...faults].filter(([key, error]) => !isOfStyle(error) || staying?.has(key)));
  }

  private attempt(choices: Choices, placeholder: Placeholder): Outcome {
    const included = new Set(this.outlines.values());
    const choose = (fork: Fork) => {
      const branch = chosen(choices, fork);
      included.add(branch);
      return branch;
    };
    const filled: FilledParts = {};
    for (const [script, outline] of this.outlines) filled[script.part] = script.sample(outline, choose, placeholder);
    return { choices, included, faults: this.faultsForAnyStyle(filled) };
  }

  /** Other choices of branches, which may show that a fault comes only from an unlucky combination. */
  private *variations(choices: Choices): Generator<Choices> {
    const { forks, routes } = this;
    if (forks.reduce((count, { branches }) => count * branches.length, 1) <= MOST_COMBINATIONS) {
      yield* forks.reduce<Choices[]>(
        (all, fork) => all.flatMap((each) => fork.branches.map((branch) => new Map([...each, [fork, branch]]))),
        [new Map()],
      );
      return;
    }
    for (const route of routes.values())
      if ([...route].some(([fork, taken]) => chosen(choices, fork) !== taken)) yield new Map([...choices, ...route]);
    for (const index of [0, -1])
      yield new Map(forks.map((fork) => [fork, fork.branches.at(index) ?? chosen(choices, fork)]));
  }

  /** Whether some part of the template has this fault in every variation of `outcome` that includes that part. */
  private isCertain(key: string, { choices, included }: Outcome, placeholder: Placeholder): boolean {
    const others = PLACEHOLDERS.filter((each) => each !== placeholder).flatMap(
      (each) => this.attempt(choices, each).faults ?? [],
    );
    if (others.length === 0 || others.some((faults) => !faults.has(key))) return false;
    const suspects = new Set([...included].filter((branch) => !isBlank(branch)));
    for (const variation of this.variations(choices)) {
      if (this.isLate) return false;
      const outcome = this.attempt(variation, placeholder);
      if (outcome.faults?.has(key) === false) for (const branch of outcome.included) suspects.delete(branch);
      if (suspects.size === 0) return false;
    }
    return true;
  }

  /** Choices that lead to as many of these branches as can be in one sample. */
  private covering(branches: ReadonlySet<Branch>): Choices {
    const choices = new Map<Fork, Branch>();
    for (const branch of branches) {
      const route = [...(this.routes.get(branch) ?? [])];
      if (route.every(([fork, taken]) => (choices.get(fork) ?? taken) === taken))
        for (const [fork, taken] of route) choices.set(fork, taken);
    }
    return choices;
  }

  run(): void {
    const untried = new Set([...this.routes.keys()].filter((branch) => !isBlank(branch)));
    while (untried.size > 0 && !this.isLate) {
      const choices = this.covering(untried);
      for (const branch of [...this.outlines.values(), ...choices.values()]) untried.delete(branch);
      for (const placeholder of PLACEHOLDERS) {
        const outcome = this.attempt(choices, placeholder);
        if (!outcome.faults) continue;
        for (const [key, error] of outcome.faults) if (this.isCertain(key, outcome, placeholder)) throw error;
        break;
      }
    }
  }
}

/** Throws `content_lost` or `invalid_image` for a fault that no data can avoid. It stops looking after `policies.timeout`. */
export function tryWithoutData(compiled: Compiled, policies: TemplatePolicies): void {
  new Trial(compiled, policies).run();
}
