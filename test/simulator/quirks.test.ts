import { expect, test } from 'vitest';
import { fromHex, toHex } from '../../main/common/bytes';
import { systemRandom } from '../../main/common/random';
import { groupOf } from '../../main/crypto/group';
import { encodeTlv } from '../../main/iso7816/tlv';
import { listQuirks } from '../../main/simulator/quirks/catalogue';
import { loadSpecimen } from '../../main/simulator/specimens';
import { handTerminal, SELECT_EMRTD } from './hand-terminal';

// A quirk that did nothing would let every test of the terminal against it pass.

const SET_PACE = '0022C1A40F800A04007F00070202040202830101';
const CHALLENGE = fromHex('0102030405060708');

const plain =
  (...apdus: string[]) =>
  async ({ raw }) => {
    let answer;
    for (const apdu of apdus) answer = await raw(apdu);
    return answer.slice(-4);
  };
const opened =
  (header: string, ...data: Uint8Array[]) =>
  async ({ bac, status }) => {
    await bac();
    return status(header, ...data).catch(({ code }) => code);
  };
const zeros = `0082000028${'00'.repeat(40)}28`;

/** For the quirks that a careful terminal may never run into. */
test.each([
  ['select-mf-refused', 'bac-passport', plain('00A4000C023F00'), '9000', '6982'],
  ['le-on-select', 'bac-passport', plain(`${SELECT_EMRTD}00`), '9000', '6700'],
  ['le-on-select', 'pace-passport', plain(`${SET_PACE}00`), '9000', '6700'],
  ['ef-dir-early', 'pace-passport', plain('00B09E0000', SELECT_EMRTD), '9000', '6F00'],
  ['cardaccess-no-sfi:only-by-sfi', 'pace-passport', plain('00A4020C02011C'), '9000', '6A82'],
  ['absent-file-status', 'bac-passport', plain('00A4020C02011C'), '6A82', '6982'],
  ['pace-only:pace-first', 'pace-passport', plain(SELECT_EMRTD), '9000', '6982'],
  ['pace-only:6982', 'pace-passport', plain(SELECT_EMRTD, '0084000008', zeros), '6300', '6982'],
  [
    'wrong-key-status:63CF',
    'bac-passport',
    plain(SELECT_EMRTD, '0084000008', zeros),
    '6300',
    '63CF',
  ],
  [
    'pace-tag-84:unwanted',
    'pace-passport',
    plain(`${SET_PACE.replace('A40F', 'A412')}84010D`),
    '9000',
    '6A88',
  ],
  ['eid-not-icao', 'eid-card', plain(SELECT_EMRTD), '6A82', '9000'],
  ['read-past-end:6282', 'bac-passport', opened('00B0810000'), '9000', '6282'],
  ['locked-or-missing-dg', 'bac-passport', opened('00B0830000'), '6A82', 'session-ended'],
  ['no-clone-check', 'bac-passport', opened('0088000000', CHALLENGE), '9000', '6A88'],
  ['ca-chaining:tight-le', 'pace-passport', opened('0086000002', encodeTlv(0x7c)), '6985', '6700'],
])('%s shows on %s', async (quirk, name, probe, without, withQuirk) => {
  expect(await probe(handTerminal(name))).toBe(without);
  expect(await probe(handTerminal(name, { quirks: [quirk] }))).toBe(withQuirk);
});

test('aa-length:needs-le refuses a challenge without Le', async () => {
  const { raw } = handTerminal('bac-passport', {
    quirks: ['no-access-control', 'aa-length:needs-le'],
  });
  await raw(SELECT_EMRTD);
  expect(await raw('00880000080102030405060708')).toBe('6C80');
  expect(await raw('0088000008010203040506070800')).toMatch(/^.{384}9000$/);
});

test('big-file refuses a read that straddles offset 32767', async () => {
  const { bac, status } = handTerminal('bac-passport', { quirks: ['big-file'] });
  await bac();
  await status('00A4020C020102');
  expect([await status('00B07FF010'), await status('00B07FF011')]).toEqual(['9000', '6B00']);
});

test.each(['public-key', 'dh-public-key', 'secret'])('leading-zero:%s has its zero', (variant) => {
  const { profile } = handTerminal('cam-passport', { quirks: [`leading-zero:${variant}`] });
  const group = groupOf(profile.pace[0].parameters);
  const peer = group.generator.multiply(7n);
  const { privateKey, publicKey } = profile.ephemeralKey(
    group,
    systemRandom,
    group.generator,
    peer,
  );
  expect((variant === 'secret' ? peer.multiply(privateKey) : publicKey).secret()[0]).toBe(0);
});

test('every variant of a quirk of the files or the PKI changes the document', () => {
  const bytesOf = (name: string, quirks: string[]) => {
    const { files, trust } = loadSpecimen(name, { quirks });
    // RSA-PSS signs differently each time.
    const sod = files['EF.SOD'].subarray(0, -256);
    const all = [...Object.values({ ...files, 'EF.SOD': sod }), trust.csca, ...trust.earlier];
    return all.map(toHex).join();
  };
  for (const { id, group, variants, specimen } of listQuirks()) {
    if (group !== 'lds' && group !== 'pki') continue;
    const forms = [[], [], ...(variants.length > 0 ? variants : ['']).map((it) => [`${id}:${it}`])];
    const distinct = new Set(forms.map((quirks) => bytesOf(specimen, quirks)));
    expect(distinct.size, id).toBe(forms.length - 1);
  }
});
