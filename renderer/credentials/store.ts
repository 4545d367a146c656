import { defineStore } from 'pinia';
import { shallowRef } from 'vue';
import type { CredentialListing } from '../../shared/credentials';
import type { CredentialsContract } from '../../shared/ipc/credentials';
import { formatDate } from '../frame/i18n';
import { connect } from '../frame/ipc';
import { notify } from '../frame/notices';
import { useTask } from '../frame/task';
import { t } from './messages';

export const api = connect<CredentialsContract>('credentials');

export const useCredentials = defineStore('credentials', () => {
  /** Null until it is known. */
  const list = shallowRef<CredentialListing[] | null>(null);
  const needingRenewal = shallowRef<CredentialListing[]>([]);
  const task = useTask();

  async function refresh(): Promise<void> {
    const both = await task.run(() => Promise.all([api.list(), api.needingRenewal()]));
    if (both) [list.value, needingRenewal.value] = both;
  }

  return { list, needingRenewal, task, refresh };
});

export async function saveRequest(id: string): Promise<void> {
  const path = await api.saveRequest({ id });
  if (path !== null) notify(t('saved', { path }));
}

export function expiryText({ holder, status, certificate }: CredentialListing): string {
  const date = formatDate(certificate?.expires ?? '');
  return t(status === 'expired' ? 'expired' : 'expiring', { holder, date });
}
