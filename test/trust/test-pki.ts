import { toBase64 } from '../../main/common/bytes';
import { standardizedParameters } from '../../main/crypto/domain-parameters';
import { hash } from '../../main/crypto/hash';
import { generatePrivateKey, publicKeyOf } from '../../main/crypto/signing';
import { DER, derInteger, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { parseCertificate } from '../../main/pki/certificate';
import { encodeSignedData, issueCertificate, issueCrl } from '../../main/pki/issue';
import { LIST_OID } from '../../main/pki/lists';
import { importTrust } from '../../main/trust/import/import-trust';
import { storeView } from '../../main/trust/load-trust';
import { changeTrust } from '../../main/trust/manage';
import { readEntries, storePath } from '../../main/trust/store/read';
import { scratchFolder } from '../support/scratch';

export const AT = new Date('2026-06-01');
const P256 = standardizedParameters(12);

let serial = 0;

/** A different key each time, and the same ones in every run. */
export function nextKey() {
  const seed = Uint8Array.of(++serial >> 8, serial);
  return generatePrivateKey(P256, () => hash('sha256', seed));
}

/** A certificate with its key. It is self-signed unless `issuer` is given. */
export function party(
  subject: string,
  { issuer, role = 'csca', privateKey, ...fields }: object = {},
) {
  const fresh = nextKey();
  privateKey ??= fresh;
  const raw = issueCertificate(
    {
      subject,
      role,
      serial,
      publicKey: publicKeyOf(privateKey),
      notBefore: new Date(Date.UTC(2020, 0, 1, 0, serial)),
      notAfter: new Date('2060-01-01'),
      ...fields,
    },
    issuer ?? { privateKey },
  );
  return { privateKey, certificate: parseCertificate(raw), raw };
}

export const signerOf = (issuer, role = 'document-signer') =>
  party(`C=${issuer.certificate.subject.country}, CN=${role} ${serial}`, { issuer, role });

export function crlOf(issuer, revoked = [], fields = {}) {
  const entries = revoked.map(({ certificate }) => ({
    serial: BigInt(`0x${certificate.serialHex}`),
    date: new Date('2026-01-01'),
  }));
  const period = { thisUpdate: new Date('2026-05-01'), nextUpdate: new Date('2026-07-01') };
  return issueCrl({ ...period, revoked: entries, ...fields }, issuer);
}

export function listOf(kind, signer, members: Uint8Array[], enclosed = []) {
  const content = derSequence(derInteger(0), encodeTlv(DER.SET, ...members));
  const certificates = [signer, ...enclosed].map(({ raw }) => raw);
  return encodeSignedData({ contentType: LIST_OID[kind], content, certificates }, signer);
}

export const masterListOf = (signer, members, enclosed = []) =>
  listOf(
    'master-list',
    signer,
    members.map((member) => member.raw ?? member),
    enclosed,
  );

export const pem = (bytes: Uint8Array, label = 'CERTIFICATE') =>
  `-----BEGIN ${label}-----\n${toBase64(bytes).replace(/.{1,64}/g, '$&\n')}-----END ${label}-----\n`;

export function flipped(bytes: Uint8Array, index: number) {
  return bytes.with(index, bytes.at(index) ^ 1);
}

/** A store of its own. `confirm` says yes to every new root; `add` to none. */
export function newStation(folder = scratchFolder()) {
  const asked = [];
  const take = (inputs, yes: boolean) =>
    importTrust(
      inputs.map((input, index) =>
        typeof input === 'string'
          ? input
          : { name: `file ${index + 1}`, bytes: input.raw ?? input },
      ),
      {
        folder,
        confirm(roots) {
          asked.push(...roots);
          return yes ? roots.map(({ fingerprint }) => fingerprint) : [];
        },
      },
    );
  return {
    folder,
    asked,
    add: (...inputs) => take(inputs, false),
    confirm: (...inputs) => take(inputs, true),
    change: (action, { certificate }) => changeTrust(action, certificate.fingerprint, folder),
    entries: () => readEntries(storePath(folder)),
    view: () => storeView(folder),
    /** What becomes of a document whose signer `csca` issued. */
    chainUnder: (csca) => storeView(folder).issuerOf(signerOf(csca).certificate).status,
    revocationOf: ({ certificate }, at = AT) => storeView(folder).revocationOf(certificate, at),
  };
}

export const codesOf = ({ skipped }) => skipped.map(({ code }) => code);
