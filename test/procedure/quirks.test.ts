import { describe, expect, it } from 'vitest';
import { listQuirks } from '../../main/simulator/quirks/catalogue';
import { changedFiles, formsOf, holding, mrzPassword, specimen } from './inspecting';

/** Every other quirk is a genuine document's, and must end as successful. */
const OTHER_ENDINGS = {
  'link-lost': ['aborted', 'card-removed'],
  'pin-states:suspended': ['aborted', 'pin-suspended'],
  'pin-states:blocked': ['aborted', 'pin-blocked'],
  'pin-states:deactivated': ['aborted', 'pin-deactivated'],
  'signer-id-mismatch:none': ['undetermined'],
  'csca-missing': ['undetermined'],
};

/** What the report must list. A quirk is absent if the usual commands never meet it. */
const TOLERANCES = {
  'stale-sm': 'stale-sm',
  'win-idle-reset': 'session-restored',
  'reader-no-extended:error': 'reader-no-extended',
  'reader-no-extended:6700': 'no-extended-length',
  'read-size-cap': 'read-size-cap',
  'read-past-end:6B00': 'read-past-end',
  'read-past-end:6700': 'read-past-end',
  'read-past-end:keeps-sm': 'read-past-end',
  'read-past-end:6Cxx': 'corrected-le',
  'bare-error-ssc': 'no-extended-length',
  'cardaccess-no-sfi:6A82': 'no-short-id',
  'cardaccess-no-sfi:no-file-by-sfi': 'no-short-id',
  'locked-or-missing-dg': 'session-restored',
  'no-access-control': 'no-access-control',
  'pace-tag-84:6A87': 'pace-tag-84',
  'bac-le:6700': 'bac-le',
  'ca-info-missing': 'ca-info-missing',
  'ca-chaining:small-buffer': 'no-extended-length',
  'aa-length:cut-short': 'aa-length',
  'aa-length:get-response': 'get-response',
  'aa-rsa-trailer:leading-zeros': 'aa-rsa-trailer',
  'aa-ecdsa-hash': 'aa-ecdsa-hash',
  'mrz-dates:wrong-check-digit': 'mrz-check-digit',
  'bcd-dates:bcd': 'bcd-dates',
  'face-record-length': 'face-record-length',
  'sod-content-type': 'sod-content-type',
  'mixed-algorithms:sha-1': 'weak-algorithm',
  'signer-id-mismatch:serial': 'signer-id-mismatch',
  'ecdsa-padded-int': 'ecdsa-padded-int',
};

/** These wait for seconds of real time. `slow-chip:briefly` and the test of silence stand for them. */
const SLOW = ['slow-chip:pace', 'slow-chip:after-wrong-key'];

const CASES = listQuirks()
  .flatMap(({ id, variants, specimen }) => formsOf(id, variants).map((it) => [it, id, specimen]))
  .filter(([quirk]) => !SLOW.includes(quirk));

const inspecting = (name: string, quirks: string[], options = {}) =>
  specimen(name, { quirks }).inspect(options);

describe('each quirk by itself', () => {
  it('exists, if it is listed here', () => {
    const listed = [...Object.keys(OTHER_ENDINGS), ...Object.keys(TOLERANCES)];
    expect(CASES.flatMap(([quirk, id]) => [quirk, id])).toEqual(expect.arrayContaining(listed));
  });

  it.each(CASES)('%s', async (quirk, id, name) => {
    const document = specimen(name, { quirks: [quirk] });
    const { report, evidence, tolerated } = await document.inspect();
    const [result, problem] = OTHER_ENDINGS[quirk] ?? ['successful'];
    expect([report.result, report.problem?.code]).toEqual([result, problem]);
    expect(changedFiles(evidence, document.files)).toEqual([]);
    const tolerance = TOLERANCES[quirk] ?? TOLERANCES[id];
    if (tolerance) expect(tolerated).toContain(tolerance);
    if (result === 'successful') {
      expect(report.files.filter(({ state }) => state === 'not-read')).toEqual([]);
    }
  });
});

