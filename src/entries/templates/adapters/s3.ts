import { OctavoError } from "octavo";
import { fields, mismatch, name, required, string } from "../../../base/check.js";
import { missingPackage } from "../../../base/optional-dependency.js";
import type { ObjectStore } from "../adapter-types.js";
import { readBody } from "./response-body.js";

function loadSdk() {
  try {
    return require("@aws-sdk/client-s3");
  } catch (cause) {
    throw missingPackage(cause, "octavo/templates", "@aws-sdk/client-s3");
  }
}

/** An `S3Client` of the package @aws-sdk/client-s3. */
export interface S3Client {
  send(command: never): Promise<unknown>;
}

export interface S3Options {
  readonly bucket: string;
  /** Text to put before each key, such as "archive/". */
  readonly prefix?: string;
}

const s3Options = fields("s3Objects()", { bucket: name, prefix: string });

/** S3 gives the same answer for a key that may not be read and, without s3:ListBucket, for one that is not there. */
function accessDenied(bucket: string, key: string, cause: Error): OctavoError {
  const summary = `S3 denied access to ${key} (403). Without the permission s3:ListBucket, it also does so for a missing key.`;
  return new OctavoError("store_failed", summary, {
    path: "objects",
    hint: `grant s3:ListBucket on the bucket "${bucket}", and s3:GetObject on its objects.`,
    details: { bucket, key },
    cause,
  });
}

/** An object store in a bucket of S3, or of a compatible service. */
export function s3Objects(client: S3Client, options: S3Options): ObjectStore {
  if (typeof client?.send !== "function")
    throw mismatch("client", "an S3Client of the package @aws-sdk/client-s3", client);
  const { bucket, prefix = "" } = s3Options(options, "");
  const Bucket = required(bucket, "bucket");
  const sdk: typeof import("@aws-sdk/client-s3") = loadSdk();
  const send = (command: object, abortSignal: AbortSignal | undefined) =>
    Reflect.apply(client.send, client, [command, { abortSignal }]);
  return {
    async get(key, signal) {
      const Key = prefix + key;
      try {
        const { Body } = await send(new sdk.GetObjectCommand({ Bucket, Key }), signal);
        return await readBody(Body, signal);
      } catch (error) {
        // A missing bucket is an error, and must not count as a missing object.
        if (error instanceof Error && error.name === "NoSuchKey") return undefined;
        if (error instanceof Error && error.name === "AccessDenied") throw accessDenied(Bucket, Key, error);
        throw error;
      }
    },
    async put(key, Body, signal) {
      await send(new sdk.PutObjectCommand({ Bucket, Key: prefix + key, Body, ContentType: "application/pdf" }), signal);
    },
    async delete(key, signal) {
      await send(new sdk.DeleteObjectCommand({ Bucket, Key: prefix + key }), signal);
    },
  };
}
