# A letter for a window envelope, with an XRechnung attached. `--format xml` writes the XML alone.
options: { locale: de-DE, theme: din5008, profile: xrechnung }
id: 2026-0142
date: 2026-03-31
dueDate: 2026-04-30
delivery: { date: 2026-03-27 }
reference: 00000000-0000-00 # the buyer's Leitweg-ID
currency: EUR
seller:
  name: Musterwerft GmbH
  address: { lines: [Beispielkai 12], postalCode: "20000", city: Musterstadt, country: DE }
  taxId: DE000000000
  contact: { name: Buchhaltung, phone: +49 000 0000, email: rechnung@werft.example }
buyer:
  name: Stadt Beispielburg
  address: { lines: [Hafenamt, Am Markt 1], postalCode: "00001", city: Beispielburg, country: DE }
  endpoint: { scheme: "0204", id: 00000000-0000-00 }
items:
  - { group: Arbeit, name: Rumpfprüfung, qty: 14.5, unit: Std., price: 120.00, taxRate: 19 }
  - { group: Material, name: Schutzanstrich, qty: 18, unit: l, price: 32.40, taxRate: 19 }
  - { group: Material, name: Nieten, qty: 2500, price: 8.00, per: 100, taxRate: 19 }
payment: { iban: DE36 0000 0000 0000 0000 00 }
