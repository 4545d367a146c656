/**
 * Writes images.json: the specimens' portraits, fingerprint and iris, in base64 so that the bundles
 * carry them. Needs rsvg-convert and ImageMagick. Run it with `node resources/specimens/draw.js`.
 */
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { drawFace } from './face.js';

const SKIN = {
  fair: { skin: '#efc8ad', shade: '#b9836a', light: '#fde6d4', lip: '#c2696b' },
  olive: { skin: '#d9a97f', shade: '#9c6a48', light: '#f0cda8', lip: '#b0625a' },
  golden: { skin: '#ebc49c', shade: '#b5855e', light: '#fbe2c4', lip: '#c56a62' },
  brown: { skin: '#b67d55', shade: '#77472d', light: '#d7a37a', lip: '#94483f' },
  dark: { skin: '#86553a', shade: '#4a2a1b', light: '#ad7a58', lip: '#6e3934' },
};
const HAIR = {
  blond: { hair: '#b58a4c', hairLight: '#f2dba4', brow: '#84623a' },
  auburn: { hair: '#7a3a20', hairLight: '#c97a48', brow: '#66341f' },
  brown: { hair: '#43301f', hairLight: '#8d6b49', brow: '#37271b' },
  black: { hair: '#1c1819', hairLight: '#5d5760', brow: '#1c1716' },
  grey: { hair: '#8f9094', hairLight: '#ececee', brow: '#6d6c6d' },
};
const WOMAN = {
  width: 95,
  jaw: 72,
  chin: 388,
  nose: 19,
  mouth: 33,
  lips: 14,
  browWidth: 4,
  lashes: 2.8,
  open: 14,
  iris: '#4e3220',
};
const MAN = {
  width: 99,
  jaw: 84,
  chin: 396,
  nose: 22,
  mouth: 35,
  lips: 10,
  browWidth: 8,
  lashes: 1.9,
  open: 12,
  iris: '#4e3220',
  shirt: '#eef2f7',
};

const FACES = {
  anna: {
    ...WOMAN,
    ...SKIN.fair,
    ...HAIR.blond,
    hairStyle: 'long',
    iris: '#5683a6',
    coat: '#263a5a',
    shirt: '#f3f0ea',
  },
  tomas: {
    ...MAN,
    ...SKIN.olive,
    ...HAIR.brown,
    hairStyle: 'parted',
    beard: 0.3,
    coat: '#3b4049',
    tie: '#7c2b33',
  },
  amara: {
    ...WOMAN,
    ...SKIN.dark,
    ...HAIR.black,
    hairStyle: 'curly',
    nose: 23,
    lips: 18,
    mouth: 35,
    coat: '#b3762a',
    shirt: '#f6f1e6',
  },
  henrik: {
    ...MAN,
    ...SKIN.fair,
    ...HAIR.grey,
    hairStyle: 'parted',
    width: 97,
    lip: '#b97c72',
    iris: '#6b8694',
    glasses: true,
    wrinkles: true,
    coat: '#2b3345',
    tie: '#3f6a8c',
  },
  mei: {
    ...WOMAN,
    ...SKIN.golden,
    ...HAIR.black,
    hairStyle: 'bob',
    width: 97,
    chin: 384,
    open: 11,
    mouth: 30,
    coat: '#2f6660',
    shirt: '#ecebe6',
  },
  kofi: {
    ...MAN,
    ...SKIN.dark,
    ...HAIR.black,
    hairStyle: 'cropped',
    nose: 26,
    lips: 16,
    mouth: 37,
    beard: 0.55,
    coat: '#22304d',
    tie: '#b08a35',
  },
  lucia: {
    ...WOMAN,
    ...SKIN.fair,
    ...HAIR.auburn,
    hairStyle: 'bun',
    width: 93,
    jaw: 70,
    iris: '#5d7a4a',
    coat: '#5b2f45',
    shirt: '#f0e6df',
  },
  ravi: {
    ...MAN,
    ...SKIN.brown,
    ...HAIR.black,
    hairStyle: 'parted',
    width: 96,
    jaw: 78,
    lips: 12,
    open: 13,
    coat: '#565d68',
    shirt: '#cfe0f0',
    tie: '#25365a',
  },
};

/** The ridges of a whorl, and the fibres of an iris. */
const grey = (body) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="256" height="256" viewBox="-128 -128 256 256"><rect x="-128" y="-128" width="256" height="256" fill="#eee"/>${body}</svg>`;
const ridges = Array.from(
  { length: 14 },
  (_, i) =>
    `<ellipse cy="${-i}" rx="${4 + i * 6.4}" ry="${7 + i * 7.6}" transform="rotate(${18 - i})" fill="none" stroke="#333" stroke-width="3" stroke-dasharray="${40 + ((i * 37) % 90)} 5"/>`,
);
const fibres = Array.from(
  { length: 120 },
  (_, i) =>
    `<path d="M30 0H${62 + ((i * 29) % 36)}" transform="rotate(${i * 3})" stroke="${i % 3 ? '#aaa' : '#444'}"/>`,
);

function encode(svg, format, ...options) {
  const png = execFileSync('rsvg-convert', { input: svg, maxBuffer: 2 ** 24 });
  const args = ['png:-', '-alpha', 'off', '-strip', ...options, `${format}:-`];
  return execFileSync('convert', args, { input: png }).toString('base64');
}
const jpeg = (name, kilobytes) =>
  encode(drawFace(FACES[name]), 'jpg', '-define', `jpeg:extent=${kilobytes}kb`);
const jp2 = (name, ratio) => encode(drawFace(FACES[name]), 'jp2', '-define', `jp2:rate=${ratio}`);
const greyJp2 = (body) =>
  encode(grey(body), 'jp2', '-colorspace', 'Gray', '-define', 'jp2:rate=16');

const images = {
  anna: jpeg('anna', 19),
  tomas: jpeg('tomas', 17),
  amara: jp2('amara', 36),
  henrik: jpeg('henrik', 42),
  mei: jp2('mei', 42),
  kofi: jpeg('kofi', 20),
  lucia: jp2('lucia', 42),
  ravi: jpeg('ravi', 18),
  fingerprint: greyJp2(ridges.join('')),
  iris: greyJp2(
    `<circle r="100" fill="#777" stroke="#333" stroke-width="6"/>${fibres.join('')}<circle r="32"/>`,
  ),
};
writeFileSync(new URL('images.json', import.meta.url), `${JSON.stringify(images, null, 2)}\n`);
