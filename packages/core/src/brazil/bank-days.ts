/** Brazil's national banking calendar, on `YYYY-MM-DD` dates. State and town holidays are not counted. */

const DAY_MS = 86_400_000;
const SETTLEMENT_BANK_DAYS = 3;
const FIXED_HOLIDAYS = new Set('01-01 04-21 05-01 09-07 10-12 11-02 11-15 11-20 12-25 12-31'.split(' '));
/** Carnival Monday and Tuesday, Good Friday and Corpus Christi. */
const HOLIDAYS_FROM_EASTER = [-48, -47, -2, 60];

function toText(time: number): string {
  return new Date(time).toISOString().slice(0, 10);
}

function toTime(date: string): number {
  const time = Date.parse(`${date}T00:00:00Z`);
  if (Number.isNaN(time) || toText(time) !== date) throw new RangeError(`Not a YYYY-MM-DD date: ${date}`);
  return time;
}

function addDays(date: string, days: number): string {
  return toText(toTime(date) + days * DAY_MS);
}

/** The Sunday after the Paschal full moon of the Gregorian calendar. */
function easter(year: number): number {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const correction = century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25);
  const moon = (19 * golden + 15 + correction) % 30;
  const isPulledBack = moon === 29 || (moon === 28 && golden > 10);
  const fullMoon = new Date(Date.UTC(year, 2, 21 + moon - (isPulledBack ? 1 : 0)));
  return fullMoon.getTime() + (7 - fullMoon.getUTCDay()) * DAY_MS;
}

export function isBankDay(date: string): boolean {
  const day = new Date(toTime(date));
  const isWeekend = day.getUTCDay() === 0 || day.getUTCDay() === 6;
  const fromEaster = (day.getTime() - easter(day.getUTCFullYear())) / DAY_MS;
  return !isWeekend && !FIXED_HOLIDAYS.has(date.slice(5)) && !HOLIDAYS_FROM_EASTER.includes(fromEaster);
}

function nearestBankDay(date: string, direction: number): string {
  let day = date;
  while (!isBankDay(day)) day = addDays(day, direction);
  return day;
}

export function onOrAfterBankDay(date: string): string {
  return nearestBankDay(date, 1);
}

/** The nth bank day after `date`, or before it when `count` is negative. */
export function addBankDays(date: string, count: number): string {
  const direction = Math.sign(count);
  let day = date;
  for (let left = Math.abs(count); left > 0; left--) day = nearestBankDay(addDays(day, direction), direction);
  return day;
}

/** The day by which a boleto paid on time has been confirmed. Its payer is not late before then. */
export function boletoSettledBy(dueDate: string): string {
  return addBankDays(onOrAfterBankDay(dueDate), SETTLEMENT_BANK_DAYS);
}

/** The last day to withdraw from a purchase: its own day is not counted, and a closed last day extends the term. */
export function withdrawalLastDay(boughtOn: string, days: number): string {
  return onOrAfterBankDay(addDays(boughtOn, days));
}
