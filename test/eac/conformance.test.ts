import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { fromHex } from '../../main/common/bytes';
import { CA_SUITES, PACE_SUITES } from '../../main/crypto/suites';
import { judge } from '../../main/inspection/judge/judge';
import { readChip } from '../../main/inspection/procedure/read-chip';
import { CLA_CHAINING, decodeCommand, INS } from '../../main/iso7816/apdu';
import { chipKey, paceOffer } from '../../main/simulator/documents/features';
import { loadSpecimen } from '../../main/simulator/specimens';
import { TrustView } from '../../main/trust/trust-view';
import { withTrustFiles } from '../../main/trust/with-files';
import { parseKeyInput } from '../../shared/mrz-input';
import { describeWithReference, referencePath } from '../support/reference';

async function inspect(name: string, { can, choices, ...options } = {}) {
  const { info, trust, open } = loadSpecimen(name, options);
  const mrz = { type: 'mrz', ...parseKeyInput(info.mrz).key };
  const evidence = await readChip(open(), {
    password: can ? { type: 'can', digits: info.can } : mrz,
    choices,
  });
  const anchors = [trust.csca, trust.crl].map((bytes) => ({ name: 'anchor', bytes }));
  const report = judge(evidence, {
    trust: withTrustFiles(new TrustView(), anchors),
    at: new Date(),
  });
  return {
    ...evidence,
    result: report.result,
    checks: Object.fromEntries(report.checks.map(({ id, result }) => [id, result])),
    /** The commands as the protocols see them, and as they are on the wire. */
    commands: evidence.trace.map(({ plain, command }) => ({
      ...decodeCommand(fromHex(plain?.command ?? command)),
      wire: decodeCommand(fromHex(command)),
      protected: plain !== undefined,
    })),
  };
}

const SELECT_APPLICATION = ({ ins, p1 }) => ins === INS.SELECT && p1 === 4;
const BAC = ({ ins, protected: secured }) => ins === INS.EXTERNAL_AUTHENTICATE && !secured;
const PACE = ({ ins, p1 }) => ins === INS.MANAGE_SECURITY_ENVIRONMENT && p1 === 0xc1;

describe('the inspection procedure', () => {
  it('reads EF.CardAccess, runs PACE and no BAC, then selects the application', async () => {
    const { trace, commands, result } = await inspect('pace-passport');
    expect([result, trace[0].step]).toEqual(['successful', 'Read EF.CardAccess']);
    expect(commands.findIndex(PACE)).toBeGreaterThan(0);
    expect(commands.findIndex(SELECT_APPLICATION)).toBeGreaterThan(commands.findIndex(PACE));
    expect(commands.filter(BAC)).toEqual([]);
  });

  it('selects the application and runs BAC where there is no PACE', async () => {
    const { commands, result } = await inspect('bac-passport');
    expect([result, commands.filter(PACE)]).toEqual(['successful', []]);
    expect(commands.findIndex(SELECT_APPLICATION)).toBeGreaterThan(0);
    expect(commands.findIndex(BAC)).toBeGreaterThan(commands.findIndex(SELECT_APPLICATION));
  });

  it.each([
    ['pace-passport', 'PACE step 4'],
    ['bac-passport', 'BAC'],
  ])('protects every command after access control on %s', async (name, lastPlainStep) => {
    const { trace } = await inspect(name);
    const after = trace.slice(trace.findLastIndex(({ step }) => step === lastPlainStep) + 1);
    expect(after.length).toBeGreaterThan(5);
    expect(after.filter(({ command }) => !/^.C/.test(command))).toEqual([]);
  });

  it.each([
    ['swapped-hash-list', 'sod.signature'],
    ['altered-portrait', 'data.hashes'],
  ])('performs Passive Authentication, which fails %s', async (name, check) => {
    expect((await inspect(name)).checks[check]).toBe('failed');
  });

  it.each(['weakened', 'added', 'removed'])(
    'holds EF.CardAccess, %s, against DG14',
    async (how) => {
      expect((await inspect(`pace-downgrade:${how}`)).checks['data.card-access']).toBe('failed');
    },
  );

  it.each(['ca', 'cam'])(
    'counts %s only with a key that Passive Authentication covers',
    async (id) => {
      const { checks, result } = await inspect(`own-chip-key:${id}`);
      expect([checks[`chip.${id}`] === 'successful', result]).toEqual([false, 'failed']);
    },
  );
});

