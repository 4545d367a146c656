import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { judge } from '../../main/inspection/judge/judge';
import {
  decodeInspection,
  encodeInspection,
  isSavedInspection,
} from '../../main/inspection/saved/saved-inspection';
import { readTlv } from '../../main/iso7816/tlv';
import { parseSignedData } from '../../main/pki/signed-data';
import { listSpecimens } from '../../main/simulator/specimens';
import { flipped, read, results, trusting } from '../judge/support';
import { SPECIMEN_TRUST } from './support';

const fixture = (name) => readFileSync(new URL(`../fixtures/formats/${name}`, import.meta.url));
const CLEAR = fixture('inspection-1.vidimus');
const edited = (change) => {
  const file = JSON.parse(CLEAR.toString());
  change(file);
  return Buffer.from(JSON.stringify(file));
};
const hexed = (value) =>
  JSON.parse(
    JSON.stringify(value, function (key, it) {
      return this[key] instanceof Uint8Array ? Buffer.from(this[key]).toString('hex') : it;
    }),
  );
const isAboutTheRead = ({ id }) => /^(access|chip|terminal)/.test(id);

describe('saving and verifying', () => {
  it.each(listSpecimens().map(({ name }) => name))(
    '%s keeps its evidence and its data checks',
    async (name) => {
      const { evidence, report, trust } = await read(name);
      const opened = await decodeInspection(await encodeInspection(evidence));
      expect(hexed(opened)).toEqual(hexed({ ...evidence, recorded: true }));

      const again = judge(opened, { trust, at: new Date(report.judgedAt) });
      expect(again.checks.filter((it) => !isAboutTheRead(it))).toEqual(
        report.checks.filter((it) => !isAboutTheRead(it)),
      );
      expect(again.checks.filter(isAboutTheRead).map(({ result }) => result)).not.toContain(
        'successful',
      );
      // Anyone can edit the unsigned data of an ID card in a file.
      expect(again.result).toBe(
        evidence.eid && report.result === 'successful' ? 'undetermined' : report.result,
      );
    },
  );
});

describe('an edited byte of saved evidence', () => {
  /** About 20 places spread over the bytes, or all of them under `npm run fuzz`. */
  const places = ({ length }) => {
    const step = process.env.VIDIMUS_FUZZ ? 1 : Math.ceil(length / 20);
    return Array.from({ length }, (_, i) => i).filter((i) => i % step === 0 || i === length - 1);
  };

  it.each(['bac-passport', 'cam-passport'])('of %s never leaves its check passed', async (name) => {
    const { evidence, trust } = await read(name);
    const saved = await decodeInspection(await encodeInspection(evidence));
    const verdict = (change) => results(judge({ ...saved, ...change }, { trust, at: new Date() }));
    const withFile = (file, i) =>
      verdict({ files: { ...saved.files, [file]: flipped(saved.files[file], i) } });

    for (const file of Object.keys(saved.files).filter((it) => it.startsWith('DG'))) {
      for (const i of places(saved.files[file])) {
        const found = withFile(file, i);
        expect(found, `${file} ${i}`).toMatchObject({ result: 'failed', 'data.hashes': 'failed' });
        if (file === 'DG1')
          expect([found.country, found['mrz.match'], found['document.expiry']]).not.toContain(
            'successful',
          );
      }
    }
    for (const file of ['EF.SOD', 'EF.CardSecurity'].filter((it) => saved.files[it])) {
      const bytes = Buffer.from(saved.files[file]);
      const { content, certificates, signerInfos } = parseSignedData(
        bytes[0] === 0x77 ? readTlv(bytes).value : bytes,
      );
      // CMS leaves its envelope unsigned: versions, the list of digests and the signer's identifier.
      for (const part of [
        content,
        certificates[0].raw,
        signerInfos[0].signedAttributes.raw,
        signerInfos[0].signature,
      ]) {
        for (const i of places(part)) {
          expect(withFile(file, bytes.indexOf(part) + i).result, `${file} ${i}`).not.toBe(
            'successful',
          );
        }
      }
    }
    for (const i of saved.files['EF.CardAccess']?.keys() ?? []) {
      expect(withFile('EF.CardAccess', i)['data.card-access'], `EF.CardAccess ${i}`).not.toBe(
        'successful',
      );
    }
    for (const [protocol, proof] of Object.entries(saved.proofs)) {
      for (const [field, bytes] of Object.entries(proof).filter(
        ([, it]) => it instanceof Uint8Array,
      )) {
        for (const i of places(bytes).filter((_, n) => n % 4 === 0)) {
          const proofs = { ...saved.proofs, [protocol]: { ...proof, [field]: flipped(bytes, i) } };
          expect(verdict({ proofs })[`chip.${protocol}`], `${field} ${i}`).toBe('failed');
        }
      }
    }
  });
});

describe('version 1', () => {
  const judged = (evidence, trust = SPECIMEN_TRUST) =>
    judge(evidence, { trust, at: new Date(evidence.readAt) });

  it('opens, and is judged anew', async () => {
    const evidence = await decodeInspection(CLEAR);
    expect(judged(evidence)).toMatchObject({
      result: 'successful',
      recorded: true,
      specimen: true,
    });
    expect(judged(evidence).headline).toContain('as recorded then, not proven now');
    expect(judged(evidence, trusting()).result).toBe('undetermined');
  });

  it('opens with its passphrase only, however the accent in that is composed', async () => {
    const sealed = fixture('inspection-1-encrypted.vidimus');
    await expect(decodeInspection(sealed)).rejects.toMatchObject({ code: 'passphrase-needed' });
    await expect(decodeInspection(sealed, { passphrase: 'specimen' })).rejects.toMatchObject({
      code: 'wrong-passphrase',
    });
    expect(await decodeInspection(sealed, { passphrase: 'spe\u0301cimen' })).toEqual(
      await decodeInspection(CLEAR),
    );
  });

  it('opens after an editor has saved it as UTF-16 with sorted keys', async () => {
    const { evidence, format, version } = JSON.parse(CLEAR.toString());
    const bytes = Buffer.from(
      `\ufeff${JSON.stringify({ evidence, format, version })}\r\n`,
      'utf16le',
    );
    expect(isSavedInspection(bytes)).toBe(true);
    expect(await decodeInspection(bytes)).toEqual(await decodeInspection(CLEAR));
  });

  it('believes no verdict, and no claim to be live', async () => {
    const claims = { result: 'successful', recorded: false, report: { result: 'successful' } };
    const evidence = await decodeInspection(
      edited((file) => {
        Object.assign(file, claims);
        Object.assign(file.evidence, claims).files.DG2 += '00';
      }),
    );
    expect(judged(evidence)).toMatchObject({ result: 'failed', recorded: true });
  });

  it.each([
    ['newer-format', 'version 2', (file) => (file.version = 2)],
    ['damaged-inspection', '"files.DG1"', (file) => (file.evidence.files.DG1 = 'xyz')],
    ['damaged-inspection', '"files', (file) => (file.evidence.files.DG99 = '00')],
    ['damaged-inspection', 'no evidence', (file) => delete file.evidence],
    ['over-limit', '4 MB', (file) => (file.evidence.files.DG2 = '00'.repeat(2 ** 22 + 1))],
    ['damaged-inspection', '"cost"', (file) => (file.encrypted = { kdf: 'scrypt', cost: 2 ** 30 })],
  ])('refuses with %s, naming %s', async (code, words, change) => {
    await expect(decodeInspection(edited(change))).rejects.toMatchObject({
      code,
      message: expect.stringContaining(words),
    });
  });
});
