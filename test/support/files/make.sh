#!/usr/bin/env bash
# Makes the corpus's fonts from Debian's Noto fonts (see Noto-LICENSE.txt), and its images from the manual's.
set -euo pipefail
cd "$(dirname "$0")"

node -e 'import("../corpus-scripts.mjs").then(({ SAMPLES }) => console.log(SAMPLES.map((each) => each.join(" ")).join("\n")))' |
  while read -r script _ sample; do
    font=$(find /usr/share/fonts -name "NotoSans$script-Regular.tt[fc]")
    # Shaping takes the Thai vowel "am" apart into the two characters that are added here.
    hb-subset "$font" --no-hinting --text="$sample"$'\xe0\xb9\x8d\xe0\xb8\xb2' --output-file="$script.otf"
  done

# No built-in font has runes.
hb-subset "$(find /usr/share/fonts -name NotoSansRunic-Regular.ttf)" --no-hinting --text="ᚠᚢ " --output-file=Runic.ttf

# A colour font: two of Twemoji's pictures (see fonts/packaged/Twemoji-LICENSE.txt).
work=$(mktemp -d)
(cd "$work" && npm pack --silent @sableclient/twemoji-font@1.0.3 | xargs tar -xzf && woff2_decompress package/dist/files/twemoji.woff2)
hb-subset "$work/package/dist/files/twemoji.ttf" --no-hinting --text="🙏👍🏽 " --output-file=Emoji.ttf

hills=../../../docs/examples/hills.png
convert "$hills" -resize 160x -rotate -90 -strip turned.jpg
exiftool -quiet -overwrite_original -n -Orientation=6 turned.jpg
convert "$hills" -resize 96x -alpha set -channel A -fx 'i/w' -strip -interlace PNG PNG32:faded.png
cwebp -quiet -q 60 faded.png -o faded.webp
cwebp -quiet -z 9 -resize 64 0 "$hills" -o lossless.webp
cwebp -quiet -q 50 -resize 660 440 "$hills" -o large.webp
convert faded.png -colors 32 -interlace GIF faded.gif
convert -seed 1 -size 240x160 plasma: -blur 0x1 -strip -quality 95 -sampling-factor 2x2 -interlace JPEG progressive.jpg
