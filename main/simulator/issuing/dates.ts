const DAY_MS = 86_400_000;

/** Midnight UTC of a date given as YYYYMMDD. */
export function dateOf(yyyymmdd: string): Date {
  return new Date(yyyymmdd.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'));
}

export function addDays(date: Date, days: number): Date {
  return new Date(date.getTime() + days * DAY_MS);
}

export function startOfDay(date: Date): Date {
  return new Date(date.getTime() - (date.getTime() % DAY_MS));
}
