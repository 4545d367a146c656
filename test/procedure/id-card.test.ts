import { createDiffieHellman, createHash } from 'node:crypto';
import { describe, expect, it } from 'vitest';
import { fromBigInt, toHex } from '../../main/common/bytes';
import { findSuite, RI_SUITES } from '../../main/crypto/suites';
import { derInteger, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { TERMINAL_SECTOR } from '../../main/simulator/chip/eid';
import { afterIssue, copied, rewriting } from '../../main/simulator/documents/tampering';
import { dataGroups, encodeCom } from '../../main/simulator/issuing/data-groups';
import { parametersOf } from '../../main/simulator/issuing/keys';
import { printMrz } from '../../main/simulator/issuing/mrz';
import { publicKeyInfo } from '../../main/simulator/issuing/security-infos';
import { signSod } from '../../main/simulator/issuing/security-objects';
import { editingInfos, intercepting } from '../../main/simulator/quirks/hooks';
import { both } from '../../main/simulator/variants';
import { credential, holding, mrzPassword, specimen } from './inspecting';

const sha256 = (bytes) => new Uint8Array(createHash('sha256').update(bytes).digest());

describe('an ID card with an eMRTD application', () => {
  const withEmrtd = (edit = (files) => files) =>
    afterIssue((profile, blueprint) => {
      const files = edit(dataGroups(blueprint, printMrz(blueprint).stored));
      const lists = { 'EF.COM': encodeCom(files), 'EF.SOD': signSod(blueprint, files) };
      Object.assign(profile.files, files, lists);
      profile.applications.push('emrtd');
    });
  const withoutDg14 = withEmrtd(({ DG14, ...files }) => files);
  const openAfterPace = intercepting((command, next, { session }) => {
    if (session.granted || !session.messaging || command.ins !== 0xb0) return next(command);
    session.granted = { type: 'IS', bits: Uint8Array.of(0) };
    const response = next(command);
    delete session.granted;
    return response;
  });
  const read = (customize) => {
    const card = specimen('eid-card', { customize });
    return card.inspect({ password: mrzPassword(card.info.mrz) });
  };
  const statesOf = ({ files }) => Object.fromEntries(files.map((it) => [it.name, it.state]));

  it.each([
    ['behind EAC 2', withEmrtd()],
    ['behind EAC 2 and without DG14', withoutDg14],
    ['that is open after PACE', both(withEmrtd(), openAfterPace)],
  ])('%s gives an inspection system its groups and its proof', async (_, customize) => {
    const { report, check } = await read(customize);
    expect([report.result, check('chip.ca').result]).toEqual(['successful', 'successful']);
    expect(statesOf(report)).toMatchObject({ DG1: 'verified', DG2: 'verified', DG3: 'verified' });
  });

  it.each([
    ['chip.ca', both(withEmrtd(), openAfterPace, copied)],
    [
      'data.hashes',
      both(
        withoutDg14,
        rewriting('DG2', (it) => it.with(-9, it.at(-9) ^ 1)),
      ),
    ],
  ])('fails in %s if it is forged', async (id, customize) => {
    expect((await read(customize)).check(id).result).toBe('failed');
  });

  it('is not proved by the key of a card other than that in DG14', async () => {
    const otherKey = editingInfos(['DG14'], (infos, { chipAuthentication: [key] }) => [
      ...infos.filter((info) => info.length < 80),
      publicKeyInfo({ ...key, privateKey: 5n }, 'standardized'),
    ]);
    const { report, check } = await read(both(otherKey, withEmrtd()));
    expect([report.result, check('chip.ca').result]).toEqual(['undetermined', 'undetermined']);
  });
});

it('gives the pseudonym of Restricted Identification with DH that OpenSSL computes', async () => {
  const suite = findSuite(RI_SUITES, 'id-RI-DH-SHA-256');
  const parameters = parametersOf(0);
  const { p, q, g } = parameters;
  const sector = createDiffieHellman(fromBigInt(p), fromBigInt(g));
  const publicKey = (secret) => (
    sector.setPrivateKey(fromBigInt(secret)),
    sector.computeSecret(fromBigInt(g))
  );
  const [chipsKey, sectorsKey] = [publicKey(1234n), publicKey(5678n)];
  const values = [...[p, q, g].map((it) => fromBigInt(it)), sectorsKey];
  const objects = values.map((value, i) => encodeTlv(0x81 + i, value));
  const sectorKey = encodeTlv(0x7f49, derOid(suite.oid), ...objects);

  const authorizedOnly = encodeTlv(0x01, Uint8Array.of(0xff));
  const customize = both(
    editingInfos(['EF.CardSecurity'], (infos) => [
      ...infos,
      derSequence(derOid(suite.oid), derSequence(derInteger(1), derInteger(9), authorizedOnly)),
    ]),
    afterIssue(({ eid }) => {
      const key = { suite, parameters, privateKey: 1234n, keyId: 9, authorizedOnly: true };
      eid.restrictedIdentification.push(key);
    }),
  );
  const extensions = [{ oid: TERMINAL_SECTOR, objects: [{ tag: 0x80, value: sha256(sectorKey) }] }];
  const terminal = holding(credential('AT', { extensions }, { sectorKey }));
  const { report } = await specimen('eid-card', { customize }).inspect(terminal);
  expect(report.eid.restrictedId).toBe(toHex(sha256(sector.computeSecret(chipsKey))));
});
