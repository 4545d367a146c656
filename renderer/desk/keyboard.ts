import { nextTick, onScopeDispose, ref } from 'vue';
import { useShell } from '../frame/shell';
import { burst, isCharacter, isLineBreak } from '../inspection/burst';
import { useDesk } from './store';

/** The start of an MRZ: nobody types ten such characters and a filler for another purpose. */
const SWIPE = /(?=[A-Z\d<«]*[<«])[A-Z\d<«]{10,}$/i;

export type Overlay = 'checks' | 'portrait' | 'save' | null;

function isTextField(element: unknown): element is HTMLInputElement | HTMLTextAreaElement {
  return element instanceof HTMLInputElement || element instanceof HTMLTextAreaElement;
}

/** Takes back the part of a swipe that landed in some other field. */
function retract(field: unknown, swiped: string): void {
  if (!isTextField(field) || !field.value.includes(swiped)) return;
  field.value = field.value.replace(swiped, '');
  field.dispatchEvent(new Event('input', { bubbles: true }));
}

/** Sends a scanner's keys to the desk's field wherever the focus is, and serves the desk's shortcuts. */
export function useDeskKeyboard(keyField: () => HTMLTextAreaElement | null | undefined) {
  const shell = useShell();
  const desk = useDesk();
  const overlay = ref<Overlay>(null);

  function focusField(): void {
    const field = keyField();
    field?.focus();
    field?.setSelectionRange(field.value.length, field.value.length);
  }

  async function takeOver(event: KeyboardEvent, text: string): Promise<void> {
    event.preventDefault();
    overlay.value = null;
    shell.showsShortcuts = false;
    shell.show('desk');
    desk.type(text);
    await nextTick();
    focusField();
  }

  function catchSwipe(event: KeyboardEvent): void {
    const isForAnotherKey = (event.target as Element).closest('[data-key-entry]');
    if (!isCharacter(event) || isForAnotherKey || !SWIPE.test(burst.text)) return;
    retract(event.target, burst.text.slice(0, -1));
    void takeOver(event, burst.text);
  }

  function toggle(name: Overlay, isPossible: unknown): void {
    overlay.value = overlay.value === name || !isPossible ? null : name;
  }

  function onKey(event: KeyboardEvent): void {
    if (shell.screen !== 'desk' || overlay.value === 'save') catchSwipe(event);
    else onDeskKey(event);
  }

  function onDeskKey(event: KeyboardEvent): void {
    const isInField = event.target === keyField();
    // An open dialog takes Escape for itself.
    if (event.key === 'Escape' && !overlay.value && !shell.showsShortcuts) {
      desk.clear();
      focusField();
    } else if (event.key === 'F3') toggle('checks', desk.attempt?.report);
    else if (event.key === 'F4' && !event.altKey) toggle('portrait', desk.attempt?.portrait);
    else if (isCharacter(event) && event.key !== ' ') {
      // A refused key stays in the field to be corrected, unless a new one is begun.
      if (!isInField) void takeOver(event, (desk.attempt ? '' : desk.typed) + event.key);
    } else if (isLineBreak(event) && (isInField || event.target === document.body)) {
      if (desk.attempt && !event.repeat) desk.retry();
      if (!isInField) focusField();
    }
  }

  function onPaste(event: ClipboardEvent): void {
    if (shell.screen === 'desk' && !isTextField(event.target)) focusField();
  }

  window.addEventListener('keydown', onKey, { capture: true });
  window.addEventListener('paste', onPaste, { capture: true });
  onScopeDispose(() => {
    window.removeEventListener('keydown', onKey, { capture: true });
    window.removeEventListener('paste', onPaste, { capture: true });
  });

  return { overlay, focusField };
}
