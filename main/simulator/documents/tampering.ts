import { DER } from '../../iso7816/der';
import { encodeTlv } from '../../iso7816/tlv';
import type { FileName } from '../../lds/files';
import type { Blueprint } from '../blueprint';
import type { ChipProfile, StaticKey } from '../chip/profile';
import { challengeSigner } from '../issuing/active-authentication';
import { SPECIMEN_AUTHORITY, UNKNOWN_AUTHORITY } from '../issuing/authority';
import { editMembers } from '../issuing/encoding';
import { ecKey, rsaKey, scalarNamed } from '../issuing/keys';
import type { Change } from '../variants';

// What a forger can do without the issuer's keys.

export const afterIssue =
  (edit: (profile: ChipProfile, blueprint: Blueprint) => void): Change =>
  (blueprint) =>
    blueprint.hooks.afterIssue.push((profile) => edit(profile, blueprint));

/** Changes a finished file, if the document has it. */
export const rewriting = (
  name: FileName,
  edit: (file: Uint8Array, blueprint: Blueprint, profile: ChipProfile) => Uint8Array,
): Change =>
  afterIssue((profile, blueprint) => {
    const file = profile.files[name];
    if (file) profile.files[name] = edit(file, blueprint, profile);
  });

export const removing = (...names: FileName[]): Change =>
  afterIssue(({ files }) => names.forEach((name) => Reflect.deleteProperty(files, name)));

export function forgersKey<T extends StaticKey>(key: T): T {
  return { ...key, privateKey: scalarNamed('forger', key.parameters) };
}

export function forgersSigningKey({ activeAuthentication }: Blueprint) {
  const key = activeAuthentication?.key;
  return key?.type === 'ec' ? ecKey('forger', key.domain.id) : rsaKey('other-chip');
}

/** Every file is copied, but private keys cannot be read out of a chip. */
export const copied: Change = afterIssue((profile, blueprint) => {
  profile.chipAuthentication = profile.chipAuthentication.map(forgersKey);
  profile.mappingKeys = profile.mappingKeys.map(forgersKey);
  const { activeAuthentication: aa } = blueprint;
  if (aa) profile.signChallenge = challengeSigner(forgersSigningKey(blueprint), aa.hash);
});

export const issuedByUnknown: Change = (blueprint) => {
  blueprint.authority = UNKNOWN_AUTHORITY;
  blueprint.trusted = SPECIMEN_AUTHORITY;
};

/** The path from a ContentInfo to its SignedData, for `editMembers`. */
export const SIGNED_DATA = [1, 0] as const;

/** A ContentInfo with other content under the same signature. */
export function withContent(contentInfo: Uint8Array, content: Uint8Array): Uint8Array {
  return editMembers(contentInfo, [...SIGNED_DATA, 2, 1], () => [
    encodeTlv(DER.OCTET_STRING, content),
  ]);
}
