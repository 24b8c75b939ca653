export const PERIODS_PER_YEAR = {
  annual: 1,
  'half-yearly': 2,
  'four-monthly': 3,
  quarterly: 4,
  bimonthly: 6,
  monthly: 12,
} as const;

export type Frequency = keyof typeof PERIODS_PER_YEAR;

export const FREQUENCIES = Object.keys(PERIODS_PER_YEAR) as Frequency[];

export function frequencyWith(periodsPerYear: number): Frequency | undefined {
  return FREQUENCIES.find((frequency) => PERIODS_PER_YEAR[frequency] === periodsPerYear);
}
