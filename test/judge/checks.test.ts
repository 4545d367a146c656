import { beforeAll, describe, expect, it } from 'vitest';
import { dumpEvidence } from '../../main/inspection/dump/evidence';
import { judge } from '../../main/inspection/judge/judge';
import { loadSpecimen } from '../../main/simulator/specimens';
import { CATALOGUE } from '../../shared/messages/format';
import { expectValidReport } from './schema';
import { checkOf, judgeFiles, results, trustFor } from './support';
import { readSpecimens, alter, bac, pace, cam, eac, eid } from './reads';
import { CASES } from './cases';

beforeAll(readSpecimens);

describe.each(Object.entries(CASES))('%s', (id, cases) => {
  it.each(cases)('%s is %s (case %#)', async (key, result, make) => {
    const report = await make();
    expect(checkOf(report, id)).toMatchObject({ result, message: { key } });
    // A check that does not count against the document must leave a genuine one its pass.
    expect(report.result).toBe(result === 'not-supported' ? 'successful' : result);
    expect(
      [report.headline, report.advice, ...report.checks.map((it) => it.reason)].join(),
    ).not.toMatch(/\?|undefined/);
    expectValidReport(report);
  });
});

describe('the judge', () => {
  it('has cases for exactly its checks, so that none can be removed unnoticed', () => {
    expect(pace.report.checks.map(({ id }) => id)).toEqual(Object.keys(CASES));
  });

  it('passes the genuine specimens, and marks them', () => {
    for (const { report } of [bac, pace, cam, eac, eid]) {
      expect(report).toMatchObject({ result: 'successful', specimen: true });
      expect(Object.values(report.summary).map(({ result }) => result)).toEqual(
        Array(3).fill('successful'),
      );
      expectValidReport(report);
    }
    expect(judgeFiles('bac-passport').specimen).toBe(true);
  });

  it('keeps a document valid through its last day', () => {
    const end = Date.parse(`${pace.report.document.dateOfExpiry}T23:59:59Z`);
    const result = (later) =>
      results(pace.again(undefined, { at: new Date(end + later) }))['document.expiry'];
    expect([result(0), result(1000)]).toEqual(['successful', 'failed']);
  });

  it('passes nothing of a read that broke off', () => {
    const report = pace.again(
      (it) => (it.problem = { code: 'card-removed', message: 'Gone.', remedy: 'Lay it down.' }),
    );
    expect(new Set(report.checks.slice(1).map(({ result }) => result))).toEqual(
      new Set(['aborted']),
    );
    expect(report).toMatchObject({ result: 'aborted', advice: 'Lay it down.' });
    expect(report.files.map(({ state }) => state)).not.toContain('verified');
  });

  it('shows fingerprints as present without rights, and as not read in a dump', () => {
    const state = (origin) =>
      eac
        .again((it) => {
          delete it.files.DG3;
          it.origin = origin;
        })
        .files.find(({ name }) => name === 'DG3').state;
    expect([state('reader'), state('dump')]).toEqual(['protected', 'not-read']);
  });

  it("does not let another genuine chip's mapping vouch for copied data", () => {
    const borrow = (it) => {
      it.proofs = { cam: cam.evidence.proofs.cam };
      it.files['EF.CardSecurity'] = cam.evidence.files['EF.CardSecurity'];
    };
    expect(results(bac.again(borrow))['chip.authenticity']).toBe('undetermined');

    const withOtherKey = loadSpecimen('cam-passport', {
      customize: (blueprint) =>
        (blueprint.chipAuthentication = blueprint.chipAuthentication.map((key) => ({
          ...key,
          privateKey: 12345n,
        }))),
    });
    const report = cam.again((it) => {
      it.files = { ...withOtherKey.files };
      borrow(it);
    });
    expect(results(report)).toMatchObject({
      result: 'undetermined',
      'data.hashes': 'successful',
      'chip.authenticity': 'undetermined',
    });
  });

  it('does not let a passport escape its checks by posing as an ID card', () => {
    const posing = eid.again((it) => {
      it.files.DG1 = pace.evidence.files.DG1;
      delete it.printedMrz;
      it.proofs = {};
    });
    expect(results(posing)).toMatchObject({
      result: 'undetermined',
      'sod.signature': 'undetermined',
    });
    expect(
      pace.again((it) => {
        it.eid = {};
        alter('DG2')(it);
      }).result,
    ).toBe('failed');
    const bare = cam.again((it) => {
      it.eid = {};
      it.files = { 'EF.CardSecurity': it.files['EF.CardSecurity'] };
    });
    expect(bare.result).not.toBe('successful');
  });

  it("does not show unsigned ID card data under a passport's verdict", () => {
    const report = pace.again((it) => (it.files['eID.DG17'] = eid.evidence.files['eID.DG17']));
    expect(report.document).toEqual(pace.report.document);
  });

  it("does not call a saved ID card's data authentic", () => {
    expect(eid.again((it) => (it.recorded = true)).summary.data.result).toBe('undetermined');
  });

  it('says that an ID card needs a terminal certificate', () => {
    const report = eid.again((it) => {
      Object.assign(it, {
        files: { 'EF.CardAccess': it.files['EF.CardAccess'] },
        proofs: {},
        eid: {},
      });
      it.terminal = {
        version: 2,
        accepted: false,
        chain: [],
        problem: { code: 'no-credentials', message: 'None.', remedy: 'Import.' },
      };
    });
    expect(report.result).toBe('undetermined');
    expect(report.headline).toContain('needs a terminal certificate');
  });

  it('is not fooled by bytes that change in place after it has seen them', () => {
    const specimen = loadSpecimen('bac-passport');
    const files = structuredClone(specimen.files);
    const options = { trust: trustFor(specimen), at: new Date() };
    expect(judge(dumpEvidence(files), options).result).toBe('successful');
    files['EF.SOD'][files['EF.SOD'].length - 1] ^= 1;
    expect(judge(dumpEvidence(files), options).result).toBe('failed');
  });

  it('gives every message the same values in English and German', () => {
    const values = (text) => [...new Set(text.match(/\{\w+/g))].sort();
    for (const [key, [english, german]] of Object.entries(CATALOGUE)) {
      expect(values(german), key).toEqual(values(english));
    }
    for (const { id } of pace.report.checks) expect(CATALOGUE).toHaveProperty([`check.${id}`]);
  });
});
