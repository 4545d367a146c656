import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { listQuirks } from '../../main/simulator/quirks/catalogue';
import { propertyRuns } from '../support/properties';
import { changedFiles, formsOf, specimen } from './inspecting';

/** These end the read by design, or take real time. */
const LEFT_OUT = ['link-lost', 'slow-chip', 'pin-states', 'eid-not-icao'];
const OF_THE_CHIP = ['apdu', 'access', 'authentication'];

const mixes = (leftOut: string[]) =>
  fc.uniqueArray(
    fc
      .constantFrom(
        ...listQuirks().filter((it) => OF_THE_CHIP.includes(it.group) && !leftOut.includes(it.id)),
      )
      .chain(({ id, variants }) => fc.constantFrom(...formsOf(id, variants))),
    { minLength: 2, maxLength: 5, selector: (quirk) => quirk.split(':')[0] },
  );

/** No terminal can read a chip that contradicts itself, or a long answer that nothing carries. */
function isImpossible(quirks: string[]): boolean {
  const has = (pattern: RegExp) => quirks.some((quirk) => pattern.test(quirk));
  const aboutAaKey = quirks.filter((quirk) => /^(aa-|no-clone-check)/.test(quirk));
  const tooLong = has(/^reader-no-extended/) && has(/^aa-length:(cut-short|refused-if-short)/);
  return aboutAaKey.length > 1 || tooLong;
}

describe('quirks combined', () => {
  it('never fail a genuine passport', async () => {
    const names = fc.constantFrom('bac-passport', 'pace-passport', 'cam-passport', 'eac1-passport');
    const property = fc.asyncProperty(names, mixes(LEFT_OUT), async (name, quirks) => {
      fc.pre(!isImpossible(quirks));
      const document = specimen(name, { quirks });
      const { report, evidence } = await document.inspect();
      expect(`${report.result}: ${report.headline}`).toMatch(/^successful/);
      expect(changedFiles(evidence, document.files)).toEqual([]);
    });
    await fc.assert(property, propertyRuns(30));
  }, 600_000);

  it('never let a copy or a forgery pass', async () => {
    const names = fc.constantFrom('cloned-chip', 'altered-portrait', 'proof-not-checked:ca');
    // A document that has no proof of its chip cannot be told from its copy.
    const quirks = mixes([...LEFT_OUT, 'no-clone-check']);
    const property = fc.asyncProperty(names, quirks, async (name, list) => {
      const { report } = await specimen(name, { quirks: list }).inspect();
      expect(report.result).not.toBe('successful');
    });
    await fc.assert(property, propertyRuns(15));
  }, 600_000);
});
