export const PRESET_DAYS = [7, 30, 90, 365];

/** What each report opens on. */
export const LAST_MONTH = { days: 30, by: 'DAY' } as const;
export const LAST_YEAR = { days: 365, by: 'MONTH' } as const;
