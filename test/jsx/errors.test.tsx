/** @jsxImportSource octavo */
import { block, flow, OctavoError, render, renderWithDiagnostics, section, table, text, withOrigin } from "octavo";
import { Block, Cell, Document, List, Page, PageBreak, Section, Strong, Table, TableRow, Text } from "octavo/jsx";
import { htmlDocument } from "octavo/markup";
import { describe, expect, test } from "vitest";
import { failure } from "../support/pages.js";

describe("while the document is built, an error names the component", () => {
  const Total = (props) => <Block {...props}>a</Block>;
  const Invoice = (props) => <Total key={7} {...props} />;
  const Built = () => block("a", { colour: "red" });
  const Slow = async () => Promise.reject(new Error("No data"));
  const Endless = () => <Endless />;
  const Missing = undefined;
  const Wrapped = () => ({ $$typeof: Symbol.for("react.element") });

  // biome-ignore format: one line for each case.
  test.each([
    [() => <Invoice paddng={1} />, /^In <Invoice> › <Total key="7"> › <Block>: "paddng" is not an option.*\n {2}at paddng\n.*"padding"/],
    [() => <Built />, /^In <Built>: "colour"/],
    [() => <Block style={{ padding: 1 }} />, /hint: pass each option as a prop/],
    [() => <Block>a {Number.NaN}</Block>, /^In <Block>: .* but got NaN/],
    [() => <Text>a <Block>b</Block></Text>, /^In <Text>: A block cannot stand inside a line/],
    [() => <Strong color="red">a</Strong>, /^In <Strong>: "color" is not an option/],
    [() => <PageBreak>a</PageBreak>, /^In <PageBreak>: "children"/],
    [() => <Table><Cell>a</Cell></Table>, /^In <Table>: Expected a <TableRow>/],
    [() => <List items={["a"]}>b</List>, /^In <List>: It has both children and "items"/],
    [() => <Document><Page /></Document>, /^In <Document>: A <Page> can only stand in <Fixed>/],
    [() => <div>a</div>, /^In <div>: .*no lower-case tags.*<Block>.*renderToStaticMarkup/s],
    [() => <Slow />, /^In <Slow>: A component cannot be async.*await its data first/s],
    [() => <Missing />, /Expected a component, but got undefined.*check its import/s],
    [() => <Endless />, /^In <Endless>: The depth of components/],
    [() => <Wrapped />, /^In <Wrapped>: .* a React element/],
  ])("%#", (build, message) => {
    expect(failure(build).message).toMatch(message);
    // No name is left over for the next document.
    expect(failure(() => <Built />).details.component.name).toBe("<Built>");
  });

  test("a component's own error is the cause, and gives the stack", () => {
    const thrown = new RangeError("No such customer");
    const Customer = () => {
      throw thrown;
    };
    const error = failure(() => <Customer />);
    expect(error).toBeInstanceOf(OctavoError);
    expect(error.summary).toBe("In <Customer>: The component threw: No such customer");
    expect(error.cause).toBe(thrown);
    expect(error.stack).toContain(thrown.stack.split("\n")[1]);
  });
});

describe("during layout, an error names the component and keeps its path", () => {
  const Line = ({ children }) => (
    <TableRow>
      <Cell>a</Cell>
      <Cell>{children}</Cell>
    </TableRow>
  );
  const Lines = ({ last }) => (
    <Table>
      <Line key="a">b</Line>
      <Line key="b">{last}</Line>
    </Table>
  );
  const Built = () => block(block("a", { height: 2000 }));
  const Wide = () => <Block width={2000}>a</Block>;

  // biome-ignore format: one line for each case.
  test.each([
    ["a cell", () => <Lines last="ᚠ" />, '<Lines> › <Line key="b"> › <Cell>', /^content\[0\]\.rows\[1\]\[1\]/],
    ["a row", () => <Lines last={"a\n".repeat(200)} />, '<Lines> › <Line key="b"> › <TableRow>', /^content\[0\]\.rows\[1\]$/],
    ["a builder's node", () => <Block><Built /></Block>, "<Built>", /^content\[0\]\.content\[0\]/],
    ["a box", () => <Wide />, "<Wide> › <Block>", /^content\[0\]/],
    ["a section", () => <Section region="side">a</Section>, "<Section>", /^sections\[0\]/],
    ["an origin", () => withOrigin(<Text>ᚠ</Text>, "name"), "<Text>", /^name$/],
  ])("%s", (_, build, name, path) => {
    const error = failure(() => render(<Document>{build()}</Document>));
    expect(error.summary.split(": ")[0]).toBe(`In ${name}`);
    expect(error.details.component.name).toBe(name);
    expect(error.path).toMatch(path);
  });

  test("a loss, as an error and as a diagnostic", () => {
    const Stamp = () => <Text y={0}>Paid in full</Text>;
    const doc = flow(["Amount due", <Stamp />]);
    const component = { name: "<Stamp> › <Text>" };
    const message = expect.stringMatching(/^In <Stamp> › <Text>: [^<]*$/);
    expect(failure(() => render(doc))).toMatchObject({
      code: "content_lost",
      summary: message,
      details: { component },
    });
    expect(renderWithDiagnostics(doc.putOptions({ allow: ["overlap"] })).diagnostics).toMatchObject([
      { message, component },
    ]);
  });
});

describe.each([
  ["18", "react.element"],
  ["19", "react.transitional.element"],
])("an element of React %s gets a hint", (_, tag) => {
  const element = { $$typeof: Symbol.for(tag), type: "p", key: null, props: {} };
  test.each([
    ["flow", () => flow(element)],
    ["text", () => text(["a", element])],
    ["a row", () => table([element])],
    ["a cell", () => table([[element]])],
    ["a section", () => section({ header: element })],
    ["addSection", () => flow("a").addSection(element)],
    ["render", () => render(element)],
    ["htmlDocument", () => htmlDocument(element)],
    ["a component", () => <Block>a {element}</Block>],
  ])("in %s", (_, action) => {
    expect(failure(action).message).toMatch(/a React element.*"jsxImportSource": "octavo".*renderToStaticMarkup/s);
  });
});
