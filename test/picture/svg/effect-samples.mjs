// The bodies of 200 by 200 SVGs with labels, shadows and blend modes, written in the way that each named program does.

const HTML = 'xmlns="http://www.w3.org/1999/xhtml"';

/** A label as Mermaid writes it: a cell that shrinks to fit, in a <foreignObject> of the size that it measured. */
export const mermaidLabel = (x, y, width, height, html, style = "display:table-cell;white-space:nowrap") =>
  `<g class="label" transform="translate(${x} ${y})"><foreignObject width="${width}" height="${height}">
  <div ${HTML} style="${style};line-height:1.5;max-width:200px;text-align:center"><span><p>${html}</p></span></div></foreignObject></g>`;

export const MERMAID_SHEET =
  "<style>svg{font-size:14px} p{margin:0} .label span{color:#335} .edge p{background:#ddd}</style>";

/** A label as draw.io writes it: aligned on a flex container that is one pixel high, with a fallback that is cut short. */
export const drawioLabel = (x, y, width, html, { align = "center", justify = "center", style = "" } = {}) =>
  `<switch><foreignObject width="100%" height="100%" style="overflow:visible;text-align:left"
  requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"><div ${HTML} style="display:flex;align-items:unsafe ${align};
  justify-content:unsafe ${justify};width:${width}px;height:1px;padding-top:${y}px;margin-left:${x}px">
  <div style="box-sizing:border-box;font-size:0;text-align:${justify.replace("flex-", "")}"><div style="display:inline-block;
  font-size:12px;font-family:Inter;color:light-dark(#024,#fff);line-height:1.2;white-space:normal;${style}">${html}</div></div></div>
  </foreignObject><text x="${x}" y="${y}">Cut...</text></switch>`;

export const DRAWIO_NOTICE = `<switch><g requiredFeatures="http://www.w3.org/TR/SVG11/feature#Extensibility"/>
  <a href="https://example.com"><text x="50%" y="95%" text-anchor="middle">Text is not SVG - cannot display</text></a></switch>`;

const REGION = 'x="-50%" y="-50%" width="200%" height="200%"';
const alphaMatrix = (red, green, blue, alpha) =>
  `<feColorMatrix values="0 0 0 0 ${red} 0 0 0 0 ${green} 0 0 0 0 ${blue} 0 0 0 ${alpha} 0"/>`;
const HARD_ALPHA = alphaMatrix(0, 0, 0, 127).replace("/>", ' in="SourceAlpha" result="hard"/>');
const card = (x, y, more) => `<rect x="${x}" y="${y}" width="56" height="50" rx="8" ${more}/>`;
/** poppler draws "hue" and "saturation" in other colours than Chromium and MuPDF do. */
const MODES =
  "multiply screen overlay darken lighten color-dodge color-burn hard-light soft-light difference exclusion color luminosity";

