import type { Facts } from '../facts';
import { failed, type Finding, isoDay, successful, undetermined } from '../finding';

/** Is the document in date? It is valid through its last day. */
export function checkExpiry(facts: Facts): Finding {
  const { document, at, evidence, isLive } = facts;
  // An ID card answers whether it is valid on a day, even to a terminal that may not read the date.
  const answer = evidence.eid?.validity;
  if (answer && !answer.fulfilled && answer.date <= isoDay(at)) {
    return failed('expiry.card-says-expired', { date: answer.date });
  }
  const date = document?.dateOfExpiry;
  if (date === null) return facts.restingOnHolderData(successful('expiry.never'));
  if (date !== undefined && isCalendarDay(date)) {
    if (date < isoDay(at)) return failed('expiry.expired', { date });
    return facts.restingOnHolderData(successful('expiry.valid', { date }));
  }

  if (answer?.fulfilled && isLive && answer.date >= isoDay(at)) {
    return successful('expiry.card-says-valid', { date: answer.date });
  }
  return undetermined(document ? 'expiry.unreadable' : 'holder.not-read');
}

function isCalendarDay(date: string): boolean {
  const time = new Date(date);
  return !Number.isNaN(time.getTime()) && isoDay(time) === date;
}
