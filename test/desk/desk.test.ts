import fc from 'fast-check';
import { afterEach, beforeEach, describe, expect, test, vi } from 'vitest';
import { effectScope, nextTick, ref, shallowRef } from 'vue';
import { createDesk } from '../../renderer/desk/desk';
import { ageAt } from '../../renderer/inspection/age';
import { isFinished, isSwipe } from '../../renderer/inspection/key';
import { propertyRuns } from '../support/properties';

const CLEAR_MS = 60_000;
const can = (digits: string) => ({ type: 'can', digits });
const PASSED = { result: 'successful' };
const aborted = (code: string) => ({ result: 'aborted', problem: { code } });

/** A desk with one reader, whose reads end when and how the test says. */
function setUp(otherReaders = []) {
  const reader = shallowRef({ name: 'Reader', card: 'absent', cardCount: 0 });
  const isActive = ref(true);
  const reads = [];
  const forget = vi.fn();
  const desk = effectScope().run(() =>
    createDesk({
      readers: () => [...otherReaders, reader.value],
      isActive: () => isActive.value,
      clearAfterMs: () => CLEAR_MS,
      read(request, signal, update) {
        reads.push({ ...request, card: reader.value.cardCount, signal, update });
        return new Promise(() => undefined);
      },
      forget,
    }),
  );
  const step = (action: () => unknown) => (action(), nextTick());
  return {
    desk,
    reads,
    forget,
    setActive: (active) => step(() => (isActive.value = active)),
    lay: () =>
      step(
        () =>
          (reader.value = {
            name: 'Reader',
            card: 'present',
            cardCount: reader.value.cardCount + 1,
          }),
      ),
    lift: () => step(() => (reader.value = { ...reader.value, card: 'absent' })),
    enter: (digits) => step(() => (desk.type(digits), desk.giveKey(can(digits)))),
    end: (report, read = reads.at(-1)) => step(() => read.update({ report })),
  };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

describe('the desk', () => {
  test.each([
    ['enter', 'lay'],
    ['lay', 'enter'],
  ])('reads once both are there: %s, then %s', async (first, second) => {
    const at = setUp();
    await at[first]('111111');
    expect(at.reads).toEqual([]);
    await at[second]('111111');
    expect(at.reads).toMatchObject([{ source: { reader: 'Reader' }, password: can('111111') }]);
  });

  test('keeps the verdict after the lift, and forgets it and the key with the next document', async () => {
    const { desk, reads, forget, enter, lay, lift, end } = setUp();
    await enter('111111');
    await lay();
    await end(PASSED);
    await lift();
    expect(desk.attempt.value.report).toBe(PASSED);
    await lay();
    expect(desk.attempt.value).toBeNull();
    expect(reads).toHaveLength(1);
    expect(forget).toHaveBeenCalledOnce();
  });

  test('reads a finished document again for its own key only, even after Escape', async () => {
    const { desk, reads, enter, lay, end } = setUp();
    await lay();
    await enter('111111');
    await end(PASSED);
    desk.clear();
    await enter('222222');
    expect([reads.length, desk.document.value]).toEqual([1, 'finished']);
    await enter('111111');
    expect(reads).toHaveLength(2);
  });

  test('never tries a refused key again by itself, and gives it back to be corrected', async () => {
    const { desk, reads, enter, lay, lift, end } = setUp();
    await lay();
    await enter('111111');
    await end(aborted('wrong-password'));
    expect(desk.typed.value).toBe('111111');
    desk.retry();
    await lift();
    await lay();
    expect([reads.length, desk.typed.value]).toEqual([1, '']);
  });

  test('keeps the key of a broken read, and starts that read from nothing', async () => {
    const { desk, reads, enter, lay, end } = setUp();
    await lay();
    await enter('111111');
    reads[0].update({ document: { surname: 'FIRST' } });
    await end(aborted('card-removed'));
    expect(reads).toHaveLength(1);
    desk.retry();
    expect(desk.attempt.value).toEqual({});
    // This time the card is back before the read is known to be broken.
    await lay();
    await end(aborted('card-removed'));
    expect(reads.map(({ password }) => password.digits)).toEqual(['111111', '111111', '111111']);
  });

  test('does not show a late verdict beside the next document', async () => {
    const { desk, enter, lay, end } = setUp();
    await lay();
    await enter('111111');
    await lay();
    await end(PASSED);
    expect([desk.attempt.value, desk.key.value]).toEqual([null, null]);
  });

  test('cancels on Escape, and ignores what the cancelled read still says', async () => {
    const { desk, reads, enter, lay, end } = setUp();
    await lay();
    await enter('111111');
    desk.clear();
    await end(PASSED);
    expect([reads[0].signal.aborted, desk.attempt.value]).toEqual([true, null]);
  });

  test('takes the document that was just laid down, not a card that stays in another slot', async () => {
    const { reads, enter, lay } = setUp([{ name: 'Contact slot', card: 'present', cardCount: 1 }]);
    await lay();
    await enter('111111');
    expect(reads).toMatchObject([{ source: { reader: 'Reader' } }]);
  });

  test('leaves the card alone while another screen shows', async () => {
    const { reads, enter, lay, setActive } = setUp();
    await enter('111111');
    await setActive(false);
    await lay();
    expect(reads).toEqual([]);
    await setActive(true);
    expect(reads).toHaveLength(1);
  });

  test('clears a verdict and a waiting key after the set time, but not a slow read', async () => {
    const { desk, enter, lay, end } = setUp();
    await enter('111111');
    vi.advanceTimersByTime(CLEAR_MS);
    expect(desk.key.value).toBeNull();

    await lay();
    await enter('222222');
    vi.advanceTimersByTime(2 * CLEAR_MS);
    await end(PASSED);
    vi.advanceTimersByTime(CLEAR_MS - 1);
    expect(desk.attempt.value.report).toBe(PASSED);
    vi.advanceTimersByTime(1);
    expect(desk.attempt.value).toBeNull();
  });

  test('in any order of events, a completed read ties its key and its card to each other', async () => {
    const events = ['enter', 'lay', 'lift', 'pass', 'refuse', 'break', 'escape', 'retry'];
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...events), { maxLength: 30, size: 'max' }),
        async (script) => {
          const { desk, reads, enter, lay, lift, end } = setUp();
          const completed = [];
          const finish = (report) => {
            if (!desk.isReading.value) return;
            if (report === PASSED) completed.push({ ...reads.at(-1), count: reads.length });
            return end(report);
          };
          for (const [index, event] of script.entries()) {
            const actions = {
              enter: () => enter(String(100_000 + index)),
              lay,
              lift,
              pass: () => finish(PASSED),
              refuse: () => finish(aborted('wrong-password')),
              break: () => finish(aborted('card-removed')),
              escape: desk.clear,
              retry: desk.retry,
            };
            await actions[event]();
          }
          for (const { password, card, count } of completed) {
            const later = reads.slice(count);
            expect(
              later.filter((read) => read.card === card || read.password === password),
            ).toEqual([]);
          }
        },
      ),
      propertyRuns(300),
    );
  });
});

