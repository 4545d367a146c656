/** What went wrong, in the form that reports, the command line and the window all show. */
export interface Problem {
  /** Stable and in kebab case, such as `wrong-password`. Programs and translations go by it. */
  code: string;
  /** One sentence that names the cause. */
  message: string;
  /** One sentence that says what to do about it. */
  remedy: string;
  /** The step of the inspection procedure in which it happened. */
  step?: string;
  /** The chip's status word, as four hex digits. */
  statusWord?: string;
}
