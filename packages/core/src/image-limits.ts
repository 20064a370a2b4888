/** In base64, the largest file still fits in a request to the API. */
export const IMAGE_LIMITS = {
  bytes: 700_000,
  pixels: 4096,
  types: ['image/png', 'image/jpeg', 'image/webp'],
};
