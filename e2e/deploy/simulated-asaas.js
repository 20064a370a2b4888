// Loaded into Paggo's processes by the Compose check. A live installation has no simulators, so this sends its calls
// to Asaas to one, and lets no other call leave the machine.
const send = globalThis.fetch;

globalThis.fetch = (address, init) => {
  const url = new URL(address);
  if (/^(localhost|127(\.\d+){3})$/.test(url.hostname)) return send(address, init);
  if (url.hostname !== 'api.asaas.com')
    return Promise.reject(new Error(`The check does not call ${url.host}.`));
  const headers = { ...init.headers, access_token: init.headers.access_token.replace('_prod_', '_hmlg_') };
  return send(`${process.env.ASAAS_SIMULATOR_URL}${url.pathname}${url.search}`, { ...init, headers });
};
