/** A scanner is a keyboard that types a whole MRZ without pausing for this long. */
const PAUSE_MS = 600;
const MAX_LENGTH = 1000;

/** Scanners end a line with Enter, or with the control characters CR (Ctrl+M) and LF (Ctrl+J). */
export function isLineBreak({ key, ctrlKey }: KeyboardEvent): boolean {
  return key === 'Enter' || (ctrlKey && /^[jm]$/i.test(key));
}

/** AltGr, which some layouts need for `<` or `«`, shows as Ctrl with Alt. */
export function isCharacter({ key, ctrlKey, altKey, metaKey }: KeyboardEvent): boolean {
  return key.length === 1 && ctrlKey === altKey && !metaKey;
}

/** What was typed in the window since the last pause, wherever the focus was. */
export const burst = { text: '', lastKeyAt: -Infinity };

window.addEventListener(
  'keydown',
  (event) => {
    // A PIN or a passphrase is no swipe, and must not linger here.
    if ((event.target as Element).matches('[type=password]')) {
      burst.text = '';
      return;
    }
    const isEdit = /^(Backspace|Delete|Escape|Arrow)/.test(event.key);
    const hasPaused = event.timeStamp - burst.lastKeyAt > PAUSE_MS;
    if (isEdit || hasPaused || burst.text.length > MAX_LENGTH) burst.text = '';
    burst.lastKeyAt = event.timeStamp;
    if (isCharacter(event)) burst.text += event.key;
    else if (isLineBreak(event) && /[^\n]$/.test(burst.text)) burst.text += '\n';
  },
  { capture: true },
);
