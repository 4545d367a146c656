import type { Check } from '../../../shared/report';
import { formatMessage } from '../../../shared/messages/format';
import type { Defect } from '../../pki/lists';
import type { Facts } from './facts';
import { aborted, type Finding, gravest, undetermined } from './finding';
import { checkAccess } from './checks/access';
import { checkChip } from './checks/chip-authenticity';
import { checkCountry } from './checks/country';
import { checkCardAccess } from './checks/data-card-access';
import { checkCom } from './checks/data-com';
import { checkFormat } from './checks/data-format';
import { checkHashes } from './checks/data-hashes';
import { checkExpiry } from './checks/document-expiry';
import { checkMrz } from './checks/mrz-match';
import { checkCardSecurity, checkSod } from './checks/signature';
import { checkValidity } from './checks/signer-validity';
import { checkTerminal } from './checks/terminal-authentication';

/**
 * A fault that the issuer has published is no sign of forgery, and proves nothing either
 * (BSI TR-03135-1 section 5.8.2).
 */
const EXPLAINED_BY: Partial<Record<Finding['key'], Defect['type']>> = {
  'com.omits': 'com-inconsistent',
  'com.adds': 'com-inconsistent',
  'country.differs': 'issuing-state-wrong',
  'validity.expired': 'validity-period-wrong',
  'validity.not-yet-valid': 'validity-period-wrong',
  'validity.csca': 'validity-period-wrong',
  'chip.wrong-proof': 'authentication-protocol-fails',
  'chip.refused': 'authentication-protocol-fails',
};

/** Every check, in the order of the report. */
export function runChecks(facts: Facts): Check[] {
  const everySigner = (check: (object: Facts['securityObjects'][number]) => Finding) =>
    gravest(facts.securityObjects.map(check)) ?? undetermined('signer.unknown');

  const findings: Record<string, Finding> = {
    access: checkAccess(facts),
    'sod.signature': checkSod(facts),
    'card-security.signature': checkCardSecurity(facts),
    'signer.chain': everySigner(({ chain }) => chain),
    'signer.validity': everySigner((object) => checkValidity(object, facts.at)),
    'signer.revocation': everySigner(({ revocation }) => revocation),
    'data.hashes': checkHashes(facts),
    'data.format': checkFormat(facts),
    'data.com': checkCom(facts),
    'data.card-access': checkCardAccess(facts),
    country: checkCountry(facts),
    ...checkChip(facts),
    'terminal.authentication': checkTerminal(facts),
    'mrz.match': checkMrz(facts),
    'document.expiry': checkExpiry(facts),
  };
  return Object.entries(findings).map(([id, finding]) => toCheck(id, weigh(facts, id, finding)));
}

function weigh(facts: Facts, id: string, finding: Finding): Finding {
  // Half a read proves nothing either way.
  if (facts.evidence.problem && id !== 'access') return aborted('broke-off');
  const defect = EXPLAINED_BY[finding.key];
  return defect && facts.hasDefect(defect) ? undetermined('known-defect', { defect }) : finding;
}

function toCheck(id: string, { result, ...message }: Finding): Check {
  const isPart = id.startsWith('chip.') && id !== 'chip.authenticity';
  const reason = formatMessage(message);
  return { id, ...(isPart && { parent: 'chip.authenticity' }), result, reason, message };
}
