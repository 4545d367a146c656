import type { Problem } from '../../shared/problem';
import { language } from './i18n';
import { GERMAN_PROBLEMS } from './problems-de';

export interface ProblemText {
  message: string;
  remedy: string;
  /** The original message, where a translation lacks the file or value that it names. */
  detail?: string;
}

/** A problem in the window's language. It is translated by its code; an unknown one stays English. */
export function describeProblem({ code, message, remedy }: Problem): ProblemText {
  const german = language.value === 'de' ? GERMAN_PROBLEMS.get(code) : undefined;
  if (!german) return { message, remedy };
  const [translated, advice, keep] = german;
  const detail = keep === 'remedy' ? remedy : message;
  return { message: translated, remedy: advice, ...(keep && { detail }) };
}
