import type { Problem } from '../../shared/problem';
import { READING_PROBLEMS } from './german-problems/reading';
import { STATION_PROBLEMS } from './german-problems/station';
import { language } from './i18n';

const GERMAN = new Map(Object.entries({ ...READING_PROBLEMS, ...STATION_PROBLEMS }));

export interface ProblemText {
  message: string;
  remedy: string;
  /** The English original, where the translation lacks the file or value that it names. */
  detail?: string;
}

/** A problem in the window's language. It is translated by its code; an unknown one stays as it is. */
export function describeProblem(problem: Problem): ProblemText {
  const german = language.value === 'de' ? GERMAN.get(problem.code) : undefined;
  if (!german) return { message: problem.message, remedy: problem.remedy };
  const [message, remedy, keep] = german;
  const tries =
    problem.code === 'wrong-password' && /^63C(\d)$/.exec(problem.statusWord ?? '')?.[1];
  return {
    message: tries ? `${message} Verbleibende Versuche: ${tries}.` : message,
    remedy,
    ...(keep && { detail: problem[keep] }),
  };
}
