/** The third entry names the English sentence that holds particulars, and is shown as well. */
type Translation = [message: string, remedy: string, keep?: 'message' | 'remedy'];

export const GERMAN_PROBLEMS = new Map(
  Object.entries<Translation>({
    'no-reader': [
      'Es ist kein Lesegerät angeschlossen.',
      'Schließen Sie ein kontaktloses PC/SC-Lesegerät an.',
    ],
  }),
);
