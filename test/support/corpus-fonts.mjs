// The corpus's document of what prints with no font added: other scripts, symbols, emoji, the named families and debris.
import { block, flow, pageTemplate, row, span, strong, text } from "octavo";

/** A few words in each script, by the font that draws them. */
export const GREETINGS = {
  NotoSansArabic: "مرحبا بالعالم",
  NotoSansHebrew: "שלום עולם",
  NotoSansDevanagari: "नमस्ते दुनिया",
  NotoSansBengali: "ওহে বিশ্ব",
  NotoSansGurmukhi: "ਸਤਿ ਸ੍ਰੀ ਅਕਾਲ",
  NotoSansGujarati: "નમસ્તે વિશ્વ",
  NotoSansOriya: "ନମସ୍କାର ବିଶ୍ୱ",
  NotoSansTamil: "வணக்கம் உலகம்",
  NotoSansTelugu: "నమస్కారం ప్రపంచం",
  NotoSansKannada: "ನಮಸ್ಕಾರ ಜಗತ್ತು",
  NotoSansMalayalam: "നമസ്കാരം ലോകം",
  NotoSansSinhala: "ආයුබෝවන් ලෝකය",
  NotoSansThai: "สวัสดีชาวโลก",
  NotoSansLao: "ສະບາຍດີຊາວໂລກ",
  NotoSansKhmer: "សួស្តីពិភពលោក",
  NotoSansMyanmar: "မင်္ဂလာပါ ကမ္ဘာ",
  NotoSansGeorgian: "გამარჯობა",
  NotoSansArmenian: "Բարեւ աշխարհ",
  NotoSansEthiopic: "ሰላም ለዓለም",
  NotoSansSC: "你好，世界",
  NotoSansJP: "こんにちは世界",
  NotoSansKR: "안녕 세계",
};

export const EMOJI = "🙏 👩🏽‍💻 🇩🇪 1️⃣ ❤️ 🏳️‍🌈 🏴󠁧󠁢󠁳󠁣󠁴󠁿";
export const SYMBOLS = "✔ ✘ ☐ ☑ ☎ ✉ ⚠ ✈ ㎡ ─ ฿ \ufffd ₹ ₩ ₪ ₫ ₴ ₸ ₿ ৳ ៛ ֏ ₾";
export const THAI_SENTENCE = "ประเทศไทยมีประชากรประมาณเจ็ดสิบล้านคนและมีกรุงเทพมหานครเป็นเมืองหลวง";
export const KOREAN_SENTENCE = "모든 인간은 태어날 때부터 자유로우며 그 존엄과 권리에 있어 동등하다.";

export function builtInFonts() {
  const content = [
    text([strong(Object.values(GREETINGS)[2]), " · ", Object.values(GREETINGS).join(" · ")]),
    text(["zh", "zh-TW", "ja", "ko"].map((lang) => span(`${lang} 骨直 `, { lang }))),
    text(EMOJI, { size: 16 }),
    SYMBOLS,
    "\uf0b7 \x1b[31mpasted\x1b[0m\x1e \x93ﬁne\x94",
    text([span("Inter 500, ", { weight: 500 }), span("Inter 600", { weight: 600 })]),
    ["Noto Serif", "Arial", "Times", "Courier"].map((font) => text(font, { font })),
    row([block(THAI_SENTENCE, { width: 110 }), text(KOREAN_SENTENCE, { wordBreak: "keep-all", width: 110 })]),
  ];
  return flow(block(content, { gap: 4 }), { pageTemplate: pageTemplate({ size: "A5", margin: 24 }) });
}
