// Makes docs/api/ from the built package's types: `npm run reference`. reference.system.test.ts fails if it is stale.
import { execFileSync } from "node:child_process";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import ts from "typescript";

const { exports: entries } = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = Object.entries(entries).flatMap(([path, { require: files }]) =>
  files ? [[`octavo${path.slice(1)}`, files.types]] : [],
);

const program = ts.createProgram(
  ENTRIES.map(([, file]) => file),
  { module: ts.ModuleKind.Node16, target: ts.ScriptTarget.ES2022, strict: true, types: ["node"] },
);
const checker = program.getTypeChecker();

const followAlias = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const declarationsOf = ({ declarations = [] }) =>
  declarations.filter((each) => each.getSourceFile().fileName.includes("dist/types/"));
const exportsOf = (file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)));

/** Inside the engine, a `Path` may also be an object that no user can make. So the reference shows it as a string. */
const isEnginePath = ({ name }) => name === "Path";

/** What our builders return has a `brand`. Its other fields are internal, so the reference does not show them. */
function isOpaque(symbol) {
  const type = symbol.flags & ts.SymbolFlags.Type ? checker.getDeclaredTypeOfSymbol(symbol) : undefined;
  const brand = type?.getProperty("brand");
  return brand !== undefined && (checker.getTypeOfSymbol(brand).flags & ts.TypeFlags.UniqueESSymbol) !== 0;
}

/** Writes out a union of literals that the source derives from a table, as in `keyof typeof PAGE_SIZES`. */
function choicesOf(symbol) {
  const type = symbol.flags & ts.SymbolFlags.TypeAlias && checker.getDeclaredTypeOfSymbol(symbol);
  const isDerived = type && /typeof|keyof/.test(symbol.declarations[0].type.getText());
  if (!isDerived || !type.isUnion() || type.types.some((each) => each.flags & ts.TypeFlags.Object)) return undefined;
  return type.types
    .map((each) => checker.typeToString(each))
    .sort()
    .join(" | ");
}

/**
 * A function with a property, such as `html.with`, is declared as a function and a namespace. If the property's name is
 * a keyword, the namespace gives it another one, such as `_a`. This lists each property as the user writes it.
 */
function propertiesOf(symbol) {
  return checker.getExportsOfModule(symbol).map((property) => {
    const [declaration] = followAlias(property).declarations;
    return `${symbol.name}.${property.name}: ${declaration.type.getText()};`;
  });
}

function textOf(symbol) {
  if (choicesOf(symbol)) return `type ${symbol.name} = ${choicesOf(symbol)};`;
  if (isOpaque(symbol)) return `type ${symbol.name} = Opaque;`;
  const texts = declarationsOf(symbol).flatMap((declaration) => {
    if (ts.isModuleDeclaration(declaration) && symbol.flags & ts.SymbolFlags.Value) return propertiesOf(symbol);
    const node = ts.isVariableDeclaration(declaration) ? declaration.parent.parent : declaration;
    return node.getSourceFile().text.slice(node.getStart(undefined, true), node.end);
  });
  return texts
    .join("\n")
    .replace(/^(export )?(declare )?/gm, "")
    .replace(/^ *(#private|private .*);\n/gm, "")
    .replace(/import\("[^"]*"\)\.|\boctavo\.(?=[A-Z])/g, "")
    .replace(/(?<=: )Path\b/g, "string")
    .replace(/\breadonly /g, "")
    .replace(/^ +/gm, (indent) => " ".repeat(Math.floor(indent.length / 4) * 2 + (indent.length % 4)));
}

/** The types that a declaration names. */
function typesUsedBy(symbol) {
  const found = [];
  const visit = (node) => {
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node)
        ? node.expression
        : (node.exprName ?? node.qualifier);
    const target = name && checker.getSymbolAtLocation(name);
    if (target && !(target.flags & ts.SymbolFlags.TypeParameter) && declarationsOf(followAlias(target)).length > 0)
      found.push(followAlias(target));
    ts.forEachChild(node, visit);
  };
  if (!isOpaque(symbol) && !choicesOf(symbol)) declarationsOf(symbol).forEach(visit);
  return found;
}

const fenced = (language, text) => `\`\`\`${language}\n${text}\n\`\`\``;
const listing = (title, symbols) =>
  symbols.length === 0
    ? []
    : [
        title,
        fenced(
          "ts",
          symbols
            .toSorted((a, b) => (a.name < b.name ? -1 : 1))
            .map(textOf)
            .join("\n\n"),
        ),
      ];

function helpOf(words) {
  const help = execFileSync(process.execPath, ["dist/cli.cjs", ...words, "--help"], { encoding: "utf8" }).trimEnd();
  const commands = Array.from(
    help
      .split("\nCommands:")[1]
      ?.split("\n\n")[0]
      .matchAll(/^ {2}(?!help)(\w+)/gm) ?? [],
    ([, name]) => name,
  );
  return [
    `## ${["octavo", ...words].join(" ")}`,
    fenced("text", help),
    ...commands.flatMap((name) => helpOf([...words, name])),
  ];
}

/** Each page's text, by its file's name. */
export function referencePages() {
  const listed = new Set(ENTRIES.flatMap(([, file]) => exportsOf(file).map(followAlias)));
  const pages = new Map();
  for (const [name, file] of ENTRIES) {
    const exported = exportsOf(file).map(followAlias);
    const unexported = [];
    for (const queue = [...exported]; queue.length > 0; ) {
      for (const each of typesUsedBy(queue.shift())) {
        if (listed.has(each) || isEnginePath(each)) continue;
        listed.add(each);
        unexported.push(each);
        queue.push(each);
      }
    }
    const isValue = ({ flags }) => (flags & ts.SymbolFlags.Value) !== 0;
    // "octavo/templates/s3" is on the page of "octavo/templates", and "octavo/jsx-runtime" on that of "octavo/jsx".
    const page = `${name.split(/[/-]/)[1] ?? name}.md`;
    pages.set(page, [
      ...(pages.get(page) ?? []),
      `# ${name}`,
      ...(exported.length === 0
        ? ["It exports nothing. [Importing it](../deployment.md#fonts-in-a-bundle) adds fonts to a bundle."]
        : []),
      ...listing("## Functions and values", exported.filter(isValue)),
      ...listing(
        "## Types",
        exported.filter((each) => !isValue(each)),
      ),
      ...listing("## Helper types, which are not exported", unexported),
    ]);
  }
  pages.set("cli.md", ["# The command line", ...helpOf([])]);
  pages.set("README.md", [
    "# API reference",
    "`npm run reference` makes these pages from the source. They are the whole public surface, and CI fails if it changes and they do not.",
    "Everything that is passed or returned is read-only. An `Opaque` value is only for passing back to Octavo. Its fields are internal and may change, apart from a `name` and a table row's `data`.",
    "A helper type only shortens the declarations that use it. It cannot be imported, and its name may change.",
    [...pages].map(([page, [title]]) => `- [${title.slice(2)}](${page})`).join("\n"),
  ]);
  return Object.fromEntries([...pages].map(([page, blocks]) => [page, `${blocks.join("\n\n")}\n`]));
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  rmSync("docs/api", { recursive: true, force: true });
  mkdirSync("docs/api");
  for (const [page, text] of Object.entries(referencePages())) writeFileSync(`docs/api/${page}`, text);
}
