/** A command and its response in upper-case hex. The response ends with its status word. */
export interface ApduPair {
  command: string;
  /** Empty when the chip did not answer. */
  response: string;
}

/** One exchange with the chip: `command` and `response` are the bytes on the wire. */
export interface Exchange extends ApduPair {
  index: number;
  /** The step of the procedure that sent it, such as `PACE step 2` or `Read DG2`. */
  step: string;
  /** Milliseconds since the first exchange. */
  startMs: number;
  durationMs: number;
  /** What secure messaging carried. Absent for an exchange in the clear. */
  plain?: ApduPair;
}
