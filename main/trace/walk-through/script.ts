import type { ValueName, WalkStep } from '../../../shared/trace';
import type { CallKind } from '../calls';

/** A recorded value by name, a data object of the message by tag, or the message's whole data. */
export type Shown = [label: string, source: ValueName | number | 'data'];
export type Line = [lane: WalkStep['lane'], text: string, ...values: Shown[]];

/** What happens around one kind of call. The lines from `to-terminal` on need the chip's consent. */
export type Script = Partial<Record<CallKind, Line[]>>;

const SESSION_KEYS: Shown[] = [
  ['KSenc', 'enc-key'],
  ['KSmac', 'mac-key'],
];

/** Doc 9303-11, 4.3. */
export const BAC: Script = {
  'bac-challenge': [
    [
      'terminal',
      'Derives the access keys from the number and the two dates of the MRZ.',
      ['Kseed', 'key-seed'],
      ['Kenc', 'access-enc-key'],
      ['Kmac', 'access-mac-key'],
    ],
    ['to-chip', 'GET CHALLENGE'],
    ['to-terminal', 'A random challenge', ['RND.IC', 'data']],
  ],
  bac: [
    [
      'terminal',
      'Draws its own challenge and its half of the session key.',
      ['RND.IFD', 'terminal-challenge'],
      ['K.IFD', 'terminal-key-part'],
    ],
    ['to-chip', 'Both challenges and K.IFD, encrypted, with a MAC', ['E.IFD ‖ M.IFD', 'data']],
    ['chip', 'Checks the MAC and its challenge, which shows that the terminal knows the MRZ.'],
    ['to-terminal', 'Both challenges and K.IC, encrypted, with a MAC', ['E.IC ‖ M.IC', 'data']],
    [
      'terminal',
      'Derives the session keys from K = K.IFD ⊕ K.IC, and the counter from the challenges.',
      ['K.IC', 'chip-key-part'],
      ['K', 'shared-secret'],
      ...SESSION_KEYS,
      ['SSC', 'send-sequence-counter'],
    ],
  ],
};

const GENERIC_MAPPING: Line[] = [
  [
    'terminal',
    'Draws a mapping key on the standard generator: P1 = p1·G.',
    ['p1', 'mapping-private-key'],
  ],
  ['to-chip', "Step 2: the terminal's mapping key", ['P1', 0x81]],
  ['chip', 'Draws its own: Q1 = q1·G.'],
  ['to-terminal', "The chip's mapping key", ['Q1', 0x82]],
  [
    'terminal',
    'Agrees on H = p1·Q1 and maps the nonce: Ĝ = s·G + H. Only the same password gives the same Ĝ.',
    ['H', 'mapping-secret'],
    ['Ĝ', 'mapped-generator'],
  ],
];

const INTEGRATED_MAPPING: Line[] = [
  ['to-chip', 'Step 2: a second nonce, in the clear', ['t', 0x81]],
  ['to-terminal', 'An empty answer'],
  [
    'terminal',
    'Maps both nonces into the group: Ĝ = f(R(s, t)). Only the same password gives the same Ĝ.',
    ['Ĝ', 'mapped-generator'],
  ],
];

const CHIP_AUTHENTICATION_MAPPING: Line = [
  'terminal',
  'Decrypts A.IC to CA.IC. The chip is original if CA.IC times its signed static key is Q1.',
  ['CA.IC', 'chip-authentication-data'],
];

