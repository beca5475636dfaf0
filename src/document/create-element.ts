/**
 * For compilers of JSX, which import it from here when a `key` follows a spread, as in `<Line {...item} key={id} />`.
 * Your own code does not need it.
 */
export function createElement(type: unknown, props: object | null, ...children: unknown[]): unknown {
  const { jsx, jsxs } = require("#jsx-runtime");
  if (children.length > 1) return jsxs(type, { ...props, children });
  return jsx(type, children.length === 1 ? { ...props, children: children[0] } : props);
}
