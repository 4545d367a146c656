import { constants, createPrivateKey, sign } from 'node:crypto';
import { expect, it } from 'vitest';
import { encodePrivateKey, publicKeyOf } from '../../main/crypto/signing';
import { findSuite, TA_SUITES } from '../../main/crypto/suites';
import { isCvSignedBy } from '../../main/pki/cv-certificate';
import { rsaKey } from '../../main/simulator/issuing/keys';

it.each(['RSA_PSS_SALTLEN_DIGEST', 'RSA_PSS_SALTLEN_MAX_SIGN'])(
  'verifies RSA-PSS on a CV certificate with the salt of %s',
  (salt) => {
    const own = rsaKey('signer');
    const issuer = { suite: findSuite(TA_SUITES, 'id-TA-RSA-PSS-SHA-256'), key: publicKeyOf(own) };
    const key = createPrivateKey({ key: encodePrivateKey(own), format: 'der', type: 'pkcs8' });
    const pss = { key, padding: constants.RSA_PKCS1_PSS_PADDING, saltLength: constants[salt] };
    const signature = sign('sha256', Uint8Array.of(1), pss);
    expect(isCvSignedBy({ body: Uint8Array.of(1), signature }, issuer)).toBe(true);
    expect(isCvSignedBy({ body: Uint8Array.of(2), signature }, issuer)).toBe(false);
  },
);
