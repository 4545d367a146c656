import { hasRight, type Chat, type Right } from '../../pki/chat';

/** DG3 means a fingerprint to an inspection system, and a date to an authentication terminal. */
export function permits(chat: Chat | undefined, type: Chat['type'], right: Right): boolean {
  return chat?.type === type && hasRight(chat, right);
}
