import { frameCrc } from '../../main/trace/iso14443';

// Each writer lays a trace out as its tool does. test/interop/logs.test.ts has the real tools.

const bytes = (hex: string) => Buffer.from(hex, 'hex');
const spaced = (hex: string) => hex.replace(/../g, '$& ');
const rows = (hex: string, width = 16) => hex.match(new RegExp(`.{1,${2 * width}}`, 'g')) ?? [];
const ascii = (hex: string) =>
  bytes(hex)
    .toString('latin1')
    .replace(/[^ -~]/g, '.');
const list = (hex: string, end = '') =>
  `[${rows(hex, 1)
    .map((byte) => `0x${byte}`)
    .join(', ')}${hex && end}]`;
const base64 = (hex: string) => bytes(hex).toString('base64');
const lines = (write) => (trace) => `${trace.flatMap(write).join('\n')}\n`;
const u16 = (value: number) => Buffer.of(value & 255, value >> 8);
const u32 = (value: number) => Buffer.concat([u16(value & 0xffff), u16(value >>> 16)]);

/** ISO 14443-4 frames of at most 64 bytes, with a CID, activation, acknowledgements and a wait. */
export function framesOf(trace) {
  const frames = [];
  const add = (fromChip: boolean, ...parts: Buffer[]) => {
    const body = Buffer.concat(parts);
    frames.push({ fromChip, frame: Buffer.concat([body, frameCrc(body)]) });
  };
  frames.push({ fromChip: false, frame: bytes('52') }, { fromChip: true, frame: bytes('0400') });
  frames.push(
    { fromChip: false, frame: bytes('9320') },
    { fromChip: true, frame: bytes('0A112233FF') },
  );
  add(false, bytes('E080'));
  add(true, bytes('0A788071028073C821'));
  let number = 0;
  for (const { command, response } of trace) {
    for (const [fromChip, hex] of [
      [false, command],
      [true, response],
    ] as const) {
      if (fromChip) [true, false].forEach((side) => add(side, bytes('FA0001')));
      const parts = rows(hex, 60);
      parts.forEach((part, i) => {
        const more = i < parts.length - 1;
        add(fromChip, Buffer.of(0x0a | (more ? 0x10 : 0) | number, 0), bytes(part));
        if (fromChip) number ^= 1;
        if (more) add(!fromChip, Buffer.of(0xaa | number, 0));
        if (more && !fromChip) number ^= 1;
      });
    }
  }
  return frames;
}

export const proxmarkTable = (frames) =>
  '      Start |        End | Src | Data (! denotes parity error) | CRC | Annotation\n' +
  lines(({ fromChip, frame }, i) =>
    rows(frame.toString('hex'), 18).map((row, n) => {
      const times = [i * 13560, i * 13560 + 1356].map((time) => String(n ? '' : time).padStart(11));
      const data = row.replace(/../g, (byte, at) => (at === 4 ? `${byte}! ` : `${byte}  `));
      return `${times.join(' |')} | ${n ? '   ' : fromChip ? 'Tag' : 'Rdr'} |${data.padEnd(73)}|  ok | `;
    }),
  )(frames);

function pcapOf(linkType: number, packets: Buffer[]) {
  const header = [u32(0xa1b2c3d4), u16(2), u16(4), u32(0), u32(0), u32(0x40000), u32(linkType)];
  const records = packets.flatMap((it, i) => [
    u32(1),
    u32(i * 1000),
    u32(it.length),
    u32(it.length),
    it,
  ]);
  return Buffer.concat([...header, ...records]);
}

/** Bulk transfers of at most 512 bytes, with a power-on and a request for more time. */
function usbOf(trace, wrap: (endpoint: number, data: Buffer) => Buffer) {
  const message = (type: number, hex: string, status = 0) =>
    rows(
      Buffer.concat([
        Buffer.of(type),
        u32(hex.length / 2),
        Buffer.of(0, 1, status, 0, 0),
        bytes(hex),
      ]).toString('hex'),
      512,
    ).map((part) => wrap(type === 0x80 ? 0x82 : 0x01, bytes(part)));
  return [
    ...message(0x62, ''),
    ...message(0x80, '3B80800101'),
    ...trace.flatMap(({ command, response }) => [
      ...message(0x6f, command),
      wrap(0x82, Buffer.of()),
      ...message(0x80, '', 0x80),
      ...message(0x80, response),
    ]),
  ];
}

