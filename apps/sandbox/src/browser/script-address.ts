/** Runs in a stand-in, through `scriptOf`, while it loads: the address that the script came from. */
export function scriptAddress(): URL {
  const script = document.currentScript;
  if (!(script instanceof HTMLScriptElement)) throw new Error('Load this stand-in with a script element.');
  return new URL(script.src);
}
