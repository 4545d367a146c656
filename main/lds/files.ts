/** The application that holds a file. */
export type Application = 'master' | 'emrtd' | 'eid';

export type DataGroupName = `DG${number}`;

export type FileName =
  | 'EF.ATR/INFO'
  | 'EF.DIR'
  | 'EF.CardAccess'
  | 'EF.CardSecurity'
  | 'EF.ChipSecurity'
  | 'EF.COM'
  | 'EF.SOD'
  | 'EF.CVCA'
  | DataGroupName
  | `eID.${DataGroupName}`;

export interface ElementaryFile {
  name: FileName;
  application: Application;
  fileId: number;
  shortFileId: number;
  /** The tag of the one data object that the file holds. Absent if it holds several. */
  tag?: number;
}

export const APPLICATION_IDS = { emrtd: 'A0000002471001', eid: 'E80704007F00070302' } as const;

const DATA_GROUP_TAGS = [
  0x61, 0x75, 0x63, 0x76, 0x65, 0x66, 0x67, 0x68, 0x69, 0x6a, 0x6b, 0x6c, 0x6d, 0x6e, 0x6f, 0x70,
];
const EID_DATA_GROUPS = 22;

function numbered(name: FileName, application: Application, n: number, tag: number) {
  return { name, application, fileId: 0x0100 + n, shortFileId: n, tag };
}

/** Doc 9303-10 and BSI TR-03110 parts 3 and 4. */
export const FILES: readonly ElementaryFile[] = [
  { name: 'EF.ATR/INFO', application: 'master', fileId: 0x2f01, shortFileId: 0x01 },
  { name: 'EF.DIR', application: 'master', fileId: 0x2f00, shortFileId: 0x1e },
  numbered('EF.ChipSecurity', 'master', 0x1b, 0x30),
  numbered('EF.CardAccess', 'master', 0x1c, 0x31),
  numbered('EF.CardSecurity', 'master', 0x1d, 0x30),
  { name: 'EF.CVCA', application: 'emrtd', fileId: 0x011c, shortFileId: 0x1c },
  numbered('EF.SOD', 'emrtd', 0x1d, 0x77),
  numbered('EF.COM', 'emrtd', 0x1e, 0x60),
  ...DATA_GROUP_TAGS.map((tag, i) => numbered(`DG${i + 1}`, 'emrtd', i + 1, tag)),
  ...Array.from({ length: EID_DATA_GROUPS }, (_, i) =>
    numbered(`eID.DG${i + 1}`, 'eid', i + 1, 0x61 + i),
  ),
];

/** Undefined for a data group number that the standards do not define. */
export function fileNamed(name: string): ElementaryFile | undefined {
  return FILES.find((file) => file.name === name);
}

/** Files exactly as they were read. */
export type ChipFiles = Partial<Record<FileName, Uint8Array>>;

/** The name under which a file is written into a dump, such as `EF_DG1.bin`. */
export function dumpFileName(name: string): string {
  return `${name.replace(/^DG/, 'EF.DG').replace(/[./]/g, '_')}.bin`;
}
