// Changes that the build makes to the source of libraries as it bundles them. An upgrade of a library can stop a
// pattern from matching, which would silently bring back a fault or a slow start. So the build then fails.
import assert from "node:assert";
import { readFileSync } from "node:fs";

const LETTERS = "A-Za-z\xc0-\xd6\xd8-\xf6\xf8-\u1fff\u3040-\ud7ff";

/** Ranges that are close enough to a Unicode property. Those with no brackets are used inside a library's own. */
const FIXED_CLASSES = {
  L: LETTERS,
  XID_Start: LETTERS,
  XID_Continue: `[0-9_${LETTERS}]`,
  S: "[$+<=>^|~\u2190-\u2bff]",
  P: "[!#%&*./:?@\u2010-\u2027-]",
  Zs: "[ \xa0\u1680\u2000-\u200a\u202f\u205f\u3000]",
  // These two are asked only of wide characters, and of those of neutral width.
  Emoji_Presentation: "[\u231a-\u2328\u23e9-\u2b55\u{1f000}-\u{1f1ff}\u{1f300}-\u{1faff}]",
  "sc=Hangul": "[\u1160-\u11ff\ud7b0-\ud7ff]",
};

export const LIBRARY_PATCHES = [
  {
    reason: "pdf-lib's utilities import its standard fonts, which are slow to load and never used here",
    file: /[\\/]pdf-lib[\\/]es[\\/]utils[\\/]objects\.js$/,
    pattern: /import \{ FontNames \} from '@pdf-lib\/standard-fonts';/g,
    replacement: "var FontNames = {};",
  },
  {
    reason: "pdf-lib's classes are compiled to calls, which a bundler drops only if they are marked as pure",
    file: /[\\/]pdf-lib[\\/]es[\\/]/,
    pattern: /\/\*\* @class \*\//g,
    replacement: "/* @__PURE__ */",
  },
  {
    reason: "Sucrase reports a mistake anywhere in an arrow function's body at its arrow",
    file: /[\\/]sucrase[\\/].*[\\/]traverser[\\/]expression\.js$/,
    pattern: /(parseArrowExpression\(startTokenIndex\);\s*if \()state\.error(?=\) \{\s*\/\/ Nevermind)/g,
    replacement: "const hasBadParameters = state.error; $1hasBadParameters",
  },
  {
    reason: "Sucrase reads faulty JSX again as a generic function, and reports that attempt's error",
    file: /[\\/]sucrase[\\/].*[\\/]plugins[\\/]typescript\.js$/,
    pattern: /(let wasArrow = baseParseMaybeAssign\(noIn, isWithinParens\);)(.*?unexpected\(\);\s*\})/gs,
    replacement: "$1 const jsxError = state.error; $2 if (state.error?.pos < jsxError.pos) state.error = jsxError;",
  },
  {
    reason: "Sucrase lets any closing tag end an element, so a missing one is found only at the end of the file",
    file: /[\\/]sucrase[\\/].*[\\/]plugins[\\/]jsx[\\/]index\.js$/,
    pattern: /(function jsxParseElementAt\(\) \{)(.*?)(?=jsxParseClosingElement\(\);)/gs,
    replacement: (_, start, body) => String.raw`${start}
      const nameHere = () => /^[\w$.:-]*/.exec(input.slice(state.start, state.start + 200))[0];
      const name = nameHere();
      ${body} if (nameHere() !== name) unexpected("Expected the closing tag </" + name + ">");`,
  },
  {
    reason: "Sucrase compiles `return<A />` to one word, `return_jsx`",
    file: /[\\/]sucrase[\\/].*[\\/]JSXTransformer\.js$/,
    pattern: /replaceToken\((?=this\.get(JSXFunc|CreateElement)InvocationCode)/g,
    replacement: '$&" " + ',
  },
  {
    reason: "fontkit has its own copy of brotli, of 80 kB, but is never given a WOFF2 file",
    file: /[\\/]fontkit[\\/]dist[\\/]browser[\\/]chunks[\\/]browser-/,
    pattern: /import \{ decompress as (\w+) \} from "brotli\/decompress\.js";/g,
    replacement: "let $1;",
  },
  {
    reason: "markdown-it's fields are compiled to calls of Object.defineProperty, which take a tenth of its time",
    file: /[\\/]markdown-it\.mjs$/,
    pattern: /_defineProperty\(\s*this,\s*(?:\/\*[\s\S]*?\*\/\s*)?"(\w+)",/g,
    replacement: "(this.$1 = ",
  },
  {
    reason: "css-select's default adapter is 20 kB of another DOM, and we always pass our own",
    file: /[\\/]css-select[\\/]dist[\\/]index\.js$/,
    pattern: /adapter: \{ \.\.\.DomUtils, isTag \},/g,
    replacement: "",
  },
  {
    // The new option `utf8` adds the segment ECI 26. Without that, a scanner has to guess the encoding.
    reason: "uqr cannot mark its bytes as UTF-8",
    file: /[\\/]uqr[\\/]dist[\\/]index\.mjs$/,
    pattern: /\[makeBytes\(data\)\]/g,
    replacement:
      "[...(options.utf8 ? [new QrSegment([7, 0, 0, 0], 0, [0, 0, 0, 1, 1, 0, 1, 0])] : []), makeBytes(data)]",
  },
  {
    reason: "bwip-js uses Math.log and Math.pow, which differ between runtimes, though it needs only whole numbers",
    file: /[\\/]bwipp\.mjs$/,
    pattern: /const \$log = Math\.log;\s+const \$pow = Math\.pow/g,
    replacement: () => `const $log = (number, base) => number.toString(base).length - 1;
      const $pow = (base, exponent) => (exponent > 0 ? base * $pow(base, exponent - 1) : 1);`,
  },
  {
    reason: "bwip-js divides two logarithms, where the $log above takes the base",
    file: /[\\/]bwipp\.mjs$/,
    pattern: /\)(\)?) \/ \$log\((\d+)\)/g,
    replacement: ", $2)$1",
  },
  {
    reason: "for one control character between words, bwip-js's PDF417 encodes the character after it instead",
    file: /[\\/]bwipp\.mjs$/,
    pattern: /(= \$_\.pdf417_bs;.*\s+\$k\[\$j\+\+\] = \$a\(\[\$get\(\$_\.msg, \$_\.p)\)/g,
    replacement: "$1 - 1)",
  },
  {
    // A length of 0 means "to the end of the symbol", so a scanner would read the rest as other bytes.
    reason: "bwip-js's Data Matrix can start a run of bytes and end it before its first byte",
    file: /[\\/]bwipp\.mjs$/,
    pattern: /(\$_\.bvals = \$a\(1558\);[\s\S]{0,400}?if \()(\w+ != \$_\.mode\))/g,
    replacement: (_, before, test) => `${before}$_.p > 0 && ${test}`,
  },
  {
    reason: "bwip-js's encoders call its renderers, of which we need only the first lines, which return the raw symbol",
    file: /[\\/]bwipp\.mjs$/,
    pattern: /^(function bwipp_ren(?:linear|matrix)\(\) \{\s+if \(\$_\.bwipjs_rawstack\) \{[^}]+\})[\s\S]+?^\}/gm,
    replacement: "$1}",
  },
  {
    reason: "highlight.js and markdown-it-cjk-friendly use the runtime's Unicode tables, which differ between runtimes",
    file: /[\\/](?:highlight\.js[\\/]lib[\\/]languages[\\/]\w+|markdown-it-cjk-friendly[\\/]dist[\\/]index)\.js$/,
    pattern: /\\?\\p\{([\w=]+)\}/g,
    replacement: (_, property) => FIXED_CLASSES[property] ?? assert.fail(`No fixed class stands for ${property}.`),
  },
];

/**
 * Returns an esbuild plugin that applies the patches, and a function to call when every bundle is built. That function
 * throws if a patch has changed nothing, because its pattern or its file was not found.
 */
export function createPatcher(patches) {
  const unapplied = new Set(patches);

  function loadPatched({ path }) {
    let contents = readFileSync(path, "utf8");
    for (const patch of patches.filter(({ file }) => file.test(path))) {
      const patched = contents.replace(patch.pattern, patch.replacement);
      if (patched !== contents) unapplied.delete(patch);
      contents = patched;
    }
    return { contents };
  }

  return {
    plugin: {
      name: "library-patches",
      setup(bundler) {
        for (const { file } of patches) bundler.onLoad({ filter: file }, loadPatched);
      },
    },
    assertAllApplied() {
      if (unapplied.size === 0) return;
      const lines = Array.from(unapplied, ({ reason, file, pattern }) => `\n- ${reason}: no ${pattern} in ${file}`);
      throw new Error(`These patches in scripts/build/library-patches.mjs matched nothing:${lines.join("")}`);
    },
  };
}
