const MB = 1024 * 1024;

/** Input past one of these is refused at once, with a message that names the limit. */
export const LIMITS = {
  chipFileBytes: 4 * MB,
  trustFileBytes: 256 * MB,
  logBytes: 256 * MB,
  zipBytes: 64 * MB,
  zipEntries: 1000,
  tlvDepth: 64,
  imageSidePixels: 8192,
  modulusBits: 16384,
  silentChipMs: 60_000,
} as const;
