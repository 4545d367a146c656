import type { Command, Response } from '../../iso7816/apdu';
import { decodeOid, decodeSmallInteger } from '../../iso7816/der';
import { encodeTlv, findTag, readTlvs, unwrap, type Tlv } from '../../iso7816/tlv';
import { NO_DATA, ok, refuse, SW } from './status';

const DYNAMIC_AUTHENTICATION_DATA = 0x7c;

export function valueOf(objects: Tlv[], tag: number): Uint8Array {
  return findTag(objects, tag)?.value ?? refuse(SW.WRONG_DATA);
}

/** The cryptographic mechanism reference of an MSE command. */
export function mechanismOf(objects: Tlv[]): string {
  return decodeOid(valueOf(objects, 0x80));
}

/** The candidate that data object 84 names. It may be left out if there is no choice. */
export function chooseByReference<T>(
  objects: Tlv[],
  candidates: T[],
  idOf: (candidate: T) => number | undefined,
): T {
  const reference = findTag(objects, 0x84);
  if (candidates.length === 0 || (!reference && candidates.length > 1)) refuse(SW.WRONG_DATA);
  const wanted = reference && decodeSmallInteger(reference.value);
  const chosen = candidates.find((candidate) => !reference || idOf(candidate) === wanted);
  return chosen ?? refuse(SW.REFERENCE_NOT_FOUND);
}

/** The data objects of a GENERAL AUTHENTICATE command. */
export function authenticationData({ data = NO_DATA }: Command): Tlv[] {
  return readTlvs(unwrap(data, DYNAMIC_AUTHENTICATION_DATA, 'GENERAL AUTHENTICATE'));
}

export function authenticationAnswer(...objects: Uint8Array[]): Response {
  return ok(encodeTlv(DYNAMIC_AUTHENTICATION_DATA, ...objects));
}
