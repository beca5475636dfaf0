import { fields, isRecord, mismatch, string } from "../../../base/check.js";
import type { ObjectStore } from "../adapter-types.js";
import { readBody } from "./response-body.js";

interface Abortable {
  abortSignal?: AbortSignal;
}

/** A `ContainerClient` of the package @azure/storage-blob. */
export interface AzureContainer {
  getBlockBlobClient(name: string): {
    download(
      offset: number,
      count: undefined,
      options: Abortable,
    ): Promise<{ readableStreamBody?: NodeJS.ReadableStream }>;
    upload(
      body: Uint8Array,
      length: number,
      options: Abortable & { blobHTTPHeaders: { blobContentType: string } },
    ): Promise<unknown>;
    deleteIfExists(options: Abortable & { deleteSnapshots: "include" }): Promise<unknown>;
  };
}

const azureOptions = fields("azureObjects()", { prefix: string });

/** An object store in a container of Azure Blob Storage. `prefix` is put before each key. */
export function azureObjects(container: AzureContainer, options?: { readonly prefix?: string }): ObjectStore {
  if (typeof container?.getBlockBlobClient !== "function")
    throw mismatch("container", "a ContainerClient of the package @azure/storage-blob", container);
  const { prefix = "" } = azureOptions(options, "");
  const blob = (key: string) => container.getBlockBlobClient(prefix + key);
  return {
    async get(key, abortSignal) {
      try {
        const { readableStreamBody: stream } = await blob(key).download(0, undefined, { abortSignal });
        return stream && (await readBody(stream, abortSignal));
      } catch (error) {
        // A missing container is an error, and must not count as a missing object.
        if (isRecord(error) && error.code === "BlobNotFound") return undefined;
        throw error;
      }
    },
    async put(key, bytes, abortSignal) {
      await blob(key).upload(bytes, bytes.length, {
        abortSignal,
        blobHTTPHeaders: { blobContentType: "application/pdf" },
      });
    },
    async delete(key, abortSignal) {
      await blob(key).deleteIfExists({ abortSignal, deleteSnapshots: "include" });
    },
  };
}
