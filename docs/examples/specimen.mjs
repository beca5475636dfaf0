// Writes a page of scripts and styles: node specimen.mjs [out.pdf].
import { writeFileSync } from "node:fs";
import {
  code,
  emph,
  flow,
  highlight,
  render,
  smallCaps,
  span,
  strike,
  strong,
  sub,
  sup,
  table,
  text,
  underline,
} from "octavo";

const GREETINGS = [
  ["Vietnamese", "vi", "Cảm ơn quý khách. Hóa đơn số 42 đến hạn vào ngày 30 tháng Tư."],
  ["Greek", "el", "Σας ευχαριστούμε. Το τιμολόγιο 42 λήγει στις 30 Απριλίου."],
  ["Russian", "ru", "Благодарим за заказ. Счёт № 42 нужно оплатить до 30 апреля."],
  ["Arabic", "ar", "شكرًا لطلبكم. الفاتورة رقم 42 (Octavo) مستحقة خلال ثلاثين يومًا."],
  ["Hebrew", "he", "תּוֹדָה רַבָּה. חשבונית מספר 42 (Octavo) לתשלום עד 30 באפריל."],
  ["Hindi", "hi", "आपके ऑर्डर के लिए धन्यवाद। बिल संख्या 42 की अंतिम तिथि 30 अप्रैल है।"],
  ["Bengali", "bn", "আপনার অর্ডারের জন্য ধন্যবাদ। ৪২ নম্বর বিলের শেষ তারিখ ৩০ এপ্রিল।"],
  ["Tamil", "ta", "உங்கள் கொள்முதலுக்கு நன்றி. கடைசித் தேதி ஏப்ரல் 30."],
  ["Thai", "th", "ขอบคุณที่สั่งซื้อ ใบแจ้งหนี้เลขที่ 42 ครบกำหนดชำระวันที่ 30 เมษายน"],
  ["Chinese", "zh-Hans", "感谢您的订购。第42号发票的付款截止日期为4月30日。"],
  ["Japanese", "ja", "ご注文ありがとうございます。請求書42号の支払期限は4月30日です。"],
  ["Korean", "ko", "주문해 주셔서 감사합니다. 42번 청구서의 납부 기한은 4월 30일입니다."],
  ["Emoji", "en", "Thank you 🙏🏽 Your order 📦 is on its way 🚚 to 🇳🇿"],
];

const PARAGRAPHS = {
  en: "Justified text needs hyphenation: without it, a narrow column of uncharacteristically long words opens into rivers of white.",
  de: "Im Blocksatz hilft die Silbentrennung, denn zusammengesetzte Hauptwörter wie Zahlungsbedingungen reißen sonst große Lücken.",
  pl: "Wyjustowany tekst wymaga dzielenia wyrazów, ponieważ najdłuższe słowa pozostawiałyby nieestetyczne odstępy w wierszach.",
};

const caption = (words) => text(words, { size: 8, color: "#71717a", lineHeight: 1.75 });
const title = (words) =>
  text(words.toUpperCase(), {
    size: 8,
    weight: "bold",
    letterSpacing: "10%",
    color: "#1d4ed8",
    spaceBefore: 22,
    spaceAfter: 6,
  });

const styles = [
  [strong("Strong"), ", ", emph("emphasised"), ", ", underline("underlined"), ", ", strike("struck out"), " and "],
  [
    highlight("highlighted words"),
    "; 25 m",
    sup("2"),
    " of H",
    sub("2"),
    "O; ",
    code("render(doc)"),
    "; ",
    smallCaps("Small Capitals"),
  ],
  [
    "; ",
    span("letter spacing", { letterSpacing: 1.5 }),
    "; a ",
    span("multi", { color: "crimson" }),
    "coloured word, also in Arabic: ",
  ],
  [
    "الف",
    span("ات", { color: "crimson" }),
    "ورة",
    ". Decomposed accents, as in Vie\u0323\u0302t, look like composed ones: Việt.",
  ],
];
const justified = Object.entries(PARAGRAPHS).map(([lang, words]) =>
  text(words, { lang, hyphenate: true, align: "justify", indent: 12 }),
);

export const doc = flow(
  [
    text("Specimen", { size: 24, weight: "bold" }),
    title("Scripts"),
    table(
      GREETINGS.map(([name, lang, words]) => [caption(name), text(words, { lang })]),
      { columns: [{ fixed: 70 }, { share: 1 }], padding: { top: 7, bottom: 7 } },
    ),
    title("Styles"),
    text(styles, { lineHeight: 1.6 }),
    title("Hyphenation"),
    table([[justified[0], null, justified[1], null, justified[2]]], {
      columns: [{ share: 1 }, { fixed: 18 }, { share: 1 }, { fixed: 18 }, { share: 1 }],
      padding: 0,
      border: 0,
      text: { size: 10, lineHeight: 1.4 },
    }),
  ],
  { options: { text: { size: 11.5 } } },
);
writeFileSync(process.argv[2] ?? "specimen.pdf", render(doc));
