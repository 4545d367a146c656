import { describe, expect, it } from 'vitest';
import { concat, fromHex, toHex } from '../../main/common/bytes';
import { claiming, contentOf, FILE, fileChip } from './file-chip';

const hexOf = (result) => toHex(result.bytes);

describe('reading a file', () => {
  it('needs no SELECT and no read of the header alone', async () => {
    const content = contentOf(1000);
    const { reader, commands } = fileChip(content);
    expect(hexOf(await reader.read(FILE))).toBe(toHex(content));
    expect(commands.map(({ le }) => le)).toEqual([256, 256, 256, 236]);
    expect(reader.tolerances).toEqual([]);
  });

  it('uses extended length up to the declared buffer', async () => {
    const { reader, commands } = fileChip(contentOf(3000), { buffer: 2002 });
    await reader.read(FILE);
    expect(commands.map(({ le }) => le)).toEqual([2000, 1004]);
  });

  it.each([undefined, 65538])('goes on with INS B1 at 32 KB (buffer %s)', async (buffer) => {
    const content = contentOf(70_000);
    const { reader, commands } = fileChip(content, { buffer });
    expect(hexOf(await reader.read(FILE))).toBe(toHex(content));
    const odd = commands.find(({ ins }) => ins === 0xb1);
    expect(toHex(odd.data)).toBe('54028000');
  });

  it.each([
    [40_000, { topBit: 'offset' }],
    [32_900, { straddles: true }],
    [40_000, { straddles: true, buffer: 8192 }],
  ])('reads %i bytes from a chip without INS B1 (%o)', async (size, habits) => {
    const content = contentOf(size);
    const { reader } = fileChip(content, { oddIns: 0x6d00, ...habits });
    expect(hexOf(await reader.read(FILE))).toBe(toHex(content));
    expect(reader.tolerances.map(({ id }) => id)).toContain('no-odd-ins');
  });

  it('reads the end of a large file from a chip that leaves the header out of Le', async () => {
    const content = contentOf(33_000);
    const { reader } = fileChip(content, { bareOddLe: true, pastEnd: 0x6b00 });
    expect(hexOf(await reader.read(FILE))).toBe(toHex(content));
  });

  // Wrong or missing bytes would make a genuine file look altered.
  it.each([{ oddIns: 0x6b00 }, { oddIns: 0x6d00, topBit: 'ignored' }])(
    'gives no part of a large file whose end is out of reach (%o)',
    async (habits) => {
      const { reader, commands } = fileChip(contentOf(40_000), habits);
      expect(await reader.read(FILE)).toEqual({ refusal: habits.oddIns });
      expect(commands.length).toBeLessThan(140);
    },
  );

  it('leaves out what follows the data object', async () => {
    const { reader } = fileChip(concat(contentOf(10), new Uint8Array(500)));
    expect(hexOf(await reader.read(FILE))).toBe(toHex(contentOf(10)));
  });

  it('finds the end of a data object of indefinite length', async () => {
    const object = concat(fromHex('7580'), contentOf(600), fromHex('0000'));
    const { reader } = fileChip(concat(object, fromHex('FFFF')));
    expect(hexOf(await reader.read(FILE))).toBe(toHex(object));
  });

  it.each([{}, { pastEnd: 0x6b00 }])('reads a run of objects to its end (%o)', async (habits) => {
    const content = concat(contentOf(200), contentOf(200), contentOf(9));
    const { reader } = fileChip(content, habits);
    expect(hexOf(await reader.read({ ...FILE, tag: undefined }))).toBe(toHex(content));
  });

  it('gives a file that is shorter than it claims as far as it goes', async () => {
    const content = contentOf(1000).subarray(0, 700);
    expect(hexOf(await fileChip(content).reader.read(FILE))).toBe(toHex(content));
  });

  it('gives the status of a file that is not there, after asking both ways', async () => {
    const { reader, commands } = fileChip(contentOf(10));
    expect(await reader.read({ ...FILE, fileId: 0x0103, shortFileId: 3 })).toEqual({
      refusal: 0x6a82,
    });
    expect(commands.map(({ ins }) => ins)).toEqual([0xb0, 0xa4]);
  });

  it('remembers what the chip needs for the next file', async () => {
    const habits = { shortId: 0x6a81, cap: { size: 100, sw: 0x6700 } };
    const { reader, commands } = fileChip(contentOf(280), habits);
    await reader.read(FILE);
    commands.length = 0;
    await reader.read(FILE);
    expect(commands.map(({ le }) => le)).toEqual([undefined, 96, 96, 92]);
    expect(reader.tolerances.map(({ id }) => id)).toEqual(['no-short-id', 'read-size-cap']);
  });

  it('refuses a file that claims over 4 MB after one command', async () => {
    const { reader, commands } = fileChip(concat(claiming(4 * 2 ** 20), new Uint8Array(300)));
    await expect(reader.read(FILE)).rejects.toThrow('DG2 exceeds the limit of 4 MB.');
    expect(commands).toHaveLength(1);
  });
});
