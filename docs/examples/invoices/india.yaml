# A sale within one state: CGST and SGST with HSN codes, rounded off to the rupee.
options:
  locale: en-IN
  theme: ledger
  cashRounding: 1
  labels: { invoice: Tax invoice }
  columns: [number, name, hsn, qty, price, tax, amount]
id: EX/26-27/014
date: 2026-04-14
currency: INR
seller:
  name: Example Instruments Pvt Ltd
  address: { lines: [12 Sample Road], city: Udaharanpur, region: Karnataka, postalCode: "560000", country: IN }
  taxId: 29AAAAA0000A1Z0
buyer:
  name: Fictional Ferries Pvt Ltd
  address: { lines: [400 Imaginary Quay], city: Namunanagar, region: Karnataka, postalCode: "575000", country: IN }
  taxId: 29BBBBB0000B1Z0
fields:
  - { label: Place of supply, value: Karnataka (29) }
  - { label: Reverse charge, value: "No" }
items:
  - {
      name: Marine compass,
      hsn: "9014",
      qty: 12,
      price: 8450.00,
      taxes: &high [{ name: CGST, rate: 9 }, { name: SGST, rate: 9 }],
    }
  - { name: Calibration, hsn: "998346", qty: 1, price: 3999.00, taxes: *high }
  - {
      name: Jute rope,
      hsn: "5607",
      qty: 35,
      unit: kg,
      price: 142.50,
      taxes: [{ name: CGST, rate: 2.5 }, { name: SGST, rate: 2.5 }],
    }
payment:
  bank:
    - { label: Account number, value: "000000001234" }
    - { label: IFSC, value: XXXX0000000 }
