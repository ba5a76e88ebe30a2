/** A file's name and contents. The library never touches a file system itself. */
export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export interface OutputFile extends NamedBytes {
  contentType: string;
}
