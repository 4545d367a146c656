/** Draws a face that belongs to nobody, as SVG in the 35 x 45 mm format of a passport portrait. */

const line = (d, colour, width, opacity = 1) =>
  `<path d="${d}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-linecap="round" opacity="${opacity}"/>`;
const shape = (d, fill, opacity = 1) => `<path d="${d}" fill="${fill}" opacity="${opacity}"/>`;
const oval = (x, y, rx, ry, fill, opacity = 1) =>
  `<ellipse cx="${x}" cy="${y}" rx="${rx}" ry="${ry}" fill="${fill}" opacity="${opacity}"/>`;
const blur = (radius, body) => `<g filter="url(#blur${radius})">${body}</g>`;
const clip = (id, body) => `<g clip-path="url(#${id})">${body}</g>`;
/** Everything is drawn about x = 0, so a mirror image gives the other side. */
const both = (body) => `${body}<g transform="scale(-1 1)">${body}</g>`;
const times = (count, draw) => Array.from({ length: count }, (_, i) => draw(i / (count - 1), i));

function seeded(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

function outline({ width: w, jaw, chin }) {
  return `M0 82C${w * 0.7} 82 ${w} 130 ${w} 215C${w} 262 ${w - 3} 300 ${jaw} 338C${jaw - 16} 366 38 ${chin} 0 ${chin}C-38 ${chin} ${16 - jaw} 366 ${-jaw} 338C${3 - w} 300 ${-w} 262 ${-w} 215C${-w} 130 ${-w * 0.7} 82 0 82Z`;
}

function eye({ iris, shade, brow, browWidth, lashes, open }, side) {
  const lid = `M22 238C28 ${238 - open} 54 ${234 - open} 67 236`;
  const white = `${lid}C57 247 34 247 22 238Z`;
  return `<g transform="scale(${side} 1)"><clipPath id="eye${side}"><path d="${white}"/></clipPath>
    ${blur(5, oval(42, 228, 28, 13, shade, 0.42))}${shape(white, '#f4efea')}
    ${clip(`eye${side}`, oval(44, 234, 10.4, 10.4, '#231a16') + oval(44, 234.4, 9.2, 9.2, iris) + oval(44, 234, 4.2, 4.2, '#100c0b') + blur(2, line(lid, '#3a241c', 7, 0.45)) + oval(44 - 3.4 * side, 231, 2, 2, '#fff', 0.92))}
    ${line(lid, '#241713', lashes)}${line('M67 236C57 247 34 247 22 238', shade, 1.1, 0.9)}
    ${line(`M23 229C33 ${228 - open} 55 ${226 - open} 68 229`, shade, 1.4, 0.8)}
    ${blur(2, line('M28 251C40 256 54 255 64 248', shade, 2, 0.4))}
    ${blur(1, shape(`M17 ${207 - browWidth / 2}C34 ${198 - browWidth / 2} 58 ${194 - browWidth / 2} 76 210C58 ${199 + browWidth / 2} 38 ${203 + browWidth / 2} 17 ${210 + browWidth / 2}Z`, brow, 0.92))}</g>`;
}

function nose({ shade, light, nose: n }) {
  return (
    blur(
      5,
      line(`M13 228C10 255 14 275 ${n - 2} 290`, shade, 7, 0.55) +
        line('M-14 230C-11 255-14 272-17 284', shade, 5, 0.28) +
        line('M-2 225V282', light, 8, 0.7),
    ) +
    blur(2, oval(1, 301, n - 4, 5, shade, 0.6) + oval(-2, 286, 6, 5, light, 0.7)) +
    blur(
      1,
      both(
        line(`M${n - 5} 282C${n + 2} 288 ${n + 2} 297 ${n - 6} 299`, shade, 2) +
          shape(`M5 299Q10 292 ${n - 6} 297Q11 300 5 299Z`, '#3b2018', 0.75),
      ),
    )
  );
}

function mouth({ lip, shade, mouth: m, lips }) {
  const seam = `M${-m} 328C-20 332-9 329 0 332C9 329 20 332 ${m} 328`;
  return (
    blur(5, oval(0, 346 + lips, 20, 5, shade, 0.55)) +
    blur(
      2,
      both(
        line(`M${m - 7} 296Q${m + 7} 310 ${m + 8} 328`, shade, 2, 0.3) +
          line('M5 305L6 319', shade, 1.6, 0.3),
      ),
    ) +
    blur(
      1,
      shape(`${seam}C22 ${335 + lips} -22 ${335 + lips} ${-m} 328Z`, lip, 0.82) +
        shape(
          `${seam}C22 326 14 ${330 - lips * 0.8} 7 ${330 - lips * 0.8}Q0 ${334 - lips * 0.8} -7 ${330 - lips * 0.8}C-14 ${330 - lips * 0.8} -22 326 ${-m} 328Z`,
          lip,
        ),
    ) +
    line(seam, '#4d211e', 1.6, 0.8) +
    blur(2, oval(-3, 337, 11, 2, '#fff', 0.3))
  );
}

/** Each style gives what lies behind the head, what lies over it, and the run of its strands. */
const HAIR = {
  long: (w) => ({
    back: `M0 52C95 50 ${w + 30} 120 ${w + 31} 230C${w + 32} 320 ${w + 52} 400 ${w + 26} 470H${-w - 26}C${-w - 52} 400 ${-w - 32} 320 ${-w - 31} 230C${-w - 30} 120-95 50 0 52Z`,
    front: `M-22 118C10 168 ${w - 18} 165 ${w - 5} 250L${w - 2} 300L${w + 20} 250C${w + 24} 110 70 56 0 58C-80 56 ${-w - 24} 120 ${-w - 20} 250L${2 - w} 300L${5 - w} 245C${14 - w} 180-50 160-22 118Z`,
    strand: (t, s) =>
      `M-22 ${118 - t * 64}C${s * (50 + t * 30) - 14} ${165 - t * 125} ${s * (w - 4 + t * 44)} ${150 - t * 20} ${s * (w - 4 + t * 34)} 270S${s * (w - 30 + t * 84)} 400 ${s * (w - 40 + t * 76)} 470`,
  }),
  bob: (w) => ({
    back: `M0 54C95 52 ${w + 28} 120 ${w + 30} 230C${w + 34} 320 ${w + 26} 375 ${w - 20} 388H${20 - w}C${-w - 26} 375 ${-w - 34} 320 ${-w - 30} 230C${-w - 28} 120-95 52 0 54Z`,
    front: `M${16 - w} 190Q0 172 ${w - 16} 190C${w - 4} 230 ${w - 2} 280 ${w - 10} 330L${w + 20} 260C${w + 24} 110 70 58 0 58C-70 58 ${-w - 24} 110 ${-w - 20} 260L${10 - w} 330C${2 - w} 280 ${4 - w} 230 ${16 - w} 190Z`,
    strand: (t, s) =>
      `M0 58C${s * t * 120} 56 ${s * t * (w + 36)} 150 ${s * t * (w + 30)} 260S${s * t * (w + 26)} 360 ${s * t * w} 390`,
  }),
  bun: (w) => ({
    back: 'M0 26C62 26 60 96 0 96C-60 96-62 26 0 26Z',
    front: `M0 128C40 134 ${w - 16} 165 ${w - 2} 240L${w + 7} 225C${w + 18} 110 66 62 0 64C-66 62 ${-w - 18} 110 ${-w - 7} 225L${2 - w} 240C${16 - w} 165-40 134 0 128Z`,
    strand: (t, s) =>
      `M0 ${128 - t * 100}C${s * 50} ${130 - t * 105} ${s * (w - 10 + t * 24)} ${170 - t * 90} ${s * (w + t * 14)} 245`,
  }),
  parted: (w) => ({
    back: '',
    front: `M${2 - w} 250L${-w - 6} 215C${-w - 18} 140 ${-w} 92-62 78C-30 44 60 48 ${w - 14} 96C${w + 14} 120 ${w + 12} 170 ${w + 6} 215L${w - 2} 250L${w - 9} 205C${w - 20} 185 ${w - 16} 165 ${w - 28} 146C30 156-22 148-52 130C${22 - w} 145 ${20 - w} 185 ${9 - w} 205Z`,
    strand: (t, s) =>
      `M${-54 - t * 8} ${132 - t * 62}C${s * 50 - 40} ${150 - t * (s > 0 ? 140 : 60)} ${s * (w - 10 + t * 30)} ${160 - t * 110} ${s * (w - 14 + t * 26)} ${s > 0 ? 160 + t * 90 : 250}`,
  }),
  cropped: (w) => ({
    back: '',
    front: `M${2 - w} 245L${-w - 3} 205C${-w - 10} 100-62 68 0 68C62 68 ${w + 10} 100 ${w + 3} 205L${w - 2} 245L${w - 8} 200C${w - 20} 180 ${w - 16} 155 ${w - 30} 136Q0 126 ${30 - w} 136C${16 - w} 155 ${20 - w} 180 ${8 - w} 200Z`,
  }),
  curly: (w) => ({
    back: `${times(40, (t, i) => `${i ? 'A11 11 0 0 1' : 'M'}${Math.sin((t - 0.5) * 5) * (w + 48)} ${182 - Math.cos((t - 0.5) * 5) * 146}`).join('')}Z`,
    front: `${times(19, (t, i) => `${i ? 'A10 10 0 0 0' : 'M'}${Math.sin((t - 0.5) * 3.1) * (w - 3)} ${232 - Math.cos((t - 0.5) * 3.1) * 98}`).join('')}L${w + 20} 200Q${w + 20} 60 0 60Q${-w - 20} 60 ${-w - 20} 200Z`,
  }),
};

function hair(face, part) {
  const style = HAIR[face.hairStyle](face.width);
  if (!style[part]) return '';
  const random = seeded(face.width * 7919);
  const tone = (i) => (i % 2 ? face.hairLight : '#000');
  const strands = style.strand
    ? times(150, (_, i) =>
        line(
          style.strand(random(), i % 4 < 2 ? 1 : -1),
          tone(i),
          0.6 + random() * 1.6,
          i % 2 ? 0.36 : 0.13,
        ),
      )
    : times(1300, (_, i) =>
        line(
          `M${(random() - 0.5) * 310} ${30 + random() * 290}a3 3 0 0 ${i % 3 ? 1 : 0} ${random() * 8 - 4} 4`,
          tone(i),
          1.1,
          0.35,
        ),
      );
  return `<clipPath id="${part}"><path d="${style[part]}"/></clipPath>${blur(1, shape(style[part], face.hair))}
    ${clip(part, strands.join('') + blur(12, oval(-42, 92, 46, 14, face.hairLight, 0.4) + (part === 'back' ? oval(0, 370, 92, 90, '#000', 0.55) : '')))}`;
}

function clothes({ coat, shirt, tie }) {
  const body = shape(
    'M-52 408C-90 440-170 440-210 492V531H210V492C170 440 90 440 52 408L0 470Z',
    coat,
  );
  const lapels = both(
    shape('M54 408L88 432L98 474L78 480L86 496L50 531H18Z', '#fff', 0.07) +
      line('M88 432L98 474L78 480L86 496L50 531', '#000', 1.5, 0.35),
  );
  if (!tie)
    return (
      shape('M-56 425C-45 485 45 485 56 425L70 531H-70Z', shirt) +
      both(
        shape('M52 412C90 440 170 442 210 496V531H34C52 490 58 450 52 412Z', coat) +
          line('M84 432L100 478L80 484L84 498L62 531', '#000', 1.5, 0.3),
      )
    );
  return `${body}${shape('M-54 410L0 452L54 410L48 470L22 531H-22L-48 470Z', shirt)}${shape('M-13 452H13L8 476L17 531H-17L-8 476Z', tie)}
    ${both(blur(2, shape('M54 408L2 452L28 480L58 432Z', '#000', 0.25)) + shape('M53 400L1 450L28 474L60 422Z', shirt))}${lapels}`;
}

function beard({ width: w, chin, hair: colour, beard: density }) {
  const d = `M${-w} 250C${14 - w} 300-56 312-36 312Q0 298 36 312C56 312 ${w - 14} 300 ${w} 250V${chin + 9}H${-w}ZM-36 330Q0 366 36 330Q0 312-36 330Z`;
  const random = seeded(w);
  const stubble = times(1500, () =>
    line(
      `M${(random() - 0.5) * 2 * w} ${265 + random() * 135}l${random() * 2 - 1} 4`,
      colour,
      0.9,
      0.5,
    ),
  );
  return `<clipPath id="beard"><path d="${d}" clip-rule="evenodd"/></clipPath>
    ${blur(5, `<path d="${d}" fill-rule="evenodd" fill="${colour}" opacity="${density}"/>`)}${clip('beard', stubble.join(''))}`;
}

export function drawFace(face) {
  const { width: w, skin, shade, light, chin } = face;
  const filters = [1, 2, 5, 12].map(
    (r) =>
      `<filter id="blur${r}" filterUnits="userSpaceOnUse" x="-260" y="-20" width="520" height="580"><feGaussianBlur stdDeviation="${r * 0.8}"/></filter>`,
  );
  const neck = 'M-52 330V415C-60 440-90 440-90 500H90C90 440 60 440 52 415V330Z';
  const ear = both(
    shape(
      `M${w - 4} 232C${w + 18} 208 ${w + 20} 250 ${w + 8} 276C${w + 4} 294 ${w - 8} 296 ${w - 10} 282Z`,
      skin,
    ) + blur(2, line(`M${w + 2} 238C${w + 12} 228 ${w + 9} 256 ${w} 274`, shade, 4, 0.8)),
  );
  const modelling =
    blur(
      12,
      `<g transform="translate(-5 -3)">${line(outline(face), shade, 24, 0.72)}</g>` +
        oval(-14, 168, 46, 26, light, 0.7) +
        both(oval(52, 268, 22, 13, light, 0.55) + oval(58, 292, 22, 15, face.lip, 0.2)) +
        oval(-2, chin - 22, 20, 9, light, 0.6),
    ) +
    blur(
      5,
      `<g transform="translate(0 6)">${shape(HAIR[face.hairStyle](w).front, shade, 0.9)}</g>`,
    );
  const wrinkles = blur(
    1,
    line('M-48 166Q0 158 48 166M-42 179Q0 172 42 179', shade, 1.4, 0.5) +
      both(line('M71 238l10 3M70 243l9 7M27 294Q44 312 44 338', shade, 1.3, 0.6)),
  );
  const glasses = both(
    `<rect x="12" y="214" width="66" height="45" rx="17" fill="#fff" fill-opacity=".07" stroke="#2e2a2b" stroke-width="3"/>${line(`M0 227Q7 227 12 231M78 228L${w + 2} 224`, '#2e2a2b', 3)}`,
  );
  return `<svg xmlns="http://www.w3.org/2000/svg" width="413" height="531" viewBox="-206.5 0 413 531">
    <defs>${filters.join('')}<clipPath id="head"><path d="${outline(face)}"/></clipPath><clipPath id="neck"><path d="${neck}"/></clipPath>
    <radialGradient id="wall" cy=".4" r=".8"><stop stop-color="#f1f3f5"/><stop offset="1" stop-color="#c9d1d9"/></radialGradient></defs>
    <rect x="-207" width="414" height="531" fill="url(#wall)"/>${hair(face, 'back')}
    ${shape(neck, skin)}${clip('neck', blur(12, oval(8, chin - 6, 66, 34, shade) + line('M56 380V450', shade, 18, 0.7)))}
    ${clothes(face)}${['long', 'bob'].includes(face.hairStyle) ? '' : ear}${shape(outline(face), skin)}
    ${clip('head', modelling + (face.beard ? beard(face) : ''))}${face.wrinkles ? wrinkles : ''}
    ${eye(face, 1)}${eye(face, -1)}${nose(face)}${mouth(face)}${face.glasses ? glasses : ''}${hair(face, 'front')}
    <text y="520" text-anchor="middle" font-family="DejaVu Sans" font-weight="bold" font-size="15" letter-spacing="5" fill="#fff" stroke="#223" stroke-width="3" paint-order="stroke" opacity=".8">SPECIMEN</text></svg>`;
}
