import type { AccessChoice } from '../../shared/trace';
import { toBigInt } from '../common/bytes';
import { paceOffers } from '../eac/pace-offers';
import type { Access } from '../inspection/evidence';
import { orUndefined } from '../lds/attempt';
import { oidName } from '../lds/oids';
import type { Analysis } from '../trace/analysis';
import { type Call, protocolOf, succeeded, valueOf } from '../trace/calls';
import { securityInfosIn } from '../trace/security-infos/files';

/** `access` is the inspection's own account. Without one, the trace tells what opened the chip. */
export function accessChoiceOf(
  { calls, files }: Pick<Analysis, 'calls' | 'files'>,
  access?: Access,
): AccessChoice {
  const { protocol, parameterId, reason } = access ?? accessIn(calls);
  const infos = orUndefined(() => securityInfosIn(files, 'EF.CardAccess')) ?? [];
  const offers = paceOffers(infos).map((offer) => ({
    suite: offer.suite.name,
    parameterId: offer.parameterId,
    parameters: offer.parameters.name,
    chosen:
      offer.suite.name === protocol &&
      [undefined, offer.parameterId, offer.parameters.id].includes(parameterId),
  }));
  return { offers, protocol: protocol === 'none' ? undefined : protocol, reason };
}

function accessIn(calls: readonly Call[]): Partial<Access> {
  const opener = calls.findLast((call) => /^(?:bac|pace-4)$/.test(call.kind) && succeeded(call));
  if (opener?.kind !== 'pace-4') return { protocol: opener && 'BAC' };
  const id = valueOf(opener.setup?.command.data, 0x84);
  return {
    protocol: oidName(protocolOf(opener.setup)) ?? 'PACE',
    parameterId: id && Number(toBigInt(id)),
  };
}
