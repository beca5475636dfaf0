# Québec: the federal and the provincial tax side by side, each rounded on its own.
options: { size: Letter, locale: fr-CA, theme: banner }
id: 2026-031
date: 2026-03-31
dueDate: 2026-04-30
currency: CAD
seller:
  name: Atelier Exemple inc.
  address: { lines: ["12, rue Imaginaire"], city: Exempleville, region: QC, postalCode: H0H 0H0, country: CA }
  taxId: 000000000 RT0001
buyer:
  name: Traversiers Fictifs ltée
  address: { lines: ["400, quai du Modèle"], city: Port-Exemple, region: QC, postalCode: H0H 0H0, country: CA }
fields:
  - { label: Nº de TVQ, value: 0000000000 TQ0001 }
items:
  - {
      name: Conception graphique,
      qty: 12,
      unit: h,
      price: 95.00,
      taxes: &taxes [{ name: TPS, rate: 5 }, { name: TVQ, rate: 9.975 }],
    }
  - { name: Épreuves imprimées, qty: 2, price: 5.05, taxes: *taxes }
payments:
  - { name: Acompte, date: 2026-03-02, amount: 300.00 }
payment:
  bank:
    - { label: Institution, value: "000" }
    - { label: Transit, value: "00000" }
    - { label: Compte, value: "0001234" }
