import { credentialsContract, type CredentialPreview } from '../../../shared/ipc/credentials';
import { readCredentialFiles } from '../../trust/credentials/credential-files';
import { importCredential, storedFor } from '../../trust/credentials/import';
import {
  lockCredential,
  removeCredential,
  unlockCredential,
} from '../../trust/credentials/keyring';
import { listCredentials, listingOf, needingRenewal } from '../../trust/credentials/listing';
import { createRequest, REQUEST_CHOICES, requestOf } from '../../trust/credentials/request';
import { findCredential } from '../../trust/credentials/store';
import { storeView } from '../../trust/load-trust';
import { handle } from '../engine/handle';

const withPool = () => ({ pool: storeView().cvCertificates() });
const given = (text: string) => text.trim() || undefined;

export default handle(credentialsContract, {
  list: () => listCredentials(withPool()),

  needingRenewal: async () => needingRenewal(await listCredentials(withPool())),

  async preview({ files }, { pathOf }): Promise<CredentialPreview> {
    const { certificate, issuers, key } = await readCredentialFiles(files.map(pathOf));
    const names = { holder: certificate.chr, issuers: issuers.map(({ chr }) => chr) };
    if (key) return { ...names, key: key.encrypted ? 'encrypted' : 'plain' };
    return { ...names, key: (await storedFor(certificate, {})) ? 'stored' : 'missing' };
  },

  async import({ files, filePassphrase, passphrase, token }, { pathOf }) {
    const secrets = {
      'key-file': filePassphrase,
      'new-passphrase': passphrase,
      'token-pin': token?.pin ?? '',
    };
    const stored = await importCredential(await readCredentialFiles(files.map(pathOf)), {
      token: token && {
        module: pathOf(token.module),
        token: given(token.token),
        label: given(token.label),
      },
      secret: (which) => Promise.resolve(secrets[which]),
    });
    return listingOf(stored, withPool());
  },

  requestChoices: () => REQUEST_CHOICES,

  async request({ holder, authority, algorithm, key, renew, passphrase }) {
    const stored = await createRequest({
      ...withPool(),
      holder: given(holder),
      authority: given(authority),
      algorithm: given(algorithm),
      key: given(key),
      renew,
      newPassphrase: () => Promise.resolve(passphrase),
    });
    return listingOf(stored, {});
  },

  async saveRequest({ id }, { saveFile }) {
    const stored = await findCredential(id, {});
    const name = `${stored.holder.chr.replace(/[^\w-]/g, '_')}.cvreq`;
    return saveFile({ name }, requestOf(stored));
  },

  async unlock({ id, secret }) {
    await unlockCredential(await findCredential(id, {}), secret);
    return true as const;
  },

  async lock({ id }) {
    lockCredential(await findCredential(id, {}));
    return true as const;
  },

  async remove({ id }) {
    await removeCredential(id);
    return true as const;
  },
});
