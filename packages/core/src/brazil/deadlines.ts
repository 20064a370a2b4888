import { addDays, dateIn, endOfDate, latest } from '../calendar.ts';
import { boletoSettledBy, onOrAfterBankDay } from './bank-days.ts';

export const BRASILIA = 'America/Sao_Paulo';
const DAYS_TO_PAY_A_BOLETO = 3;

/** When the bank has surely reported a boleto that was due on the day of `dueAt` and paid on time. */
export function boletoDeadline(dueAt: Date): Date {
  return endOfDate(boletoSettledBy(dateIn(dueAt, BRASILIA)), BRASILIA);
}

/** A boleto issued now falls due on a bank day, with some days to pay it and never before `dueAt`. */
export function boletoDates(now: Date, dueAt: Date | null): { dueDate: string; expiresAt: Date } {
  const due = latest(addDays(now, DAYS_TO_PAY_A_BOLETO, BRASILIA), dueAt);
  return { dueDate: onOrAfterBankDay(dateIn(due, BRASILIA)), expiresAt: boletoDeadline(due) };
}
