import { describe, expect, test } from 'vitest';
import { toHex } from '../../main/common/bytes';
import { CA_SUITES, PACE_SUITES } from '../../main/crypto/suites';
import { performBac } from '../../main/eac/bac';
import { specimenCredentials } from '../../main/simulator/issuing/terminal-pki';
import { listSpecimens } from '../../main/simulator/specimens';
import { explainLog, openLog } from '../../main/station/log';
import { analyseRecording } from '../../main/trace/analysis';
import { CAUSES } from '../../main/trace/diagnose/causes';
import { firstFault } from '../../main/trace/diagnose/diagnose';
import { mrzPassword, seededRandom } from '../procedure/inspecting';
import { SELECT_EMRTD } from '../simulator/hand-terminal';
import { faultyRun } from './faulty-terminal';
import { WRITERS } from './log-writers';
import { bytesOf, overheard, readOf } from './support';

const [BAC, PACE, CAM, EAC, EID] = [
  'bac-passport',
  'pace-passport',
  'cam-passport',
  'eac1-passport',
  'eid-card',
];
const CARD_ACCESS = '00B09C0000';
const DG1 = '00B0810004';
const WRONG_MRZ = 'L898902C<369080619406236';
const context = { random: seededRandom('bac') };

const flipLastMacByte = (bytes) =>
  bytes.map((byte, i) => (i === bytes.length - 2 ? byte ^ 1 : byte));
const inBac =
  (...commands: string[]) =>
  async (it) => {
    const send = it.naive(await it.bac());
    for (const command of commands) await send(command);
  };
const inClear =
  (...commands: string[]) =>
  async (it) => {
    for (const command of commands) await it.raw(command);
  };
const paceByHand = (faults) => async (it) => {
  await it.raw(CARD_ACCESS);
  await it.paceByHand(faults);
};
const readDg2 = (size: number, end: number) => async (it) => {
  await it.bac();
  await it.send('00A4020C020102');
  for (let at = 0; at < end; at += size) {
    await it.send(`00B0${toHex(Uint8Array.of(at >> 8, at & 255, size))}`);
  }
};
const afterCa = (go) => async (it) => {
  await it.bac();
  await it.chipAuthentication(it.ephemeral());
  await go(it);
};
const mutualAuthenticate = async (it) => {
  await it.raw(SELECT_EMRTD);
  await it.raw('0084000008');
  await it.raw(`0082000028${'11'.repeat(40)}28`);
};

