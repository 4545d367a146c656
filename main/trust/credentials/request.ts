import { bitLength, concat, fromLatin1 } from '../../common/bytes';
import { VidimusError } from '../../common/errors';
import { STANDARDIZED_PARAMETERS, type Curve } from '../../crypto/domain-parameters';
import type { PublicKey } from '../../crypto/public-key';
import { generatePrivateKey, publicKeyOf } from '../../crypto/signing';
import { findSuite, TA_SUITES, type TaSuite } from '../../crypto/suites';
import { encodeTlv } from '../../iso7816/tlv';
import { CV_TAG, parseCvCertificate, type CvCertificate } from '../../pki/cv-certificate';
import { createCvRequest } from '../../pki/cv-issue';
import { holderKey, signWith } from './credential';
import { keepUnlocked, signerOf, type AskSecret } from './keyring';
import { sealKey } from './sealed-key';
import { findCredential, writeCredential, type InFolder, type StoredCredential } from './store';

export interface RequestOptions extends InFolder {
  /** The Certificate Holder Reference. Needed unless `renew` gives it. */
  holder?: string | undefined;
  /** The Certification Authority Reference of the DV that is to sign. */
  authority?: string | undefined;
  /** The name of a suite of Terminal Authentication. */
  algorithm?: string | undefined;
  /** The name of a curve, or the size of an RSA key in bits. */
  key?: string | undefined;
  /** The credential that this one is to follow, and whose key countersigns the request. */
  renew?: string | undefined;
  /** The CV certificates of the trust store. */
  pool?: readonly CvCertificate[];
  askSecret?: AskSecret | undefined;
  newPassphrase: () => Promise<string>;
}

const CURVES = STANDARDIZED_PARAMETERS.filter((it) => it.kind === 'ECDH');
const RSA_SIZES = ['1024', '1280', '1536', '2048', '3072', '4096'];

export const REQUEST_CHOICES = {
  algorithms: TA_SUITES.map(({ name }) => name),
  curves: CURVES.map(({ name }) => name),
  rsaSizes: RSA_SIZES,
};

/**
 * Creates and stores a key, with its certificate request (TR-03110-3, C.2). A chain has one
 * algorithm throughout, so that of the predecessor or the authority applies unless another is
 * named. Throws `invalid-request`, `weak-passphrase`, and the errors of unlocking the predecessor.
 */
export async function createRequest(options: RequestOptions): Promise<StoredCredential> {
  const previous =
    options.renew === undefined ? undefined : await predecessor(options.renew, options);
  const chr = reference(options.holder ?? successorOf(previous?.certificate.chr), 'holder');
  const authority = options.authority ?? previous?.certificate.car;
  const car = authority === undefined ? undefined : reference(authority, 'authority');
  const model = options.pool?.find((it) => it.chr === car) ?? previous?.certificate;
  const suite = suiteNamed(options.algorithm ?? model?.publicKey.suite.name);
  const kind = keyNamed(suite, options.key, model && holderKey(model));

  const countersign = previous && (await signerOf(previous.stored, options.askSecret));
  const passphrase = await options.newPassphrase();
  const privateKey = generatePrivateKey(kind);
  const publicKey = { suite, key: publicKeyOf(privateKey) };
  let request = createCvRequest({ car, chr, publicKey }, privateKey);
  if (countersign) {
    const signed = concat(request, encodeTlv(CV_TAG.car, fromLatin1(previous.certificate.chr)));
    const outer = encodeTlv(CV_TAG.signature, await countersign(signed));
    request = encodeTlv(CV_TAG.authentication, signed, outer);
  }

  const key = await sealKey(privateKey, passphrase);
  const file = { key, request, issuers: previous?.stored.issuers ?? [] };
  const stored = await findCredential(await writeCredential(file, options), options);
  keepUnlocked(stored, signWith(privateKey, publicKey));
  return stored;
}

/** The request of a key whose certificate has not come. Throws `invalid-request`. */
export function requestOf({ request, holder }: StoredCredential): Uint8Array {
  if (request) return request;
  throw invalid(`${holder.chr} already has its certificate.`, 'Renew it to get a new request.');
}

async function predecessor(name: string, place: InFolder) {
  const stored = await findCredential(name, place);
  if (stored.certificate) return { stored, certificate: parseCvCertificate(stored.certificate) };
  throw invalid(`${stored.holder.chr} has no certificate yet.`, 'Import its certificate first.');
}

/** Counts the sequence number up, which may start with letters (TR-03110-3, A.7.1). */
function successorOf(chr: string | undefined): string {
  const digits = /\d{1,5}$/.exec(chr ?? '')?.[0] ?? '';
  const next = String(Number(digits) + 1).padStart(digits.length, '0');
  if (chr && next.length === digits.length) return chr.slice(0, -next.length) + next;
  throw invalid('The request needs a holder reference.', 'Give one such as UTDESK00001.');
}

function reference(text: string, whose: string): string {
  const [, country, rest] =
    /^([a-z]{2})([ -~\u00a0-\u00ff]{1,9}[a-z0-9]{5})$/i.exec(text.trim()) ?? [];
  if (country && rest) return country.toUpperCase() + rest;
  throw invalid(
    `"${text}" is not a reference of a ${whose}.`,
    'Give two letters for the state, a name of up to nine characters and a number of five, as in UTDESK00001.',
  );
}

function suiteNamed(name = 'id-TA-ECDSA-SHA-256'): TaSuite {
  const suite = findSuite(TA_SUITES, name.trim()) ?? findSuite(TA_SUITES, `id-TA-${name.trim()}`);
  if (suite) return suite;
  throw invalid(
    `There is no algorithm ${name}.`,
    `Use one of ${REQUEST_CHOICES.algorithms.join(', ')}.`,
  );
}

function keyNamed(suite: TaSuite, name: string | undefined, model?: PublicKey): Curve | number {
  const onCurve = suite.scheme === 'ECDSA';
  if (name === undefined && onCurve && model?.type === 'ec') return model.domain;
  if (name === undefined && !onCurve && model?.type === 'rsa') return bitLength(model.modulus);
  const wanted = name?.trim().toLowerCase() ?? (onCurve ? 'brainpoolp256r1' : '2048');
  const curve = CURVES.find((it) => it.name.toLowerCase() === wanted);
  if (onCurve && curve) return curve;
  if (!onCurve && RSA_SIZES.includes(wanted)) return Number(wanted);
  const choices = onCurve ? REQUEST_CHOICES.curves : RSA_SIZES;
  throw invalid(`${suite.name} cannot use the key ${wanted}.`, `Use one of ${choices.join(', ')}.`);
}

function invalid(message: string, remedy: string): VidimusError {
  return new VidimusError('invalid-request', message, remedy);
}
