/** Reads how long a service wants a client to wait. Postman documents several headers for that. */

function numberIn(headers: Headers, ...names: string[]): number | undefined {
  const text = names.map((name) => headers.get(name)).find((each) => /^[\d.]+$/.test(each ?? ''));
  return text && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

/** A field of `RateLimit: limit=300, remaining=0, reset=12`, or the header that has only that field. */
function fieldOf(headers: Headers, name: 'remaining' | 'reset'): number | undefined {
  const [, field] = new RegExp(`\\b${name}=(\\d+)`).exec(headers.get('RateLimit') ?? '') ?? [];
  return field ? Number(field) : numberIn(headers, `RateLimit-${name}`, `X-RateLimit-${name}`);
}

/** No wait is this many seconds long, so a larger number is a point in time, in seconds since 1970. */
const longestSpan = 1e9;

/** The seconds until a request is allowed again, if the headers tell. `now` is in milliseconds. */
export function secondsToWait(headers: Headers, now: number): number | undefined {
  const date = Date.parse(headers.get('Retry-After') ?? '');
  const given =
    numberIn(headers, 'Retry-After', 'X-RateLimit-RetryAfter', 'RetryAfter') ??
    (Number.isNaN(date) ? fieldOf(headers, 'reset') : date / 1000);
  if (given === undefined) return undefined;
  return Math.max(0, Math.ceil(given > longestSpan ? given - now / 1000 : given));
}

/** Whether this answer was the last one that the current minute allows. */
export function isWindowSpent(headers: Headers): boolean {
  return fieldOf(headers, 'remaining') === 0;
}

export function isMonthSpent(headers: Headers): boolean {
  return numberIn(headers, 'RateLimit-Remaining-Month', 'X-RateLimit-Remaining-Month') === 0;
}