describe('an MRZ is submitted without Enter', () => {
  const passport =
    'P<UTOERIKSSON<<ANNA<MARIA<<<<<<<<<<<<<<<<<<<\nL898902C36UTO7408122F1204159ZE184226B<<<<<10';
  const card =
    'I<UTOD231458907<<<<<<<<<<<<<<<\n7408122F1204159UTO<<<<<<<<<<<6\nERIKSSON<<ANNA<MARIA<<<<<<<<<<';

  test.each([passport, card, card.replaceAll('\n', ''), passport.replaceAll('<', '«')])(
    'at its last character and not before: %s',
    (mrz) => {
      const lengths = Array.from(mrz, (_, index) => index + 1);
      expect(lengths.filter((length) => isFinished(mrz.slice(0, length)))).toEqual([mrz.length]);
    },
  );

  test('but not with a wrong check digit, and the end of one is no swipe', () => {
    expect(isFinished(passport.replace('7408122', '7408123'))).toBe(false);
    expect([isSwipe(passport), isSwipe(passport.slice(8))]).toEqual([true, false]);
  });
});

test.each([
  ['2008-03-01', '2026-02-28T23:59:59Z', 17],
  ['2008-03-01', '2026-03-01T00:00:00Z', 18],
  ['2008-02-29', '2026-02-28T12:00:00Z', 17],
  ['1974-??-??', '2026-01-01T00:00:00Z', undefined],
  ['2030-01-01', '2026-01-01T00:00:00Z', undefined],
])('somebody born on %s is, at %s, aged %s', (birth, time, age) => {
  expect(ageAt(birth, time)).toBe(age);
});
