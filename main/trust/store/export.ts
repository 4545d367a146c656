import { TRUST_KINDS, type TrustKind, type TrustOrigin } from '../../../shared/trust';
import { fromBase64, toBase64 } from '../../common/bytes';
import { malformed } from '../../common/errors';
import type { Entry } from '../entry';
import { newerFormat } from './errors';

const TYPE = 'vidimus-trust-export';
const VERSION = 1;

/** Only the objects and their provenance travel. The importing station works out the rest anew. */
export interface ExportedEntry {
  kind: TrustKind;
  bytes: Uint8Array;
  origins: TrustOrigin[];
  distrusted: boolean;
}

export type StoreExport = ExportedEntry[];

/** JSON with one entry a line, so that two exports can be compared. */
export function encodeExport(entries: readonly Entry[]): string {
  const lines = entries.map(({ kind, subject, origins, standing, bytes }) =>
    JSON.stringify({
      kind,
      subject,
      origins,
      ...(standing === 'distrusted' && { distrusted: true }),
      der: toBase64(bytes),
    }),
  );
  return `{"type":"${TYPE}","version":${VERSION},"entries":[\n${lines.join(',\n')}\n]}\n`;
}

export function isExport(text: string): boolean {
  return /^\s*\{/.test(text) && text.includes(`"${TYPE}"`);
}

function damaged(cause?: unknown) {
  return malformed('The store export is cut off or damaged.', cause);
}

function fieldsOf(value: unknown): Record<string, unknown> {
  if (typeof value !== 'object' || value === null) throw damaged();
  return value as Record<string, unknown>;
}

function textOf(value: unknown): string {
  if (typeof value !== 'string') throw damaged();
  return value;
}

function listOf(value: unknown): unknown[] {
  if (!Array.isArray(value)) throw damaged();
  return value;
}

function oneOf<T>(known: readonly T[], value: unknown): T {
  if (!known.includes(value as T)) throw damaged();
  return value as T;
}

function originOf(value: unknown): TrustOrigin {
  const { source, at, via, voucher } = fieldsOf(value);
  if (Number.isNaN(Date.parse(textOf(at)))) throw damaged();
  return {
    source: textOf(source),
    at: textOf(at),
    via: oneOf(['confirmed', 'list', 'signature', 'file'] as const, via),
    ...(voucher !== undefined && { voucher: textOf(voucher) }),
  };
}

/**
 * Checked by hand, since `--trust` reads exports too and a schema library takes longer to load than
 * a document to verify. Throws `malformed` or `newer-format`.
 */
export function parseExport(text: string): StoreExport {
  let parsed: unknown;
  try {
    parsed = JSON.parse(text);
  } catch (error) {
    throw damaged(error);
  }
  const { version, entries } = fieldsOf(parsed);
  if (typeof version === 'number' && version > VERSION)
    throw newerFormat('The store export', version);
  oneOf([VERSION], version);
  return listOf(entries).map((entry) => {
    const { kind, der, origins, distrusted } = fieldsOf(entry);
    return {
      kind: oneOf(TRUST_KINDS, kind),
      bytes: fromBase64(textOf(der)),
      origins: listOf(origins).map(originOf),
      distrusted: distrusted === true,
    };
  });
}
