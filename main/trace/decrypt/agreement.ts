import { parsePublicKey } from '../../crypto/public-key';
import { orUndefined } from '../../lds/attempt';
import { infosOfKind, withPrivileged } from '../../lds/security-infos';
import { type Call, valueOf } from '../calls';
import { rebuildDocuments } from '../rebuild';
import { securityInfosIn, SECURITY_INFO_FILES } from '../security-infos/files';
import type { Agreement } from './keys';

/** The chip's static keys are looked for among this many of the latest calls. */
const LOOK_BACK = 2000;
const MAX_STATIC_KEYS = 4;

/** The public keys of the handshake that ends with `last`. For PACE the chip's comes first. */
export function agreementOf(last: Call, calls: readonly Call[]): Agreement {
  const recent = calls.slice(-LOOK_BACK);
  if (last.kind === 'pace-4') {
    const step = recent.findLast(({ kind }) => kind === 'pace-3');
    const values = [valueOf(step?.answer, 0x84), valueOf(step?.command.data, 0x83)];
    return { publicKeys: values.flatMap((value) => (value ? { value } : [])) };
  }

  const { files = {} } = rebuildDocuments(recent).at(-1) ?? {};
  const infos = SECURITY_INFO_FILES.flatMap(
    (name) => orUndefined(() => securityInfosIn(files, name)) ?? [],
  );
  const publicKeys = infosOfKind(withPrivileged(infos), 'chip-authentication-public-key')
    .slice(0, MAX_STATIC_KEYS)
    .flatMap((info) => {
      const key = orUndefined(() => parsePublicKey(info.publicKey));
      if (!key || key.type === 'rsa') return [];
      return { value: key.type === 'ec' ? key.point : key.value, parameters: key.domain };
    });
  return { publicKeys, nonce: valueOf(last.answer, 0x81) };
}
