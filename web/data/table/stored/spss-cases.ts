// The cases of an SPSS file: plain, as one-byte commands, or as such commands in zlib blocks (.zsav).
import { ByteReader } from '../byte-reader';
import { inflate } from '../packed/deflate';
import { Output } from '../packed/output';
import { SLOT } from './spss-dictionary';

export const SYSTEM_MISSING = -Number.MAX_VALUE;

const COMPRESSION = { none: 0, commands: 1, zlib: 2 };
/** Any other command is a small whole number, plus the file's bias. */
const COMMAND = { padding: 0, end: 252, literal: 253, blanks: 254, missing: 255 };
const BLANK = 32;

/** Fills `row` with the next case; false after the last. */
type NextCase = (row: ByteReader) => boolean;

function plainCases(input: ByteReader): NextCase {
  return ({ bytes }) => {
    if (input.remaining === 0) return false;
    bytes.set(input.take(bytes.length));
    return true;
  };
}

/** Eight commands stand together, and the literal slots that they call for follow them. */
function commandedCases(input: ByteReader, bias: number): NextCase {
  let [next, end] = [0, 0];
  const nextCommand = (): number => {
    for (;;) {
      if (next === end) {
        if (input.remaining === 0) return COMMAND.end;
        next = input.skip(8);
        end = next + 8;
      }
      const command = input.bytes[next++];
      if (command !== COMMAND.padding) return command;
    }
  };
  return ({ bytes, view, littleEndian }) => {
    for (let start = 0; start < bytes.length; start += SLOT) {
      const command = nextCommand();
      if (command === COMMAND.end) {
        if (start === 0) return false;
        throw input.damage('a case breaks off');
      }
      if (command === COMMAND.literal) bytes.set(input.take(SLOT), start);
      else if (command === COMMAND.blanks) bytes.fill(BLANK, start, start + SLOT);
      else view.setFloat64(start, command === COMMAND.missing ? SYSTEM_MISSING : command - bias, littleEndian);
    }
    return true;
  };
}

/** The blocks follow a header of three offsets, and a trailer gives their sizes. */
function inflated(input: ByteReader): ByteReader {
  const trailer = new ByteReader(input.bytes, input.littleEndian);
  trailer.skip(input.list(3, () => input.unsigned(8))[1] + 20);
  const output = new Output();
  for (let blocks = trailer.int32(); blocks > 0; blocks--) {
    trailer.skip(20);
    inflate(input.take(trailer.int32()), output);
  }
  return new ByteReader(output.take(), input.littleEndian);
}

export function caseReader(input: ByteReader, compression: number, bias: number): NextCase {
  if (compression === COMPRESSION.none) return plainCases(input);
  if (compression === COMPRESSION.commands) return commandedCases(input, bias);
  if (compression === COMPRESSION.zlib) return commandedCases(inflated(input), bias);
  throw input.damage('the cases are packed in no known way');
}
