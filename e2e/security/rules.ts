/**
 * Who may use each query and mutation, written apart from the schema so that the two can disagree.
 * A new operation fails the walk until it is here.
 */
const RULES = {
  anyone: `acceptInvitation acceptUpsell checkoutPreview checkoutSession declineUpsell invitation openCardSession
    openUpsell orderByAccessKey pay payOrder productOnSale recoveryRecipient redeemPortalLink refreshOrder
    requestPasswordReset requestPortalLink resetPassword resumedCheckout sandbox saveCheckoutDraft seller signIn
    signUp signUpOpen signedInBuyer startCheckout unsubscribeFromRecovery`,
  buyer: 'billingHistory leavePortal withdrawFromPurchase',
  merchant: 'apiScopes viewer',
  user: 'changePassword confirmTotp disableTotp refreshSession revokeSession sessions signOut startTotp updateProfile',
  'user and settings:write': 'sendTestEmail',
  'access:read': 'access',
  'catalog:read': 'coupon coupons product products',
  'catalog:write': 'createCoupon createProduct setProductOffers updateCoupon updateProduct uploadImage',
  'customers:read': 'customer customers',
  'customers:read and subscriptions:read': 'import imports',
  'customers:write': 'anonymiseCustomer sendPortalLink updateCustomer',
  'customers:write and subscriptions:write': 'appendImportChunk applyImport previewImport startImport',
  'customers:write or buyer': 'exportCustomerData',
  'gateways:read': 'gatewayAccount gatewayAccounts gatewayDefinitions',
  'gateways:write': `addGatewayAccount connectSimulator removeGatewayAccount renewWebhookCredentials
    reorderGatewayAccounts testGatewayAccount updateGatewayAccount`,
  'orders:read or buyer': 'order orders',
  'orders:write': 'checkBooks recordDispute refundOrder settlePayment settleRefund',
  'reports:read': 'booksCheck concerns figures gatewayLights',
  'sandbox:write': 'advanceClock paySimulatedCharge setSimulatorFault',
  'settings:read': 'dunningPreview',
  'settings:write': 'setDunningText updateSettings',
  'subscriptions:read or buyer': 'planChangePreview subscription subscriptions',
  'subscriptions:write': 'pauseSubscription retrySubscription',
  'subscriptions:write or buyer': `acceptRetentionOffer cancelSubscription changeCard changePlan chooseSavedCard
    resumeSubscription undoCancellation undoPlanChange`,
  'team:read': 'apiKeys auditLog invitations users',
  'team:write': 'createApiKey inviteUser removeUser revokeApiKey revokeInvitation setUserRole',
  'webhooks:read':
    'events webhookDeliveries webhookDelivery webhookEndpoint webhookEndpoints webhookEventTypes webhookHealth',
  'webhooks:write': `createWebhookEndpoint deleteWebhookEndpoint resendFailedWebhookDeliveries resendWebhookDelivery
    rotateWebhookSecret sendTestWebhook updateWebhookEndpoint`,
};

export const RULE_OF = new Map(
  Object.entries(RULES).flatMap(([rule, names]) => names.split(/\s+/).map((name) => [name, rule])),
);

/** A caller's traits are its kind and its scopes. */
export function allows(operation, traits) {
  return RULE_OF.get(operation.name)
    .split(' or ')
    .some((way) => way.split(' and ').every((trait) => trait === 'anyone' || traits.includes(trait)));
}

/** In a public operation these name what is on show to all, or are unguessable and so are the permission themselves. */
export const OPEN_IDS = [
  'accessKey',
  'checkoutSessionId',
  'upsellId',
  'checkoutPreview.productId',
  'checkoutSession.id',
  'openCardSession.gatewayAccountId',
  'requestPortalLink.sellerId',
  'seller.id',
  'startCheckout.productId',
];
