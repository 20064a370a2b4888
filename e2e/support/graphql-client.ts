import assert from 'node:assert/strict';

/** A client of `/graphql`, as a partner would write one. */
export function graphqlClient(url, token?, headers = {}) {
  async function send(query, variables = {}) {
    const response = await fetch(`${url}/graphql`, {
      method: 'POST',
      headers: {
        'content-type': 'application/json',
        ...(token && { authorization: `Bearer ${token}` }),
        ...headers,
      },
      body: JSON.stringify({ query, variables }),
    });
    return response.json();
  }

  async function query(text, variables = {}) {
    const { data, errors } = await send(text, variables);
    assert.equal(errors, undefined, JSON.stringify(errors));
    return data;
  }

  /** Gives either member of the result union: a refusal has a `code`. */
  async function attempt(
    name,
    input,
    selection = '__typename',
    inputType = `${name[0].toUpperCase()}${name.slice(1)}Input`,
  ) {
    const refusal = '... on ValidationError { code message fields { path message } }';
    const text = `mutation ($input: ${inputType}!) { result: ${name}(input: $input) { __typename ${selection} ${refusal} } }`;
    return (await query(text, { input })).result;
  }

  /** Fails on a refusal. */
  async function mutate(name, input, selection?, inputType?) {
    const result = await attempt(name, input, selection, inputType);
    assert.notEqual(
      result.__typename,
      'ValidationError',
      `${name} was refused: ${result.code} ${result.message}`,
    );
    return result;
  }

  return { send, query, attempt, mutate };
}
