# State and county sales tax on the goods, and none on the labour or the shipping.
options: { size: Letter, theme: minimal }
id: 1042
date: 2026-03-31
dueDate: 2026-04-30
purchaseOrder: PO-7731
currency: USD
seller:
  name: Example Marine Supply LLC
  address: { lines: [12 Sample Street], city: Exampleton, region: FL, postalCode: "32000" }
buyer:
  name: Fictional Ferries Inc.
  address: { lines: [400 Imaginary Quay], city: Port Placeholder, region: FL, postalCode: "33000" }
items:
  - sku: R-100
    name: Mooring rope
    qty: 200
    unit: ft
    price: 1.85
    taxes: &sales [{ name: State tax, rate: 6 }, { name: County tax, rate: 1.5 }]
  - { sku: F-22, name: Fender, qty: 4, price: 64.00, discount: 10%, taxes: *sales }
  - { name: Splicing, qty: 1.5, unit: h, price: 90.00 }
charges:
  - { name: Shipping, amount: 24.00, taxes: [] }
payment:
  url: https://pay.example/1042
  bank:
    - { label: Routing number, value: "000000000" }
    - { label: Account number, value: "0000123456" }
