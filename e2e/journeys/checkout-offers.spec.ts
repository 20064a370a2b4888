import { expect } from '@playwright/test';
import { checkScreen, heading, press, test } from '../support/buyer-test.ts';
import {
  DECLINED_CARD,
  fillBuyer,
  fillCard,
  openCheckout,
  payAndLeave,
  payByCard,
} from '../support/checkout.ts';
import { enterPortal } from '../support/portal.ts';
import { COURSE, MONTHLY_PLAN } from '../support/shop.ts';

const priced = (product, name, amount) => ({ ...product, name, price: { amount, currency: 'BRL' } });

test('a buyer adds a bump, accepts an upsell, upgrades it and stays for a discount', async ({
  page,
  newShop,
}) => {
  const shop = await newShop();
  const course = await shop.product({
    ...priced(COURSE, 'Photography masterclass', 49700),
    description: 'From your first manual exposure to a portfolio that you are proud of, in twelve weeks.',
    benefits: [
      '48 video lessons, yours for life',
      'Weekly feedback on your photos',
      'A certificate of completion',
    ],
  });
  const presets = await shop.product(priced(COURSE, 'Editing presets', 9700));
  const club = await shop.product({
    ...priced(MONTHLY_PLAN, 'Photo club', 4990),
    benefits: ['A live critique every week'],
  });
  const studio = await shop.product(priced(MONTHLY_PLAN, 'Studio', 9000));
  const setOffers = (product, offers) =>
    shop.api.mutate('setProductOffers', { productId: product.id, ...offers });
  await setOffers(course, {
    bumps: [{ productId: presets.id, price: 2900, headline: 'The 40 that we use in the lessons' }],
    upsell: { productId: club.id, price: 3000 },
  });
  await setOffers(club, { changesTo: [studio.id] });
  await setOffers(studio, { retentionDiscount: { percentOff: 50, cycles: 2 } });

  await openCheckout(page, course);
  await expect(page.getByText('it is kept for 30 minutes')).toBeVisible();
  await page.getByLabel('Editing presets').check();
  await expect(page.locator('#pay')).toContainText('Pay R$526.00');
  const buyer = await fillBuyer(page);
  await fillCard(page);
  await checkScreen(page, 'checkout');
  await payAndLeave(page);

  await expect(page.getByText('R$30.00 today, then R$30.00 every month from May 1, 2031')).toBeVisible();
  await checkScreen(page, 'offer');
  const offerUrl = page.url();
  await press(page, 'Yes, charge R$30.00 to Visa •••• 4242');
  await expect(heading(page)).toHaveText('Payment confirmed');
  const upsellUrl = page.url();
  await page.goto(offerUrl);
  await expect(page).toHaveURL(upsellUrl);
  await press(page, 'Photography masterclass');
  await expect(page.getByText('Editing presets')).toBeVisible();
  await checkScreen(page, 'order-with-offers');

  await shop.advance({ days: 15 });
  await enterPortal(page, shop, buyer.email);
  await press(page, 'Change plan');
  await press(page, 'Choose Studio');
  await press(page, /Pay R\$30.00/);
  await press(page, 'Cancel subscription');
  await press(page, /discount/);
  await expect(page.getByText('Your next payment is R$45.00')).toBeVisible();
  await shop.advance({ days: 16 });
  expect(await shop.assertBooksMatch()).toEqual([52600, 3000, 3000, 4500]);
});

test('pixels wait for consent, hear every step once, and never see a key; a refused upsell leads to the downsell', async ({
  page,
  context,
  newShop,
}) => {
  const shop = await newShop();
  await shop.api.mutate('updateSettings', {
    metaPixelId: '1234567890',
    ga4MeasurementId: 'G-ABC123DEF4',
    googleAdsId: 'AW-123456789',
    googleAdsLabel: 'AbCdEfGhIjK',
    tiktokPixelId: 'C0ABCDEFGHIJKLMNOPQR',
    requireConsent: true,
  });
  const [course, big, small] = [
    await shop.product(COURSE),
    await shop.product(priced(COURSE, 'Mentoring', 90000)),
    await shop.product(priced(COURSE, 'Workbook', 1900)),
  ];
  await shop.api.mutate('setProductOffers', {
    productId: course.id,
    upsell: { productId: big.id },
    downsell: { productId: small.id },
  });
  // The networks' scripts are replaced by empty ones, so what they would be sent stays in their queues.
  const requested = [];
  await context.route(/^https:/, (route) => {
    requested.push(new URL(route.request().url()).host);
    return route.fulfill({ contentType: 'text/javascript', body: '' });
  });
  const heard = () =>
    page.evaluate(() => ({
      meta: window.fbq.queue.filter(([call]) => call.startsWith('track')),
      google: window.dataLayer.map((call) => [...call]).filter(([call]) => call === 'event'),
      tiktok: [...window.ttq].filter(([call]) => call === 'track'),
    }));
  const steps = (calls) => calls.map(([, name]) => name).filter((name) => name.startsWith('checkout_'));

  await openCheckout(page, course, '?name=Test+Buyer');
  await fillBuyer(page);
  await fillCard(page, DECLINED_CARD);
  expect(requested).toEqual([]);
  await press(page, 'Accept');
  await page.locator('#pay').click();
  await expect(page.getByRole('alert')).toBeVisible();
  for (const calls of Object.values(await heard()))
    expect(steps(calls)).toEqual([
      'checkout_view',
      'checkout_initiate',
      'checkout_payment',
      'checkout_submit',
      'checkout_declined',
    ]);
  expect(requested.toSorted()).toEqual([
    'analytics.tiktok.com',
    'connect.facebook.net',
    'www.googletagmanager.com',
  ]);
  expect(page.url()).not.toContain('Buyer');

  await payByCard(page);
  const [{ id }] = (await shop.api.query('{ orders { nodes { id } } }')).orders.nodes;
  await expect(page).toHaveURL(`/c/${course.id}/order/${id}?offer`);
  const { meta, google, tiktok } = await heard();
  const sale = { value: 99.9, currency: 'BRL' };
  expect(meta).toContainEqual(['track', 'Purchase', expect.objectContaining(sale), { eventID: id }]);
  expect(tiktok).toContainEqual(['track', 'Purchase', expect.objectContaining(sale), { event_id: id }]);
  expect(google).toContainEqual([
    'event',
    'conversion',
    { ...sale, transaction_id: id, send_to: 'AW-123456789/AbCdEfGhIjK' },
  ]);
  expect([meta, google, tiktok].map(steps)).toEqual(Array(3).fill(['checkout_success']));

  await page.reload();
  await press(page, 'No, thanks');
  await expect(heading(page)).toHaveText('Workbook');
  await press(page, 'No, thanks');
  await expect(page).toHaveURL(`/c/${course.id}/order/${id}`);
  expect(steps((await heard()).meta)).toEqual([]);
  expect(await shop.assertBooksMatch()).toEqual([9990]);
});