const usbmon = (size: number) => (endpoint: number, data: Buffer) => {
  const header = Buffer.alloc(size);
  header.set([0x53, 3, endpoint, 5], 8);
  return Buffer.concat([header, data]);
};

const usbPcap = (endpoint: number, data: Buffer) =>
  Buffer.concat([u16(27), Buffer.alloc(17), Buffer.of(5, 0, endpoint, 3), u32(data.length), data]);

const spyDump = (side: string, name: string, hex: string) => [
  ` ${side} b${name}Length 0x${(hex.length / 2).toString(16).padStart(8, '0')} (${hex.length / 2})`,
  ` ${side} b${name}Buffer`,
  ...rows(hex).map(
    (row, i) =>
      ` ${side}  ${(16 * i).toString(16).padStart(4, '0')} ${spaced(row).padEnd(48)}${ascii(row)}`,
  ),
];

const openScDump = (direction: string, hex: string) => [
  'P:12033; T:0x140332304500800 00:58:16.862 [opensc-tool] reader-pcsc.c:326:pcsc_transmit: ',
  `${direction} APDU (${hex.length / 2} bytes):`,
  ...rows(hex).map((row) => spaced(row).padEnd(hex.length > 32 ? 48 : 0) + ascii(row)),
  '',
];

const gmrtdPair = ({ command, response }) => ({ tx: base64(command), rx: base64(response) });

