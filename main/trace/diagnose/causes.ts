/** Every diagnosis: its likely cause and what to do. None may quote data from the trace. */
export const CAUSES = {
  // The link
  'no-answer': [
    'The chip did not answer: it left the field, or the log ends here.',
    'Lay the document flat and keep it still, and repeat access control with the same key.',
  ],
  'reader-no-extended': [
    'A long APDU got no answer: the reader or its driver does not carry extended length.',
    'Use short APDUs and command chaining, or another reader.',
  ],
  'malformed-command': [
    'The length fields of the command do not match its size.',
    'Check Lc and Le. In extended length both take two bytes, after one zero byte.',
  ],

  // Secure messaging
  'stale-sm': [
    'The chip was still in an earlier secure messaging session and refused a plain command.',
    'Reset the card on connecting, or send that first command again.',
  ],
  'unprotected-command': [
    'The terminal sent a plain command inside a secure messaging session, which ends it.',
    'Protect every command after BAC or PACE, SELECT included.',
  ],
  'counter-out-of-step': [
    'The send sequence counter of the terminal is out of step with that of the chip.',
    'Count every command and every response once, start at zero after PACE and Chip Authentication, and never send a protected command twice.',
  ],
  'session-ended': [
    'The chip had left secure messaging with the earlier error, and the terminal went on with the old keys.',
    'After an unprotected error, repeat BAC or PACE before the next command.',
  ],
  'idle-reset': [
    'The session was gone after a pause of more than five seconds, when Windows resets an idle card.',
    'Call SCardStatus every four seconds while waiting, and repeat access control after a reset.',
  ],
  'bad-command-mac': [
    'The MAC of the command is wrong under the keys of the session, whatever the counter.',
    'Check the padding of the header, the class byte, the order of the data objects, and the MAC key.',
  ],
  'sm-refused': [
    'The chip refused a protected command: its counter is out of step, or its MAC or keys are wrong.',
    'Supply the MRZ or the session keys, so that the counter and the MAC can be checked.',
  ],
  'sm-stripped': [
    'A protected command was answered with success but without a MAC, which anyone can forge.',
    'Discard the answer and stop. Only an answer with a valid MAC counts.',
  ],
  'bad-response-mac': [
    'The MAC of the response is wrong: it was damaged, replayed or not made with the session keys.',
    'Discard the answer and repeat access control. If it happens again, distrust the chip or the link.',
  ],
  'leading-zero': [
    'The terminal dropped a leading zero from a coordinate or from the shared secret.',
    'Pad every coordinate and secret to the size of the field. Without that, about 7 runs in 1,000 fail.',
  ],

  // Selecting and reading
  'select-mf-refused': [
    'The chip refuses to select the master file, as many do.',
    'Go on regardless: a chip that has just been reset is already in the master file.',
  ],
  'le-on-select': [
    'The command carries an Le although it returns no data, and the chip objects.',
    'Send SELECT and MSE without Le, and without data object 97.',
  ],
  'no-application': [
    'The chip has no such application. It may be an ID card, or not a travel document.',
    'An ID card has the application E80704007F00070302, which needs a terminal certificate.',
  ],
  'le-too-large': [
    'Le is too large: the chip will not return that much at once.',
    'Ask for less, or for the length that 6Cxx names, and keep to that size.',
  ],
  'no-extended-length': [
    'Le is too large: the chip does not take extended length here.',
    'Use short APDUs unless EF.ATR/INFO declares more. After a bare error, roll the counter back or repeat access control.',
  ],
  'read-past-end': [
    'The terminal asked for bytes beyond the end of the file.',
    'Take the length from the TLV header of the file, and ask only for what remains.',
  ],
  'big-file': [
    'The offset passed 32,767, where the top bit of P1 turns it into a short file identifier.',
    'Read the rest with INS B1: the offset goes in data object 54, and the data comes in 53.',
  ],
  'cardaccess-no-sfi': [
    'The chip does not serve EF.CardAccess by its short file identifier.',
    'Select 011C and then read. Only if there is no such file, go on to BAC.',
  ],
  'ef-dir-early': [
    'The terminal asked for EF.DIR before access control, after which some chips stop working.',
    'Read EF.DIR after BAC or PACE, and treat it as optional.',
  ],
  'access-required': [
    'The file is protected, and neither BAC nor PACE has been completed.',
    'Run PACE, or BAC if there is no EF.CardAccess, before reading it.',
  ],
  'missing-rights': [
    'The terminal lacks the right to this file, which takes Terminal Authentication.',
    'Skip it, or authenticate with a certificate chain in which every certificate grants the right.',
  ],
  'eid-not-icao': [
    'The chip completed PACE but denies the basic files: it is an ID card that needs a terminal certificate.',
    'Run Terminal and Chip Authentication version 2. The card is neither broken nor forged.',
  ],
  'file-missing': [
    'The chip has no such file in the selected application.',
    'Select the application first, and ask only for the data groups that EF.SOD lists.',
  ],

  // BAC and PACE
  'wrong-password': [
    'The chip refused the authentication: the password is most likely wrong.',
    'Check the document number with its fillers, both dates and the check digits, or the CAN.',
  ],
  'wrong-pin': [
    'The chip refused the authentication: the PIN or PUK is wrong.',
    'Ask the holder again. Never retry by itself: each try counts.',
  ],
  'pace-only': [
    'The chip refuses BAC itself: it probably has only PACE. The MRZ is not at fault.',
    'Read EF.CardAccess and run PACE before selecting the eMRTD application.',
  ],
  'bac-le': [
    'The chip objects to the Le of MUTUAL AUTHENTICATE.',
    'Get a new challenge and send the command again with Le 00.',
  ],
  'missing-tag-84': [
    'MSE:Set AT lacks tag 84, which names the domain parameters, and this chip needs it.',
    'Send tag 84 whenever EF.CardAccess lists several sets. With one set, try it after a refusal.',
  ],
  'unwanted-tag-84': [
    'The chip has one set of domain parameters and refuses tag 84, which names it.',
    'Send MSE:Set AT again without tag 84.',
  ],
  'suite-not-offered': [
    'The terminal chose a PACE suite or parameters that EF.CardAccess does not list.',
    'Go through the entries by object identifier, not by position, and choose among the PACEInfos.',
  ],
  'wrong-mapping': [
    'The terminal chose the Integrated Mapping but sent a public key, as in the Generic Mapping.',
    'For the Integrated Mapping, send a nonce as long as the key of the cipher.',
  ],
  'bad-public-key': [
    "The chip refused the terminal's public key: it is not in the agreed group, or is wrongly encoded.",
    'Use the domain parameters that the chip lists for this protocol, and an uncompressed point.',
  ],
  'pin-suspended': [
    'The PIN is suspended, with one try left.',
    'Run PACE with the CAN, and then PACE with the PIN inside that session.',
  ],
  'pin-blocked': ['The PIN is blocked.', 'Run PACE with the PUK, and reset the retry counter.'],
  'pin-deactivated': ['The PIN is deactivated.', 'Only the issuing authority can activate it.'],

  // Chip, Terminal and Active Authentication
  'ca-suite': [
    'The chip refused the choice of suite or key for Chip Authentication.',
    'Take both from DG14, not from PACE, and name the key in tag 84. If DG14 names no suite, use 3DES with MSE:Set KAT.',
  ],
  'ca-chaining': [
    'The chip objects to the length of the command that carries the key for Chip Authentication.',
    'Send it with Le 256, and failing that as a chain of parts of 223 bytes.',
  ],
  'ca-keys-differ': [
    'After Chip Authentication the chip does not have the same keys: it lacks the private key, as a copy does, or the terminal used the wrong key or cipher.',
    'Check that the suite and the key come from DG14. If they do, treat the chip as a copy.',
  ],
  'ta-link-certs': [
    'The chip does not know the key that signed the certificate.',
    'Start the chain at the reference in EF.CVCA or in the last answer of PACE, with link certificates first.',
  ],
  'ta-certificate-refused': [
    "The chip refused a certificate: its signature is wrong, or it has expired by the chip's date.",
    'Check its dates, its terminal type and that its issuer is the one before it in the chain.',
  ],
  'ta-signature-refused': [
    "The chip refused the terminal's signature: the key is not the certificate's, or other data was signed.",
    'Sign the chip identifier, the challenge and the compressed ephemeral key, in plain format for ECDSA.',
  ],
  'aa-length': [
    'The signature of Active Authentication does not fit the response that was asked for.',
    'Work out its length from DG15. Always send Le, follow 61xx, and use extended length above 231 bytes.',
  ],
  'no-active-authentication': [
    'The chip has no Active Authentication, as many genuine ones do not.',
    'Run it only if EF.SOD lists DG15. If it does, this refusal fails the document.',
  ],

  refused: ['The chip refused the command.', 'Compare the command with Doc 9303 or TR-03110.'],
} as const;

export type CauseId = keyof typeof CAUSES;