export const EFFECT_BODIES = {
  mermaid: `${MERMAID_SHEET}${mermaidLabel(20, 8, 99, 21, "Pack the <b>order</b>")}
    ${mermaidLabel(30, 40, 120, 63, "Ship it <i>today</i> or on the next working day", "display:table;white-space:break-spaces;width:120px")}
    <g class="edge">${mermaidLabel(20, 120, 41.5, 42, "if paid<br/>in full")}</g>
    <foreignObject x="90" y="120" width="100" height="70"><div ${HTML} style="display:table;width:100%;height:100%;background:#cde">
    <div style="display:table-cell;text-align:center;vertical-align:middle">Middle</div></div></foreignObject>`,
  drawio: `${drawioLabel(5, 25, 90, "A long name that has to wrap")}${drawioLabel(150, 20, 1, "edge", { style: "background-color:gold" })}
    ${drawioLabel(105, 40, 90, '<font color="red" size="4"><b>Big</b></font><div>H<sub>2</sub>O <u>low</u></div>', { align: "flex-start", justify: "flex-end" })}
    ${drawioLabel(0, 195, 110, '<h3>List</h3><hr size="1"/><ol><li>One</li><li>Two</li></ol><p style="margin:0 0 0 9px">End</p>', { align: "flex-end", justify: "flex-start" })}
    ${drawioLabel(120, 140, 70, '<div style="width:60px;border:2px solid teal;padding:3px;overflow-wrap:break-word">Incomprehensible</div>')}${DRAWIO_NOTICE}`,
  shadows: `<filter id="a" ${REGION}><feDropShadow dx="5" dy="7" stdDeviation="4" flood-color="navy" flood-opacity=".8"/></filter>
    <linearGradient id="g"><stop stop-color="teal"/><stop offset="1" stop-color="teal" stop-opacity="0"/></linearGradient>
    <clipPath id="c"><circle cx="160" cy="100" r="24"/></clipPath>${card(10, 10, 'fill="gold" filter="url(#a)"')}
    ${card(110, 0, 'fill="none" stroke="teal" stroke-width="6" stroke-dasharray="22 12" transform="rotate(8)" filter="url(#a)"')}
    ${card(10, 80, 'fill="url(#g)" style="filter:drop-shadow(4px 8px 2px #000)"')}
    <path d="M85 120l15-40 15 40" fill="none" stroke="gold" stroke-width="9" style="filter:drop-shadow(6px 6px rgb(0 0 0 / .7))"/>
    <g filter="url(#a)"><path d="M130 70h60v60h-60z" fill="pink" clip-path="url(#c)"/></g>
    <text x="10" y="180" font-size="36" font-weight="bold" fill="gold" style="filter:drop-shadow(3px 3px 0 red) drop-shadow(0 4px 3px blue)">Shadow</text>`,
  "shadows from editors": `<filter id="figma" ${REGION} color-interpolation-filters="sRGB"><feFlood flood-opacity="0" result="clear"/>${HARD_ALPHA}
    <feMorphology in="SourceAlpha" operator="dilate" radius="3"/><feOffset dy="6"/><feGaussianBlur stdDeviation="3"/><feComposite in2="hard" operator="out"/>
    ${alphaMatrix(0.4, 0, 0.2, 0.8)}<feBlend in2="clear" result="under"/><feBlend in="SourceGraphic" in2="under" result="shape"/>${HARD_ALPHA}<feOffset dy="8"/>
    <feGaussianBlur stdDeviation="2"/><feComposite in2="hard" operator="arithmetic" k2="-1" k3="1"/>${alphaMatrix(0, 0, 1, 0.6)}<feBlend in2="shape"/></filter>
    <filter id="inkscape" ${REGION}><feFlood flood-color="green" result="flood"/><feGaussianBlur in="SourceGraphic" stdDeviation="3"/><feOffset dx="6" dy="6" result="moved"/>
    <feComposite in="flood" in2="moved" operator="in" result="shadow"/><feComposite in="SourceGraphic" in2="shadow"/></filter>
    <filter id="sketch" ${REGION}><feOffset in="SourceAlpha" dx="-5" dy="5"/><feGaussianBlur stdDeviation="2"/>${alphaMatrix(0.2, 0.05, 0, 0.8)}</filter>
    <filter id="merge"><feGaussianBlur in="SourceAlpha" stdDeviation="2"/><feOffset dx="9" dy="9"/><feComponentTransfer><feFuncA type="linear" slope=".6"/></feComponentTransfer>
    <feMerge><feMergeNode/><feMergeNode in="SourceGraphic"/></feMerge></filter>
    <g fill="#fd8">${card(12, 8, 'filter="url(#figma)"')}${card(112, 8, 'fill-opacity=".3" filter="url(#figma)"')}${card(8, 78, 'stroke="red" filter="url(#inkscape)"')}
    ${card(120, 78, 'filter="url(#sketch)"')}${card(120, 78, "")}${card(8, 144, 'filter="url(#merge)"')}</g>
    <circle cx="100" cy="170" r="18" fill="teal" style="filter:blur(3px)"/>
    <g font-size="30"><text x="135" y="180" filter="url(#sketch)">Hi</text><text x="135" y="180" fill="teal">Hi</text></g>`,
  "blend modes": `<filter id="b" x="0" y="0" width="1" height="1" color-interpolation-filters="sRGB"><feFlood flood-color="#4cf"/><feBlend in="SourceGraphic" mode="multiply"/></filter>
    <path d="M0 0H200V150H0z" fill="#d84"/><path d="M0 12H200v12H0zM0 62H200v12H0zM0 112H200v12H0z" fill="#235"/>
    ${MODES.split(" ")
      .map(
        (mode, at) =>
          `<rect x="${(at % 5) * 40 + 4}" y="${Math.floor(at / 5) * 50 + 4}" width="32" height="42" fill="#3a9" style="mix-blend-mode:${mode}"/>`,
      )
      .join("")}
    <circle cx="30" cy="175" r="22" fill="gold" filter="url(#b)"/><path d="M70 160h120v30H70z" fill="gold"/>
    <svg x="80" y="150" width="40" height="50"><circle cx="30" cy="25" r="24" fill="#0ff" style="mix-blend-mode:multiply"/></svg>`,
};
