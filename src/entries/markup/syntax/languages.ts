// The languages that code is coloured in. Each is a grammar of highlight.js, in a file that loads on first use. The
// names of the files are written out, so that users' bundlers can follow them. The build reads them from here too.

import { once } from "../../../base/lazy.js";

/** The part of a highlight.js mode that we read. A grammar is a graph of modes, with cycles. */
export interface GrammarMode {
  contains?: (GrammarMode | GrammarMode[] | "self")[];
  variants?: GrammarMode[];
  starts?: GrammarMode;
  subLanguage?: string | string[];
  keywords?: string | { built_in?: unknown };
}

interface CodeLanguage {
  load(): (library: unknown) => GrammarMode;
  /** Other names that writers give it, with spaces between them. */
  readonly aliases?: string;
  /** The languages that are coloured inside it, such as CSS in HTML. */
  readonly embeds?: readonly string[];
}

export const LANGUAGES: Readonly<Record<string, CodeLanguage>> = {
  bash: { load: () => require("#lazy/syntax-bash"), aliases: "sh zsh ksh shell shellscript shell-script" },
  c: { load: () => require("#lazy/syntax-c"), aliases: "h" },
  clojure: { load: () => require("#lazy/syntax-clojure"), aliases: "clj cljs edn" },
  cmake: { load: () => require("#lazy/syntax-cmake") },
  coffeescript: { load: () => require("#lazy/syntax-coffeescript"), aliases: "coffee" },
  console: {
    load: () => require("#lazy/syntax-shell"),
    aliases: "shellsession shell-session sh-session terminal",
    embeds: ["bash"],
  },
  cpp: { load: () => require("#lazy/syntax-cpp"), aliases: "c++ cc cxx hpp cuda arduino" },
  csharp: { load: () => require("#lazy/syntax-csharp"), aliases: "cs c#" },
  css: { load: () => require("#lazy/syntax-css"), aliases: "postcss" },
  dart: { load: () => require("#lazy/syntax-dart") },
  diff: { load: () => require("#lazy/syntax-diff"), aliases: "patch" },
  dockerfile: { load: () => require("#lazy/syntax-dockerfile"), aliases: "docker containerfile", embeds: ["bash"] },
  dos: { load: () => require("#lazy/syntax-dos"), aliases: "bat batch cmd" },
  elixir: { load: () => require("#lazy/syntax-elixir"), aliases: "ex exs" },
  erlang: { load: () => require("#lazy/syntax-erlang"), aliases: "erl" },
  go: { load: () => require("#lazy/syntax-go"), aliases: "golang" },
  graphql: { load: () => require("#lazy/syntax-graphql"), aliases: "gql" },
  groovy: { load: () => require("#lazy/syntax-groovy"), aliases: "gradle" },
  haskell: { load: () => require("#lazy/syntax-haskell"), aliases: "hs" },
  http: { load: () => require("#lazy/syntax-http") },
  ini: { load: () => require("#lazy/syntax-ini"), aliases: "toml cfg editorconfig" },
  java: { load: () => require("#lazy/syntax-java") },
  javascript: { load: () => require("#lazy/syntax-javascript"), aliases: "js jsx mjs cjs node es6", embeds: ["xml"] },
  json: { load: () => require("#lazy/syntax-json"), aliases: "jsonc json5 jsonl ndjson geojson" },
  julia: { load: () => require("#lazy/syntax-julia"), aliases: "jl" },
  kotlin: { load: () => require("#lazy/syntax-kotlin"), aliases: "kt kts" },
  latex: { load: () => require("#lazy/syntax-latex"), aliases: "tex" },
  less: { load: () => require("#lazy/syntax-less") },
  lisp: { load: () => require("#lazy/syntax-lisp"), aliases: "elisp emacs-lisp" },
  lua: { load: () => require("#lazy/syntax-lua"), aliases: "luau" },
  makefile: { load: () => require("#lazy/syntax-makefile"), aliases: "make mk" },
  markdown: { load: () => require("#lazy/syntax-markdown"), aliases: "md mdx", embeds: ["xml"] },
  matlab: { load: () => require("#lazy/syntax-matlab"), aliases: "octave" },
  nginx: { load: () => require("#lazy/syntax-nginx"), aliases: "nginxconf" },
  nix: { load: () => require("#lazy/syntax-nix") },
  objectivec: { load: () => require("#lazy/syntax-objectivec"), aliases: "objc objective-c obj-c" },
  ocaml: { load: () => require("#lazy/syntax-ocaml"), aliases: "ml" },
  perl: { load: () => require("#lazy/syntax-perl"), aliases: "pl" },
  php: { load: () => require("#lazy/syntax-php") },
  powershell: { load: () => require("#lazy/syntax-powershell"), aliases: "pwsh ps ps1" },
  properties: { load: () => require("#lazy/syntax-properties"), aliases: "env dotenv" },
  protobuf: { load: () => require("#lazy/syntax-protobuf"), aliases: "proto" },
  python: { load: () => require("#lazy/syntax-python"), aliases: "py py3 python3" },
  "python-repl": { load: () => require("#lazy/syntax-python-repl"), aliases: "pycon", embeds: ["python"] },
  r: { load: () => require("#lazy/syntax-r") },
  ruby: { load: () => require("#lazy/syntax-ruby"), aliases: "rb" },
  rust: { load: () => require("#lazy/syntax-rust"), aliases: "rs" },
  scala: { load: () => require("#lazy/syntax-scala"), aliases: "sbt" },
  scss: { load: () => require("#lazy/syntax-scss") },
  sql: { load: () => require("#lazy/syntax-sql"), aliases: "mysql postgres postgresql psql sqlite" },
  swift: { load: () => require("#lazy/syntax-swift") },
  typescript: { load: () => require("#lazy/syntax-typescript"), aliases: "ts tsx mts cts", embeds: ["xml"] },
  vim: { load: () => require("#lazy/syntax-vim"), aliases: "viml vimscript" },
  xml: {
    load: () => require("#lazy/syntax-xml"),
    aliases: "html xhtml svg plist vue svelte",
    embeds: ["css", "javascript"],
  },
  yaml: { load: () => require("#lazy/syntax-yaml"), aliases: "yml" },
};

const languagesByName = once(
  () =>
    new Map(
      Object.entries(LANGUAGES).flatMap(([language, { aliases }]) =>
        [language, ...(aliases?.split(" ") ?? [])].map((name) => [name, language] as const),
      ),
    ),
);

/** The key in `LANGUAGES` for a label such as "JS", "rust,no_run", "ts:main.ts", "js{2}" or "{r}". */
export const findLanguage = (label: string): string | undefined =>
  languagesByName().get(/^[{.]*([\w+#-]*)/.exec(label)?.[1]?.toLowerCase() ?? "");
