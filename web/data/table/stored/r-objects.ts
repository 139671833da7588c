// R's serialized objects. Vectors and lists are kept; functions, environments and the like are only stepped over, so
// nothing in a file is ever evaluated.
import { InputError } from '../../../../wasm/errors';
import { byteText } from '../byte-reader';
import { decoderOf } from '../decoder';
import { recipeReader } from './r-recipes';
import type { RStream } from './r-stream';
import { OTHER, type RValue } from './r-value';
import type { Strings } from './strings';

// prettier-ignore
const TYPE = {
  symbol: 1, pair: 2, closure: 3, environment: 4, promise: 5, call: 6, special: 7, builtin: 8, characters: 9,
  logical: 10, integer: 13, real: 14, complex: 15, strings: 16, dots: 17, list: 19, expressions: 20, bytecode: 21,
  pointer: 22, weakReference: 23, raw: 24, s4: 25, alternative: 238, pairWithAttributes: 239, callWithAttributes: 240,
  sharedCallUse: 243, sharedCall: 244, persistent: 247, package: 248, namespace: 249, reference: 255,
};
const PAIR_TYPES = [TYPE.pair, TYPE.closure, TYPE.promise, TYPE.call, TYPE.dots];
/** NULL, the standard environments and such, which have no content. */
const CONSTANT_TYPES = [241, 242, 250, 251, 252, 253, 254];
const FLAG = { attributes: 1 << 9, tag: 1 << 10, latin1: 1 << 14, utf8: 1 << 15 };

const DEEPEST = 1000;
const MOST_OBJECTS = 2_000_000;

function tooIntricate(): InputError {
  return new InputError(
    'This R data file holds too many objects, or too deeply nested ones. In R, save the table alone: saveRDS(x, "data.rds").',
  );
}

function attributesOf(value: RValue): Map<string, RValue> | undefined {
  return value.kind === 'pairs' ? new Map(value.tags.map((tag, i) => [tag, value.items[i]])) : undefined;
}

export class RObjectReader {
  private readonly stream: RStream;
  private readonly strings: Strings;
  private readonly marked = { latin1: decoderOf('windows-1252'), utf8: decoderOf('utf-8') };
  /** Symbols and environments are written once, and then referred to by their number. */
  private readonly references: RValue[] = [];
  private readonly fromRecipe = recipeReader();
  private depth = 0;
  private objects = 0;

  constructor(stream: RStream, strings: Strings) {
    this.stream = stream;
    this.strings = strings;
  }

  readFile(): RValue {
    const { stream } = this;
    const [version] = stream.input.list(3, stream.integer);
    if (version !== 2 && version !== 3) throw stream.input.damage('its version is unknown');
    if (version === 3) this.strings.declare(byteText(stream.string(stream.integer())));
    return this.read();
  }

  private read(flags = this.stream.integer()): RValue {
    return this.nested(() => this.readObject(flags));
  }

  private nested<Result>(read: () => Result): Result {
    if (++this.depth > DEEPEST || ++this.objects > MOST_OBJECTS) throw tooIntricate();
    const result = read();
    this.depth--;
    return result;
  }

  private skip(count: number): void {
    for (let i = 0; i < count; i++) this.read();
  }

  private readLength(): number {
    const { integer, input } = this.stream;
    const short = integer();
    const length = short === -1 ? 2 ** 32 * integer() + (integer() >>> 0) : short;
    if (!(Number.isInteger(length) && length >= 0 && length <= input.remaining)) {
      throw input.damage('it holds less than it declares');
    }
    return length;
  }

  private readObject(flags: number): RValue {
    const { stream, references } = this;
    const type = flags & 255;
    if (CONSTANT_TYPES.includes(type)) return OTHER;
    if (PAIR_TYPES.includes(type)) return this.readPairs(flags);
    switch (type) {
      case TYPE.reference: {
        const known = references[(flags >> 8 || stream.integer()) - 1];
        if (!known) throw stream.input.damage('an object is lacking');
        return known;
      }
      case TYPE.symbol:
        references.push({ kind: 'symbol', name: this.readString() });
        return references.at(-1)!;
      case TYPE.environment:
        references.push(OTHER);
        stream.integer();
        this.skip(4);
        return OTHER;
      case TYPE.persistent:
      case TYPE.package:
      case TYPE.namespace:
        stream.integer();
        this.readStrings();
        references.push(OTHER);
        return OTHER;
      case TYPE.alternative: {
        const [about, state, attributes] = stream.input.list(3, () => this.read());
        const name = about.kind === 'pairs' && about.items[0].kind === 'symbol' ? about.items[0].name : '';
        return { ...this.fromRecipe(name, state), attributes: attributesOf(attributes) };
      }
      default: {
        const value = this.readContent(type);
        return flags & FLAG.attributes ? { ...value, attributes: attributesOf(this.read()) } : value;
      }
    }
  }

