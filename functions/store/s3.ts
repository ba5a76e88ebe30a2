import { S3Client, S3ServiceException } from "@aws-sdk/client-s3";
import { CLIENT_OPTIONS } from "../runtime/environment.js";

// Otherwise a presigned PUT would carry the checksum of an empty body.
export const s3 = new S3Client({ ...CLIENT_OPTIONS, requestChecksumCalculation: "WHEN_REQUIRED" });

/** Undefined if S3 answers with one of these HTTP statuses. */
export async function unless<T>(statuses: number[], request: Promise<T>): Promise<T | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof S3ServiceException && statuses.includes(error.$metadata.httpStatusCode!)) return undefined;
    throw error;
  }
}
