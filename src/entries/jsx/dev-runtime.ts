// "octavo/jsx-dev-runtime", which a compiler imports in development mode. It loads the other runtime's file, so that both
// know which components are running.
export { Fragment, type JSX, jsxDEV } from "octavo/jsx-runtime";
