import { describe, expect, it } from 'vitest';
import { judge } from '../../main/inspection/judge/judge';
import { decodeInspection, encodeInspection } from '../../main/inspection/saved/saved-inspection';
import { paceOffer } from '../../main/simulator/documents/features';
import { copied, removing } from '../../main/simulator/documents/tampering';
import { breakingOff, refusing } from '../../main/simulator/quirks/hooks';
import { listSpecimens } from '../../main/simulator/specimens';
import { both } from '../../main/simulator/variants';
import { TrustView } from '../../main/trust/trust-view';
import { formsOf, NOW, specimen } from './inspecting';

/** The verdict, and the check or the problem that must give it. */
const VERDICTS = {
  'altered-portrait': ['failed', 'data.hashes'],
  'cloned-chip': ['failed', 'chip.ca', 'chip.aa'],
  'unknown-issuer': ['undetermined', 'signer.chain'],
  'com-stripped': ['failed', 'data.com', 'chip.ca', 'chip.aa'],
  'key-file-missing:both': ['failed', 'chip.ca', 'chip.aa'],
  'key-file-missing:dg14': ['failed', 'chip.ca'],
  'key-file-missing:dg15': ['failed', 'chip.aa'],
  'key-file-missing:card-security': ['failed', 'chip.cam'],
  'pace-downgrade': ['failed', 'data.card-access'],
  'altered-dg': ['failed', 'data.hashes'],
  'swapped-hash-list': ['failed', 'sod.signature'],
  'self-signed-signer': ['undetermined', 'signer.chain'],
  'self-signed-signer:claims-known-csca': ['failed', 'signer.chain'],
  'wrong-country': ['failed', 'country'],
  'wrong-country:unknown-code': ['undetermined', 'country'],
  'revoked-signer:revoked': ['failed', 'signer.revocation'],
  'revoked-signer:expired': ['failed', 'signer.validity'],
  'own-chip-key': ['failed', 'chip.authenticity'],
  'proof-not-checked': ['failed', 'chip.cam'],
  'proof-not-checked:ca': ['failed', 'chip.ca'],
  'replayed-proof': ['failed', 'chip.aa'],
  'sm-stripped': ['aborted', 'unprotected-answer'],
  'sm-stripped:bad-mac': ['aborted', 'bad-mac'],
  'chip-swapped': ['failed', 'mrz.match'],
  'chip-swapped:optional-data': ['undetermined', 'mrz.match'],
  'hostile-file:deep-nesting': ['failed', 'sod.signature'],
  'hostile-file:huge-length': ['aborted', 'over-limit'],
  'hostile-file:huge-count': ['failed', 'sod.signature'],
  'hostile-file:off-curve-point': ['failed', 'chip.ca'],
  'hostile-file:tiny-rsa-key': ['failed', 'chip.aa'],
};

const FORGERIES = listSpecimens(NOW)
  .filter(({ forgery }) => forgery)
  .flatMap(({ name, variants }) => formsOf(name, variants));

describe('forgeries and copies', () => {
  it('has a specimen for each verdict that is listed here', () => {
    const known = FORGERIES.flatMap((name) => [name, name.split(':')[0]]);
    expect(known).toEqual(expect.arrayContaining(Object.keys(VERDICTS)));
  });

  it.each(FORGERIES)('%s', async (name) => {
    const [result, ...causes] = VERDICTS[name] ?? VERDICTS[name.split(':')[0]];
    const { report, check } = await specimen(name).inspect();
    expect(report.result).toBe(result);
    if (result === 'aborted') expect([report.problem.code]).toEqual(causes);
    else expect(causes.map((id) => check(id).result)).toEqual(causes.map(() => result));
  });

  it('names the altered group and never shows it as verified', async () => {
    const { report, check } = await specimen('altered-portrait').inspect();
    expect(check('data.hashes').reason).toContain('DG2');
    expect(report.files.find(({ name }) => name === 'DG2').state).toBe('failed');
  });

  it('keeps nothing of an answer that came without protection', async () => {
    const { evidence } = await specimen('sm-stripped:plain').inspect();
    expect(evidence.files.DG2).toBeUndefined();
  });

  it('fails a withheld key file in a saved inspection too', async () => {
    const { evidence } = await specimen('key-file-missing:dg15').inspect();
    const saved = await decodeInspection(await encodeInspection(evidence, {}), {});
    expect(judge(saved, { trust: new TrustView(), at: NOW }).result).toBe('failed');
  });

  it('cannot compare a swapped chip with the booklet after access by CAN', async () => {
    const document = specimen('chip-swapped:name');
    const { check } = await document.inspect({
      password: { type: 'can', digits: document.info.can },
    });
    expect(check('mrz.match').result).toBe('not-supported');
  });

  it('sends a fresh challenge each time', async () => {
    const document = specimen('pace-passport');
    const challenge = async () =>
      (await document.inspect({ random: undefined })).evidence.proofs.aa.challenge;
    expect(await challenge()).not.toEqual(await challenge());
  });
});

