// The outline of a template is what it can write, whatever its data is: literal text, places for values, and forks
// between branches. dry-run.ts makes its samples from it.
import {
  BreakTag,
  CaseTag,
  ContinueTag,
  ForTag,
  IfTag,
  LiquidTag,
  type Template,
  TypeGuards,
  toValueSync,
  UnlessTag,
} from "liquidjs";

/**
 * Text that the template's author wrote, with its offset in the template. Inside a `capture` it becomes a string, and
 * so a value.
 */
export class LiteralText {
  constructor(
    readonly text: string,
    readonly offset: number,
  ) {}

  toString(): string {
    return this.text;
  }
}

/** An `if`, an `unless`, a `case`, or a `for`, whose branches are one pass of its body and its `else`. */
export interface OutlineFork {
  readonly isLoop: boolean;
  readonly branches: readonly OutlineBranch[];
}

export interface OutlineBranch {
  /** "skip" is a `break` or a `continue`. */
  readonly steps: readonly (LiteralText | OutlineFork | "value" | "skip")[];
}

/** If this node of the template is literal text, returns that text without the spaces that `{%-` and `-%}` trim. */
export const literalTextOf = ({ token }: Template): LiteralText | undefined =>
  TypeGuards.isHTMLToken(token) ? new LiteralText(token.getContent(), token.begin + token.trimLeft) : undefined;

export const printsValue = ({ token }: Template): boolean =>
  TypeGuards.isOutputToken(token) ||
  (TypeGuards.isTagToken(token) && /^(echo|cycle|raw|increment|decrement)$/.test(token.name));

function stepsOf(template: Template): OutlineBranch["steps"] {
  const literal = literalTextOf(template);
  if (literal) return [literal];
  if (printsValue(template)) return ["value"];
  if (template instanceof BreakTag || template instanceof ContinueTag) return ["skip"];
  if (template instanceof LiquidTag) return outlineOf(template.templates).steps;
  if (template instanceof ForTag)
    return [{ isLoop: true, branches: [template.templates, template.elseTemplates].map(outlineOf) }];
  if (!(template instanceof IfTag || template instanceof UnlessTag || template instanceof CaseTag)) return [];
  const bodies = [...template.branches.map(({ templates }) => templates), template.elseTemplates ?? []];
  return [{ isLoop: false, branches: bodies.map(outlineOf) }];
}

export function outlineOf(templates: readonly Template[]): OutlineBranch {
  return { steps: templates.flatMap(stepsOf) };
}

export const isFork = (step: OutlineBranch["steps"][number]): step is OutlineFork =>
  typeof step === "object" && "branches" in step;

/**
 * Lists every node of the tree that can run, including those inside a `capture`. LiquidJS calls a node a `Template`.
 */
export function allTemplates(templates: readonly Template[]): Template[] {
  return templates.flatMap((template) => [
    template,
    ...(template.children ? allTemplates(toValueSync(template.children(false, true))) : []),
  ]);
}
