import { dirname } from 'node:path';
import { beforeAll, expect, it } from 'vitest';
import { verifyPaths } from '../../main/inspection/batch/verify';
import { checkChain } from '../../main/inspection/judge/checks/signer-chain';
import { recognise } from '../../main/trust/import/recognise';
import {
  describeWithReference,
  referenceBytes,
  referenceJson,
  referencePath,
} from '../support/reference';
import { expectValidReport } from './schema';
import { checkOf, results, trusting } from './support';

const sample = (path) => referenceBytes(`samples/${path}`);

async function verify(path, trust, at) {
  const reports = [];
  for await (const { report } of verifyPaths([referencePath(`samples/${path}`)], {
    trust,
    at: new Date(at),
  })) {
    reports.push(report);
  }
  expect(reports).toHaveLength(1);
  expectValidReport(reports[0]);
  return reports[0];
}

describeWithReference('real security objects and documents', () => {
  const { files } = referenceJson('samples/expected.json');
  const ofKind = (pattern) => Object.entries(files).filter(([, { kind }]) => pattern.test(kind));
  let masterList;
  beforeAll(() => {
    masterList = trusting(sample('trust/masterlist/DE_ML_2026-05-28.ml'));
  });

  it.each(ofKind(/^EF\.(SOD|CardSecurity|ChipSecurity)$/))('%s alone', async (path, facts) => {
    const trust = facts.issuerFile ? trusting(sample(facts.issuerFile)) : masterList;
    const report = await verify(path, trust, facts.validAt);
    const chains = facts.issuerFile || facts.chainsToGermanMasterList;
    expect(results(report)).toMatchObject({
      result: 'undetermined',
      [facts.kind === 'EF.SOD' ? 'sod.signature' : 'card-security.signature']: 'successful',
      'signer.chain': chains ? 'successful' : 'undetermined',
      'signer.validity': 'successful',
    });
    expect(report.signer.serialNumber).toBe(facts.signer.serialHex);
    expect(report.signer.notAfter).toBe(new Date(facts.signer.notAfter).toISOString());
  });

  it.each(ofKind(/^EF\.SOD$/))('%s with the files beside it', async (path, facts) => {
    const report = await verify(dirname(path), masterList, facts.validAt);
    const good = facts.chainsToGermanMasterList ? 'verified' : 'unverified';
    const states = { match: good, mismatch: 'failed', absent: 'not-read' };
    const expected = [
      ...Object.entries(facts.dataGroupFilesInFolder).map(([it, state]) => [
        `DG${it}`,
        states[state],
      ]),
      ...facts.filesInFolderNotListed.map((it) => [`DG${it}`, 'failed']),
    ];
    const groups = report.files.filter(({ name }) => name.startsWith('DG'));
    expect(groups.map(({ name, state }) => [name, state]).sort()).toEqual(expected.sort());
    expect(report.result).toBe(expected.flat().includes('failed') ? 'failed' : 'undetermined');
  });

  it('passes a dump with its CSCA and CRL, and says that a copy is not excluded', async () => {
    const folder = 'documents/pypassport-2009';
    const trust = trusting(sample(`${folder}/csca.cer`), sample(`${folder}/csca.crl`));
    const report = await verify(folder, trust, '2009-08-01');
    expect(results(report)).toMatchObject({
      result: 'successful',
      'chip.authenticity': 'not-supported',
    });
    expect(report.headline).toContain('a copy is not excluded');
    expect(report).toMatchObject({
      specimen: false,
      document: { surname: 'SMITH', dateOfBirth: '1985-10-03' },
    });
    expect(report.tolerances.map(({ id }) => id)).toEqual(
      expect.arrayContaining(['sod-content-type', 'weak-algorithm']),
    );
    expect(checkOf(await verify(folder, trust, '2009-12-01'), 'signer.revocation').reason).toBe(
      'No current CRL for Belgium: the latest runs from 2009-07-25 to 2009-08-24.',
    );
  });

  it("does not trust the CSCA that lies in a dump's folder", async () => {
    const report = await verify('documents/pypassport-2009', trusting(), '2009-08-01');
    expect(report.headline).toBe('The issuer is not known to this station: CSCA (Belgium).');
  });

  it('finds that the German EF.CardAccess agrees with both signed files', async () => {
    const report = await verify('sod/DE', masterList, '2024-01-01');
    expect(checkOf(report, 'data.card-access')).toMatchObject({
      result: 'successful',
      message: { values: { files: 'DG14, EF.CardSecurity' } },
    });
  });

  it('takes none of the real, non-conformant signers for a certificate of another purpose', () => {
    const bytes = sample('trust/pkd/icaopkd-003-complete-000090.ldif');
    const signers = [...recognise({ name: 'list', bytes })].flatMap((it) => it.certificate ?? []);
    const issuer = { status: 'trusted', anchors: [{ certificate: signers[0] }] };
    const refused = signers.filter(
      (signer) => checkChain({ signer, issuer }).result !== 'successful',
    );
    expect(signers).toHaveLength(502);
    expect(
      refused.map(
        ({ subject, keyUsage, extendedKeyUsage }) =>
          `${subject.text} ${keyUsage} ${extendedKeyUsage}`,
      ),
    ).toEqual([]);
  });
});