describe('the suites', () => {
  it.each(PACE_SUITES)('$name opens the chip with the CAN', async (suite) => {
    const offer = paceOffer(suite.mapping, suite.cipher.name, suite.keyAgreement === 'DH' ? 0 : 13);
    const customize = (blueprint) => (blueprint.pace = offer);
    const { access, result } = await inspect('cam-passport', { can: true, customize });
    expect([access.protocol, result]).toEqual([suite.name, 'successful']);
  });

  it.each(CA_SUITES)('$name restarts secure messaging with its keys', async (suite) => {
    const customize = (blueprint) => {
      const key = chipKey(blueprint, suite.keyAgreement === 'DH' ? 2 : 12, suite.cipher.name);
      blueprint.chipAuthentication = [key];
    };
    const { proofs, result } = await inspect('pace-passport', { customize });
    expect([proofs.ca.protocol, proofs.ca.confirmed, result]).toEqual([
      suite.name,
      true,
      'successful',
    ]);
  });
});

describe('long commands', () => {
  const undeclared = (blueprint) => delete blueprint.extendedLength;

  it('are read in extended length only where the chip states its buffers', async () => {
    const extended = async (customize) =>
      (await inspect('pace-passport', { customize })).commands.filter(
        ({ ins, wire }) => ins === INS.READ_BINARY && wire.extended,
      );
    expect(await extended(undefined)).not.toEqual([]);
    expect(await extended(undeclared)).toEqual([]);
  });

  it('carry a 2048-bit DH key in extended length, and chain only the steps of PACE', async () => {
    const customize = (blueprint) => (blueprint.pace = paceOffer('GM', 'AES-128', 2));
    const { commands, result } = await inspect('pace-passport', { customize });
    const chained = commands.filter(({ wire }) => wire.cla & CLA_CHAINING);
    expect(result).toBe('successful');
    expect(chained.map(({ ins, wire }) => [ins, wire.extended])).toEqual([
      [INS.GENERAL_AUTHENTICATE, false],
      [INS.GENERAL_AUTHENTICATE, true],
      [INS.GENERAL_AUTHENTICATE, true],
    ]);
  });
});

const DOCS = join(import.meta.dirname, '../../docs');
const page = readFileSync(join(DOCS, 'conformance.md'), 'utf8');

describe('docs/conformance.md', () => {
  it('names only tests that exist', () => {
    const links = [...page.matchAll(/\[([^\]]+)\]\((\.\.\/test\/[^)]+)\)/g)];
    const isThere = ([, title, path]) =>
      existsSync(join(DOCS, path)) && readFileSync(join(DOCS, path), 'utf8').includes(title);
    expect(links.length).toBeGreaterThan(50);
    expect(links.filter((link) => !isThere(link)).map(([link]) => link)).toEqual([]);
  });
});

describeWithReference('the Technical Report', () => {
  it('has no clause with a MUST or SHALL that docs/conformance.md leaves out', () => {
    const text = readFileSync(referencePath('spec/icao-sac-1.1.md'), 'utf8');
    // The text runs four titles into their clause numbers, and sets list items as headings.
    const sections = text.replaceAll(/(\d)(3DES|AES)/g, '$1 $2').split(/^#+ (?=\d(?:\.\d+)* )/m);
    const binding = sections.filter((it) => /MUST|SHALL/.test(it)).map((it) => it.split(' ')[0]);
    const listed = [...page.matchAll(/^\| ([\d., ]+) \|/gm)].flatMap(([, it]) =>
      it.trim().split(', '),
    );
    expect(binding.length).toBeGreaterThan(60);
    expect(binding.filter((clause) => !listed.includes(clause))).toEqual([]);
  });
});
