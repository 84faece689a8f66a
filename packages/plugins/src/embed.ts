import type { KeyCodecName } from "@trpkit/format";

const RESERVED = {
  js: `arguments await break case catch class const continue debugger default delete do else enum eval export extends false
    finally for function globalThis if implements import in instanceof interface let new null package private protected public
    return static super switch this throw true try typeof undefined var void while with yield`,
  c: `auto bool break case char const continue default do double else enum extern false float for goto if inline int long
    main register restrict return short signed sizeof static struct switch true typedef union unsigned void volatile while
    _Bool _Complex _Imaginary`,
};

export function isIdentifier(name: string, language: keyof typeof RESERVED): boolean {
  const form = language === "c" ? /^[A-Za-z_]\w*$/ : /^[\p{ID_Start}_$][\p{ID_Continue}$]*$/u;
  return form.test(name) && !RESERVED[language].split(/\s+/).includes(name);
}

/** A module whose default export is the dictionary. It is valid as JavaScript and as TypeScript. The bytes have been checked. */
export function* moduleSource(bytes: Uint8Array, keyCodec: KeyCodecName, name: string): Generator<string> {
  const isHash = !["text", "bytes", "int", "sequence"].includes(keyCodec);
  yield `import { open as ${name}$open } from "trpkit/reader";\n`;
  if (keyCodec !== "text") yield `import { ${isHash ? "hashed" : keyCodec}Keys as ${name}$keys } from "trpkit/keys";\n`;
  yield `\nconst ${name}$text = globalThis.atob("`;
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; at += 3 << 18) yield buffer.toString("base64", at, at + (3 << 18));
  const codec = keyCodec === "text" ? "" : `, keyCodec: ${name}$keys${isHash ? `("${keyCodec}")` : ""}`;
  yield `");
const ${name}$bytes = new globalThis.Uint8Array(${name}$text.length);
for (let at = 0; at < ${name}$bytes.length; at++) ${name}$bytes[at] = ${name}$text.charCodeAt(at);

export const ${name} = ${name}$open(${name}$bytes, { verify: false${codec} });
export default ${name};
`;
}

/** A C header with the bytes as a `const` array. */
export function* headerSource(bytes: Uint8Array, name: string): Generator<string> {
  yield `/* Open it with trp_open(&file, ${name}, sizeof ${name}, 1). */\n`;
  yield `#ifndef TRP_EMBED_${name}\n#define TRP_EMBED_${name}\n\nstatic const unsigned char ${name}[${bytes.length}] = {\n`;
  for (let start = 0; start < bytes.length; start += 24_000) {
    let lines = "";
    for (let at = start; at < Math.min(bytes.length, start + 24_000); at += 24)
      lines += `  ${bytes.subarray(at, at + 24).join()},\n`;
    yield lines;
  }
  yield "};\n\n#endif\n";
}
