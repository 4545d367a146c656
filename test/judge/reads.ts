import { editMembers } from '../../main/simulator/issuing/encoding';
import { importTrust } from '../../main/trust/import/import-trust';
import { storeView } from '../../main/trust/load-trust';
import { changeTrust } from '../../main/trust/manage';
import { scratchFolder } from '../support/scratch';
import { fromHex } from '../../main/common/bytes';
import { publicKeyOf } from '../../main/crypto/signing';
import { derInteger, derOid, derSequence } from '../../main/iso7816/der';
import { encodeTlv } from '../../main/iso7816/tlv';
import { parseSod } from '../../main/lds/sod';
import { parseCertificate } from '../../main/pki/certificate';
import { encodeSignedData, issueCertificate, issueCrl } from '../../main/pki/issue';
import { LIST_OID } from '../../main/pki/lists';
import { signerOf, SPECIMEN_AUTHORITY } from '../../main/simulator/issuing/authority';
import { rsaKey } from '../../main/simulator/issuing/keys';
import { flipped, judgeFiles, read, trusting } from './support';

/** The genuine specimens as read, once `readSpecimens` has run. */
export let bac, pace, cam, eac, eid;
export async function readSpecimens() {
  bac = await read('bac-passport');
  pace = await read('pace-passport');
  cam = await read('cam-passport');
  eac = await read('eac1-passport');
  eid = await read('eid-card');
}

export const alter = (name) => (evidence) => (evidence.files[name] = flipped(evidence.files[name]));
export const refuse = (name) => (evidence) => {
  Reflect.deleteProperty(evidence.files, name);
  evidence.refusedFiles[name] = 0x6a82;
};
export const customized = (customize) => judgeFiles('pace-passport', { customize });
const otherSigner = () => rsaKey('other-chip');

export const ID_CARDS_ONLY = derSequence(
  derOid('2.23.136.1.1.6.2'),
  fromHex('040B3009020100310413024944'),
);

export const UNKNOWN_CRITICAL = derSequence(derOid('2.999.1'), fromHex('0101FF04020500'));
export const CODE_SIGNING = derSequence(
  derOid('2.5.29.37'),
  fromHex('040C300A06082B06010505070303'),
);

function certified(role, subject = 'C=UT, CN=Other', extensions?) {
  const period = { notBefore: new Date('2020-01-01'), notAfter: new Date('2090-01-01') };
  const fields = {
    subject,
    role,
    extensions,
    serial: 77,
    publicKey: publicKeyOf(otherSigner()),
    ...period,
  };
  const certificate = parseCertificate(issueCertificate(fields, signerOf(SPECIMEN_AUTHORITY)));
  return { certificate, privateKey: otherSigner() };
}

/** The same hashes, signed by someone else whom the CSCA certified. */
export const signedAs = (role, subject?, extensions?) => (evidence) => {
  const { contentType, content } = parseSod(evidence.files['EF.SOD']).signedData;
  evidence.files['EF.SOD'] = encodeSignedData(
    { contentType, content },
    certified(role, subject, extensions),
  );
};

/** Trust with a defect list that reports the defect with these last arcs against the signer. */
export function withDefect({ evidence, specimen }, arcs) {
  const [signer] = parseSod(evidence.files['EF.SOD']).signedData.certificates;
  const id = derSequence(signer.issuer.raw, encodeTlv(2, fromHex(signer.serialHex)));
  const contentType = LIST_OID['defect-list'];
  const entry = derSequence(id, encodeTlv(0x31, derSequence(derOid(`${contentType}.${arcs}`))));
  const content = derSequence(
    derInteger(0),
    derOid('2.16.840.1.101.3.4.2.1'),
    encodeTlv(0x31, entry),
  );
  const list = encodeSignedData({ contentType, content }, certified('defect-list-signer'));
  return { trust: trusting(specimen.trust.csca, specimen.trust.crl, list) };
}

export const years = (count) => new Date(Date.now() + count * 365.25 * 86_400_000);
export const printed = (line, from, to) => (evidence) => {
  const { lines } = evidence.printedMrz;
  lines[line] = lines[line].slice(0, from) + to + lines[line].slice(from + to.length);
};

export const withoutSigners = ({ files }) =>
  (files['EF.SOD'] = editMembers(files['EF.SOD'], [0, 1, 0, -1], () => []));

/** A signed list that claims its hashes to be MD5. */
export const withUnknownHash = ({ files }) => {
  const { contentType, content: list } = parseSod(files['EF.SOD']).signedData;
  const content = editMembers(list, [1], () => [derOid('1.2.840.113549.2.5')]);
  files['EF.SOD'] = encodeSignedData({ contentType, content }, certified('document-signer'));
};

export function withCscaRevoked() {
  const csca = signerOf(SPECIMEN_AUTHORITY);
  const revoked = [{ serial: 1, date: years(-1) }];
  const crl = issueCrl({ thisUpdate: years(-1), nextUpdate: years(1), revoked }, csca);
  return { trust: trusting(csca.certificate.raw, crl) };
}

export async function withCscaDistrusted() {
  const folder = scratchFolder();
  const { raw, fingerprint } = signerOf(SPECIMEN_AUTHORITY).certificate;
  await importTrust([{ name: 'csca', bytes: raw }], { folder, confirm: () => [fingerprint] });
  await changeTrust('distrust', fingerprint, folder);
  return { trust: storeView(folder) };
}
