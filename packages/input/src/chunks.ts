export type Chunks = AsyncIterable<Uint8Array>;

/** At least the first `length` bytes of a stream if it has them, and the whole stream again. @internal */
export async function peek(chunks: Chunks, length: number): Promise<[head: Buffer, all: Chunks]> {
  const iterator = chunks[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  for (let size = 0; size < length; ) {
    const next = await iterator.next();
    if (next.done) break;
    taken.push(next.value);
    size += next.value.length;
  }
  const head = Buffer.concat(taken);
  async function* all(): Chunks {
    try {
      yield head;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  return [head, all()];
}

/** The same bytes in pieces that end with a line. A line is cut only when it has more than `longest` bytes. @internal */
export async function* wholeLines(chunks: Chunks, longest = Infinity): AsyncGenerator<Buffer> {
  let held: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of chunks) {
    // A CR at the very end may be half of a CRLF.
    let end = chunk.length;
    while (end > 0 && chunk[end - 1] !== 10 && (chunk[end - 1] !== 13 || end === chunk.length)) end--;
    if (end > 0 || size > longest) {
      yield Buffer.concat([...held, chunk.subarray(0, end)]);
      held = [];
      size = 0;
    }
    held.push(chunk.subarray(end));
    size += chunk.length - end;
  }
  yield Buffer.concat(held);
}
