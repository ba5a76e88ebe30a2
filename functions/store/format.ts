/** The version of every table item and S3 object. Raise it only together with a reader for the earlier ones. */
export const RECORD_FORMAT = 1;

/** Refuses a record from a later release, as after a rollback, rather than misread it. */
export function checkFormat(place: string, format: unknown): void {
  if (format === RECORD_FORMAT) return;
  throw new Error(`${place} has format ${format}, but this medhaul reads format ${RECORD_FORMAT}. Upgrade medhaul.`);
}
