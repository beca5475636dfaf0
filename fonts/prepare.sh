#!/usr/bin/env bash
# Makes the font files in this folder again. Needs npm, hb-subset and woff2_compress (Debian: libharfbuzz-bin and woff2).
set -euo pipefail
here=$(cd "$(dirname "$0")" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# Latin with Vietnamese and accents, Greek, Cyrillic, punctuation, currency signs, arrows and common symbols.
ranges=20-7E,A0-24F,259,2B0-36F,370-3FF,400-52F,1E00-1FFF,2000-20CF,2100-21FF,2200-22FF
ranges+=,25A0-25FF,2605-2606,2610-2612,2713,2717,FB00-FB04,FFFD

cut() { # source, target, features
  hb-subset "$1" --output-file="$here/$2" --unicodes="$ranges" --layout-features="$3" \
    --no-hinting --notdef-outline --name-IDs='*' --drop-tables+=STAT
}

fetch() { # package, version
  mkdir "$work/$1"
  (cd "$work/$1" && npm pack --silent "@expo-google-fonts/$1@$2" | xargs tar --strip-components=1 -xzf)
}

# calt is left out because it redraws what users type, such as "->" and "3x9".
features=ccmp,locl,kern,mark,mkmk,tnum,pnum,zero,case,cpsp,frac,numr,dnom,sups,subs,ordn,ss01,ss02,ss03,ss04
features+=,cv01,cv02,cv03,cv04,cv05,cv06,cv07,cv08,cv09,cv10,cv11,cv12,cv13
fetch inter 0.4.3
cut "$work/inter/400Regular/Inter_400Regular.ttf" Inter-Regular.ttf "$features"
cut "$work/inter/400Regular_Italic/Inter_400Regular_Italic.ttf" Inter-Italic.ttf "$features"
# These four are packed, to keep users' bundles small. Unpacking one takes some 30 ms, which the common faces are spared.
for face in 500Medium 500Medium_Italic 600SemiBold 600SemiBold_Italic; do
  name=Inter-$(tr -d '0-9_' <<<"$face")
  cut "$work/inter/$face/Inter_$face.ttf" "$name.ttf" "$features"
  woff2_compress "$here/$name.ttf" && rm "$here/$name.ttf"
done
mv "$here"/Inter-*Italic.woff2 "$here/packaged/families/"
cut "$work/inter/700Bold/Inter_700Bold.ttf" Inter-Bold.ttf "$features"
cut "$work/inter/700Bold_Italic/Inter_700Bold_Italic.ttf" Inter-BoldItalic.ttf "$features"
cp "$work/inter/LICENSE_FONT" "$here/Inter-LICENSE.txt"

fetch jetbrains-mono 0.4.1
ranges+=,2500-259F
features=ccmp,locl,mark,mkmk,zero
cut "$work/jetbrains-mono/400Regular/JetBrainsMono_400Regular.ttf" JetBrainsMono-Regular.ttf "$features"
cut "$work/jetbrains-mono/400Regular_Italic/JetBrainsMono_400Regular_Italic.ttf" JetBrainsMono-Italic.ttf "$features"
cut "$work/jetbrains-mono/700Bold/JetBrainsMono_700Bold.ttf" JetBrainsMono-Bold.ttf "$features"
cut "$work/jetbrains-mono/700Bold_Italic/JetBrainsMono_700Bold_Italic.ttf" JetBrainsMono-BoldItalic.ttf "$features"
cp "$work/jetbrains-mono/LICENSE_FONT" "$here/JetBrainsMono-LICENSE.txt"