/** By name: the format that must be detected, and the writer. */
export const TEXT_WRITERS = {
  pcscd: [
    'pcscd --apdu',
    lines(({ command, response }) => [
      '00000003 winscard.c:1596:SCardTransmit() Send Protocol: T=1',
      `00000031 APDU: ${spaced(command)}`,
      `00008412 SW: ${spaced(response)}`,
    ]),
  ],
  'pcscd in colour, through a system logger': [
    'pcscd --apdu',
    lines(({ command, response }) =>
      [`APDU: ${spaced(command)}`, `SW: ${spaced(response)}`].map(
        (text) =>
          `May 28 10:00:00 desk pcscd[7]: \x1b[36m00000031\x1b[0m [140533982721728] \x1b[34m${text}\x1b[0m`,
      ),
    ),
  ],
  'pcsc-spy': [
    'pcsc-spy',
    lines(({ command, response }) => [
      'SCardControl',
      ...spyDump('i', 'Send', '00112233'),
      'SCardTransmit',
      ...spyDump('i', 'Send', command),
      ...spyDump('o', 'Recv', response),
      ' => Command successful. (SCARD_S_SUCCESS [0x00000000])  [0.000278]',
    ]),
  ],
  'pcsc-spy stream': [
    'pcsc-spy stream',
    lines(({ command, response }) =>
      [
        '>|1797728318|589100|SCardTransmit',
        '0x3C6D2B9A',
        '0x00000007',
        spaced(command),
        '0x00000002',
        spaced(response),
        '<|1797728318|589378|SCardTransmit|Command successful.|0x00000000',
      ].map((value) => `7F5F26A40B80@${value}`),
    ),
  ],
  OpenSC: [
    'OpenSC debug',
    lines(({ command, response }) => [
      ...openScDump('Outgoing', command),
      ...openScDump('Incoming', response),
    ]),
  ],
  scriptor: [
    'scriptor',
    lines(({ command, response }) => [
      command,
      `> ${spaced(command)}`,
      `< ${rows(response).map(spaced).join('\n')}: Normal processing.`,
    ]),
  ],
  JMRTD: [
    'JMRTD/SCUBA',
    lines(({ command, response }) => [
      `D/Reader( 812): C: ${command}`,
      `D/Reader( 812): R: ${response}`,
    ]),
  ],
  'the old JMRTD window': [
    'JMRTD/SCUBA',
    lines(({ command, response }) => [
      'RAW. C:',
      ...rows(command).map(spaced),
      'RAW. R:',
      ...rows(response).map(spaced),
    ]),
  ],
  'JMRTD with two listeners': [
    'JMRTD/SCUBA',
    lines((exchange) =>
      [exchange, exchange.plain]
        .filter(Boolean)
        .flatMap(({ command, response }) => [`C: ${command}`, `R: ${response}`]),
    ),
  ],
  NFCPassportReader: [
    'NFCPassportReader',
    lines(({ command, response, plain }) => {
      const answer = (plain ?? { response }).response;
      const status = `sw1:0x${answer.slice(-4, -2)} sw2:0x${answer.slice(-2)}`;
      const body = plain
        ? [
            `\tProtectedAPDU: ${command}`,
            `TagReader - [SM] ${list(command)}`,
            `\tRAPDU: ${response}`,
            `TagReader [SM - unprotected] ${list(answer.slice(0, -4), ', ')}, ${status}`,
          ]
        : [`TagReader [unprotected] ${list(answer.slice(0, -4), ', ')}, ${status}`];
      return [`TagReader - sending ${list(plain?.command ?? command)}`, ...body].map(
        (text) => `2023-08-09 18:10:46.3450 - ${text}`,
      );
    }),
  ],
  gmrtd: [
    'gmrtd',
    (trace) =>
      JSON.stringify(
        {
          entries: trace.map((exchange) => ({
            desc: 'Read {a "file"}',
            ...gmrtdPair(exchange.plain ?? exchange),
            ...(exchange.plain && { child: { desc: 'SM', ...gmrtdPair(exchange) } }),
            durMs: 8,
            startTime: '2026-01-05T10:00:00Z',
          })),
        },
        null,
        1,
      ),
  ],
  'gmrtd debug': [
    'gmrtd debug',
    lines(({ command, response }) =>
      JSON.stringify({
        level: 'DEBUG',
        msg: 'Transceive',
        cApdu: command.toLowerCase(),
        rApdu: response.toLowerCase(),
      }),
    ),
  ],
  Proxmark3: ['Proxmark3', (trace) => proxmarkTable(framesOf(trace))],
  'bare hex': ['hex pairs', lines(({ command, response }) => [command, response])],
  'spaced hex': [
    'hex pairs',
    lines(({ command, response }) => [spaced(command), spaced(response), '']),
  ],
  'hex with arrows': [
    'hex pairs',
    lines(({ command, response }) => [`=> ${spaced(command)}`, `<= ${response} (3 ms)`]),
  ],
  'hex with labels': [
    'hex pairs',
    lines(({ command, response }) => [`[nfc] TX: ${list(command)}`, `[nfc] RX: ${list(response)}`]),
  ],
  'hex on one line': ['hex pairs', lines(({ command, response }) => `${command} ${response}`)],
  'hex on one line with an arrow': [
    'hex pairs',
    lines(({ command, response }) => `${spaced(command)}-> ${spaced(response)}`),
  ],
};

export const BINARY_WRITERS = {
  'Proxmark3 trace': [
    'Proxmark3 trace',
    (trace) =>
      Buffer.concat(
        framesOf(trace).flatMap(({ fromChip, frame }, i) => [
          u32(i * 13560),
          u16(1356),
          u16(frame.length | (fromChip ? 0x8000 : 0)),
          frame,
          Buffer.alloc(Math.ceil(frame.length / 8)),
        ]),
      ),
  ],
  'pcap of ISO 14443': [
    'pcap/pcapng',
    (trace) =>
      pcapOf(
        264,
        framesOf(trace).map(({ fromChip, frame }) =>
          Buffer.concat([Buffer.of(0, fromChip ? 0xff : 0xfe, 0, frame.length), frame]),
        ),
      ),
  ],
  'pcap of usbmon': ['pcap/pcapng', (trace) => pcapOf(189, usbOf(trace, usbmon(48)))],
  'pcap of mapped usbmon': ['pcap/pcapng', (trace) => pcapOf(220, usbOf(trace, usbmon(64)))],
  'pcap of USBPcap': ['pcap/pcapng', (trace) => pcapOf(249, usbOf(trace, usbPcap))],
};

export const WRITERS = { ...TEXT_WRITERS, ...BINARY_WRITERS };
