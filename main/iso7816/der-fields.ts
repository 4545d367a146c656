import { malformed, overLimit } from '../common/errors';
import { DER, decodeOid } from './der';
import { formatTag, readTlv, type Tlv } from './tlv';

/** Two bytes of input make a member, and each member takes a hundred times that in memory. */
const MAX_MEMBERS = 100_000;

/**
 * Reads the members of an ASN.1 SEQUENCE or SET in order, and only as far as it is asked to. Every
 * method throws `malformed`, naming `owner` as the structure at fault.
 */
export class Fields {
  private offset = 0;

  constructor(
    private readonly content: Uint8Array,
    private readonly owner: string,
  ) {}

  /** The members of the constructed object that opens `bytes`. */
  static of(bytes: Uint8Array, owner: string, tag: number = DER.SEQUENCE): Fields {
    return new Fields(bytes, owner).enter(tag);
  }

  get done(): boolean {
    return this.offset >= this.content.length;
  }

  /** The next member, if there is one and it has one of `tags`. With no tags, any will do. */
  optional(...tags: number[]): Tlv | undefined {
    if (this.done) return undefined;
    const member = readTlv(this.content, this.offset);
    if (tags.length > 0 && !tags.includes(member.tag)) return undefined;
    this.offset += member.raw.length;
    return member;
  }

  take(...tags: number[]): Tlv {
    const member = this.optional(...tags);
    if (member) return member;
    const wanted = tags.length > 0 ? `data object ${tags.map(formatTag).join(' or ')}` : 'a member';
    throw malformed(`${this.owner} lacks ${wanted}.`);
  }

  enter(tag: number = DER.SEQUENCE): Fields {
    return new Fields(this.take(tag).value, this.owner);
  }

  enterOptional(tag: number = DER.SEQUENCE): Fields | undefined {
    const member = this.optional(tag);
    return member && new Fields(member.value, this.owner);
  }

  oid(): string {
    return decodeOid(this.take(DER.OID).value);
  }

  /** The content of a BIT STRING that holds whole bytes. */
  bytesOfBits(): Uint8Array {
    const { value } = this.take(DER.BIT_STRING);
    if (value[0] !== 0) throw malformed(`${this.owner} has a bit string of partial bytes.`);
    return value.subarray(1);
  }

  /** Reads a SEQUENCE OF: calls `read` until no member is left. */
  repeat<T>(read: (fields: Fields) => T): T[] {
    const values: T[] = [];
    while (!this.done) {
      if (values.length === MAX_MEMBERS) throw overLimit(this.owner, `${MAX_MEMBERS} members`);
      values.push(read(this));
    }
    return values;
  }

  end(): void {
    if (!this.done) throw malformed(`${this.owner} has data after its last member.`);
  }
}
