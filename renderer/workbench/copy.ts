import { notify } from '../frame/notices';
import { copyText } from '../frame/shell';
import { t } from './messages';

export async function copy(text: string): Promise<void> {
  await copyText(text);
  notify(t('copied'));
}
