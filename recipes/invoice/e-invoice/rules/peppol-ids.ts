// The kinds of id whose form and check digits Peppol verifies.

const digitsOf = (id: string) => Array.from(id, Number);

/** The sum of an id's digits, each changed by `weigh`. Places count from the right, and the check digit's is 0. */
const sumFromRight = (id: string, weigh: (digit: number, place: number) => number) =>
  digitsOf(id).reduceRight((sum, digit, index) => sum + weigh(digit, id.length - 1 - index), 0);

const passesLuhn = (id: string) =>
  sumFromRight(id, (digit, place) => (place % 2 ? 2 * digit - (digit > 4 ? 9 : 0) : digit)) % 10 === 0;

const isGln = (id: string) =>
  /^\d+$/.test(id) && sumFromRight(id, (digit, place) => digit * (place % 2 ? 3 : 1)) % 10 === 0;

export const isNorwegianNumber = (id: string): boolean =>
  /^(?!0+$)\d{9}$/.test(id) &&
  sumFromRight(id, (digit, place) => digit * (place ? ((place - 1) % 6) + 2 : 1)) % 11 === 0;

export const isSwedishNumber = (id: string): boolean => /^\d{10}$/.test(id) && passesLuhn(id);

const isBelgianNumber = (id: string) =>
  /^\d{10}$/.test(id) && 97 - (Number(id.slice(0, 8)) % 97) === Number(id.slice(8));

/** The first digit counts as one less, and has the weight 10. The others have 1, 3, 5 and so on. */
const isAustralianNumber = (id: string) =>
  /^\d{11}$/.test(id) &&
  sumFromRight(id, (digit, place) => (place === 10 ? (digit - 1) * 10 : digit * (19 - 2 * place))) % 89 === 0;

const isItalianTaxCode = (id: string) => /^(\d{11}|[a-z]{6}\d\d[a-z]\d\d.{3}\d[a-z])$/i.test(id);
const isItalianVatId = (id: string) => !/^it/i.test(id) || (/^..\d{11}$/.test(id) && passesLuhn(id.slice(2)));

type IdCheck = readonly [rule: string, what: string, isValid: (id: string) => boolean];

/** By the scheme's code. */
export const ID_CHECKS: ReadonlyMap<string | undefined, IdCheck> = new Map<string, IdCheck>([
  ["0088", ["R040", "a GLN", isGln]],
  ["0192", ["R041", "a Norwegian organization number", isNorwegianNumber]],
  ["0184", ["R042", "a Danish CVR number", (id) => /^(DK)?\d{8}$/.test(id)]],
  ["0208", ["R043", "a Belgian enterprise number", isBelgianNumber]],
  ["0201", ["R044", "an Italian IPA code", (id) => /^[a-z\d]{6}$/i.test(id)]],
  ["0210", ["R045", "an Italian tax code", isItalianTaxCode]],
  ["0211", ["R047", "an Italian VAT identifier", isItalianVatId]],
  ["0007", ["R049", "a Swedish organization number", isSwedishNumber]],
  ["0151", ["R050", "an Australian Business Number", isAustralianNumber]],
]);
