import { fingerprint } from '../../crypto/hash';

const CAPACITY = 8;

/**
 * The last few results of a slow, pure computation, so that a read can be judged while it is still
 * going on and again, at no cost, at its end. It goes by content: changed bytes are never excused.
 */
export class Memory<T> {
  private readonly results = new Map<string, T>();

  /** `inputs` must be all that `compute` depends on. */
  recall(inputs: (Uint8Array | string | number | undefined)[], compute: () => T): T {
    const key = JSON.stringify(
      inputs.map((it) => (it instanceof Uint8Array ? fingerprint(it) : it)),
    );
    const result = this.results.get(key) ?? compute();
    this.results.set(key, result);
    const [oldest = ''] = this.results.keys();
    if (this.results.size > CAPACITY) this.results.delete(oldest);
    return result;
  }
}
