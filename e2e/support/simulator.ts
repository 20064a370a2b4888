import assert from 'node:assert/strict';

export const GOOD_CARD = '4242424242424242';

/** The controls of one simulated gateway account. */
export function simulatorOf(account) {
  async function control(path, body?) {
    const init = body && {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify(body),
    };
    const response = await fetch(`${account.simulatorUrl}${path}`, init);
    const text = await response.text();
    assert.ok(response.ok, `${path} answered ${response.status}: ${text}`);
    return text ? JSON.parse(text) : null;
  }

  return {
    ...account,
    control,
    /** Ready for `cardTokens`. */
    async token(number = GOOD_CARD) {
      const { token, brand } = await control('/tokens', { number });
      return { gatewayAccountId: account.id, token, brand };
    },
    charges: () => control('/charges'),
    fault: (fault, times = 1, options = {}) => control('/faults', { fault, times, ...options }),
    /** The buyer pays the newest Pix or boleto that is open. */
    async payOpenCode() {
      const open = (await control('/charges')).findLast((charge) => charge.status === 'pending');
      assert.ok(open, 'No Pix or boleto is open.');
      return control(`/charges/${open.id}/pay`, {});
    },
  };
}
