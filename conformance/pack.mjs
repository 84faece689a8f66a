import { encode, encodeJson } from "trpkit";
import { bytesKeys, hashedKeys, intKeys, sequenceKeys } from "trpkit/keys";
import { modelOf } from "./model.mjs";

const bytesOf = (word) => Buffer.from(word.slice(1), "hex");

function toValue(model) {
  if (Array.isArray(model)) return model.map(toValue);
  if (model instanceof Map) return Object.fromEntries([...model].map(([key, value]) => [bytesOf(key), toValue(value)]));
  const read = { d: (bytes) => bytes.readDoubleBE(), i: () => BigInt(model.slice(1)), s: String, b: (bytes) => bytes }[
    model[0]
  ];
  return read ? read(bytesOf(model)) : JSON.parse(model);
}

/** Packs an input with the options of a case. */
export function pack(name, text, { keepOrder, keyCodec, weighted, search } = {}) {
  const options = {
    keepOrder,
    keyCodec:
      keyCodec && ({ bytes: bytesKeys, int: intKeys, sequence: sequenceKeys }[keyCodec] ?? hashedKeys(keyCodec)),
    weight: weighted && Number,
    search: search && { fields: search.fields, weight: (record) => record[search.weight] },
  };
  if (name.endsWith(".json")) return encodeJson(text, options);
  return encode(name.endsWith(".txt") ? new Set(text.match(/.+/g)) : toValue(modelOf(name, text)), options);
}
