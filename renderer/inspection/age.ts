/** Whole years from an ISO date of birth to an ISO time. Undefined if a part of the date is unknown. */
export function ageAt(dateOfBirth: string, time: string): number | undefined {
  if (!/^\d{4}-\d\d-\d\d$/.test(dateOfBirth)) return undefined;
  const years = Number(time.slice(0, 4)) - Number(dateOfBirth.slice(0, 4));
  const age = time.slice(5, 10) < dateOfBirth.slice(5) ? years - 1 : years;
  return age < 0 ? undefined : age;
}
