import { malformed, overLimit, VidimusError } from '../../../common/errors';
import { parsePublicKey } from '../../../crypto/public-key';
import { offersOfVersion1 } from '../../../eac/chip-authentication-offers';
import { checkDepth, readTlv } from '../../../iso7816/tlv';
import { attempt } from '../../../lds/attempt';
import { imagesOf, parseBiometrics } from '../../../lds/biometrics';
import { parseDg15 } from '../../../lds/dg15';
import { parseEidGroup } from '../../../lds/eid';
import { type ElementaryFile, FILES } from '../../../lds/files';
import { checkImageLimits } from '../../../lds/images/image';
import { parseDg1 } from '../../../lds/mrz';
import { parseDg14 } from '../../../lds/security-infos';
import type { Facts } from '../facts';
import { type Finding, notSupported, successful, undetermined } from '../finding';

const MAX_OBJECTS = 10_000;

/** Can every data group be read as what it claims to be? A matching hash does not show that. */
export function checkFormat({ evidence: { files }, integrity }: Facts): Finding {
  let count = 0;
  for (const file of FILES) {
    const bytes = files[file.name];
    // DG13 is the issuer's own, and need not even be a data object.
    if (!bytes || !integrity.has(file.name) || file.name === 'DG13') continue;
    const fault = attempt(() => readAsItsKind(file, bytes));
    if (fault instanceof VidimusError) {
      return undetermined('file.malformed', { file: file.name, cause: fault.message });
    }
    count++;
  }
  return count > 0 ? successful('format.sound') : notSupported('format.nothing-read');
}

function readAsItsKind({ name, application, shortFileId }: ElementaryFile, bytes: Uint8Array) {
  checkExtent(bytes);
  if (application === 'eid') parseEidGroup(shortFileId, bytes);
  if (name === 'DG1') parseDg1(bytes);
  if (name === 'DG14') offersOfVersion1(parseDg14(bytes));
  if (name === 'DG15') parsePublicKey(parseDg15(bytes));
  if (name === 'DG2') {
    const images = parseBiometrics(bytes).flatMap(imagesOf);
    if (images.length === 0) throw malformed('It holds no portrait.');
    images.forEach(checkImageLimits);
  }
}

/** A field that will not parse is no fault, but a depth or a count that only an attack needs is. */
function checkExtent(file: Uint8Array): void {
  let count = 0;
  const walk = (content: Uint8Array, depth: number) => {
    checkDepth(depth);
    for (let offset = 0; offset < content.length;) {
      const object = attempt(() => readTlv(content, offset));
      if (object instanceof VidimusError) {
        if (object.code === 'over-limit') throw object;
        return;
      }
      if (++count > MAX_OBJECTS) throw overLimit('The number of data objects', '10,000');
      if (object.constructed) walk(object.value, depth + 1);
      offset += object.raw.length;
    }
  };
  walk(readTlv(file).value, 2);
}
