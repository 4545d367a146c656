/** Options for `fc.assert`: seeded and quick, or long and freshly seeded under `npm run fuzz`. */
export const propertyRuns = (quick = 100) =>
  process.env.VIDIMUS_FUZZ ? { numRuns: quick * 100 } : { numRuns: quick, seed: 9303 };
