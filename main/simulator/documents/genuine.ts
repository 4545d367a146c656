import { PACE_COMBINATIONS } from '../../crypto/suites';
import { PIN_TRIES } from '../chip/pin';
import { ecKey, PARAMETER_ID, rsaKey } from '../issuing/keys';
import { testCvca } from '../issuing/terminal-pki';
import { both, only, type Change, type Entry } from '../variants';
import { chipKey, EXTENDED_LENGTH, heldBy, paceOffer, signedByEcdsa } from './features';

const { brainpoolP256r1, brainpoolP384r1, modp2048 } = PARAMETER_ID;

export const bacPassport: Change = both(heldBy('tomas'), (blueprint) => {
  blueprint.activeAuthentication = { key: rsaKey('active-authentication'), hash: 'sha1' };
});

export const pacePassport: Change = (blueprint) => {
  blueprint.pace = paceOffer('GM', 'AES-128');
  blueprint.chipAuthentication = [chipKey(blueprint, brainpoolP256r1, 'AES-128')];
  blueprint.activeAuthentication = { key: ecKey(blueprint.document.number), hash: 'sha256' };
  blueprint.extendedLength = EXTENDED_LENGTH;
  blueprint.details = true;
  blueprint.securityObject.algorithm = { scheme: 'rsa-pss', hash: 'sha256' };
};

export const camPassport: Change = both(heldBy('amara'), signedByEcdsa(), (blueprint) => {
  blueprint.accessControl = 'pace-only';
  blueprint.pace = [...paceOffer('GM', 'AES-128'), ...paceOffer('CAM', 'AES-128')];
  blueprint.chipAuthentication = [chipKey(blueprint, brainpoolP256r1, 'AES-128')];
  blueprint.extendedLength = EXTENDED_LENGTH;
  blueprint.details = true;
});

const everySuite: Change = both(heldBy('henrik'), (blueprint) => {
  blueprint.pace = [...PACE_COMBINATIONS];
  blueprint.chipAuthentication = [
    chipKey(blueprint, brainpoolP256r1, undefined, 1),
    chipKey(blueprint, modp2048, undefined, 2),
  ];
  blueprint.activeAuthentication = { key: rsaKey('active-authentication-long'), hash: 'sha256' };
  blueprint.extendedLength = EXTENDED_LENGTH;
});

const eac1Passport: Change = both(camPassport, heldBy('mei'), (blueprint) => {
  blueprint.accessControl = 'bac';
  blueprint.trustPoints = () => [testCvca('IS')];
});

const eidCard: Change = both(heldBy('lucia'), signedByEcdsa(brainpoolP384r1, 'sha384'), (it) => {
  Object.assign(it.document, { format: 'TD1', code: 'ID', optionalData: '' });
  it.eid = { pin: '123456', puk: '1234567890', pinTries: PIN_TRIES, pinActive: true };
  it.accessControl = 'pace-only';
  it.pace = paceOffer('GM', 'AES-128');
  it.chipAuthentication = [
    { ...chipKey(it, brainpoolP256r1, 'AES-128', 1), version: 2 },
    { ...chipKey(it, brainpoolP256r1, 'AES-128', 2), version: 2, privileged: true },
  ];
  it.trustPoints = () => [testCvca('AT'), testCvca('IS')];
  it.extendedLength = EXTENDED_LENGTH;
});

export const GENUINE: Entry[] = [
  {
    id: 'bac-passport',
    description: 'An older passport: BAC, short APDUs, Active Authentication with RSA.',
    variants: only(bacPassport),
  },
  {
    id: 'pace-passport',
    description: 'A current passport: PACE and BAC, Chip and Active Authentication.',
    variants: only(pacePassport),
  },
  {
    id: 'cam-passport',
    description: 'A passport without BAC, with the Chip Authentication Mapping.',
    variants: only(camPassport),
  },
  {
    id: 'every-suite',
    description: 'Offers all 141 combinations of PACE and all 8 suites of Chip Authentication.',
    variants: only(everySuite),
  },
  {
    id: 'eac1-passport',
    description: 'A passport whose fingerprint and iris need Terminal Authentication.',
    variants: only(eac1Passport),
  },
  {
    id: 'eid-card',
    description: 'An ID card with a PIN and Extended Access Control version 2.',
    variants: only(eidCard),
  },
];
