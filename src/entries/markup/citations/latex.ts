// The LaTeX of a field, as styled text. No macro is defined or expanded, so one pass is all that it takes.
import type { SpanStyle } from "octavo";
import { accented, isAccent } from "./accents.js";
import { LIGATURES, LOWERED, OF_ARGUMENT, OF_GROUP, RAISED, SYMBOLS } from "./latex-commands.js";
import type { Run, Runs } from "./work.js";

const TOKEN =
  /\\(?:url|path|nolinkurl) ?\{([^{}]*)\}|\\(?:noopsort|href) ?\{[^{}]*\}|\\([a-zA-Z]+) ?|\\(.)|---?|``|''|./gsu;

/** An address as it was meant, without the escapes that some programs add. */
export const verbatim = (text: string): string =>
  text
    .replace(/^\\url ?/, "")
    .replace(/\\textasciitilde ?|\\~/g, "~")
    .replace(/\\textunderscore ?/g, "_")
    .replace(/[{}]|\\(?=[_%&#$])/g, "")
    .trim();

interface Group {
  style: SpanStyle;
  readonly closer: string;
}

class Reader {
  readonly runs: Run[] = [];
  private group: Group = { style: {}, closer: "" };
  private readonly outer: Group[] = [];
  /** These wait for the next letter or group. */
  private accents: string[] = [];
  private next: Group | undefined;
  isMath = false;

  private put(text: string, style = this.group.style): void {
    if (text === "") return;
    const letter = this.accents.reduceRight((base, accent) => accented(base, accent), text);
    const own = this.next?.style ?? style;
    const last = this.runs.at(-1);
    if (last?.style === own) this.runs[this.runs.length - 1] = { text: last.text + letter, style: own };
    else this.runs.push({ text: letter, style: own });
    this.accents = [];
    this.next = undefined;
  }

  private restyle(change: SpanStyle, closer = ""): void {
    this.next = { style: { ...(this.next ?? this.group).style, ...change }, closer };
  }

  private close(): void {
    // An accent over nothing, as in \~{}, is the sign itself.
    this.put(this.accents.splice(0).join("") + this.group.closer);
    this.group = this.outer.pop() ?? this.group;
  }

  /** Whether the command is known. */
  command(name: string): boolean {
    const [symbol, ofArgument, ofGroup] = [SYMBOLS.get(name), OF_ARGUMENT.get(name), OF_GROUP.get(name)];
    if (name === "(" || name === ")") this.isMath = name === "(";
    else if (isAccent(name)) this.accents.push(name);
    else if (symbol !== undefined) this.put(symbol);
    else if (ofArgument) this.restyle(ofArgument);
    else if (ofGroup) this.group.style = { ...this.group.style, ...ofGroup };
    else if (name === "enquote" || name === "mkbibquote") {
      this.put("“");
      this.restyle({}, "”");
    } else return false;
    return true;
  }

  sign(token: string): void {
    if (token === "{") {
      this.outer.push(this.group);
      this.group = this.next ?? { style: this.group.style, closer: "" };
      this.next = undefined;
    } else if (token === "}") this.close();
    else if (token === " " && this.accents.length > 0) return;
    else if (!this.isMath) this.put(LIGATURES.get(token) ?? token);
    else if (token === "^" || token === "_") this.restyle(token === "^" ? RAISED : LOWERED);
    else this.put(token === "-" ? "−" : token);
  }

  typed(text: string): void {
    this.put(text);
  }
}

/** These change what their argument says, or hide it. */
const MEANINGFUL = /^(?:sout|st|cancel|phantom|cite\w*|ref|gls\w*|ac[slfp]?|symbol|char)$/;

/**
 * `text` has single spaces only. A command that is not known gives its argument, or with none stays as typed. That is a
 * loss where it does more than style the argument, as \floor{x} and \nicefrac{1}{2} do.
 */
export function fromLatex(text: string, unknown: (command: string, isLoss: boolean) => void): Runs {
  const reader = new Reader();
  for (const { 0: token, 1: address, 2: word, 3: sign, index } of text.matchAll(TOKEN)) {
    const [name, end] = [word ?? sign, index + token.length];
    if (address !== undefined) reader.typed(verbatim(address));
    else if (name !== undefined) {
      if (reader.command(name)) {
        if (reader.isMath && token.endsWith(" ") && SYMBOLS.get(name) && text[index - 1] === " ") reader.typed(" ");
        continue;
      }
      const isDropped = text[end] === "{" && text[end + 1] !== "}";
      const hasTwoArguments = /^\{(?:[^{}]|\{[^{}]*\})*\}\{[^}]/.test(text.slice(end, end + 200));
      unknown(`\\${name}`, isDropped && (reader.isMath || hasTwoArguments || MEANINGFUL.test(name)));
      if (!isDropped) reader.typed(token);
    } else if (token === "$" && (reader.isMath || text.includes("$", end))) reader.isMath = !reader.isMath;
    else if (token.length === 1 || !token.startsWith("\\")) reader.sign(token);
  }
  return reader.runs;
}
