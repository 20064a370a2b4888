import { defineSearchAttributeKey } from '@temporalio/common';

export const MERCHANT = defineSearchAttributeKey('PaggoMerchant', 'KEYWORD');
export const STATUS = defineSearchAttributeKey('PaggoStatus', 'KEYWORD');
export const NEXT_CHARGE = defineSearchAttributeKey('PaggoNextCharge', 'DATETIME');
