import type { Page } from 'playwright-core';

const ENTER = { key: 'Enter', text: '\r', windowsVirtualKeyCode: 13 };
const CTRL = 2;

/** A control character arrives as Ctrl with a letter. */
function keyOf(character: string) {
  if (character === '\r') return ENTER;
  const code = character.charCodeAt(0);
  if (code < 0x20) return { key: String.fromCharCode(code + 0x60), modifiers: CTRL };
  return { key: character, text: character };
}

/** Types as a scanner does, at a millisecond a key and without waiting for the page. */
export async function scan(page: Page, text: string) {
  const devtools = await page.context().newCDPSession(page);
  const start = Date.now() - text.length;
  await Promise.all(
    Array.from(text, (character, index) =>
      devtools.send('Input.dispatchKeyEvent', {
        type: 'keyDown',
        timestamp: (start + index) / 1000,
        ...keyOf(character),
      }),
    ),
  );
  await devtools.detach();
}
