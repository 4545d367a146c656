import { ref } from 'vue';

const SHOWN_MS = 5000;

export const notice = ref('');
let timer: number | undefined;

/** Confirms a finished action for a few seconds. A failure needs a banner, which stays. */
export function notify(text: string): void {
  notice.value = text;
  clearTimeout(timer);
  timer = window.setTimeout(() => (notice.value = ''), SHOWN_MS);
}
