# The amount due is rounded to five centimes, and a Swiss IBAN gives the QR-bill.
options: { locale: de-CH, cashRounding: 0.05, theme: { density: compact } }
id: 2026-077
date: 2026-03-31
dueDate: 2026-04-30
currency: CHF
seller:
  name: Musterwerft AG
  address: { lines: [Beispielquai 12], postalCode: "8000", city: Musterdorf, country: CH }
  taxId: CHE-000.000.000 MWST
buyer:
  name: Fiktive Fähren GmbH
  address: { lines: [Erfundene Strasse 400], postalCode: "6000", city: Beispielwil, country: CH }
items:
  - { name: Winterservice, qty: 6.5, unit: h, price: 118.00, taxRate: 8.1 }
payment: { iban: CH36 0000 0000 0000 0000 0 }
