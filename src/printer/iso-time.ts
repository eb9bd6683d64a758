export const ISO_TIME = 'an ISO 8601 time, such as 2025-03-01T09:30:00Z';

/** Milliseconds since 1970, if the text is a time. One with no offset is UTC, so it means the same on every machine. */
export function parseIsoTime(text: string): number | undefined {
  const parts = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d:\d\d)?)?$/.exec(text);
  const time = parts ? Date.parse(`${parts[1]}T${parts[2] ?? '00:00'}${parts[3] ?? 'Z'}`) : NaN;
  // Date.parse takes 30 February as a day in March.
  return parts && !Number.isNaN(time) && new Date(parts[1]).toISOString().startsWith(parts[1]) ? time : undefined;
}