/** The diagnosis, the specimen and its quirks, what the terminal does, and where it shows. */
const RUNS = [
  ['no-answer', BAC, ['link-lost'], readDg2(100, 300), 'read'],
  ['reader-no-extended', PACE, ['reader-no-extended:error'], inClear('00B09C00001000'), 'read'],
  ['malformed-command', BAC, [], inClear('00A4040C09A0000002471001'), 'malformed'],
  ['stale-sm', PACE, ['stale-sm'], inClear(CARD_ACCESS), 'read'],
  ['unprotected-command', BAC, [], async (it) => (await it.bac(), it.raw(DG1)), 'read'],
  [
    'counter-out-of-step',
    BAC,
    [],
    async (it) => {
      const keys = await it.bac();
      await it.naive({ ...keys, ssc: keys.ssc + 2n })(DG1);
    },
    'read',
    /2 ahead/,
  ],
  [
    'counter-out-of-step',
    BAC,
    [],
    async (it) => it.naive({ ...(await it.bac()), ssc: 0n })(DG1),
    'read',
    /wrong value/,
  ],
  [
    'counter-out-of-step',
    BAC,
    [],
    async (it) => it.raw(await it.naive(await it.bac())(DG1)),
    'read',
    /2 behind/,
  ],
  [
    'idle-reset',
    BAC,
    [],
    async (it) => {
      const send = it.naive(await it.bac());
      await send(DG1);
      it.time.now += 6000;
      await it.resetUnseen();
      await send(DG1);
    },
    'read',
  ],
  [
    'bad-command-mac',
    BAC,
    [],
    async (it) => it.naive(await it.bac(), flipLastMacByte)(DG1),
    'read',
  ],
  ['select-mf-refused', PACE, ['select-mf-refused:6A86'], inClear('00A4000C023F00'), 'select-mf'],
  ['le-on-select', PACE, ['le-on-select'], inClear(`${SELECT_EMRTD}00`), 'select-application'],
  [
    'le-on-select',
    PACE,
    ['le-on-select'],
    inClear('0022C1A40F800A04007F0007020204020283010100'),
    'pace-setup',
  ],
  ['no-application', EID, [], inClear(SELECT_EMRTD), 'select-application'],
  ['le-too-large', BAC, ['read-size-cap:6700'], inBac('00B08200DF'), 'read'],
  ['le-too-large', BAC, ['read-size-cap:160-with-6Cxx'], inBac('00B08200DF'), 'read'],
  ['no-extended-length', PACE, ['bare-error-ssc'], inBac('00B08200001000'), 'read'],
  ['read-past-end', BAC, ['read-past-end:6B00'], inBac('00B09E0000', DG1), 'read'],
  ['read-past-end', BAC, ['read-past-end:6700'], inBac(DG1, '00B00004DF'), 'read'],
  ['big-file', BAC, ['big-file:40-kb'], readDg2(200, 32_900), 'read'],
  [
    'cardaccess-no-sfi',
    CAM,
    ['cardaccess-no-sfi'],
    async (it) => (await it.raw(CARD_ACCESS), it.bac()),
    'read',
  ],
  ['ef-dir-early', PACE, ['ef-dir-early'], inClear('00A4020C022F00', CARD_ACCESS), 'select-file'],
  ['access-required', BAC, [], inClear(SELECT_EMRTD, DG1), 'read'],
  ['missing-rights', EAC, [], inBac(DG1, '00B0830004'), 'read'],
  [
    'eid-not-icao',
    EID,
    ['eid-not-icao'],
    async (it) => {
      it.keep((await it.pace()).keys);
      await it.send(SELECT_EMRTD);
      await it.send('00B09D0004');
    },
    'read',
  ],
  ['file-missing', BAC, [], inBac('00A4020C02010B'), 'select-file'],
  [
    'wrong-password',
    BAC,
    [],
    async (it) => (
      await inClear(CARD_ACCESS, SELECT_EMRTD)(it),
      performBac(it.channel, WRONG_MRZ, context)
    ),
    'bac',
    /another MRZ/,
  ],
  [
    'wrong-password',
    BAC,
    ['wrong-key-status:6982'],
    async (it) => (await it.raw('00A4020C02011C'), mutualAuthenticate(it)),
    'bac',
  ],
  ['wrong-password', PACE, [], (it) => it.pace('can', { text: '000000' }), 'pace-4'],
  [
    'wrong-password',
    PACE,
    ['wrong-key-status:6988'],
    (it) => it.pace('can', { text: '000000' }),
    'pace-4',
  ],
  ['wrong-pin', EID, [], (it) => it.pace('pin', { text: '000000' }), 'pace-4'],
  ['pace-only', PACE, ['pace-only'], (it) => it.bac(), 'bac'],
  ['bac-le', BAC, ['bac-le'], mutualAuthenticate, 'bac'],
  ['missing-tag-84', PACE, ['pace-tag-84:6A87'], paceByHand({ named: false }), 'pace-setup'],
  [
    'missing-tag-84',
    PACE,
    ['pace-tag-84:assumes-first'],
    paceByHand({ named: false, offer: 1 }),
    'pace-2',
  ],
  ['unwanted-tag-84', PACE, ['pace-tag-84:unwanted'], paceByHand({}), 'pace-setup'],
  ['suite-not-offered', PACE, [], paceByHand({ oid: PACE_SUITES[0].oid }), 'pace-setup'],
  ['wrong-mapping', PACE, ['pace-im-only:beside-gm'], paceByHand({ offer: 1 }), 'pace-2'],
  ['bad-public-key', PACE, [], paceByHand({ offCurve: true }), 'pace-2'],
  ['leading-zero', PACE, [], paceByHand({ shortPoint: true }), 'pace-2'],
  ['leading-zero', PACE, ['leading-zero:secret'], paceByHand({ shortSecret: true }), 'pace-4'],
  [
    'pin-suspended',
    EID,
    ['pin-states:suspended'],
    inClear('0022C1A40F800A04007F00070202040202830103'),
    'pace-setup',
  ],
  ['pin-blocked', EID, ['pin-states:blocked'], (it) => it.pace('pin'), 'pace-setup'],
  ['pin-deactivated', EID, ['pin-states:deactivated'], (it) => it.pace('pin'), 'pace-setup'],
  [
    'ca-suite',
    PACE,
    ['ca-info-missing'],
    async (it) => (await it.bac(), it.chipAuthentication(it.ephemeral(), 0, CA_SUITES[5])),
    'ca-setup',
  ],
  [
    'ca-chaining',
    PACE,
    ['ca-chaining:small-buffer'],
    inBac(
      '002241A40C800A04007F00070202030102',
      `008600000001087C82010480820100${'12'.repeat(256)}0000`,
    ),
    'ca-key',
  ],
  [
    'ta-link-certs',
    EAC,
    ['ta-link-certs'],
    afterCa((it) => it.terminalAuthentication()),
    'ta-authority',
  ],
  [
    'ta-certificate-refused',
    EAC,
    [],
    afterCa((it) => {
      const expired = { effective: '2020-01-01', expires: '2020-01-02' };
      return it.terminalAuthentication(specimenCredentials('IS', new Date(), expired));
    }),
    'ta-certificate',
  ],
  [
    'ta-signature-refused',
    EAC,
    [],
    afterCa((it) => it.terminalAuthentication(undefined, { compressedKey: new Uint8Array(32) })),
    'ta-signature',
  ],
  ['aa-length', BAC, ['aa-length:needs-le'], inBac('00880000080102030405060708'), 'aa'],
  [
    'aa-length',
    BAC,
    ['aa-length:cut-short'],
    inBac('00B08F00DF', '00B000DFDF', '0088000008010203040506070800'),
    'aa',
  ],
  [
    'no-active-authentication',
    BAC,
    ['no-clone-check'],
    inBac('0088000008010203040506070800'),
    'aa',
  ],
  ['refused', BAC, [], inBac('00CA010000'), 'other', /6D00: Instruction not supported/],
];

