/** A fault in a template's Liquid that has a remedy of its own. `Script` adds the place. */
export class LiquidFault extends Error {
  constructor(
    message: string,
    readonly hint: string,
  ) {
    super(message);
  }
}
