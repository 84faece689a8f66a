// A byte-pair tokenizer, as language models use, both ways from one file. The tokens are the keys, and the order that the
// file keeps is their ids. Try: node examples/bpe.mjs "the thin hen"
import { fileURLToPath } from "node:url";
import { accelerate, encode, open } from "trpkit";
import { bytesKeys } from "trpkit/keys";

/** Packs the tokens, each a `Uint8Array`, in the order of their ids. Every single byte must be one of them. */
export const packTokens = (tokens) => encode(new Set(tokens), { keyCodec: bytesKeys, keepOrder: "all" });

/** `pattern` is the vocabulary's own regular expression, which cuts a text into the pieces that no token crosses. */
export function openTokenizer(file, pattern) {
  const vocabulary = accelerate(open(file, { keyCodec: bytesKeys }));
  const idOfSlice = (text, start, end) => vocabulary.idAt(vocabulary.indexOfSlice(text, start, end));
  const nextPiece = new RegExp(pattern, "uy");
  const [encoder, decoder] = [new TextEncoder(), new TextDecoder("utf-8", { ignoreBOM: true })];
  const seen = Array(vocabulary.size);
  let bytes = new Uint8Array(1024);
  // For the part of a piece that starts at each byte: where it ends, and the id that it would have if joined to the next.
  const [ends, joined] = [[], []];

  /** Starts with single bytes, and joins the two neighbours that give the lowest id until no two give a token. */
  function merge(piece, ids) {
    if (3 * piece.length > bytes.length) bytes = new Uint8Array(3 * piece.length);
    const length = encoder.encodeInto(piece, bytes).written;
    const joinedAt = (at) => (ends[at] < length ? idOfSlice(bytes, at, ends[ends[at]]) : -1);
    for (let at = 0; at < length; at++) ends[at] = at + 1;
    for (let at = 0; at < length; at++) joined[at] = joinedAt(at);
    for (;;) {
      let best = -1;
      let beforeBest = -1;
      for (let at = 0, before = -1; at < length; before = at, at = ends[at]) {
        if (joined[at] < 0 || (best >= 0 && joined[at] >= joined[best])) continue;
        best = at;
        beforeBest = before;
      }
      if (best < 0) break;
      ends[best] = ends[ends[best]];
      joined[best] = joinedAt(best);
      if (beforeBest >= 0) joined[beforeBest] = joinedAt(beforeBest);
    }
    for (let at = 0; at < length; at = ends[at]) ids.push(idOfSlice(bytes, at, ends[at]));
  }

  /** The text of a token, or its bytes if they are no whole characters. */
  function tokenOf(id) {
    const token = vocabulary.keyOfId(id);
    if (!token) throw new RangeError(`no token has the id ${id}`);
    const text = decoder.decode(token);
    return text.includes("\ufffd") ? token : text;
  }

  return {
    encode(text) {
      const ids = [];
      for (let start = 0; start < text.length; start = nextPiece.lastIndex) {
        nextPiece.lastIndex = start;
        if (!nextPiece.test(text) || nextPiece.lastIndex === start) throw new Error(`no piece at index ${start}`);
        const id = idOfSlice(text, start, nextPiece.lastIndex);
        if (id >= 0) ids.push(id);
        else merge(text.slice(start, nextPiece.lastIndex), ids);
      }
      return ids;
    },

    decode(ids) {
      let text = "";
      // The bytes of the last tokens, if those hold parts of characters.
      const parts = [];
      const takeParts = () => decoder.decode(new Uint8Array(parts.splice(0)));
      for (const id of ids) {
        // A text uses few of the tokens, and most of those often.
        seen[id] ??= tokenOf(id);
        const token = seen[id];
        if (typeof token !== "string") for (const byte of token) parts.push(byte);
        else text += parts.length > 0 ? takeParts() + token : token;
      }
      return text + takeParts();
    },
  };
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const singles = Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte));
  const merged = ["he", "th", "in", "the", " th"].map((token) => new TextEncoder().encode(token));
  const tokenizer = openTokenizer(packTokens([...singles, ...merged]), /\s*\S+|\s+/);
  const ids = tokenizer.encode(process.argv[2] ?? "the thin hen");
  console.log(ids.join(" "), "→", ids.map((id) => tokenizer.decode([id])).join("|"));
}