test.each(RUNS)('%s: %s with %j', async (id, name, quirks, script, kind, detail = /./) => {
  const { opened } = await faultyRun(name, quirks, script);
  const fault = firstFault(opened.findings);
  expect(fault).toMatchObject({ id, recovered: false, cause: expect.stringMatching(detail) });
  expect(opened.calls[fault.index].kind).toBe(kind);
});

test('session-ended follows the error that ended the session', async () => {
  const { opened } = await faultyRun(PACE, ['locked-or-missing-dg'], inBac('00B0830004', DG1));
  expect(opened.findings).toMatchObject([
    { id: 'missing-rights', index: 3, recovered: false },
    { id: 'session-ended', index: 4, cause: expect.stringContaining('exchange 3') },
  ]);
});

test('sm-refused is all that can be said without keys, unless the command is a repeat', async () => {
  const spoilt = await faultyRun(BAC, [], async (it) =>
    it.naive(await it.bac(), flipLastMacByte)(DG1),
  );
  expect(spoilt.sealed.findings).toMatchObject([{ id: 'sm-refused' }]);
  const repeated = await faultyRun(BAC, [], async (it) =>
    it.raw(await it.naive(await it.bac())(DG1)),
  );
  expect(repeated.sealed.findings).toMatchObject([{ id: 'counter-out-of-step' }]);
});

const FORGED = [
  ['sm-stripped', 'sm-stripped:plain'],
  ['sm-stripped', 'sm-stripped:bare-9000'],
  ['bad-response-mac', 'sm-stripped:bad-mac'],
  ['ca-keys-differ', 'cloned-chip'],
];

test.each(FORGED)('%s: a read of %s', async (id, name) => {
  const { trace, named } = await readOf(name);
  expect(firstFault(analyseRecording(trace).findings)).toMatchObject({ id, recovered: false });
  const analysis = overheard(trace, { keys: named('enc-key', 'mac-key') });
  expect(firstFault(analysis.findings)).toMatchObject({ id, recovered: false });
});

test.each(FORGED)('%s keeps the log of %s from passing', async (id, name) => {
  const { trace, mrz, named } = await readOf(name);
  const opened = await openLog(bytesOf(WRITERS.pcscd[1](trace)));
  const { evidence } = explainLog(opened, {
    password: mrzPassword(mrz),
    keys: named('enc-key', 'mac-key').join(),
  });
  expect(evidence.files['EF.SOD']).toBeDefined();
  expect(evidence.problem.code).toBe(id);
});

test('every diagnosis has its run', () => {
  const tested = [...RUNS, ...FORGED].map(([id]) => id).concat('session-ended', 'sm-refused');
  expect(new Set(tested)).toEqual(new Set(Object.keys(CAUSES)));
});

describe('a read that works', () => {
  const genuine = listSpecimens().filter(({ forgery }) => !forgery);

  test.each(genuine.map(({ name }) => name))(
    'of %s has no finding, with keys or without',
    async (name) => {
      const { trace } = await readOf(name);
      expect(analyseRecording(trace).findings).toEqual([]);
      expect(overheard(trace).findings).toEqual([]);
    },
  );

  test.each([
    ['read-size-cap:96', 'le-too-large'],
    ['pace-tag-84:6A87', 'missing-tag-84'],
    ['stale-sm', 'stale-sm'],
  ])('in spite of %s shows what the terminal got past', async (quirk, id) => {
    const { findings } = analyseRecording((await readOf(PACE, {}, { quirks: [quirk] })).trace);
    expect(findings).toContainEqual(expect.objectContaining({ id }));
    expect(findings.filter(({ recovered }) => !recovered)).toEqual([]);
  });

  test('until the key is refused names that, and not what went before', async () => {
    const password = mrzPassword(WRONG_MRZ);
    const { trace } = await readOf(PACE, { password }, { quirks: ['stale-sm'] });
    expect(firstFault(analyseRecording(trace).findings)).toMatchObject({
      id: 'wrong-password',
      step: 'PACE step 4',
    });
  });
});
