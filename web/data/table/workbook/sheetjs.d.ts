import type { ParsingOptions, WorkBook } from '@e965/xlsx';

declare module '@e965/xlsx' {
  /** The package exports it, but its types leave it out. */
  export function parse_zip(archive: unknown, options: ParsingOptions): WorkBook;
}
