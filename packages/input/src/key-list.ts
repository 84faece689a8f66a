// The files of `--remove` and `--keep`. Such a list is one key a line, unless it is packed, JSON or plainly a table.
// The command has one set of flags for all its files, so `merge a.csv --header --remove stop.csv` must not cost
// stop.csv its first word.
import { Builder } from "@trpkit/encoder";
import { TrpError } from "@trpkit/format";
import { addText } from "./add-text.ts";
import { Byte, inOnePiece, readAll } from "./chunks.ts";
import { type Description, describe, type InputStart, type TableDescription } from "./describe/describe.ts";
import { extensionOf, formatOfExtension } from "./describe/format.ts";
import { rowsOf, shareOf } from "./describe/sample.ts";
import { openEither } from "./open-either.ts";
import type { InputOptions } from "./options.ts";
import { packedKeys } from "./packed.ts";
import { nodePlatform } from "./text/node-platform.ts";
import { toUtf8 } from "./text/to-utf8.ts";

const OPEN_OBJECT = "{".charCodeAt(0);
/** Whether a list is a table is told from this many rows. */
const SAMPLE_ROWS = 100;

/** The keys of any file. `sharesFlags` says that the flags for reading were given for another input too. */
export async function readKeyList(
  name: string,
  options: InputOptions & { maxUnpackedBytes?: number },
  sharesFlags: boolean,
): Promise<Builder> {
  const { keyCodec, normalize, encoding, comment, skipKeyless, onWarning } = options;
  const { store, chunks } = await openEither(name, options);
  const plain = { keyCodec, normalize, comment, skipKeyless, encoding: "utf-8", onDuplicate: "first" } as const;
  if (store) return packedKeys(store, plain);
  const bytes = await readAll(toUtf8({ chunks }, encoding, nodePlatform));
  const head = { name, bytes, isWhole: true };
  const read = async (flags: InputOptions): Promise<Builder> => {
    const warnings: string[] = [];
    const builder = new Builder(plain);
    const chosen = { ...plain, ...flags, onWarning: (message: string) => warnings.push(message) };
    const isObject =
      describe(head, chosen)?.format === "json" && bytes.find((byte) => byte > Byte.Space) === OPEN_OBJECT;
    const input = { name, chunks: inOnePiece(bytes), size: bytes.length };
    await addText(builder, input, { ...chosen, asKeys: !isObject }, nodePlatform);
    for (const warning of warnings) onWarning?.(warning);
    return builder;
  };
  const readIfFitting = async (flags: InputOptions): Promise<Builder> =>
    read(fitted(head, describe(head, { ...plain, ...flags }), flags));

  const { inputFormat, delimiter, split, quotes, header, headerLine, key } = options;
  const flags = { inputFormat, delimiter, split, quotes, header, key };
  if (!sharesFlags && Object.values({ ...flags, headerLine }).some((value) => value !== undefined))
    return read({ ...flags, headerLine });
  // The flags may not be meant for this file. So its extension goes before them, a plain list ignores them, and so does
  // any file that they do not fit.
  const isNamed = formatOfExtension(extensionOf(name)) !== undefined;
  const alone = isNamed ? undefined : describe(head, plain);
  if (alone?.format === "lines" && alone.warnings.length === 0) return read({});
  return readIfFitting(isNamed ? { quotes, header, key } : flags).catch((error) =>
    error instanceof TrpError ? readIfFitting({}) : Promise.reject(error),
  );
}

/** These flags if the file that they describe is no table or plainly one, and else those that read a key a line. */
function fitted(head: InputStart, description: Description | undefined, flags: InputOptions): InputOptions {
  if (description?.format !== "table") return flags;
  const widths = widthsOf(head, description);
  const isColumnNamed = flags.key !== undefined && description.header?.names.length === 1 && !Number(flags.key);
  if (isColumnNamed || shareOf(widths, (width) => width > 1) > 0.5) return flags;
  // A spreadsheet saves a lone column with quotes around the keys that need them.
  const { delimiter } = description.dialect;
  return widths.every((width) => width === 1)
    ? { delimiter, quotes: flags.quotes, header: false }
    : { inputFormat: "lines" };
}

function widthsOf({ bytes }: InputStart, { dialect, comment }: TableDescription): number[] {
  const widths: number[] = [];
  for (const { cells } of rowsOf(bytes, true, dialect, comment)) if (widths.push(cells.length) === SAMPLE_ROWS) break;
  return widths;
}
