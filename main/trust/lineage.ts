import type { Certificate } from '../pki/certificate';
import type { Name } from '../pki/name';

/** The certificates of one CSCA through its changes of key and name. */
interface Lineage {
  /** Its names, in canonical form, and the fingerprints of its keys. */
  marks: Set<string>;
  /** When each of its keys was first certified. */
  keys: Map<string, number>;
}

/**
 * Tells the CSCAs of a state apart. Doc 9303-12 assumes one, but some states run several side by
 * side, each with its own serial numbers and CRL: China, Hong Kong and Macao all say `C=CN`.
 */
export class Lineages {
  private lineages: Lineage[] = [];

  constructor(anchors: readonly { certificate: Certificate; key: string }[]) {
    for (const { certificate, key } of anchors) {
      const marks = [key, certificate.subject.canonical, certificate.issuer.canonical];
      const joined = this.lineages.filter((it) => marks.some((mark) => it.marks.has(mark)));
      const keys = new Map(joined.flatMap((it) => [...it.keys]));
      keys.set(key, Math.min(keys.get(key) ?? Infinity, certificate.notBefore.getTime()));
      this.lineages = [
        ...this.lineages.filter((it) => !joined.includes(it)),
        { marks: new Set([...marks, ...joined.flatMap((it) => [...it.marks])]), keys },
      ];
    }
  }

  /**
   * True if nothing links the two names, and each took a new key after the other had begun. A
   * successor that was set up without a link certificate begins only after the last key of the old.
   */
  runSideBySide(one: Name, other: Name): boolean {
    const [a, b] = [this.startsOf(one), this.startsOf(other)];
    return a !== b && isRenewedAfter(a, b) && isRenewedAfter(b, a);
  }

  private startsOf({ canonical }: Name): Lineage['keys'] | undefined {
    return this.lineages.find(({ marks }) => marks.has(canonical))?.keys;
  }
}

function isRenewedAfter(one?: Lineage['keys'], other?: Lineage['keys']): boolean {
  return !!one && !!other && Math.max(...one.values()) > Math.min(...other.values());
}
