declare module '@openpgp/seek-bzip' {
  interface Source {
    readByte(): number;
    read(into: Uint8Array, start: number, count: number): number;
  }
  /** Reads one stream, and leaves the source at its end. */
  const bzip2: { decode(source: Source, sink: { writeByte(byte: number): void }): void };
  export default bzip2;
}
