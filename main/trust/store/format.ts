/**
 * The store's file: a version line, a table of two sections, and the sections. Signers have the
 * second to themselves, so that a verification, which seldom needs one, does not pay for them.
 * Each section is an index of (hash of a term, offset) followed by records of (JSON facts, DER).
 */
import { createHash } from 'node:crypto';
import type { Entry } from '../entry';
import { damagedStore, newerFormat } from './errors';

const VERSION = 1;
const MAGIC = 'vidimus-trust-store';
const VERSION_LINE = `${MAGIC} ${VERSION}\n`;

const TERM_BYTES = 8;
const ROW_BYTES = TERM_BYTES + 4;
const RECORD_HEADER_BYTES = 8;
/** The lengths of the index and of the records, and SHA-256 of both. */
const DESCRIPTOR_BYTES = 4 + 4 + 32;

export const HEADER_BYTES = VERSION_LINE.length + 2 * DESCRIPTOR_BYTES;

export interface Section {
  offset: number;
  indexLength: number;
  length: number;
  checksum: Buffer;
}

/** Gives exactly the bytes asked for, counted from the start of a section. */
export type ReadAt = (offset: number, length: number) => Buffer;

function sha256(parts: (Uint8Array | string)[]): Buffer {
  const digest = createHash('sha256');
  for (const part of parts) digest.update(part);
  return digest.digest();
}

const hashOfTerm = (term: string) => sha256([term]).subarray(0, TERM_BYTES);

function numbers(...values: number[]): Buffer {
  const bytes = Buffer.alloc(4 * values.length);
  values.forEach((value, index) => bytes.writeUInt32BE(value, 4 * index));
  return bytes;
}

function encodeSection(entries: readonly Entry[]): { descriptor: Buffer; parts: Uint8Array[] } {
  const rows: Buffer[] = [];
  const records: Uint8Array[] = [];
  let offset = 0;
  for (const { bytes, ...facts } of entries) {
    for (const term of facts.terms) rows.push(hashOfTerm(term), numbers(offset));
    const json = Buffer.from(JSON.stringify(facts));
    records.push(numbers(json.length, bytes.length), json, bytes);
    offset += RECORD_HEADER_BYTES + json.length + bytes.length;
  }
  const index = Buffer.concat(rows);
  const parts = [index, ...records];
  return { descriptor: Buffer.concat([numbers(index.length, offset), sha256(parts)]), parts };
}

export function encodeStore(entries: readonly Entry[]): Uint8Array {
  const sections = [
    encodeSection(entries.filter(({ kind }) => kind !== 'signer')),
    encodeSection(entries.filter(({ kind }) => kind === 'signer')),
  ];
  return Buffer.concat([
    Buffer.from(VERSION_LINE),
    ...sections.map(({ descriptor }) => descriptor),
    ...sections.flatMap(({ parts }) => parts),
  ]);
}

/** Throws `newer-format` or `trust-store-damaged`. */
export function parseHeader(path: string, header: Buffer, fileSize: number) {
  const version = Number(new RegExp(`^${MAGIC} (\\d+)\n`).exec(header.toString('latin1'))?.[1]);
  if (version > VERSION) throw newerFormat(`The trust store ${path}`, version);
  if (version !== VERSION || header.length < HEADER_BYTES) throw damagedStore(path);

  const section = (number: number, offset: number): Section => {
    const at = VERSION_LINE.length + number * DESCRIPTOR_BYTES;
    const indexLength = header.readUInt32BE(at);
    const length = indexLength + header.readUInt32BE(at + 4);
    return {
      offset,
      indexLength,
      length,
      checksum: header.subarray(at + 8, at + DESCRIPTOR_BYTES),
    };
  };
  const core = section(0, HEADER_BYTES);
  const signers = section(1, core.offset + core.length);
  if (signers.offset + signers.length !== fileSize) throw damagedStore(path);
  return { core, signers };
}

export function isIntact({ checksum }: Section, bytes: Buffer): boolean {
  return sha256([bytes]).equals(checksum);
}

/** The entry at an offset in its section, and the offset of the next. */
export function readRecord(read: ReadAt, offset: number): { entry: Entry; next: number } {
  const header = read(offset, RECORD_HEADER_BYTES);
  const factsLength = header.readUInt32BE(0);
  const body = read(offset + RECORD_HEADER_BYTES, factsLength + header.readUInt32BE(4));
  const facts = JSON.parse(body.toString('utf8', 0, factsLength)) as Omit<Entry, 'bytes'>;
  const bytes = new Uint8Array(
    body.buffer,
    body.byteOffset + factsLength,
    body.length - factsLength,
  );
  return { entry: { ...facts, bytes }, next: offset + RECORD_HEADER_BYTES + body.length };
}

/** The offsets of the records that may have `term`. */
export function lookUp(index: Buffer, term: string): number[] {
  const wanted = hashOfTerm(term);
  const offsets: number[] = [];
  for (let at = index.indexOf(wanted); at >= 0; at = index.indexOf(wanted, at + 1)) {
    if (at % ROW_BYTES === 0) offsets.push(index.length + index.readUInt32BE(at + TERM_BYTES));
  }
  return offsets;
}
