// Finds the street and the house number among an address's lines, since a QR-bill has a field for each.

const HOUSE_NUMBER = "\\d{1,5}(?: ?(?:bis|ter|[a-z]))?(?:[-/.]\\d{1,4}[a-z]?)?";
const NUMBER_LAST = new RegExp(`^(?<street>.*[^\\d\\s,]),? (?<houseNumber>${HOUSE_NUMBER})$`, "i");
const NUMBER_FIRST = new RegExp(`^(?<houseNumber>${HOUSE_NUMBER}),? (?<street>\\D.*)$`, "i");

const POST_BOX = /^(postfach|case postale|casella postale|c\.? ?p\.?|p\.? ?o\.? box)(?![a-z])/i;
/** A line that names a person, a floor or a room, whose number is no house number. */
const NOT_A_STREET =
  /^(c\/o|z\. ?hd?|attn|abt|abteilung|suite|unit|apt|room|büro|bureau|gebäude|bâtiment|building)\b|(^|\s)(stock|og|etage|étage|piano|floor)\b/i;

/** A line with no number that can be told apart is kept whole as the street, which the guidelines allow. */
export function splitStreet(allLines: readonly string[]): { street: string; houseNumber: string } {
  const lines = allLines.filter(Boolean);
  const streets = lines.filter((line) => !POST_BOX.test(line) && !NOT_A_STREET.test(line)).reverse();
  for (const line of streets) {
    const { street, houseNumber } = (NUMBER_LAST.exec(line) ?? NUMBER_FIRST.exec(line))?.groups ?? {};
    if (street && houseNumber) return { street, houseNumber };
  }
  const whole = lines.find((line) => POST_BOX.test(line)) ?? streets[0] ?? lines.at(-1);
  return { street: whole ?? "", houseNumber: "" };
}
