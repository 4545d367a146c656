import { describe, it } from 'vitest';
import { describeWithReference, referenceJson } from '../support/reference';
import { PRINTED_REPLAYS } from './printed-replays';
import { REFERENCE_REPLAYS } from './reference-replays';

describe('the numbers printed in Doc 9303-11', () => {
  it.each(Object.keys(PRINTED_REPLAYS))('%s replays byte for byte', (name) =>
    PRINTED_REPLAYS[name](),
  );
});

describeWithReference('the published worked examples', () => {
  it.each(Object.keys(REFERENCE_REPLAYS))('%s replays with every intermediate value', (name) =>
    REFERENCE_REPLAYS[name](referenceJson(`vectors/${name}.json`)),
  );
});