  /** Of the types whose attributes follow their content. */
  private readContent(type: number): RValue {
    const { stream } = this;
    switch (type) {
      case TYPE.logical:
      case TYPE.integer:
      case TYPE.real: {
        const length = this.readLength();
        const at = stream.numbers(length, type === TYPE.real ? 'real' : 'integer');
        return { kind: type === TYPE.logical ? 'logical' : 'number', length, at };
      }
      case TYPE.strings:
        return this.readStrings();
      case TYPE.list:
      case TYPE.expressions:
        return { kind: 'list', items: stream.input.list(this.readLength(), () => this.read()) };
      case TYPE.complex:
        stream.numbers(2 * this.readLength(), 'real');
        break;
      case TYPE.raw:
        stream.skipRaw(this.readLength());
        break;
      case TYPE.special:
      case TYPE.builtin:
      case TYPE.characters:
        stream.string(Math.max(stream.integer(), 0));
        break;
      case TYPE.pointer:
      case TYPE.weakReference:
        this.references.push(OTHER);
        this.skip(type === TYPE.pointer ? 2 : 0);
        break;
      case TYPE.bytecode:
        stream.integer();
        this.skipBytecode();
        break;
      case TYPE.s4:
        break;
      default:
        throw stream.input.damage('an object is of no known type');
    }
    return OTHER;
  }

  /** Each pair holds the rest of its list, so a loop spares the stack. */
  private readPairs(firstFlags: number): RValue {
    const [items, tags]: [RValue[], string[]] = [[], []];
    let flags = firstFlags;
    for (; PAIR_TYPES.includes(flags & 255); flags = this.stream.integer()) {
      if (flags & FLAG.attributes) this.read();
      const tag = flags & FLAG.tag ? this.read() : OTHER;
      tags.push(tag.kind === 'symbol' ? tag.name : '');
      items.push(this.read());
    }
    this.read(flags);
    return (firstFlags & 255) === TYPE.pair ? { kind: 'pairs', items, tags } : OTHER;
  }

  private readStringBytes(): [flags: number, bytes: Uint8Array] {
    const { stream } = this;
    const [flags, length] = [stream.integer(), stream.integer()];
    if ((flags & 255) !== TYPE.characters) throw stream.input.damage('a string is lacking');
    return [flags, stream.string(length === -1 ? 0 : length)];
  }

  private readString(): string {
    const [flags, bytes] = this.readStringBytes();
    if (!(flags & (FLAG.latin1 | FLAG.utf8))) return this.strings.decode(bytes);
    return this.marked[flags & FLAG.utf8 ? 'utf8' : 'latin1'](bytes).trim();
  }

  /** Keeps where each string stands: most are never asked for, or are repeats that a column stores once. */
  private readStrings(): RValue {
    const { input } = this.stream;
    const starts = new Int32Array(this.readLength());
    for (let i = 0; i < starts.length; i++) {
      starts[i] = input.position;
      this.readStringBytes();
    }
    const at = (position: number): string => {
      if (!(position in starts)) return '';
      input.position = starts[position];
      return this.readString();
    };
    return { kind: 'text', length: starts.length, at };
  }

  private skipBytecode(): void {
    this.read();
    for (let constants = this.readLength(); constants > 0; constants--) {
      const type = this.stream.integer();
      this.nested(() => (type === TYPE.bytecode ? this.skipBytecode() : this.skipCompiledCall(type)));
    }
  }

  /** Among the constants of compiled code, calls are written in a way of their own, so that they can share parts. */
  private skipCompiledCall(firstType: number): void {
    const { integer } = this.stream;
    for (let type = firstType; ; type = integer()) {
      if (type === TYPE.sharedCallUse) return void integer();
      if (type === TYPE.sharedCall) [, type] = [integer(), integer()];
      const hasAttributes = type === TYPE.pairWithAttributes || type === TYPE.callWithAttributes;
      if (!hasAttributes && type !== TYPE.pair && type !== TYPE.call) return this.skip(1);
      this.skip(hasAttributes ? 2 : 1);
      this.nested(() => this.skipCompiledCall(integer()));
    }
  }
}
