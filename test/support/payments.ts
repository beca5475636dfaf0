// Invoices that ask for payment, and their codes as the library swissqrbill writes them.
import { generateQRData } from "../../node_modules/swissqrbill/lib/esm/shared/qr-code.js";

export const QR_IBAN = "CH4431999123000889012";
export const SWISS_IBAN = "CH9300762011623852957";

export const swiss = (payment = {}, more = {}) => ({
  id: "RE-2026-0042",
  date: "2026-03-31",
  currency: "CHF",
  seller: {
    name: "Beispiel Möbel AG",
    address: { lines: ["Musterstrasse 12a"], postalCode: 8001, city: "Zürich", country: "Schweiz" },
  },
  buyer: {
    name: "Erika Muster",
    address: { lines: ["7, rue de l’Exemple"], postalCode: "01210", city: "Ornex", country: "fra" },
  },
  items: [{ name: "Tisch", qty: 1, price: "1949.75" }],
  payment: { iban: QR_IBAN, ...payment },
  ...more,
});

/** The code of `swiss()`. The library throws if the data breaks the guidelines. */
export const judgedCode = ({ account = QR_IBAN, ...rest }) =>
  generateQRData({
    currency: "CHF",
    amount: 1949.75,
    message: "RE-2026-0042",
    creditor: {
      account,
      name: "Beispiel Möbel AG",
      address: "Musterstrasse",
      buildingNumber: "12a",
      zip: 8001,
      city: "Zürich",
      country: "CH",
    },
    debtor: {
      name: "Erika Muster",
      address: "rue de l'Exemple",
      buildingNumber: 7,
      zip: "01210",
      city: "Ornex",
      country: "FR",
    },
    ...rest,
  });
