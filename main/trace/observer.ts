import type { ValueName } from '../../shared/trace';

/**
 * Told of each intermediate value of one run of a protocol, as soon as it is known. A protocol
 * reports everything but its password and the terminal's static key: the recorder decides what
 * may be kept. Call it as `observe?.(name, encode(value))`, which costs nothing when it is absent.
 */
export type Observer = (name: ValueName, value: Uint8Array) => void;
