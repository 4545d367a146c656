import type * as Pkcs11 from 'pkcs11js';
import { VidimusError } from '../../common/errors';
import { hash, HASHES } from '../../crypto/hash';
import type { TaSuite } from '../../crypto/suites';
import type { Sign } from './credential';
import type { TokenKey } from './store';

type Library = typeof Pkcs11;

/** Where a key lies. The token and the key may be left out where there is only one. */
export interface TokenAddress {
  module: string;
  token?: string | undefined;
  label?: string | undefined;
}

interface OpenToken {
  library: Library;
  api: Pkcs11.PKCS11;
  session: Buffer;
  token: string;
}

const MAX_KEYS = 1000;
const MAX_SIGNATURE_BYTES = 2048;

/** Logs in once. Throws `token-unavailable`, `token-key-missing` or `wrong-token-pin`. */
export function findTokenKey(address: TokenAddress, pin: string): Promise<TokenKey> {
  return withToken(address, pin, (open) => {
    const keys = privateKeys(open);
    const { label, keyId } = theOne(keys, address.label, 'token-key-missing', 'private key');
    return { kind: 'token', module: address.module, token: open.token, label, keyId };
  });
}

/** Each signature has a session of its own, so the token may be pulled and put back in between. */
export function signOnToken(key: TokenKey, suite: TaSuite, pin: string): Sign {
  return (data) =>
    withToken(key, pin, (open) => {
      const { api, session, library } = open;
      const sameId = privateKeys(open).filter(({ keyId }) => keyId.equals(key.keyId));
      const { handle } = theOne(sameId, key.label, 'token-key-missing', 'private key');
      api.C_SignInit(session, mechanism(library, suite), handle);
      const input = suite.scheme === 'ECDSA' ? hash(suite.hash, data) : data;
      const room = Buffer.alloc(MAX_SIGNATURE_BYTES);
      return new Uint8Array(api.C_Sign(session, Buffer.from(input), room));
    });
}

/** Many tokens have ECDSA only without a hash. */
function mechanism(library: Library, { scheme, hash: name }: TaSuite): Pkcs11.Mechanism {
  if (scheme === 'ECDSA') return { mechanism: library.CKM_ECDSA };
  const sha = name.toUpperCase() as Uppercase<typeof name>;
  if (scheme === 'RSA-v1-5') return { mechanism: library[`CKM_${sha}_RSA_PKCS`] };
  const parameter: Pkcs11.RsaPSS = {
    type: library.CK_PARAMS_RSA_PSS,
    hashAlg: sha === 'SHA1' ? library.CKM_SHA_1 : library[`CKM_${sha}`],
    mgf: library[`CKG_MGF1_${sha}`],
    saltLen: HASHES[name].length,
  };
  return { mechanism: library[`CKM_${sha}_RSA_PKCS_PSS`], parameter };
}

function privateKeys({ library, api, session }: OpenToken) {
  api.C_FindObjectsInit(session, [{ type: library.CKA_CLASS, value: library.CKO_PRIVATE_KEY }]);
  const handles = api.C_FindObjects(session, MAX_KEYS);
  api.C_FindObjectsFinal(session);
  return handles.map((handle) => {
    const template = [{ type: library.CKA_LABEL }, { type: library.CKA_ID }];
    const [label, id] = api.C_GetAttributeValue(session, handle, template);
    return { handle, label: String(label?.value ?? ''), keyId: id?.value ?? Buffer.alloc(0) };
  });
}

/** The PIN goes to one token only: on any other it would use up a try. */
async function withToken<T>(
  address: TokenAddress,
  pin: string,
  work: (open: OpenToken) => T,
): Promise<T> {
  const library = await loadLibrary();
  const api = new library.PKCS11();
  const undo: (() => void)[] = [];
  try {
    api.load(address.module);
    undo.unshift(() => api.close());
    api.C_Initialize();
    undo.unshift(() => api.C_Finalize());
    const tokens = api.C_GetSlotList(true).flatMap((slot) => {
      const { label, flags } = api.C_GetTokenInfo(slot);
      return flags & library.CKF_TOKEN_INITIALIZED ? { slot, label: label.trimEnd() } : [];
    });
    const { slot, label } = theOne(tokens, address.token, 'token-unavailable', 'token');
    const session = api.C_OpenSession(slot, library.CKF_SERIAL_SESSION);
    api.C_Login(session, library.CKU_USER, pin);
    return work({ library, api, session, token: label });
  } catch (error) {
    throw error instanceof VidimusError ? error : tokenError(address, error);
  } finally {
    for (const step of undo) step();
  }
}

async function loadLibrary(): Promise<Library> {
  try {
    const loaded: Library & { default?: Library } = await import('pkcs11js');
    return loaded.default ?? loaded;
  } catch (cause) {
    throw new VidimusError(
      'token-unavailable',
      'This installation has no PKCS#11 support: pkcs11js was not built.',
      'Install a C++ compiler and Python, then install Vidimus again.',
      { cause },
    );
  }
}

function theOne<T extends { label: string }>(
  all: T[],
  label: string | undefined,
  code: string,
  what: string,
): T {
  const found = all.filter((it) => label === undefined || it.label === label);
  if (found[0] && found.length === 1) return found[0];
  const named = label === undefined ? '' : ` labelled "${label}"`;
  throw new VidimusError(
    code,
    `There is ${found.length === 0 ? 'no' : 'more than one'} ${what}${named}.`,
    all.length === 0
      ? 'Plug in the token that holds the key.'
      : `Name one by its label: ${all.map((it) => `"${it.label}"`).join(', ')}.`,
  );
}

function tokenError({ module }: TokenAddress, cause: unknown): VidimusError {
  const reason = cause instanceof Error ? cause.message : String(cause);
  if (reason.startsWith('CKR_PIN_')) {
    return new VidimusError(
      'wrong-token-pin',
      `The token refused its PIN (${reason}).`,
      'Check the PIN before trying again: a token locks after a few wrong ones.',
      { cause },
    );
  }
  return new VidimusError(
    'token-unavailable',
    `The PKCS#11 library ${module} failed: ${reason}.`,
    "Check the library's path, that the token is plugged in, and that its key suits the certificate.",
    { cause },
  );
}
