#!/usr/bin/env bash
# Draws the manual's pictures from real output. Needs a build, and Debian's poppler-utils, imagemagick and Noto fonts.
set -euo pipefail
cd "$(dirname "$0")"
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

for example in specimen images drawings barcodes report letters; do node "../examples/$example.mjs" "$work/$example.pdf"; done
node ../../dist/cli.cjs render ../examples/invoice.json -o "$work/invoice.pdf"
node ../../dist/cli.cjs render ../examples/handbook.md --math -o "$work/handbook.pdf"
node ../../dist/cli.cjs render ../examples/offer.html -o "$work/offer.pdf"
node ../examples/gallery.mjs "$work"
countries=(us canada india spain switzerland germany france)
for country in "${countries[@]}"; do
  node ../../dist/cli.cjs render "../examples/invoices/$country.yaml" -q -o "$work/$country.pdf"
done
# The first example of that page.
awk '/^```$/ { exit } inside { print } /^```js$/ { inside = 1 }' ../recipe-design.md |
  sed "s#invoice.pdf#$work/own-design.pdf#" | node --input-type=module
themes=(classic ember engineeringclassic engineeringresumes harvard ink moderncv opal sb2nov sidebar)
for theme in "${themes[@]}"; do
  node ../../dist/cli.cjs render ../../src/entries/cli/resume-starter.json --theme "$theme" -q -o "$work/$theme.pdf"
done

draw() { # name, dots an inch, and pages as file:number
  local name=$1 dots=$2 pages=()
  shift 2
  for page in "$@"; do
    pdftoppm -r "$dots" -f "${page#*:}" -singlefile -png "$work/${page%:*}.pdf" "$work/${page/:/-}"
    pages+=("$work/${page/:/-}.png")
  done
  local format=(+dither -colors 255 "PNG8:$name.png")
  # With 255 colours, the pale tints of these would be lost.
  case $name in countries | themes) format=("PNG24:$name.png") ;; esac
  montage "${pages[@]}" -tile "$(($# > 5 ? ($# + 1) / 2 : $#))x" -gravity north -geometry +14+14 -background '#e4e4e7' -depth 8 -strip "${format[@]}"
}

draw invoice 96 invoice:1 invoice:2
draw specimen 96 specimen:1
draw fit 144 images:1
draw drawings 144 drawings:1
draw barcodes 144 barcodes:1
draw tables 72 report:5 report:13 report:14
draw contract 80 contract:1 contract:2
# Its gradients need more than 255 colours.
pdftoppm -r 80 -png "$work/catalogue.pdf" "$work/catalogue"
montage "$work"/catalogue-*.png -tile 2x -geometry +14+14 -background '#e4e4e7' -depth 8 -strip PNG24:catalogue.png
pdftoppm -r 96 -singlefile -png "$work/offer.pdf" "$work/offer"
montage "$work/offer.png" -geometry +14+14 -background '#e4e4e7' -depth 8 -strip PNG24:offer.png
draw dashboard 96 dashboard:1
draw pages 60 report:1 report:4 report:10 letters:1
draw navigation 72 report:2 report:3
draw handbook 72 handbook:1 handbook:2
draw invoices 96 plain-invoice:1 branded-invoice:1
draw countries 60 "${countries[@]/%/:1}"
draw themes 60 {standard,banner,classic,minimal,ledger,din5008}-theme:1
draw own-design 72 own-design:1
draw recipes 60 statement:1 receipt:1 roll:1 certificate:1
draw payslips 80 payslip:1 banner-payslip:1
draw tickets 96 ticket:1 journey:1
draw resumes 48 "${themes[@]/%/:1}"

node preview.mjs
convert preview.png -strip +dither -colors 255 PNG8:preview.png
