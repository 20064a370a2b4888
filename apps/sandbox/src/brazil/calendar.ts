export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const FIXED_HOLIDAYS = [
  '01-01',
  '04-21',
  '05-01',
  '09-07',
  '10-12',
  '11-02',
  '11-15',
  '11-20',
  '12-25',
  '12-31',
];
/** Carnival Monday and Tuesday, Good Friday and Corpus Christi. */
const HOLIDAYS_FROM_EASTER = [-48, -47, -2, 60];

/** Brasília has been three hours behind UTC all year since 2019. */
export function brasiliaTime(time: number): string {
  return new Date(time - 3 * HOUR).toISOString().replace('Z', '-03:00');
}

export function brasiliaDate(time: number): string {
  return brasiliaTime(time).slice(0, 10);
}

export function endOfDay(date: string): number {
  return Date.parse(`${date}T23:59:59-03:00`);
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * DAY).toISOString().slice(0, 10);
}

function easter(year: number): string {
  const golden = year % 19;
  const century = Math.floor(year / 100);
  const moon =
    (century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25) + 19 * golden + 15) % 30;
  const fullMoon = addDays(`${year}-03-21`, moon === 29 || (moon === 28 && golden > 10) ? moon - 1 : moon);
  return addDays(fullMoon, 7 - new Date(fullMoon).getUTCDay());
}

function isBankDay(date: string): boolean {
  if ([0, 6].includes(new Date(date).getUTCDay()) || FIXED_HOLIDAYS.includes(date.slice(5))) return false;
  const sunday = easter(Number(date.slice(0, 4)));
  return !HOLIDAYS_FROM_EASTER.some((days) => addDays(sunday, days) === date);
}

export function bankDayFrom(date: string): string {
  return isBankDay(date) ? date : bankDayFrom(addDays(date, 1));
}

/** When a gateway gives up on a boleto: a punctual payment reaches it a bank day after it was made. */
export function boletoLapse(dueDate: string): number {
  return endOfDay(bankDayFrom(addDays(bankDayFrom(dueDate), 1)));
}
