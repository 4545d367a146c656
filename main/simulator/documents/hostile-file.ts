import { concat, fromBigInt, fromHex } from '../../common/bytes';
import { encodePublicKey } from '../../crypto/public-key';
import { derInteger, derSequence } from '../../iso7816/der';
import { encodeTlv } from '../../iso7816/tlv';
import { editMembers } from '../issuing/encoding';
import { signing } from '../quirks/hooks';
import { both, type Change, type Entry } from '../variants';
import { expecting } from './features';
import { bacPassport, pacePassport } from './genuine';
import { rewriting, SIGNED_DATA } from './tampering';

const failed = expecting('failed');

function nested(depth: number): Uint8Array {
  let object = derInteger(0);
  for (let level = 0; level < depth; level++) object = derSequence(object);
  return object;
}

/** The last byte of each public key changes, which takes a point off its curve. */
const offCurve: Change = ({ hooks }) =>
  hooks.securityInfos.push((infos) =>
    infos.map((info) =>
      info.length > 100 ? info.map((byte, i) => (i === info.length - 1 ? byte ^ 1 : byte)) : info,
    ),
  );

const tinyKey = encodePublicKey({ type: 'rsa', modulus: 3233n, exponent: 17n });

/** Some are signed by the trusted signer, so that no failed hash stops the parser from seeing them. */
export const HOSTILE_FILE: Entry = {
  id: 'hostile-file',
  description: 'A file is built to crash or fool the program that reads it.',
  variants: [
    [
      'deep-nesting',
      both(
        bacPassport,
        rewriting('EF.SOD', () => encodeTlv(0x77, nested(2000))),
        failed,
      ),
    ],
    [
      'huge-length',
      both(
        bacPassport,
        rewriting('DG2', (file) => concat(fromHex('7584'), fromBigInt(2 ** 31, 4), file.slice(4))),
        expecting('aborted'),
      ),
    ],
    [
      'huge-count',
      both(
        pacePassport,
        rewriting('EF.SOD', (sod) =>
          editMembers(sod, [0, ...SIGNED_DATA, 3], () =>
            Array.from({ length: 20_000 }, () => derSequence()),
          ),
        ),
        failed,
      ),
    ],
    ['off-curve-point', both(pacePassport, offCurve, failed)],
    [
      'tiny-rsa-key',
      both(
        bacPassport,
        signing('DG15', () => encodeTlv(0x6f, tinyKey)),
        failed,
      ),
    ],
  ],
};
