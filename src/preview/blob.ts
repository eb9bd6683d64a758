/** The printer's bytes are never in shared memory, which is all that the DOM's types fear. */
export const blobOf = (parts: readonly (Uint8Array | Blob)[], type?: string): Blob =>
  new Blob(parts as BlobPart[], { type });

export const bytesOf = async (blob: Blob): Promise<Uint8Array> => new Uint8Array(await blob.arrayBuffer());
