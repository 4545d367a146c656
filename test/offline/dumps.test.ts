import { symlinkSync, truncateSync } from 'node:fs';
import { basename, join } from 'node:path';
import { zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { concat, fromHex, toBase64, toHex } from '../../main/common/bytes';
import { readZip } from '../../main/common/zip';
import { fromText } from '../../main/inspection/dump/recognize';
import { encodeTlv, readTlv } from '../../main/iso7816/tlv';
import { fileNamed } from '../../main/lds/files';
import { loadSpecimen } from '../../main/simulator/specimens';
import { flipped } from '../judge/support';
import { folderWith, named, under, verified } from './support';

const specimen = loadSpecimen('cam-passport');
const { 'EF.ATR/INFO': info, 'EF.CVCA': cvca, 'EF.DIR': directory, ...files } = specimen.files;
const dump = named(files);
const forged = named(loadSpecimen('altered-portrait').files);
const MB = 2 ** 20;

const plain = (found) => named(found, (it) => it, toHex);
const fileId = (name) => fileNamed(name).fileId.toString(16).padStart(4, '0');

const offset = (count) => count.toString(16).padStart(8, '0');

async function only(path) {
  const items = await verified([path]);
  expect(items).toHaveLength(1);
  return items[0];
}

async function expectWhole(path) {
  const { report, evidence } = await only(path);
  expect(report.problem).toBeUndefined();
  expect(plain(evidence.files)).toEqual(plain(files));
  expect(report.result).toBe('successful');
}

const outcomes = (items) =>
  items.map(({ report }) => [basename(report.source), report.problem?.code ?? report.result]);

describe('a dump', () => {
  it('may be the output of hexdump -C, which leaves out repeated rows', () => {
    const row = '00000000  61 61 61 61 61 61 61 61  61 61 61 61 61 61 61 61  |aaaaaaaaaaaaaaaa|';
    expect(toHex(fromText(`${row}\n*\n00000030  62     |b|\n00000031\n`))).toBe(
      `${'61'.repeat(48)}62`,
    );
    expect(fromText(`${row}\n00000030  62\n`)).toBeUndefined();
  });

  it('cannot hide an added DG13 as a group of an ID card', async () => {
    const { report } = await only(folderWith({ ...dump, x: fromHex('6D030C0141') }));
    expect(report.checks.find(({ id }) => id === 'data.hashes')).toMatchObject({
      result: 'failed',
      reason: 'EF.SOD does not list DG13.',
    });
  });

  it('is not all that a batch knows by content: so is a saved inspection', async () => {
    const saved = '{ "format": "vidimus-inspection", "version": 99 }';
    const items = await verified([folderWith({ ...under('a', dump), 'b.json': saved })]);
    expect(outcomes(items)).toEqual([
      ['a', 'successful'],
      ['b.json', 'newer-format'],
    ]);
  });

  let counter = 0;
  it.each(
    Object.entries({
      'EF_DG1.bin': undefined,
      'Datagroup1.bin': (it) => `${it.replace('DG', 'Datagroup')}.bin`,
      'EF.DG1 in lower case': (it) => it.replace(/^DG/, 'EF.DG').toLowerCase(),
      'ef011D.bin, with the master file apart': (it) =>
        `${fileNamed(it).application === 'master' ? 'MF' : 'LDS1'}/ef${fileId(it).toUpperCase()}.BIN`,
      'no hint at all': () => `${counter++}`,
      'the wrong hints': () => `DG${(counter++ % 16) + 1}.bin`,
    }),
  )('is read under names such as %s', (_, name) => expectWhole(folderWith(named(files, name))));

  it.each(
    Object.entries({
      hex: toHex,
      'lower-case hex in lines': (it) => toHex(it).toLowerCase().replace(/.{32}/g, '$&\r\n'),
      'hex with separators': (it) => toHex(it).replace(/../g, '0x$&, '),
      'hex in UTF-16': (it) => Buffer.from(`\ufeff${toHex(it).replace(/../g, '$& ')}`, 'utf16le'),
      'a C array': (it) => `{${toHex(it).replace(/../g, '0x$&, ')}};`,
      'the output of xxd': (it) =>
        toHex(it).replace(
          /.{1,32}/g,
          (row, at) => `${offset(at / 2)}: ${row.replace(/.{1,4}/g, '$& ').padEnd(41)}text\n`,
        ),
      'base64 in quotes': (it) => `"${toBase64(it)}"`,
      base64: toBase64,
      'base64 with a byte-order mark': (it) => `\ufeff${toBase64(it).replace(/.{64}/g, '$&\n')}\n`,
      base64url: (it) => Buffer.from(it).toString('base64url'),
      PEM: (it) => `-----BEGIN DATA-----\n${toBase64(it)}\n-----END DATA-----\n`,
      'binary with padding': (it) => concat(it, new Uint8Array(9)),
      'binary with a status word': (it) => concat(it, fromHex('9000')),
    }),
  )('is read as %s', (_, encode) =>
    expectWhole(folderWith(named(files, () => `${counter++}.txt`, encode))),
  );

  it('takes EF.SOD without its wrapper, or both ways at once', async () => {
    const bare = readTlv(files['EF.SOD']).value;
    for (const name of ['EF_SOD.bin', 'sod.p7']) {
      expect((await only(folderWith({ ...dump, [name]: bare }))).report.result).toBe('successful');
    }
  });

  it('ignores what lies beside it', () =>
    expectWhole(
      folderWith({
        ...dump,
        'copy of DG1.bin': files.DG1,
        'notes.txt': 'a dump, made on Monday',
        'word.txt': 'bad',
        'mrz.txt': specimen.info.mrz,
        'csca.cer': specimen.trust.csca,
        'csca.crl': specimen.trust.crl,
        'DG2.jpg': fromHex('FFD8FFE000104A464946'),
        'EF_DG3.bin': '',
        'EF_DG4.bin': fromHex('6982'),
        'EF_DG16.bin': 'NotAvailable',
        'DG5.txt': 'not present',
        '._EF_DG7.bin': fromHex('0005160700020000'),
        'images/face.jp2': fromHex('0000000C6A502020'),
        'tools.zip': zipSync({ 'readme.txt': new Uint8Array(4) }),
        'EF_ATRINFO.bin': info ?? '',
        'EF_CVCA.bin': cvca ?? '',
      }),
    ));

  it('knows EF.DIR from DG1, which has the same tag', async () => {
    const other = directory ?? fromHex('61094F07A0000002471001');
    const { evidence } = await only(folderWith({ ...dump, x: other }));
    expect(plain(evidence.files)).toEqual(plain({ ...files, 'EF.DIR': other }));
  });

  it('is read from a zip, and from its files named one by one', async () => {
    const zip = zipSync({ ...under('read\\passport', dump), '__MACOSX/._x': files.DG1 });
    await expectWhole(join(folderWith({ 'no extension': zip }), 'no extension'));
    const folder = folderWith(dump);
    const items = await verified(Object.keys(dump).map((name) => join(folder, name)));
    expect(items.map(({ report }) => report.result)).toEqual(['successful']);
  });

  it('names both of two different files of one kind', async () => {
    const { report } = await only(folderWith({ ...dump, 'other.hex': toHex(flipped(files.DG1)) }));
    expect(report.problem.message).toMatch(
      /EF_DG1\.bin and .*other\.hex are both DG1, and they differ/,
    );
  });

  it.each(
    Object.entries({
      'cut off': { 'EF_DG2.bin': files.DG2.subarray(0, 500) },
      'cut off and unnamed': { 'EF_DG2.bin': '', x: files.DG2.subarray(0, 500) },
      lengthened: { 'EF_DG2.bin': concat(files.DG2, fromHex('01')) },
      'without its tag': { 'EF_DG2.bin': files.DG2.map((byte, i) => (i === 0 ? 0x99 : byte)) },
    }),
  )(
    'fails with a data group that is %s, and does not take it for a stray file',
    async (_, change) => {
      const { report } = await only(folderWith({ ...dump, ...change }));
      expect(report.headline).toContain('(DG2)');
      expect(report.result).toBe('failed');
    },
  );

  it('passes without DG2, which is then not read, and never without DG1 or EF.SOD', async () => {
    const without = async (name) => (await only(folderWith({ ...dump, [name]: '' }))).report;
    expect(await without('EF_DG2.bin')).toMatchObject({
      result: 'successful',
      files: expect.arrayContaining([{ name: 'DG2', state: 'not-read' }]),
    });
    expect((await without('EF_DG1.bin')).result).toBe('undetermined');
    expect((await without('EF_SOD.bin')).result).toBe('undetermined');
  });
});

describe('a batch', () => {
  const batch = () =>
    folderWith({
      ...under('a', dump),
      ...under('b/nested', forged),
      'c/readme.txt': 'Nothing here.',
      'd.zip': zipSync({ ...under('one', dump), 'two.zip': zipSync(forged) }),
      'e.zip': zipSync(dump).subarray(0, 900),
      'f.vidimus': '{"format": "vidimus-insp',
    });

  it('goes on after a bad item', async () => {
    const folder = batch();
    symlinkSync(folder, join(folder, 'b/circle'));
    expect(
      outcomes(await verified([folder, join(folder, 'missing'), join(folder, 'a/EF_DG1.bin')])),
    ).toEqual([
      ['a', 'successful'],
      ['nested', 'failed'],
      ['c', 'no-document'],
      ['one', 'successful'],
      ['two.zip', 'failed'],
      ['e.zip', 'bad-zip'],
      ['f.vidimus', 'damaged-inspection'],
      ['missing', 'unreadable-file'],
      ['EF_DG1.bin', 'no-document'],
    ]);
  });

  it('does not lose a document that lies inside another', async () => {
    const items = await verified([
      folderWith({ ...dump, ...under('inner', forged), 'z.zip': zipSync(forged) }),
    ]);
    expect(items.map(({ report }) => report.result).sort()).toEqual([
      'failed',
      'failed',
      'successful',
    ]);
  });

  it('judges each of several lone security objects', async () => {
    const folder = folderWith({ 'a.sod': files['EF.SOD'], 'b.sod': forged['EF_SOD.bin'] });
    expect(outcomes(await verified([join(folder, 'a.sod'), join(folder, 'b.sod')]))).toEqual([
      ['a.sod', 'undetermined'],
      ['b.sod', 'undetermined'],
    ]);
  });

  it('stops when it is cancelled', async () => {
    const signal = AbortSignal.abort();
    expect(await verified([batch()], { signal })).toEqual([]);
  });
});

describe('past a limit', () => {
  const refusal = async (path) => (await only(path)).report.problem.message;

  it('a chip file is refused, and a large stray file is not', async () => {
    const DG2 = encodeTlv(0x75, encodeTlv(0x7f61, new Uint8Array(4 * MB)));
    expect(await refusal(folderWith({ ...dump, 'EF_DG2.bin': DG2 }))).toContain(
      'exceeds the limit of 4 MB',
    );

    const folder = folderWith({ ...dump, 'video.mp4': '' });
    truncateSync(join(folder, 'video.mp4'), 3000 * MB);
    await expectWhole(folder);
    truncateSync(join(folder, 'EF_DG2.bin'), 3000 * MB);
    expect(await refusal(folder)).toContain('exceeds the limit of 4 MB');
  });

  it('a zip is refused by its entries, its size and what it claims to unpack to', async () => {
    const many = Object.fromEntries(
      Array.from({ length: 1001 }, (_, i) => [`f${i}`, new Uint8Array()]),
    );
    const claiming = (size) => {
      const zip = Buffer.from(zipSync({ a: new Uint8Array(MB) }));
      zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
      return zip;
    };
    await expect(readZip('x', zipSync(many, { level: 0 }))).rejects.toThrow(
      'limit of 1,000 entries',
    );
    await expect(readZip('x', claiming(64 * MB + 1))).rejects.toThrow('limit of 64 MB');
    await expect(readZip('x', claiming(10))).rejects.toMatchObject({ code: 'bad-zip' });

    const path = join(folderWith({ 'big.zip': zipSync(dump) }), 'big.zip');
    truncateSync(path, 64 * MB + 1);
    expect(await refusal(path)).toContain('limit of 64 MB');
  });

  it('zips inside a zip share its limit', async () => {
    const inner = zipSync(
      Object.fromEntries(Array.from({ length: 600 }, (_, i) => [`f${i}`, new Uint8Array()])),
      { level: 0 },
    );
    const folder = folderWith({ 'x.zip': zipSync({ 'a.zip': inner, 'b.zip': inner }) });
    expect(outcomes(await verified([folder]))).toEqual([
      ['a.zip', 'no-document'],
      ['b.zip', 'over-limit'],
    ]);
  });
});
