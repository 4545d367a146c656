import { describe, expect, it } from 'vitest';
import { concat, equalBytes, fromHex } from '../../main/common/bytes';
import { cardRemoved } from '../../main/iso7816/apdu';
import type { CardLink } from '../../main/iso7816/card-link';
import { copied } from '../../main/simulator/documents/tampering';
import { both } from '../../main/simulator/variants';
import { changedFiles, credential, holding, specimen } from './inspecting';

interface Moment {
  index: number;
  /** What the chip really answered. */
  answer: Uint8Array;
  previous: Uint8Array;
  /** The answer as it is inside secure messaging. */
  plain: Uint8Array;
}

/** Each gives what arrives in place of the answer. The places vary with the exchange. */
const FAULTS: Record<string, (moment: Moment) => Uint8Array | Promise<never>> = {
  'drop the card': () => Promise.reject(cardRemoved()),
  'flip a bit': ({ answer, index }) =>
    answer.map((byte, i) =>
      i === (index * 37) % answer.length ? byte ^ (1 << (index % 8)) : byte,
    ),
  'cut it short': ({ answer, index }) =>
    index % 2 === 0 && answer.length > 2
      ? concat(answer.subarray(0, (answer.length - 2) >> 1), answer.subarray(-2))
      : answer.subarray(0, -1),
  'replay the previous': ({ previous }) => previous,
  'strip the protection': ({ plain }) => plain,
  'refuse without protection': () => fromHex('6A82'),
  stall: () => new Promise(() => undefined),
};

function faulty(link: CardLink, at: number, fault: (typeof FAULTS)[string], plain: Uint8Array) {
  let index = 0;
  let previous = fromHex('9000');
  const state = { injected: false };
  const transmit = async (command: Uint8Array) => {
    const answer = await link.transmit(command);
    if (index++ !== at) return (previous = answer);
    state.injected = true;
    const arrived = await fault({ index: at, answer, previous, plain });
    state.injected = !equalBytes(arrived, answer);
    return arrived;
  };
  return { state, link: { transmit, reset: () => link.reset(), close: () => link.close() } };
}

/** Cuts the scan off the portrait: the many reads of a whole one are all alike. */
const smallPortrait = ({ holder }) => {
  holder.portrait = concat(holder.portrait.subarray(0, 700), fromHex('FFD9'));
};
const onlyCa = (blueprint) => {
  delete blueprint.activeAuthentication;
  blueprint.details = false;
};
const fewRights = { rights: ['read-dg2', 'read-dg3', 'read-dg4', 'age-verification'] };

/** Name, specimen, changes, options, and the result without a fault. */
const KINDS = [
  ['BAC and AA', 'bac-passport', smallPortrait, {}, 'successful'],
  ['PACE, CA and AA', 'pace-passport', undefined, {}, 'successful'],
  ['CAM', 'cam-passport', undefined, {}, 'successful'],
  ['EAC 1', 'eac1-passport', undefined, {}, 'successful'],
  ['EAC 2', 'eid-card', undefined, holding(credential('AT', fewRights)), 'successful'],
  ['a copy', 'pace-passport', both(onlyCa, copied), { choices: { bac: true } }, 'failed'],
] as const;

describe('a fault at each exchange in turn', () => {
  it.each(KINDS)(
    '%s',
    async (_kind, name, customize, options, usual) => {
      const document = specimen(name, { customize });
      const clean = await document.inspect(options);
      expect(clean.report.result).toBe(usual);
      let injected = 0;

      for (const { index, plain, response, step } of clean.evidence.trace) {
        for (const [fault, inject] of Object.entries(FAULTS)) {
          // The same answer in the clear is no fault.
          if (fault === 'strip the protection' && !plain) continue;
          const inClear = fromHex(plain?.response ?? response);
          const { link, state } = faulty(document.open(), index, inject, inClear);
          const { report, evidence } = await document.inspect({ ...options, patienceMs: 1 }, link);
          injected++;

          const where = `${fault} at exchange ${index} (${step}): ${report.headline}`;
          // An ID card whose terminal was refused gives up nothing, and the report says why.
          if (evidence.eid && report.terminal?.problem) {
            expect.soft(report.result, where).toBe('undetermined');
            continue;
          }
          expect.soft([usual, 'aborted'], where).toContain(report.result);
          if (report.result === 'aborted') {
            expect.soft(report.problem.code, where).not.toBe('internal');
            expect.soft(state.injected, where).toBe(true);
            continue;
          }
          // A recovery is complete: the same files, the same way in, and the same proofs.
          const { 'EF.ATR/INFO': hint, ...files } = evidence.files;
          expect.soft(changedFiles({ files }, document.files), where).toEqual([]);
          expect.soft(outcomeOf(report), where).toEqual(outcomeOf(clean.report));
        }
      }
      expect(injected).toBeGreaterThan(6 * clean.evidence.trace.length);
    },
    600_000,
  );
});

function outcomeOf({ access, checks, files, eid }) {
  return {
    access,
    eid,
    checks: checks.map(({ id, result }) => `${id} ${result}`),
    files: files.filter(({ name }) => name !== 'EF.ATR/INFO'),
  };
}
