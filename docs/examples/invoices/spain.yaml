# A freelancer's invoice: the client withholds income tax, which lowers what is due and not the total.
options: { locale: es-ES, theme: classic, labels: { subtotal: Base imponible } }
id: 2026/018
date: 2026-03-31
dueDate: 2026-04-30
currency: EUR
seller:
  name: Estudio Ejemplo
  address: { lines: ["Calle Imaginaria, 12"], postalCode: "28000", city: Villaejemplo, country: ES }
  taxId: ES00000000T
buyer:
  name: Transbordadores Ficticios, S. L.
  address: { lines: ["Muelle de Muestra, 400"], postalCode: "08000", city: Puerto Modelo, country: ES }
  taxId: ESB00000000
items:
  - { name: Traducción del manual de a bordo, qty: 8000, unit: palabras, price: 0.10, taxRate: 21 }
  - { name: Revisión, qty: 5, unit: h, price: 40.00, taxRate: 21 }
withholding:
  - { name: IRPF, rate: 15 }
payment: { iban: ES82 0000 0000 0000 0000 0000 }
