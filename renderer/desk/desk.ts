import { computed, ref, shallowRef, watch } from 'vue';
import type { Password, Source } from '../../shared/inspection';
import type { ReadUpdate } from '../../shared/ipc/desk';
import type { Problem } from '../../shared/problem';
import type { ReaderInfo } from '../../shared/readers';

export interface DeskSurroundings {
  /** The readers that the desk uses. */
  readers: () => ReaderInfo[];
  /** False while another screen shows, which may need the card for itself. */
  isActive: () => boolean;
  clearAfterMs: () => number;
  /** Gives a problem if the read could not even begin. */
  read: (
    request: { source: Source; password?: Password },
    signal: AbortSignal,
    update: (update: ReadUpdate) => void,
  ) => Promise<Problem | undefined>;
  forget: () => void;
}

/** All that is on the screen of one attempt at one document. */
export type Attempt = ReadUpdate & { problem?: Problem };

interface Card {
  reader: string;
  /** Differs for every card that is laid down. */
  id: string;
}

const cardOf = ({ name, cardCount }: ReaderInfo): Card => ({
  reader: name,
  id: `${cardCount} ${name}`,
});

const identityOf = (key: Password) =>
  key.type === 'mrz' ? [key.documentNumber, key.dateOfBirth, key.dateOfExpiry].join() : key.digits;

/** Pairs keys with documents. One traveller's key and data never meet another's document. */
export function createDesk(surroundings: DeskSurroundings) {
  const typed = ref('');
  /** Given, and not yet used up by a completed read or refused by a chip. */
  const key = shallowRef<Password | null>(null);
  const attempt = shallowRef<Attempt | null>(null);
  const clearsAt = ref<number | null>(null);

  /** The cards that were read to the end and still lie there, each with the key that opened it. */
  const finished = shallowRef(new Map<string, string>());
  /** The card on which `key` broke off. Only a new laying down, or the officer, tries it again. */
  let brokenOff: string | undefined;
  /** The key as it was typed, to be corrected if the chip refuses it. */
  let typedKey = '';
  let running: AbortController | undefined;
  let timer: ReturnType<typeof setTimeout> | undefined;

  /** The last one laid down comes first: another slot may hold some card all day. */
  const cards = computed((before: Card[] = []) => {
    const age = ({ id }: Card) => before.findIndex((card) => card.id === id);
    return surroundings
      .readers()
      .filter(({ card }) => card === 'present')
      .map(cardOf)
      .sort((a, b) => age(a) - age(b));
  });
  const nextCard = computed(() =>
    cards.value.find(({ id }) => {
      const openedBy = finished.value.get(id);
      return openedBy === undefined || (key.value !== null && openedBy === identityOf(key.value));
    }),
  );
  const isReading = computed(
    () => attempt.value !== null && !attempt.value.report && !attempt.value.problem,
  );

  function dropAttempt(): void {
    running?.abort();
    running = brokenOff = undefined;
    if (attempt.value) surroundings.forget();
    attempt.value = null;
  }

  function clear(): void {
    dropAttempt();
    key.value = null;
    typed.value = typedKey = '';
  }

  function conclude({ report }: Attempt, card: Card | undefined): void {
    if (!card || !key.value) return;
    if (report && report.result !== 'aborted') {
      finished.value = new Map(finished.value).set(card.id, identityOf(key.value));
      key.value = null;
      typedKey = '';
      // The next document came before the verdict on this one, which must not pass for its own.
      if (nextCard.value && !cards.value.some(({ id }) => id === card.id)) dropAttempt();
    } else if (report?.problem?.code === 'wrong-password') {
      key.value = null;
      typed.value = typedKey;
    } else {
      brokenOff = card.id;
      startIfReady();
    }
  }

  function start(source: Source, card?: Card): void {
    dropAttempt();
    const { signal } = (running = new AbortController());
    attempt.value = {};
    const update = (change: Attempt) => {
      if (signal.aborted) return;
      attempt.value = { ...attempt.value, ...change };
      if (change.report ?? change.problem) conclude(change, card);
    };
    void surroundings
      .read({ source, ...(key.value && { password: key.value }) }, signal, update)
      .then((problem) => problem && !attempt.value?.report && update({ problem }));
  }

  function startIfReady(): void {
    const card = nextCard.value;
    if (!key.value || !card || card.id === brokenOff) return;
    if (!isReading.value && surroundings.isActive()) start({ reader: card.reader }, card);
  }

  /** Whatever is typed belongs to the next document. White space is only a scanner's suffix. */
  function type(text: string): void {
    if (text.trim() !== typed.value.trim()) {
      dropAttempt();
      key.value = null;
    }
    typed.value = text.trim() === '' ? '' : text;
  }

  function giveKey(password: Password): void {
    dropAttempt();
    key.value = password;
    typedKey = typed.value.trim();
    typed.value = '';
    startIfReady();
  }

  /** Tries the kept key again on a card that has not left the reader. */
  function retry(): void {
    brokenOff = undefined;
    startIfReady();
  }

  function readSpecimen(specimen: string): void {
    clear();
    start({ specimen });
  }

  watch(cards, (now, before) => {
    const isThere = (list: Card[], id: string) => list.some((card) => card.id === id);
    finished.value = new Map([...finished.value].filter(([id]) => isThere(now, id)));
    const isNewCard = now.some(({ id }) => !isThere(before, id));
    if (isNewCard && attempt.value && !isReading.value && !key.value) clear();
    startIfReady();
  });
  watch(surroundings.isActive, startIfReady);

  watch([typed, key, isReading, () => attempt.value === null], () => {
    clearTimeout(timer);
    const isEmpty = typed.value === '' && !key.value && !attempt.value;
    const delay = isEmpty || isReading.value ? null : surroundings.clearAfterMs();
    clearsAt.value = delay === null ? null : Date.now() + delay;
    if (delay !== null) timer = setTimeout(clear, delay);
  });

  /** `finished`: all that lies on the reader is the last traveller's document. */
  const document = computed(() => {
    if (nextCard.value) return 'present';
    if (cards.value.length > 0) return 'finished';
    return surroundings.readers().some(({ card }) => card === 'mute') ? 'mute' : 'absent';
  });

  return {
    typed,
    key,
    attempt,
    isReading,
    document,
    clearsAt,
    type,
    giveKey,
    retry,
    readSpecimen,
    clear,
  };
}
