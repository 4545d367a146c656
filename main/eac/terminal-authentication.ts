import { concat, fromLatin1 } from '../common/bytes';
import { formatStatusWord, VidimusError } from '../common/errors';
import { INS, SW_OK, type Channel, type Command } from '../iso7816/apdu';
import { encodeOid } from '../iso7816/der';
import { encodeTlv } from '../iso7816/tlv';
import type { CvCertificate } from '../pki/cv-certificate';
import { isSignatureOf } from '../trust/credentials/credential';
import type { Authorization } from '../trust/credentials/selection';
import { getChallenge, manageSecurityEnvironment, MSE } from './commands';
import type { ProtocolContext } from './context';

export interface TaInput extends Pick<Authorization, 'credential' | 'chain'> {
  version: 1 | 2;
  /**
   * ID_PICC: the document number with its check digit after BAC, and the chip's compressed key
   * after PACE.
   */
  chipIdentifier: Uint8Array;
  /**
   * In version 1 after PACE, the document number or CAN that opened the chip. Some passports bind
   * to that in place of their key (TR-03110-1, 3.5).
   */
  staticIdentifier?: Uint8Array | undefined;
  /** The terminal's ephemeral key of Chip Authentication, or else of PACE with CAM, compressed. */
  compressedKey: Uint8Array;
  /** Version 2: the whole data object 67. */
  auxiliaryData?: Uint8Array | undefined;
}

/**
 * Terminal Authentication (TR-03110-3, B.3). Throws `certificate-refused`, `wrong-key` or
 * `terminal-refused`, each of which names the certificate, and the errors of unlocking the key.
 */
export async function performTerminalAuthentication(
  channel: Channel,
  input: TaInput,
  context: ProtocolContext,
): Promise<void> {
  const { compressedKey, auxiliaryData, staticIdentifier } = input;
  const { certificate } = input.credential;
  const { observe } = context;
  const sign = await input.credential.unlock();

  context.step?.('Terminal Authentication');
  for (const link of input.chain) await sendCertificate(channel, link);

  const authenticate = async (chipIdentifier: Uint8Array): Promise<number> => {
    const selection = await channel.send(selectTerminalKey(input));
    if (selection.sw !== SW_OK) return selection.sw;
    const challenge = await getChallenge(channel);
    const signed = concat(
      chipIdentifier,
      challenge,
      compressedKey,
      auxiliaryData ?? Uint8Array.of(),
    );
    const data = await sign(signed);
    observe?.('chip-identifier', chipIdentifier);
    observe?.('chip-challenge', challenge);
    observe?.('compressed-key', compressedKey);
    if (auxiliaryData) observe?.('auxiliary-data', auxiliaryData);
    observe?.('signature', data);
    const { sw } = await channel.send({
      cla: 0,
      ins: INS.EXTERNAL_AUTHENTICATE,
      p1: 0,
      p2: 0,
      data,
    });
    if (sw !== SW_OK && !isSignatureOf(certificate, signed, data)) throw wrongKey(certificate, sw);
    return sw;
  };

  const statusWord = await authenticate(input.chipIdentifier);
  if (statusWord === SW_OK) return;
  if (!staticIdentifier) throw terminalRefused(certificate, statusWord);

  // A chip forgets the terminal's key with a failed attempt.
  for (const link of input.chain.slice(-2)) await sendCertificate(channel, link);
  if ((await authenticate(staticIdentifier)) !== SW_OK) {
    throw terminalRefused(certificate, statusWord);
  }
  const detail = 'The chip binds Terminal Authentication to its password, not to its PACE key.';
  context.tolerate?.({ id: 'ta-static-binding', detail });
}

export function verifyCertificate(data: Uint8Array): Command {
  return { cla: 0, ins: INS.PERFORM_SECURITY_OPERATION, p1: 0x00, p2: 0xbe, data };
}

async function sendCertificate(channel: Channel, certificate: CvCertificate): Promise<void> {
  const { car, chr, content } = certificate;
  const refused = (statusWord: number, cause: string, remedy: string) =>
    new VidimusError(
      'certificate-refused',
      `The chip refused the certificate ${chr} with status ${formatStatusWord(statusWord)}: ${cause}.`,
      remedy,
      { statusWord },
    );

  const issuer = encodeTlv(0x83, fromLatin1(car));
  const selection = await channel.send(manageSecurityEnvironment(MSE.SET_DST, issuer));
  if (selection.sw !== SW_OK) {
    throw refused(
      selection.sw,
      `it does not know the issuer ${car}`,
      'Use a chain under a CVCA that the chip trusts, with all its link certificates.',
    );
  }
  const { sw } = await channel.send(verifyCertificate(content));
  if (sw === SW_OK) return;
  throw refused(
    sw,
    `it does not verify under ${car}, has expired by the chip's date, or is for another type of terminal`,
    `Check ${chr} with its issuer, and import a current certificate.`,
  );
}

function selectTerminalKey({ version, credential, compressedKey, auxiliaryData }: TaInput) {
  const { chr, publicKey } = credential.certificate;
  const holder = encodeTlv(0x83, fromLatin1(chr));
  if (version === 1) return manageSecurityEnvironment(MSE.SET_AT_EXTERNAL, holder);
  return manageSecurityEnvironment(
    MSE.SET_AT_EXTERNAL,
    encodeTlv(0x80, encodeOid(publicKey.suite.oid)),
    holder,
    auxiliaryData,
    encodeTlv(0x91, compressedKey),
  );
}

function wrongKey({ chr }: CvCertificate, statusWord: number): VidimusError {
  return new VidimusError(
    'wrong-key',
    `The chip refused the signature: the private key does not belong to the certificate ${chr}.`,
    'Import the certificate again with its own key.',
    { statusWord },
  );
}

function terminalRefused({ chr }: CvCertificate, statusWord: number): VidimusError {
  return new VidimusError(
    'terminal-refused',
    `The chip accepted the certificate ${chr}, then refused the terminal with status ${formatStatusWord(statusWord)}.`,
    'Check that the certificate is for this type of terminal and allows the password that was used.',
    { statusWord },
  );
}
