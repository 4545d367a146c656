/** The third entry names the English sentence that holds particulars, which is shown as well. */
type Translation = [message: string, remedy: string, keep?: 'message' | 'remedy'];

export type Translations = Record<string, Translation>;
