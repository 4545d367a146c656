import type { ValueName } from '../../shared/trace';

/**
 * Told of each intermediate value of one run of a protocol, as soon as it is known. A protocol
 * reports everything but its password and the terminal's static key: the recorder decides what
 * may be kept. A value that is costly to work out can be a function, called only if it is kept.
 */
export type Observer = (name: ValueName, value: Uint8Array | (() => Uint8Array)) => void;
