// Letters with accents, from Unicode's canonical compositions. A runtime's own `normalize` varies with its version.

/** By LaTeX's name for the accent: its combining mark, then pairs of a letter and that letter with the accent. */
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

/** A letter with an accent: one character if Unicode has one. */
export function accented(letter: string, command: string): string {
  const row = ACCENTS[command] ?? "";
  const base = letter === "ı" ? "i" : letter === "ȷ" ? "j" : letter;
  for (let index = 2; index < row.length; index += 2) if (row[index] === base) return row.charAt(index + 1);
  return base + row.charAt(0);
}

const UNRELATED = "ß:ss æ:ae œ:oe ø:o ł:l đ:d ð:d þ:th ı:i ħ:h ŋ:n ơ:o ư:u ș:s ț:t ё:е";

const BASES = new Map<string, string>();
for (const row of Object.values(ACCENTS))
  for (let index = 2; index < row.length; index += 2) BASES.set(row.charAt(index + 1), row.charAt(index));
for (const pair of UNRELATED.split(" ")) BASES.set(pair.charAt(0), pair.slice(2));

function bare(letter: string): string {
  const base = BASES.get(letter);
  return base === undefined ? letter : bare(base);
}

/** What a text sorts as: without case, accents or punctuation. */
export function folded(text: string): string {
  return Array.from(text.toLowerCase(), bare)
    .join("")
    .replace(/[\s\u2010-\u2015-]+/g, " ")
    .replace(/[!-/:-@[-`{-~¡«»¿\u2018-\u201f]|[\u0300-\u036f]/g, "")
    .trim();
}
