import { isUtf8 } from "node:buffer";
import { characterLength, markLength } from "@trpkit/encoder";
import { fail, MAGIC, TRIEPACK_MAGIC, TrpError, uint32 } from "@trpkit/format";
import { type Chunks, peek } from "./chunks.ts";

/** The byte-order marks, as hex. */
const MARKS = { efbbbf: "utf-8", fffe0000: "utf-32le", "0000feff": "utf-32be", fffe: "utf-16le", feff: "utf-16be" };
const SAMPLE_BYTES = 4096;
const ADVICE = "name its encoding with --encoding, such as windows-1252";

/** The text of a file as valid UTF-8 without a byte-order mark. It may be gzipped, and in any encoding. */
export async function* toUtf8(raw: Chunks, named: string | undefined): Chunks {
  let [head, chunks] = await peek(raw, SAMPLE_BYTES);
  if (head[0] === 0x1f && head[1] === 0x8b) [head, chunks] = await peek(gunzip(chunks), SAMPLE_BYTES);
  const encoding = encodingOf(head.subarray(0, SAMPLE_BYTES), named);
  let first = true;
  for await (const chunk of /^utf-?8$/i.test(encoding) ? checked(chunks) : transcoded(chunks, encoding)) {
    yield first ? chunk.subarray(markLength(chunk)) : chunk;
    first &&= chunk.length === 0;
  }
}

/** Whether bytes start as a `.trp` file of either format does. */
export function isPacked(head: Uint8Array): boolean {
  return head.length >= 14 && [MAGIC, TRIEPACK_MAGIC].includes(uint32(head, 0));
}

async function* gunzip(chunks: Chunks): Chunks {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import("node:zlib"), import("node:stream")]);
  try {
    // The last stream of a pipeline gives any error to its reader.
    yield* pipeline(chunks, createGunzip({ chunkSize: 1 << 18 }), () => {});
  } catch (error) {
    if (error instanceof TrpError) throw error;
    fail("BAD_INPUT", `its gzip data is damaged: ${(error as Error).message}`);
  }
}

/** A byte-order mark counts before a name. Without either, UTF-16 shows in the zero halves of its ASCII and line ends. */
function encodingOf(head: Buffer, named: string | undefined): string {
  if (isPacked(head)) fail("BAD_INPUT", "it is packed already");
  const start = head.toString("hex", 0, 4);
  if (["504b0304", "d0cf11e0"].includes(start))
    fail("BAD_INPUT", "it is a zip file or a workbook, not text: unpack it, or save it as CSV");
  const marked = Object.entries(MARKS).find(([mark]) => start.startsWith(mark))?.[1];
  if (marked || (named !== undefined && !/^utf-?16$/i.test(named))) return marked ?? (named as string);
  const zero = head.indexOf(0);
  if (zero < 0) return named ?? "utf-8";
  let lean = 0;
  for (let at = 0; at + 1 < head.length; at += 2) {
    if (!head[at] && !head[at + 1])
      fail("BAD_INPUT", `it is no text, or UTF-32 without a mark (see byte ${at}): ${ADVICE}`);
    const isBreak = head[at] + head[at + 1] === 10 || head[at] + head[at + 1] === 13;
    if (!head[at] || !head[at + 1]) lean += (head[at] ? 1 : -1) * (isBreak ? 1000 : 1);
  }
  // UTF-8 with a stray zero has line ends of one byte, or too few zeros.
  const breaks = head.filter((byte) => byte === 10).length;
  if (Math.abs(lean) < Math.max(head.length / 4, isUtf8(head) ? 500 * breaks : 0))
    fail("BAD_INPUT", `byte ${zero} is zero, so it is neither UTF-8 text nor plainly UTF-16: ${ADVICE}`);
  return lean > 0 ? "utf-16le" : "utf-16be";
}

/** Follows the line and the column through UTF-8. */
class Position {
  private line = 1;
  private column = 1;
  private last = 0;

  pass(bytes: Uint8Array): this {
    const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    let { line, column } = this;
    for (let at = 0; at < bytes.length; ) {
      // Four bytes from 14 to 127 are four columns.
      const word = at + 4 <= bytes.length ? words.getInt32(at) : 0;
      if (((word - 0x0e0e_0e0e) | word) & 0x8080_8080) {
        for (const end = Math.min(at + 4, bytes.length); at < end; at++) {
          const byte = bytes[at];
          if (byte === 13 || (byte === 10 && (at ? bytes[at - 1] : this.last) !== 13)) line++;
          if (byte === 10 || byte === 13) column = 1;
          else if ((byte & 0xc0) !== 0x80) column++;
        }
      } else {
        at += 4;
        column += 4;
      }
    }
    this.line = line;
    this.column = column;
    this.last = bytes.at(-1) ?? this.last;
    return this;
  }

  toString(): string {
    return `line ${this.line}, column ${this.column}`;
  }
}

async function* checked(chunks: Chunks): Chunks {
  const position = new Position();
  let passed = 0;
  const check = (bytes: Uint8Array): Uint8Array => {
    if (!isUtf8(bytes)) {
      let at = 0;
      while (bytes[at] < 0x80 || characterLength(bytes, at)) at += bytes[at] < 0x80 ? 1 : characterLength(bytes, at);
      fail("BAD_INPUT", `byte ${passed + at} (${position.pass(bytes.subarray(0, at))}) is not valid UTF-8: ${ADVICE}`);
    }
    passed += bytes.length;
    position.pass(bytes);
    return bytes;
  };
  // The last character of a piece may be cut, so it waits for the next.
  let held: Uint8Array = new Uint8Array();
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    let end = bytes.length;
    while (end > bytes.length - 4 && bytes[end - 1] >= 0x80 && bytes[--end] < 0xc0);
    held = bytes.subarray(end);
    yield check(bytes.subarray(0, end));
  }
  yield check(held);
}

/** Whether `--encoding` takes this name. */
export async function isEncoding(name: string): Promise<boolean> {
  return (await import("iconv-lite")).default.encodingExists(name) && !/^(hex|base64)$/i.test(name);
}

async function* transcoded(chunks: Chunks, encoding: string): Chunks {
  if (!(await isEncoding(encoding))) fail("BAD_INPUT", `the encoding ${encoding} is not known`);
  const decoder = (await import("iconv-lite")).default.getDecoder(encoding as "utf8");
  const unit = /^(utf-?16|ucs-?2)/i.test(encoding) ? 2 : /^utf-?32/i.test(encoding) ? 4 : 1;
  // The decoder gives U+FFFD for what it cannot read, but passes UTF-16 on as it is.
  const fault = unit === 2 ? /\p{Cs}/u : /[\ufffd\p{Cs}]/u;
  const position = new Position();
  const convert = (text: string): Uint8Array => {
    const at = text.search(fault);
    const bytes = Buffer.from(at < 0 ? text : text.slice(0, at));
    position.pass(bytes);
    return at < 0 ? bytes : fail("BAD_INPUT", `the character at ${position} is not valid ${encoding}: ${ADVICE}`);
  };
  let held = "";
  let size = 0;
  for await (const chunk of chunks) {
    size += chunk.length;
    const text = held + decoder.write(Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length));
    held = /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : "";
    yield convert(text.slice(0, text.length - held.length));
  }
  yield convert(size % unit ? "\ud800" : held + (decoder.end() ?? ""));
}
