/** Whether a sign-in link may lead on to this path: one of the buyer's pages, on the same site, without a query. */
export function isReturnPath(path: string): boolean {
  return path.length <= 200 && /^\/(my|c|o)(\/[\w-]+)*$/.test(path);
}