/** Doc 9303-11, 4.4. Groups are written additively: for DH, read s·G as G to the power of s. */
export const pace = (mapping: string | undefined): Script => ({
  'pace-setup': [
    ['to-chip', 'MSE:Set AT chooses the suite and the password', ['Data', 'data']],
    ['to-terminal', 'Accepted'],
  ],
  'pace-1': [
    ['terminal', 'Derives a key from the password: Kπ = KDF(π, 3).', ['Kπ', 'password-key']],
    ['to-chip', 'Step 1: asks for the nonce'],
    ['chip', 'Draws the nonce s and encrypts it with Kπ.'],
    ['to-terminal', 'The encrypted nonce', ['z', 0x80]],
    [
      'terminal',
      'Decrypts it. A wrong password gives a wrong s, and no error yet.',
      ['s', 'nonce'],
    ],
  ],
  'pace-2': mapping === 'IM' ? INTEGRATED_MAPPING : GENERIC_MAPPING,
  'pace-3': [
    [
      'terminal',
      'Draws an ephemeral key on the mapped generator: P2 = p2·Ĝ.',
      ['p2', 'ephemeral-private-key'],
    ],
    ['to-chip', "Step 3: the terminal's ephemeral key", ['P2', 0x83]],
    ['chip', 'Draws its own, Q2 = q2·Ĝ, and agrees on K = q2·P2.'],
    ['to-terminal', "The chip's ephemeral key", ['Q2', 0x84]],
    [
      'terminal',
      'Agrees on K = p2·Q2, and derives KSenc = KDF(K, 1) and KSmac = KDF(K, 2).',
      ['K', 'shared-secret'],
      ...SESSION_KEYS,
    ],
  ],
  'pace-4': [
    ['to-chip', "Step 4: the terminal's token, a MAC over Q2", ['T.IFD', 0x85]],
    ['chip', 'Checks the token. This is where a wrong password shows.'],
    [
      'to-terminal',
      "The chip's token, a MAC over P2",
      ['T.IC', 0x86],
      ['A.IC', 0x8a],
      ['CAR', 0x87],
    ],
    ['terminal', 'Checks the token. Secure messaging starts with the counter at zero.'],
    ...(mapping === 'CAM' ? [CHIP_AUTHENTICATION_MAPPING] : []),
  ],
});

/** Doc 9303-11, 6.2, and TR-03110-2, 3.4. */
export const CHIP_AUTHENTICATION: Script = {
  'ca-setup': [
    ['to-chip', "MSE:Set AT chooses the suite and the chip's key", ['Data', 'data']],
    ['to-terminal', 'Accepted'],
  ],
  'ca-key': [
    [
      'terminal',
      "Takes the chip's signed static key, and an ephemeral key of its own: P = p·G.",
      ['PK.IC', 'chip-public-key'],
      ['p', 'ephemeral-private-key'],
    ],
    ['to-chip', "The terminal's ephemeral key", ['P', 0x80], ['P', 0x91]],
    ['chip', 'Agrees on K = SK.IC·P, which a copy without the private key cannot.'],
    ['to-terminal', 'Accepted; in version 2 with a nonce and a token', ['r', 0x81], ['T.IC', 0x82]],
    [
      'terminal',
      'Agrees on K = p·PK.IC and restarts secure messaging. A valid MAC under these keys is the proof.',
      ['K', 'shared-secret'],
      ...SESSION_KEYS,
    ],
  ],
};

/** Doc 9303-11, 7.1, and TR-03110-2, 3.3. */
export const TERMINAL_AUTHENTICATION: Script = {
  'ta-authority': [
    ['to-chip', 'MSE:Set DST names the key that signed the next certificate', ['CAR', 0x83]],
    ['to-terminal', 'The chip knows that key'],
  ],
  'ta-certificate': [
    ['to-chip', 'PSO:Verify Certificate', ['Certificate', 'data']],
    ['chip', 'Checks its signature and dates, takes its key, and narrows the rights to its own.'],
    ['to-terminal', 'Accepted'],
  ],
  'ta-setup': [
    [
      'to-chip',
      "MSE:Set AT names the terminal's key",
      ['CHR', 0x83],
      ['Comp(P)', 0x91],
      ['A', 0x67],
    ],
    ['to-terminal', 'Accepted'],
  ],
  'ta-challenge': [
    ['to-chip', 'GET CHALLENGE'],
    ['to-terminal', 'A random challenge', ['r.IC', 'data']],
  ],
  'ta-signature': [
    [
      'terminal',
      'Signs ID.IC ‖ r.IC ‖ Comp(P) and any auxiliary data, which ties its rights to this session.',
      ['ID.IC', 'chip-identifier'],
      ['Comp(P)', 'compressed-key'],
    ],
    ['to-chip', 'EXTERNAL AUTHENTICATE', ['Signature', 'data']],
    ['chip', 'Checks the signature with the key of the last certificate.'],
    ['to-terminal', 'The rights are granted'],
  ],
};

/** Doc 9303-11, 6.1. */
export const ACTIVE_AUTHENTICATION: Script = {
  aa: [
    ['to-chip', 'INTERNAL AUTHENTICATE with a fresh challenge', ['RND.IFD', 'data']],
    ['chip', 'Signs it with the private key that belongs to DG15.'],
    ['to-terminal', 'The signature', ['Signature', 'data']],
  ],
};
