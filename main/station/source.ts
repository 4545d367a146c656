import type { Password, Source } from '../../shared/inspection';
import { parseKeyInput } from '../../shared/mrz-input';
import { VidimusError } from '../common/errors';
import type { CardLink } from '../iso7816/card-link';
import type { Readers } from '../reader/readers';
import type { Specimen } from '../simulator/specimens';
import { credentialFrom, type TerminalCredential } from '../trust/credentials/credential';

/** Where a chip is to be found. */
export interface Target {
  source: Source;
  /** Needed for a source that is a reader. */
  readers?: Pick<Readers, 'connect'> | undefined;
  signal?: AbortSignal | undefined;
}

export interface Chip {
  origin: 'reader' | 'simulator';
  /** What is printed on a specimen. */
  password?: Password | undefined;
  /** That of a specimen ID card, which is no secret. */
  pin?: Password | undefined;
  /** The CSCA and CRL of a specimen. Their private key is public, so they serve for it alone. */
  trustFiles?: { name: string; bytes: Uint8Array }[];
  /** The test credentials of a specimen. A reader's chip has none. */
  credentials(): Promise<TerminalCredential[]>;
  /** Throws what the reader throws. */
  connect(): Promise<CardLink>;
}

/** A simulated ID card keeps its PIN and its counter for as long as the program runs. */
const cardsInUse = new Map<string, CardLink>();

/** Throws for a specimen or a quirk that does not exist. */
export async function findChip({ source, readers }: Target, keepsPin = false): Promise<Chip> {
  if ('reader' in source) {
    if (!readers) throw new VidimusError('no-reader', 'No reader is in use.', 'Connect a reader.');
    const connect = () => readers.connect(source.reader);
    return { origin: 'reader', credentials: () => Promise.resolve([]), connect };
  }
  const { loadSpecimen } = await import('../simulator/specimens');
  const specimen = loadSpecimen(source.specimen, { quirks: source.quirks });
  const { pin } = specimen.info;
  const { csca, earlier, crl } = specimen.trust;
  const open = () => {
    if (!keepsPin) return specimen.open();
    const key = JSON.stringify([specimen.info.name, source.quirks ?? []]);
    const card = cardsInUse.get(key) ?? specimen.open();
    cardsInUse.set(key, card);
    return withoutClosing(card);
  };
  return {
    origin: 'simulator',
    password: printedPassword(specimen),
    pin: pin === undefined ? undefined : { type: 'pin', digits: pin },
    trustFiles: [csca, ...earlier, crl].map((bytes) => ({ name: 'The simulator', bytes })),
    credentials: testCredentials,
    connect: () => Promise.resolve(open()),
  };
}

function printedPassword({ info }: Specimen): Password | undefined {
  const input = parseKeyInput(info.mrz);
  return input.kind === 'mrz' ? { type: 'mrz', ...input.key } : undefined;
}

async function testCredentials(): Promise<TerminalCredential[]> {
  const { specimenCredentials } = await import('../simulator/issuing/terminal-pki');
  return (['IS', 'AT'] as const).map((type) => {
    const { certificates, links, ...keys } = specimenCredentials(type);
    return credentialFrom({ ...keys, certificates: [...certificates, ...links] });
  });
}

function withoutClosing(link: CardLink): CardLink {
  return {
    transmit: (command) => link.transmit(command),
    reset: () => link.reset(),
    close: () => Promise.resolve(),
  };
}