describe('a copy gains nothing by refusing', () => {
  const setsCa = ({ ins, p1 }) => ins === 0x22 && p1 === 0x41;
  const isAa = ({ ins }) => ins === 0x88;
  const [cam] = paceOffer('CAM', 'AES-128');
  const setsCam = ({ ins, p1, data }) =>
    ins === 0x22 && p1 === 0xc1 && data[10] === Number(cam.suite.oid.split('.').at(-2));
  const withoutCa = (it) => (it.chipAuthentication = []);
  const withoutAa = (it) => delete it.activeAuthentication;
  const readsDg14 = ({ ins, p1, data }) =>
    (ins === 0xb0 && p1 === 0x8e) || (ins === 0xa4 && data?.[1] === 0x0e);

  describe.each([
    ['with a MAC', refusing],
    ['by ending the session', breakingOff],
  ])('%s', (_how, refuse) => {
    it.each([
      ['Chip Authentication', 'pace-passport', withoutAa, setsCa, 'chip.ca'],
      ['Active Authentication', 'pace-passport', withoutCa, isAa, 'chip.aa'],
      ['the mapping', 'cam-passport', withoutCa, setsCam, 'chip.cam'],
      ['DG14', 'pace-passport', withoutAa, readsDg14, 'chip.ca'],
    ])('%s', async (_what, name, onlyProof, when, id) => {
      const customize = both(onlyProof, copied, refuse(when, 0x6a88));
      const { report, check } = await specimen(name, { customize }).inspect();
      expect([report.result, check(id).result]).toEqual(['failed', 'failed']);
    });
  });

  it('PACE altogether, so that BAC is used', async () => {
    const refusesPace = refusing(({ ins, p1 }) => ins === 0x22 && p1 === 0xc1, 0x6a80);
    const customize = both(withoutCa, (it) => (it.accessControl = 'bac'), copied, refusesPace);
    const { report, tolerated } = await specimen('cam-passport', { customize }).inspect();
    expect([report.access.protocol, report.result]).toEqual(['BAC', 'failed']);
    expect(tolerated).toContain('pace-fallback');
  });

  it.each([
    ['EF.SOD', 'failed'],
    ['DG1', 'failed'],
    ['DG2', 'undetermined'],
  ])('%s', async (file, result) => {
    const { report } = await specimen('pace-passport', { customize: removing(file) }).inspect();
    expect(report.result).toBe(result);
  });

  it.each([
    ['pace-passport', { chipProof: 'aa' }, withoutAa],
    ['pace-passport', { chipProof: 'ca' }, withoutCa],
    ['cam-passport', { mapping: 'gm' }, withoutCa],
  ])('nor when its only proof is forced away (%s, %o)', async (name, choices, onlyProof) => {
    const document = specimen(name, { customize: both(onlyProof, copied) });
    expect((await document.inspect({ choices })).report.result).toBe('undetermined');
  });

  it('nor as an ID card without its key', async () => {
    const { report, evidence } = await specimen('eid-card', { customize: copied }).inspect();
    expect(report.result).toBe('failed');
    expect(evidence.files['eID.DG4']).toBeUndefined();
  });
});
