import { z } from 'zod';
import type { Call } from '../../wire/call.ts';
import { ok, type Reply } from '../../wire/reply.ts';
import type { Route } from '../../wire/simulator.ts';
import { found, invalid } from './errors.ts';
import { address, expandable, listing, metadata, queryOf } from './params.ts';
import { usableMethod } from './payment-methods.ts';
import { customers, type PaymentMethod, paymentMethods, seconds, stripeId } from './records.ts';
import { customerView, listView, methodView } from './views.ts';

const customerSchema = expandable.extend({
  email: z
    .string()
    .max(512)
    .regex(/^\S+@\S+$/, 'must be an e-mail address')
    .optional(),
  name: z.string().max(256).optional(),
  phone: z.string().max(20).optional(),
  description: z.string().optional(),
  preferred_locales: z.array(z.string()).optional(),
  address: address.optional(),
  metadata,
});

function createCustomer(call: Call): Reply {
  const { email, name, phone, metadata } = call.body(customerSchema);
  const id = stripeId('cus');
  return ok(
    customerView(
      customers(call.account).put(id, {
        id,
        created: seconds(call.account.now()),
        email,
        name,
        phone,
        metadata,
      }),
    ),
  );
}

function readCustomer({ account, request }: Call): Reply {
  return ok(customerView(found(customers(account).get(request.id), 'customer', request.id)));
}

function listCustomers(call: Call): Reply {
  const query = queryOf(call, listing.extend({ email: z.string().optional() }));
  return ok(
    listView(
      customers(call.account)
        .all()
        .filter(({ email }) => !query.email || email === query.email),
      query,
      customerView,
    ),
  );
}

function methodOf({ account, request }: Call): PaymentMethod {
  return found(paymentMethods(account).get(request.id), 'PaymentMethod', request.id);
}

function attach(call: Call): Reply {
  const { account } = call;
  const { customer } = call.body(expandable.extend({ customer: z.string() }));
  found(customers(account).get(customer), 'customer', customer, 'customer');
  const method = usableMethod(account, call.request.id, customer);
  return ok(methodView(account, paymentMethods(account).put(method.id, { ...method, customer })));
}

function detach(call: Call): Reply {
  const method = methodOf(call);
  if (!method.customer) throw invalid('The payment method you provided is not attached to a customer.');
  return ok(
    methodView(
      call.account,
      paymentMethods(call.account).put(method.id, { ...method, customer: undefined, used: true }),
    ),
  );
}

export const customerRoutes: Route[] = [
  { method: 'POST', path: '/v1/customers', handle: createCustomer },
  { method: 'GET', path: '/v1/customers', handle: listCustomers },
  { method: 'GET', path: '/v1/customers/:id', handle: readCustomer },
  {
    method: 'GET',
    path: '/v1/payment_methods/:id',
    handle: (call) => ok(methodView(call.account, methodOf(call))),
  },
  { method: 'POST', path: '/v1/payment_methods/:id/attach', handle: attach },
  { method: 'POST', path: '/v1/payment_methods/:id/detach', handle: detach },
];
