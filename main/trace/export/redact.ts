import type { ApduPair, Exchange } from '../../../shared/trace';
import { concat, equalBytes, fromHex, toHex } from '../../common/bytes';
import { INS } from '../../iso7816/apdu';
import { decodeOid, DER } from '../../iso7816/der';
import { checkDepth, readHeader, readTlvs, type Tlv } from '../../iso7816/tlv';
import { orUndefined } from '../../lds/attempt';
import { type ChipFiles, type FileName } from '../../lds/files';
import { oidName } from '../../lds/oids';
import type { Analysis } from '../analysis';
import { type Call, interpret } from '../calls';
import { stepOf } from '../explain/explain';
import { endsInStatusWord } from '../explain/status-words';
import { commandIn, isProtected, objectsIn } from '../wire';

// Nothing is searched for and taken out. Every data byte becomes zero unless a rule here keeps it,
// so no cryptogram, MAC, nonce or signature is left against which a password could be tested.

type Keep = (object: Tlv) => boolean;
type Blank = (data: Uint8Array) => Uint8Array;

const zeros: Blank = (data) => new Uint8Array(data.length);

const isKnownOid = (value: Uint8Array) => !!orUndefined(() => oidName(decodeOid(value)));
const isShort = (tags: number[], most: number): Keep => {
  return ({ tag, value }) => tags.includes(tag) && value.length <= most;
};

/** The protocol, the kind of password, the identifiers of keys and parameters, and the CHAT. */
const keepInMse: Keep = (object) =>
  object.tag === 0x80 || object.tag === DER.OID
    ? isKnownOid(object.value)
    : isShort([0x83, 0x84], 1)(object);
const keepInPaceSetup: Keep = (object) => keepInMse(object) || isShort([0x53], 5)(object);
const keepInSecurityInfos: Keep = (object) =>
  object.tag === DER.OID ? isKnownOid(object.value) : isShort([DER.INTEGER], 1)(object);

/** The files that are alike in every document of a series, but for keys. */
const KEEP_IN_FILE: Partial<Record<FileName, Keep>> = {
  'EF.CardAccess': keepInSecurityInfos,
  DG14: keepInSecurityInfos,
  'EF.COM': (object) => isShort([0x5f01, 0x5f36], 6)(object) || isShort([0x5c], 16)(object),
};

/** Tags and lengths, with the values that `keep` allows. Zeros if the data is not data objects. */
function skeleton(keep: Keep): Blank {
  const level = (bytes: Uint8Array, depth: number): Uint8Array => {
    checkDepth(depth);
    const blanked = zeros(bytes);
    for (const object of readTlvs(bytes)) {
      const { raw, value, constructed } = object;
      const [start, valueStart] = [raw, value].map((part) => part.byteOffset - bytes.byteOffset);
      blanked.set(bytes.subarray(start, valueStart), start);
      if (constructed) blanked.set(level(value, depth + 1), valueStart);
      else if (keep(object)) blanked.set(value, valueStart);
    }
    return blanked;
  };
  return (data) => orUndefined(() => level(data, 1)) ?? zeros(data);
}

/** Random bytes can parse as data objects, so the first tag must be one that belongs there. */
function openingWith(tags: number[], keep: Keep): Blank {
  return (data) => (tags.includes(data[0] ?? 0) ? skeleton(keep)(data) : zeros(data));
}

const blankAuthentication = openingWith([0x7c], () => false);
const blankProtected: Blank = (data) =>
  objectsIn(data).at(-1)?.tag === 0x8e
    ? openingWith([0x85, 0x87, 0x8e, 0x97, 0x99], isShort([0x97, 0x99], 2))(data)
    : zeros(data);

/** The same trace, fit for a public bug report. It has no files, and its findings quote nothing. */
export function redact(analysis: Analysis): Analysis {
  const skeletons: ChipFiles = {};
  for (const [name, keep] of Object.entries(KEEP_IN_FILE) as [FileName, Keep][]) {
    const file = analysis.files[name];
    if (file) skeletons[name] = skeleton(keep)(file);
  }

  const exchanges = analysis.calls.map((call): Exchange => {
    const { command, response, plain, ...rest } = call.exchange;
    const blankAnswer = answerBlanker(call, analysis.files, skeletons);
    const blankPlain = (pair: ApduPair) => blankPair(pair, commandBlanker(call), blankAnswer);
    const sealed = call.secured || isProtected(command);
    return {
      ...rest,
      step: stepOf(call),
      ...(sealed
        ? blankPair({ command, response }, blankProtected, blankProtected)
        : blankPlain({ command, response })),
      ...(plain && { plain: blankPlain(plain) }),
    };
  });
  const findings = analysis.findings.map((finding) => ({
    ...finding,
    step: exchanges[finding.index]?.step ?? '',
  }));
  return { ...analysis, redacted: true, calls: interpret(exchanges), files: {}, findings };
}

function commandBlanker({ kind, command, application }: Call): Blank {
  if (kind.startsWith('select-')) {
    const known = kind === 'select-application' && application !== undefined;
    return (data) => (known || data.length <= 2 ? data : zeros(data));
  }
  if (kind === 'read') return openingWith([0x54], isShort([0x54], 3));
  if (command.ins === INS.GENERAL_AUTHENTICATE) return blankAuthentication;
  if (command.ins !== INS.MANAGE_SECURITY_ENVIRONMENT) return zeros;
  return openingWith([0x80, 0x83, 0x84, 0x91], kind === 'pace-setup' ? keepInPaceSetup : keepInMse);
}

function answerBlanker(call: Call, files: ChipFiles, skeletons: ChipFiles): Blank {
  const { command, file, offset } = call;
  if (command.ins === INS.GENERAL_AUTHENTICATE) return blankAuthentication;
  if (command.ins === INS.READ_BINARY_ODD) return openingWith([0x53], () => false);
  if (command.ins !== INS.READ_BINARY || !file || offset === undefined) return zeros;
  return (data) => {
    const piece = (from: ChipFiles) => from[file.name]?.subarray(offset, offset + data.length);
    const [original, kept] = [piece(files), piece(skeletons)];
    // A log that lost a SELECT would pass one file off as another: the bytes must be that file's.
    if (original && kept && equalBytes(original, data.subarray(0, original.length))) {
      return concat(kept, zeros(data.subarray(kept.length)));
    }
    const header = offset === 0 && !call.partial ? orUndefined(() => readHeader(data)) : undefined;
    if (!header || header.tag !== file.tag || file.application === 'eid') return zeros(data);
    return concat(data.subarray(0, header.headerLength), zeros(data.subarray(header.headerLength)));
  };
}

function blankPair({ command, response }: ApduPair, ofCommand: Blank, ofAnswer: Blank): ApduPair {
  const status = endsInStatusWord(response) ? response.slice(-4) : '0000';
  return {
    command: blankCommand(command, ofCommand),
    response: response && toHex(ofAnswer(fromHex(response.slice(0, -4)))) + status,
  };
}

function blankCommand(hex: string, blank: Blank): string {
  const command = commandIn(hex);
  // What is not a command may be anything, such as a line of a response.
  if (!command) return '00000000'.padEnd(Math.max(hex.length, 12), '0');
  if (!command.data) return hex;
  const start = command.extended ? 14 : 10;
  return (
    hex.slice(0, start) + toHex(blank(command.data)) + hex.slice(start + 2 * command.data.length)
  );
}
