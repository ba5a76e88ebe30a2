import * as z from "zod";

export const namedBytesSchema = z.object({
  name: z.string(),
  // Unlike instanceof, this holds for bytes from another realm too.
  bytes: z.custom<Uint8Array>((bytes) => ArrayBuffer.isView(bytes), "the contents as a Uint8Array or Buffer"),
});

/** A file's name and contents. The library never touches a file system itself. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface OutputFile extends NamedBytes {
  contentType: string;
}
