import { idCardContract, type ProtectedImages } from '../../../shared/ipc/id-card';
import { portraitOf } from '../../inspection/pictures';
import { orUndefined } from '../../lds/attempt';
import { imagesOf, parseBiometrics } from '../../lds/biometrics';
import type { ChipFiles } from '../../lds/files';
import { toPicture } from '../../lds/images/picture';
import { inspect } from '../../station/inspect';
import { handlePin } from '../../station/pin';
import { loadTrust } from '../../trust/load-trust';
import { handle } from '../engine/handle';
import { readers } from '../engine/readers';
import { allowedSource } from '../engine/source';

/** Ten fingers. */
const MAX_PICTURES = 10;

export default handle(idCardContract, {
  pin: ({ source, action, ...consent }, context) =>
    handlePin(
      { ...consent, source: allowedSource(source, context), readers, signal: context.signal },
      action,
    ),

  async read({ source, ...options }, context) {
    const { evidence, report } = await inspect({
      source: allowedSource(source, context),
      readers,
      options,
      trust: await loadTrust(),
      policy: { revocation: context.settings.revocation },
      signal: context.signal,
      onProgress: context.progress,
    });
    const { files, terminal, eid: answers } = evidence;
    // The report already says so if an image is damaged.
    const portrait = await portraitOf(files).catch(() => undefined);
    return { report, portrait, terminal, answers, images: await protectedImages(files) };
  },
});

async function protectedImages(files: ChipFiles): Promise<ProtectedImages[]> {
  const groups: ProtectedImages[] = [];
  for (const file of ['DG3', 'DG4'] as const) {
    const bytes = files[file];
    if (!bytes) continue;
    const images = orUndefined(() => parseBiometrics(bytes).flatMap(imagesOf)) ?? [];
    const decoded = await Promise.allSettled(images.slice(0, MAX_PICTURES).map(toPicture));
    const pictures = decoded.flatMap((it) => (it.status === 'fulfilled' ? it.value : []));
    groups.push({ file, pictures, notShown: images.length - pictures.length });
  }
  return groups;
}
