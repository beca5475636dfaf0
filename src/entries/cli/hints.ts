// The library's hints name its options. On the command line, flags stand for those.
import { withoutRelax } from "../../base/relax-hint.js";

const FONT_OPTION = /with (doc\.addFont\(.*?\)|the option fonts: .*? setup\(\))/;
const MISSING_GLYPH_OPTION = /(putOptions\(\{ )?missingGlyph: "replace"( \}\))?/;

/** A logo in a data file is only a path, which has no place for this option. */
const SKIP_OPTION = /, or leave it out with \{ unsupported: .*/;

/** For the flags that every input takes. */
export const withFlags = (hint: string) =>
  hint.replace(/\{ allow: \["([^"]+)"\] \}/, "--allow $1").replace(MISSING_GLYPH_OPTION, "--missing-glyph replace");

/** For an input that is not a module: it also takes `--font`, and cannot call `putOptions`. */
export const withFontFlag = (hint: string) =>
  withoutRelax(withFlags(hint)).replace(FONT_OPTION, "with --font").replace(SKIP_OPTION, ".");