describe('what the verdict alone does not show', () => {
  it.each(['bac-passport', 'pace-passport', 'cam-passport', 'eac1-passport', 'eid-card'])(
    '%s needs no tolerance',
    async (name) => {
      const { report, tolerated } = await inspecting(name, []);
      expect([report.result, tolerated]).toEqual(['successful', []]);
    },
  );

  it('blames a limit on the limit, and a lost session on nothing else', async () => {
    expect((await inspecting('pace-passport', ['read-size-cap:6A80'])).tolerated).toEqual([
      'read-size-cap',
    ]);
    expect((await inspecting('pace-passport', ['win-idle-reset:unreported'])).tolerated).toEqual([
      'session-restored',
    ]);
  });

  it.each([
    ['bac-passport', 'read-past-end:6B00'],
    ['bac-passport', 'read-size-cap:ends-sm'],
    ['bac-passport', 'no-access-control', 'win-idle-reset:unreported'],
  ])('reads %s with %s', async (name, ...quirks) => {
    expect((await inspecting(name, quirks)).report.result).toBe('successful');
  });

  it('rolls the counter back after a bare error, without a second PACE', async () => {
    const { tolerated } = await inspecting('pace-passport', ['bare-error-ssc']);
    expect(tolerated).toEqual(['no-extended-length']);
  });

  it('says that access control is absent', async () => {
    const { report, check } = await inspecting('bac-passport', ['no-access-control'], {
      password: undefined,
    });
    expect([report.result, report.access.protocol]).toEqual(['successful', 'none']);
    expect(check('access').result).toBe('not-supported');
  });

  it.each(['6985', '6982'])('does not take a chip without BAC (%s) for a wrong MRZ', async (sw) => {
    const { report } = await inspecting('pace-passport', [`pace-only:${sw}`], {
      choices: { bac: true },
    });
    expect(report.problem.code).toBe('bac-refused');
  });

  it.each(['6300', '6982', '6A80', '6985', '63CF', '6988', '6F00'])(
    'takes %s for a wrong key, and tries it once',
    async (sw) => {
      const document = specimen('pace-passport', { quirks: [`wrong-key-status:${sw}`] });
      const password = { ...mrzPassword(document.info.mrz), dateOfBirth: '010101' };
      const { report, commands } = await document.inspect({ password });
      expect([report.result, report.problem.code]).toEqual(['aborted', 'wrong-password']);
      expect(commands.filter((it) => /^(0086|0082)/.test(it))).toHaveLength(1);
    },
  );

  it('shows a locked DG3 as present without asking for it', async () => {
    const { report, commands } = await inspecting(
      'pace-passport',
      ['locked-or-missing-dg'],
      holding(),
    );
    expect(report.files.find(({ name }) => name === 'DG3').state).toBe('protected');
    expect(commands.filter((command) => command.startsWith('00B083'))).toEqual([]);
  });

  it('sends the link certificate first, and reads all of EF.CVCA', async () => {
    const { evidence } = await inspecting('eac1-passport', ['ta-link-certs', 'read-past-end']);
    expect(evidence.terminal.chain).toEqual(['UTCVCAIS00002', 'UTDVIS00001', 'UTTERMIS00001']);
    expect(evidence.files['EF.CVCA']).toHaveLength(36);
    expect(evidence.files.DG3).toBeDefined();
  });

  it('says that an older ID card needs a terminal certificate', async () => {
    const document = specimen('eid-card', { quirks: ['eid-not-icao'] });
    const password = { type: 'can', digits: document.info.can };
    const { report } = await document.inspect({ password, ...holding() });
    expect([report.result, report.terminal.problem.code]).toEqual([
      'undetermined',
      'no-credentials',
    ]);
    expect(report.headline).toMatch(/terminal certificate/);
  });

  it('does not exclude a copy where the document has no proof', async () => {
    const { report, check } = await inspecting('pace-passport', ['no-clone-check:neither']);
    expect(check('chip.authenticity').result).toBe('not-supported');
    expect(report.headline).toMatch(/copy/);
  });

  it('does not fail a chip for a signature that the reader cannot carry', async () => {
    const { report } = await inspecting('bac-passport', [
      'aa-length:cut-short',
      'reader-no-extended',
    ]);
    expect(report.result).toBe('undetermined');
  });

  it('reads a chip twice running over a reader whose reset does not reach it', async () => {
    const document = specimen('pace-passport');
    const chip = document.open();
    const link = { ...chip, transmit: (it) => chip.transmit(it), reset: async () => undefined };
    await document.inspect({}, link);
    const { report, tolerated } = await document.inspect({}, link);
    expect([report.result, tolerated]).toEqual(['successful', ['select-mf-needed']]);
  });
});

describe('statuses that nobody has listed', () => {
  const STATUSES = ['6281', '6400', '6883', '6E00'];
  const KINDS = [
    ['read-size-cap', 'pace-passport'],
    ['read-past-end', 'pace-passport'],
    ['bare-error-ssc', 'pace-passport'],
    ['cardaccess-no-sfi', 'pace-passport'],
    ['absent-file-status', 'bac-passport'],
    ['bac-le', 'bac-passport'],
  ];
  it.each(KINDS)('%s', async (id, name) => {
    for (const sw of STATUSES) {
      const { report } = await inspecting(name, [`${id}:${sw}`]);
      expect([sw, report.result]).toEqual([sw, 'successful']);
    }
  });
});
