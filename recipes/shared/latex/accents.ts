// Adds accents to letters and removes them, from a table of Unicode's canonical compositions. We do not use the
// runtime's `normalize`, since its result varies with the runtime's version of Unicode.

/**
 * The keys are LaTeX's accent commands. A row has the combining mark, a space, and pairs of a letter and its accented
 * form.
 */
const ACCENTS: Readonly<Record<string, string>> = {
  "`": "\u0300 AÀEÈIÌNǸOÒUÙWẀYỲaàeèiìnǹoòuùwẁyỳÂẦÊỀÔỒÜǛâầêềôồüǜĂẰăằĒḔēḕŌṐōṑƠỜơờƯỪưừ",
  "'": "\u0301 AÁCĆEÉGǴIÍKḰLĹMḾNŃOÓPṔRŔSŚUÚWẂYÝZŹaácćeégǵiíkḱlĺmḿnńoópṕrŕsśuúwẃyýzźÂẤÅǺÆǼÇḈÊẾÏḮÔỐÕṌØǾÜǗâấåǻæǽçḉêếïḯôốõṍøǿüǘĂẮăắĒḖēḗŌṒōṓŨṸũṹƠỚơớƯỨưứ",
  "^": "\u0302 AÂCĈEÊGĜHĤIÎJĴOÔSŜUÛWŴYŶZẐaâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷzẑẠẬạậẸỆẹệỌỘọộ",
  "~": "\u0303 AÃEẼIĨNÑOÕUŨVṼYỸaãeẽiĩnñoõuũvṽyỹÂẪÊỄÔỖâẫêễôỗĂẴăẵƠỠơỡƯỮưữ",
  "=": "\u0304 AĀEĒGḠIĪOŌUŪYȲaāeēgḡiīoōuūyȳÄǞÆǢÕȬÖȪÜǕäǟæǣõȭöȫüǖǪǬǫǭȦǠȧǡȮȰȯȱḶḸḷḹṚṜṛṝ",
  u: "\u0306 AĂEĔGĞIĬOŎUŬaăeĕgğiĭoŏuŭȨḜȩḝẠẶạặ",
  ".": "\u0307 AȦBḂCĊDḊEĖFḞGĠHḢIİMṀNṄOȮPṖRṘSṠTṪWẆXẊYẎZŻaȧbḃcċdḋeėfḟgġhḣmṁnṅoȯpṗrṙsṡtṫwẇxẋyẏzżŚṤśṥŠṦšṧſẛṢṨṣṩ",
  '"': "\u0308 AÄEËHḦIÏOÖUÜWẄXẌYŸaäeëhḧiïoötẗuüwẅxẍyÿÕṎõṏŪṺūṻ",
  h: "\u0309 AẢEẺIỈOỎUỦYỶaảeẻiỉoỏuủyỷÂẨÊỂÔỔâẩêểôổĂẲăẳƠỞơởƯỬưử",
  r: "\u030a AÅUŮaåuůwẘyẙ",
  H: "\u030b OŐUŰoőuű",
  v: "\u030c AǍCČDĎEĚGǦHȞIǏKǨLĽNŇOǑRŘSŠTŤUǓZŽaǎcčdďeěgǧhȟiǐjǰkǩlľnňoǒrřsštťuǔzžÜǙüǚƷǮ",
  d: "\u0323 AẠBḄDḌEẸHḤIỊKḲLḶMṂNṆOỌRṚSṢTṬUỤVṾWẈYỴZẒaạbḅdḍeẹhḥiịkḳlḷmṃnṇoọrṛsṣtṭuụvṿwẉyỵzẓÂẬÊỆÔỘâậêệôộĂẶăặƠỢơợƯỰưự",
  c: "\u0327 CÇDḐEȨGĢHḨKĶLĻNŅRŖSŞTŢcçdḑeȩgģhḩkķlļnņrŗsştţ",
  k: "\u0328 AĄEĘIĮOǪUŲaąeęiįoǫuų",
  b: "\u0331 BḆDḎKḴLḺNṈRṞTṮZẔbḇdḏhẖkḵlḻnṉrṟtṯzẕ",
};

export const isAccent = (command: string): boolean => Object.hasOwn(ACCENTS, command);

/** `addAccent("c", "v")` is "č". If Unicode has no such character, the result is the letter and a combining mark. */
export function addAccent(letter: string, command: string): string {
  const row = ACCENTS[command] ?? "";
  const base = letter === "ı" ? "i" : letter === "ȷ" ? "j" : letter;
  for (let index = 2; index < row.length; index += 2) if (row[index] === base) return row.charAt(index + 1);
  return base + row.charAt(0);
}

/** Letters that sort as other letters, although the table above does not derive them from those. */
const SORTS_AS = "ß:ss æ:ae œ:oe ø:o ł:l đ:d ð:d þ:th ı:i ħ:h ŋ:n ơ:o ư:u ș:s ț:t ё:е";

const BASE_LETTERS = new Map<string, string>();
for (const row of Object.values(ACCENTS))
  for (let index = 2; index < row.length; index += 2) BASE_LETTERS.set(row.charAt(index + 1), row.charAt(index));
for (const pair of SORTS_AS.split(" ")) BASE_LETTERS.set(pair.charAt(0), pair.slice(2));

function removeAccents(letter: string): string {
  const base = BASE_LETTERS.get(letter);
  return base === undefined ? letter : removeAccents(base);
}

/** The text in lower case, without accents or punctuation. */
export function toSortKey(text: string): string {
  return Array.from(text.toLowerCase(), removeAccents)
    .join("")
    .replace(/[\s\u2010-\u2015-]+/g, " ")
    .replace(/[!-/:-@[-`{-~¡«»¿\u2018-\u201f]|[\u0300-\u036f]/g, "")
    .trim();
}
