import type { TreeNode } from '../../shared/tree';
import { parseCertificate } from './certificate';
import { parseCrl } from './crl';
import { parseCvCertificate, parseCvRequest } from './cv-certificate';
import { objectKind } from './object-kind';
import { parseSignedData } from './signed-data';
import { cvCertificateTree, cvRequestTree } from './tree-cv';
import { signedDataTree } from './tree-signed-data';
import { certificateTree, crlTree } from './tree-x509';

export { cvCertificateTree } from './tree-cv';
export { signedDataTree } from './tree-signed-data';
export { certificateTree, crlTree } from './tree-x509';

/** Any DER object of the PKIs, or undefined if it is none. Throws what its parser throws. */
export function pkiTree(bytes: Uint8Array): TreeNode | undefined {
  switch (objectKind(bytes)) {
    case 'certificate':
      return certificateTree(parseCertificate(bytes));
    case 'crl':
      return crlTree(parseCrl(bytes));
    case 'signed-data':
      return signedDataTree(parseSignedData(bytes));
    case 'cv-certificate':
      return cvCertificateTree(parseCvCertificate(bytes));
    case 'cv-request':
      return cvRequestTree(parseCvRequest(bytes));
    case undefined:
      return undefined;
  }
}
