import { zipSync } from 'fflate';
import { expect, it } from 'vitest';
import { fromHex } from '../../main/common/bytes';
import { encodeTlv } from '../../main/iso7816/tlv';
import { loadSpecimen } from '../../main/simulator/specimens';
import { folderWith, named, under } from '../offline/support';
import { runCli } from '../support/cli';

const SIZE = 4 * 2 ** 20 - 64;
const filled = (hex: string, size = SIZE) =>
  Buffer.alloc(size - (size % (hex.length / 2)), hex, 'hex');
const within = (tags: number[], content) =>
  tags.reduceRight((inner, tag) => encodeTlv(tag, inner), content);
const FACE = [0x75, 0x7f61, 0x7f60];
const rows = Buffer.alloc(SIZE - (SIZE % 16_004), encodeTlv(0x30, filled('0500', 16_000)));

/** Each is as large as a chip file may be, and is made to cost a parser the most. */
const HOSTILE = {
  'wide-dg1': { DG1: within([0x61], filled('5F1F00')) },
  'wide-com': { 'EF.COM': within([0x60], filled('5F0100')) },
  'wide-sod': { 'EF.SOD': within([0x77, 0x30], filled('0500')) },
  'wide-dg11': { DG11: within([0x6b], filled('5C00')) },
  'wide-dg14': { DG14: within([0x6e, 0x31], filled('300306012A')) },
  'wide-templates': { DG2: within([0x75, 0x7f61], filled('7F60035F2E00')) },
  'wide-39794': { DG2: within([...FACE, 0x7f2e], rows) },
  'deep-dg12': { DG12: within([0x6c], filled('A080')) },
  signatures: { DG2: within([...FACE, 0x5f2e], filled('FFD8FF')) },
  'fill-bytes': { DG2: within([...FACE, 0x5f2e], filled(`FFD8${'FF'.repeat(4000)}`)) },
  'huge-image': { DG2: within([...FACE, 0x5f2e], fromHex('FFD8FFC0001108FFFFFFFF03FFD9')) },
};

it('hostile dumps and a zip bomb each get a named result, within a heap of 512 MB', async () => {
  const { files } = loadSpecimen('pace-passport');
  const bomb = Buffer.from(zipSync({ a: new Uint8Array(SIZE) }));
  bomb.writeUInt32LE(1, bomb.lastIndexOf('PK\x01\x02') + 24);
  const dumps = Object.entries(HOSTILE).map(([name, change]) =>
    under(name, named({ ...files, ...change })),
  );
  const cwd = folderWith(Object.assign({ 'z.zip': bomb }, ...dumps));

  const env = { NODE_OPTIONS: '--max-old-space-size=512' };
  const run = await runCli(['verify', '.', '--json', '--html', 'all.html'], { cwd, env });
  const reports = run.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  expect(reports.map(({ result, problem }) => problem?.code ?? result)).toEqual([
    ...dumps.map(() => 'failed'),
    'bad-zip',
  ]);
  expect(run).toMatchObject({ code: 1, stderr: expect.stringContaining('Wrote all.html') });
});
