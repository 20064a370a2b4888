export interface Example {
  query: string;
  variables?: Record<string, unknown>;
}

/** The explorer's first tabs. A test runs each. */
export const EXAMPLES: Example[] = [
  {
    query: `# Make an API key in the admin, under Developers, and paste it under Headers below.
# Ctrl-Enter runs an operation, and Ctrl-Space completes a field.
query Orders($after: String) {
  orders(first: 10, after: $after) {
    nodes {
      id
      status
      total { amount currency }
      customer { email }
      product { id name }
    }
    pageInfo { hasNextPage endCursor }
  }
}
`,
  },
  {
    query: `# Amounts are in minor units: 900 is US$ 9.00.
mutation CreateProduct($input: CreateProductInput!) {
  createProduct(input: $input) {
    ... on Product { id checkoutUrl }
    ... on ValidationError { code message fields { path message } }
  }
}
`,
    variables: {
      input: {
        name: 'Pro plan',
        price: { amount: 900, currency: 'USD' },
        billing: { cycle: 'MONTHLY', trialDays: 7 },
      },
    },
  },
  {
    query: `# May this person use this product now, and until when?
query Access($email: String!, $productId: ID!) {
  access(email: $email, productId: $productId) { granted until renews }
}
`,
    variables: { email: 'buyer@example.com', productId: 'PRODUCT_ID' },
  },
  {
    query: `# A repeat with the same key refunds nothing more.
mutation Refund($orderId: ID!, $key: String!) {
  refundOrder(input: { orderId: $orderId, idempotencyKey: $key }) {
    ... on Order { status refunded { amount currency } }
    ... on ValidationError { code message }
  }
}
`,
    variables: { orderId: 'ORDER_ID', key: 'ticket-1042' },
  },
  {
    query: `# What webhooks tell, oldest first. The cursor is the last sequence that you have seen.
query Events($after: String) {
  events(first: 20, after: $after) {
    nodes { sequence type payload }
    pageInfo { hasNextPage endCursor }
  }
}
`,
    variables: { after: '0' },
  },
];
