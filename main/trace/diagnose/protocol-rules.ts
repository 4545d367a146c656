import { fromBigInt, toBigInt } from '../../common/bytes';
import { STANDARDIZED_PARAMETERS } from '../../crypto/domain-parameters';
import { PASSWORD_REFERENCE } from '../../crypto/password';
import { parsePublicKey } from '../../crypto/public-key';
import { fieldBytes } from '../../crypto/public-key-parameters';
import { CA_SUITES, findSuite, PACE_SUITES } from '../../crypto/suites';
import { INS } from '../../iso7816/apdu';
import { orUndefined } from '../../lds/attempt';
import { parseDg15 } from '../../lds/dg15';
import { type Call, objectsOf, protocolOf, valueOf } from '../calls';
import { isLengthError, isRefusal, type Rule, type Situation } from './situation';

const PIN_STATES = {
  '63C1': 'pin-suspended',
  '63C0': 'pin-blocked',
  '6283': 'pin-deactivated',
} as const;

export const bacRule: Rule = ({ call, verification, withoutPace }) => {
  if (!isRefusal(call)) return undefined;
  if (call.kind === 'bac' && isLengthError(call)) return 'bac-le';
  if (!withoutPace && /^(?:698[25]|6A81|6D00)/.test(call.status)) return 'pace-only';
  if (call.kind !== 'bac') return undefined;
  if (call.status.startsWith('6A')) {
    const detail =
      'The usual status for that is 6300. If the MRZ is right, try the other Le, 00 or 28.';
    return { id: 'wrong-password', detail };
  }
  if (verification.sameMrz === undefined) return 'wrong-password';
  const detail = verification.sameMrz
    ? "The terminal used the MRZ that you gave, so that is not this document's."
    : 'The terminal made its keys from another MRZ than the one that you gave.';
  return { id: 'wrong-password', detail };
};

export const paceRule: Rule = (situation) => {
  const { call, offers } = situation;
  const setup = call.kind === 'pace-setup' ? call : call.setup;
  const unnamed = setup?.command.data !== undefined && !valueOf(setup.command.data, 0x84);
  const several = new Set(offers.map(({ parameterId }) => parameterId)).size > 1;
  // Some chips assume their first set, and drop the link on a key of another size.
  if (call.status === '')
    return call.kind === 'pace-2' && unnamed && several ? 'missing-tag-84' : undefined;
  if (!isRefusal(call)) return undefined;
  if (call.kind === 'pace-setup') return whySetupRefused(situation, unnamed);
  if (call.kind === 'pace-4') return whyTokenRefused(situation);

  const suite = findSuite(PACE_SUITES, protocolOf(setup));
  const value = objectsOf(call.command.data)[0]?.value;
  if (call.kind === 'pace-2' && suite?.mapping === 'IM' && (value?.length ?? 0) > 32) {
    return 'wrong-mapping';
  }
  if (suite?.keyAgreement === 'ECDH' && isShortPoint(value)) return 'leading-zero';
  if (unnamed && (several || call.kind === 'pace-1')) return 'missing-tag-84';
  return call.kind !== 'pace-1' && call.status === '6A80' ? 'bad-public-key' : undefined;
};

function whySetupRefused({ call, offers }: Situation, unnamed: boolean): ReturnType<Rule> {
  const { status, command } = call;
  const state = Object.entries(PIN_STATES).find(([sw]) => sw === status)?.[1];
  if (state) return state;
  const id = valueOf(command.data, 0x84);
  const matches = offers.filter(({ oid }) => oid === protocolOf(call));
  const listed = matches.some(({ parameterId }) => !id || parameterId === Number(toBigInt(id)));
  if (offers.length > 0 && command.data && !listed) return 'suite-not-offered';
  if (command.le !== undefined) return 'le-on-select';
  if (!status.startsWith('6A') || !command.data) return undefined;
  return unnamed ? 'missing-tag-84' : 'unwanted-tag-84';
}

function whyTokenRefused({ call, previous, verification }: Situation): ReturnType<Rule> {
  if (verification.droppedZero) return 'leading-zero';
  const [reference] = valueOf(call.setup?.command.data, 0x83) ?? [];
  if (reference === PASSWORD_REFERENCE.pin || reference === PASSWORD_REFERENCE.puk)
    return 'wrong-pin';
  const chipKey = valueOf(previous?.answer, 0x84);
  const hasZero =
    chipKey?.[0] === 4 && (chipKey[1] === 0 || chipKey[(chipKey.length + 1) / 2] === 0);
  const detail = hasZero
    ? "If the password is right: a coordinate of the chip's key begins with 00, which the terminal may have dropped."
    : 'If the password is right and the failure is rare, supply the ephemeral private key to check for a dropped leading zero.';
  return { id: 'wrong-password', detail };
}

/** An uncompressed point that is a byte or two short of one on a known curve. */
function isShortPoint(key: Uint8Array | undefined): boolean {
  if (key?.[0] !== 4) return false;
  return STANDARDIZED_PARAMETERS.some((group) => {
    const missing = 2 * fieldBytes(group) + 1 - key.length;
    return group.kind === 'ECDH' && (missing === 1 || missing === 2);
  });
}

export const chipAuthenticationRule: Rule = ({ call }) => {
  if (!isRefusal(call)) return undefined;
  const { kind, command } = call;
  const isMse = command.ins === INS.MANAGE_SECURITY_ENVIRONMENT;
  if (isMse && command.le !== undefined) return 'le-on-select';
  if (kind === 'ca-setup') return 'ca-suite';
  const overDh = findSuite(CA_SUITES, protocolOf(call.setup))?.keyAgreement === 'DH';
  if (!overDh && isShortPoint(objectsOf(command.data)[0]?.value)) return 'leading-zero';
  if (isLengthError(call) || call.extended) return 'ca-chaining';
  return isMse && call.status !== '6A80' ? 'ca-suite' : 'bad-public-key';
};

export const terminalAuthenticationRule: Rule = ({ call }) => {
  if (!isRefusal(call)) return undefined;
  if (call.kind === 'ta-authority' && call.status === '6A88') return 'ta-link-certs';
  if (isLengthError(call)) return undefined;
  if (call.kind === 'ta-certificate') return 'ta-certificate-refused';
  return call.kind === 'ta-signature' ? 'ta-signature-refused' : undefined;
};

export const activeAuthenticationRule: Rule = ({ call, files }) => {
  if (isLengthError(call) || isCutShort(call, files.DG15)) return 'aa-length';
  return /^(?:6A8[128]|6D00|6985)/.test(call.status) ? 'no-active-authentication' : undefined;
};

function isCutShort({ answer, status }: Call, dg15: Uint8Array | undefined): boolean {
  if (!answer || status !== '9000') return false;
  const key = dg15 && orUndefined(() => parsePublicKey(parseDg15(dg15)));
  return answer.length < (key?.type === 'rsa' ? fromBigInt(key.modulus).length : 1);
}
