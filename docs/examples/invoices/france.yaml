# Factur-X in the French profile. The legal notes on late and early payment are added to the page and the XML.
options: { locale: fr-FR, profile: fr, brand: { color: "#0f766e" } }
id: F2026-003
date: 2026-03-31
dueDate: 2026-04-30
currency: EUR
seller:
  name: Atelier Exemple SAS
  address: { lines: [1 rue de l’Exemple], postalCode: "00000", city: Exempleville, country: FR }
  taxId: FR12000000000
  legalId: 000 000 000 00000
buyer:
  name: Boutique Fictive SARL
  address: { lines: [400 quai Imaginaire], postalCode: "00001", city: Port-Modèle, country: FR }
  legalId: 000 000 018
france: { supply: goods }
items:
  - { sku: C-12, name: Cordage, qty: 120, unit: m, price: 5.05, taxRate: 20 }
  - { sku: L-03, name: Livre des marées, qty: 10, price: 18.00, taxRate: 5.5 }
discounts:
  - { name: Remise, amount: 5% }
payment: { iban: FR76 0000 0000 0000 0000 0000 000 }
