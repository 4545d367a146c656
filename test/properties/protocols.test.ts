import { readFileSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { fromHex, toHex } from '../../main/common/bytes';
import { VidimusError } from '../../main/common/errors';
import { performBac } from '../../main/eac/bac';
import { performPace } from '../../main/eac/pace';
import { decodeResponse } from '../../main/iso7816/apdu';
import { privateKeyFor } from '../../main/trust/credentials/credential';
import { readCredentialFiles } from '../../main/trust/credentials/credential-files';
import { converted, credentialFiles, fileWith } from '../credentials/support';
import { BAC_EXAMPLE, PACE_EXAMPLES } from '../eac/printed-examples';
import { bacScript, paceScript } from '../eac/printed-replays';
import { answeringChannel } from '../eac/script';
import { propertyRuns } from '../support/properties';

/** Changes one byte, or cuts the bytes off. */
const damage = fc
  .tuple(fc.nat(), fc.integer({ min: 1, max: 255 }), fc.boolean())
  .map(([at, mask, cut]) => (bytes: Uint8Array) => {
    const index = at % bytes.length;
    return cut ? bytes.subarray(0, index) : bytes.with(index, bytes[index] ^ mask);
  });

const onlyNamed = (error) => expect(error).toBeInstanceOf(VidimusError);

describe('a damaged answer', () => {
  const chip = (exchanges, which, change) =>
    answeringChannel((_, index) => {
      const response = fromHex(exchanges[index]?.response ?? '6F00');
      return decodeResponse(index === which % exchanges.length ? change(response) : response);
    });

  it.each(PACE_EXAMPLES)('in $appendix gives a named error, or else the right keys', (example) => {
    const property = fc.asyncProperty(fc.nat(), damage, async (which, change) => {
      const { input, exchanges, random } = paceScript(example);
      await performPace(chip(exchanges, which, change), input, { random }).then(
        ({ keys }) => expect(toHex(keys.mac)).toBe(example.ksMac),
        onlyNamed,
      );
    });
    return fc.assert(property, propertyRuns(25));
  });

  it('in BAC gives a named error', () => {
    const property = fc.asyncProperty(fc.nat(), damage, async (which, change) => {
      const channel = chip(bacScript().exchanges, which, change);
      const random = (length) => fromHex(length === 8 ? BAC_EXAMPLE.rndIfd : BAC_EXAMPLE.kIfd);
      const run = performBac(channel, BAC_EXAMPLE.mrzInformation, { random });
      await expect(run).rejects.toBeInstanceOf(VidimusError);
    });
    return fc.assert(property, propertyRuns());
  });
});

describe('a damaged key file', () => {
  const { terminal, key } = credentialFiles();

  it.each([
    'pkcs8 -topk8 -nocrypt -outform DER',
    'ec -param_enc explicit',
    'pkcs8 -topk8 -iter 2 -passout pass:x -outform DER',
  ])('from "%s" gives a key or a named error', (command) => {
    const original = new Uint8Array(readFileSync(converted(key, command)));
    const path = fileWith('key', original);
    const open = async () => {
      const files = await readCredentialFiles([terminal, path]);
      return privateKeyFor(files.certificate, await files.key.open('x'));
    };
    const property = fc.asyncProperty(damage, async (change) => {
      writeFileSync(path, change(original));
      await open().then(({ type }) => expect(type).toBe('ec'), onlyNamed);
    });
    return fc.assert(property, propertyRuns(60));
  });
});
