// ws closes a socket whose message is over its limit, and a page would then connect and send it
// again. So such a message is cut short before ws reads it. Its start tells which watch to refuse.
// The frames are those of RFC 6455, section 5.2.
import type { Duplex } from 'node:stream';

const FINAL = 0x80;
const MASKED = 0x80;
const CONTROL = 0x08;
const NOTHING: Buffer = Buffer.alloc(0);

function headerSize(start: Buffer): number {
  const length = start[1] & 0x7f;
  return 2 + (length === 127 ? 8 : length === 126 ? 2 : 0) + (start[1] & MASKED ? 4 : 0);
}

function payloadSize(header: Buffer): number {
  const length = header[1] & 0x7f;
  return length === 127
    ? Number(header.readBigUInt64BE(2))
    : length === 126
      ? header.readUInt16BE(2)
      : length;
}

/** The header of the same frame, as the last of its message and with `size` bytes. */
function shortened(header: Buffer, size: number): Buffer {
  const isMasked = header[1] & MASKED;
  const start = Buffer.from([header[0] | FINAL, isMasked | 127, ...Buffer.alloc(8)]);
  start.writeBigUInt64BE(BigInt(size), 2);
  return Buffer.concat([start, isMasked ? header.subarray(-4) : NOTHING]);
}

class Cutter {
  #most: number;
  /** How many more bytes of the current message may pass. Undefined once it has been cut. */
  #room: number | undefined;
  /** The start of a header whose rest has not come. */
  #start = NOTHING;
  /** What is left of the current frame. */
  #toPass = 0;
  #toDrop = 0;

  constructor(most: number) {
    this.#most = this.#room = most;
  }

  /** The parts of `chunk` that pass. */
  take(chunk: Buffer): Buffer[] {
    const parts: Buffer[] = [];
    let rest = this.#start.length > 0 ? Buffer.concat([this.#start, chunk]) : chunk;
    for (;;) {
      const passed = Math.min(this.#toPass, rest.length);
      const dropped = Math.min(this.#toDrop, rest.length - passed);
      parts.push(rest.subarray(0, passed));
      this.#toPass -= passed;
      this.#toDrop -= dropped;
      rest = rest.subarray(passed + dropped);
      if (rest.length < 2 || rest.length < headerSize(rest)) {
        this.#start = rest.length > 0 ? Buffer.from(rest) : NOTHING;
        return parts.filter(({ length }) => length > 0);
      }
      parts.push(this.#beginFrame(rest.subarray(0, headerSize(rest))));
      rest = rest.subarray(headerSize(rest));
    }
  }

  #beginFrame(header: Buffer): Buffer {
    const size = payloadSize(header);
    const room = this.#room;
    if (header[0] & CONTROL) {
      this.#toPass = size;
      return header;
    }
    this.#toPass = Math.min(size, room ?? 0);
    this.#toDrop = size - this.#toPass;
    const left = room !== undefined && size <= room ? room - size : undefined;
    this.#room = header[0] & FINAL ? this.#most : left;
    return room === undefined ? NOTHING : size > room ? shortened(header, room) : header;
  }
}

/** Lets the readers of `stream` see only the first `most` bytes of each message. `onDrop` is called while the rest arrives. */
export function cutMessages(stream: Duplex, most: number, onDrop: () => void): void {
  const cutter = new Cutter(most);
  const emit = stream.emit.bind(stream) as (name: string, ...rest: unknown[]) => boolean;
  // A stream in between would slow down each write too.
  stream.emit = ((name: string, ...rest: unknown[]): boolean => {
    if (name !== 'data') {
      return emit(name, ...rest);
    }
    const parts = cutter.take(rest[0] as Buffer);
    if (parts.length === 0) {
      onDrop();
    }
    parts.forEach((part) => emit(name, part));
    return true;
  }) as Duplex['emit'];
}
