export const IMPORT_LIMITS = {
  rows: 100_000,
  bytes: 50 * 1024 * 1024,
  /** In base64, it fits in one API request. */
  chunkBytes: 512 * 1024,
};
