// Opens the template store and the object store that `--store` and `--objects` name.
import { folderObjects, type ObjectStore, type Store } from "octavo/templates";
import { missingPackage } from "../../base/optional-dependency.js";
import { statOf } from "./output/write.js";
import { inputError, usageError } from "./problem.js";

function loadS3() {
  try {
    return require("@aws-sdk/client-s3");
  } catch (cause) {
    throw missingPackage(cause, "octavo/templates", "@aws-sdk/client-s3");
  }
}

function loadAzure() {
  try {
    return require("@azure/storage-blob");
  } catch (cause) {
    throw missingPackage(cause, "octavo/templates", "@azure/storage-blob");
  }
}

export async function openStore(where: string, mayCreate: boolean, allowDataLoss: boolean): Promise<Store> {
  const scheme = /^([a-z]+):\/\//.exec(where)?.[1];
  if (scheme === "postgres" || scheme === "postgresql")
    return (await import("octavo/templates/postgres")).postgresStore(where);
  if (scheme === "mysql" || scheme === "mariadb") return (await import("octavo/templates/mysql")).mysqlStore(where);
  if (scheme === "redis" || scheme === "rediss")
    return (await import("octavo/templates/redis")).redisStore(where, { allowDataLoss });
  if (scheme)
    throw usageError(`There is no store for ${scheme}: URLs.`, "pass a file, or a postgres:, mysql: or redis: URL.");
  if (!mayCreate && !statOf(where))
    throw inputError(
      { file: where },
      "There is no such store.",
      "name yours with --store, or create a template first.",
    );
  return (await import("octavo/templates/sqlite")).sqliteStore(where);
}

export async function openObjectStore(where: string): Promise<ObjectStore> {
  const [, scheme, bucket = "", path = ""] = /^([a-z\d]+):\/\/([^/]*)\/?(.*)$/.exec(where) ?? [];
  const prefix = path.replace(/([^/])$/, "$1/");
  if (!scheme) return folderObjects(where);
  const { AWS_ENDPOINT_URL, AWS_ENDPOINT_URL_S3, AZURE_STORAGE_CONNECTION_STRING: connection } = process.env;
  if (scheme === "s3") {
    const { S3Client } = loadS3();
    // A self-hosted server has no host name for each bucket, so the bucket goes in the path.
    const client = new S3Client({ forcePathStyle: Boolean(AWS_ENDPOINT_URL_S3 ?? AWS_ENDPOINT_URL) });
    return (await import("octavo/templates/s3")).s3Objects(client, { bucket: bucket, prefix });
  }
  if (scheme !== "azure" || !connection)
    throw usageError(
      `Cannot reach ${where}.`,
      "pass a folder or an s3: URL, or set AZURE_STORAGE_CONNECTION_STRING for an azure: one.",
    );
  const { ContainerClient } = loadAzure();
  return (await import("octavo/templates/azure")).azureObjects(new ContainerClient(connection, bucket), { prefix });
}
