// Looks keys up in a double array. Each method is a tight loop for the usual case, where a unit of the text is a symbol and
// has an arc. Where that ends, `walkOn` takes over, which knows every case: tails, characters beyond U+FFFF, and a text of
// the other kind, such as a string for keys that are bytes.
//
// The loops are written out one by one, since a shared step would have to return two numbers. `| 0` lets the engine keep
// plain integers. Reading each array once before a loop has the engine check its type there, and not at every step.
import type { KeyFinder, KeySpace, LazyIterator, PrefixVisitor, ScanMatch, ScanOptions } from "@trpkit/query";
import { spaceOf } from "../core/from-store.ts";
import { type AnyFile, type FileLookup, lookupOf } from "../core/loaded-file.ts";
import type { DoubleArray } from "./double-array.ts";
import { Reserved } from "./graph.ts";
import { scanWith, TableHit } from "./scan.ts";
import { byteOfPoint, MALFORMED, pointAt, widthOfLead, widthOfPoint } from "./utf8.ts";

/** Where a walk stands. */
interface TableState {
  base: number;
  /** 1 if a key ends here, else 0. */
  final: number;
  /** If it has gone part of the way along the tail at `base`, where the next code of that lies. Else 0. */
  inTail: number;
}

/** Makes a file answer from a double array, whose keys from that place on are the file's. */
export function useTable(
  file: AnyFile,
  array: DoubleArray,
  from: TableState = { base: array.rootBase, final: array.emptyKey, inTail: 0 },
): void {
  file.lookup = spaceOf(file).finder = new LookupTable(file, array, from);
}

/** The keys of a double array that start with some prefix, or all of them. Positions count within those. */
class LookupTable implements FileLookup, KeyFinder {
  readonly first: number;
  readonly count: number;
  private readonly array: DoubleArray;
  // The loops save a load by having these at hand.
  private readonly unitCodes: Uint16Array;
  private readonly checks: Int32Array;
  private readonly codeMask: number;
  private readonly bases: Int32Array;
  private readonly baseShift: number;
  private readonly shares: Int32Array;
  private readonly prefixLength: number;
  /** Where the prefix leads. */
  private readonly base: number;
  private readonly final: number;
  private readonly inTail: number;

  constructor(file: AnyFile, array: DoubleArray, from: TableState) {
    ({ first: this.first, count: this.count } = lookupOf(file));
    this.prefixLength = spaceOf(file).prefix.length;
    this.array = array;
    this.unitCodes = array.unitCodes;
    this.checks = array.checks;
    this.codeMask = array.codeMask;
    this.bases = array.bases;
    this.baseShift = array.baseShift;
    this.shares = array.shares;
    this.base = from.base;
    this.final = from.final;
    this.inTail = from.inTail;
  }

  shareWith(subtrie: AnyFile): void {
    const prefix = spaceOf(subtrie).prefix.subarray(this.prefixLength);
    const { array, base, final, inTail } = this;
    // A prefix that no key has leaves it at the leaf.
    const standing = prefix.length > 0 ? { base: 0, final: 0, inTail: 0 } : { base, final, inTail };
    if (prefix.length > 0) this.walkOn(prefix, 0, prefix.length, base, final, undefined, standing);
    useTable(subtrie, array, standing);
  }

  rankOf(text: string | Uint8Array, start: number, end: number, ranked: boolean): number {
    if (!ranked && typeof text === "string" && this.baseShift !== 0 && start < end)
      return this.findUnits(text, start, end);
    const index = this.indexOfSlice(text, start, end);
    return index < 0 ? -1 : this.first + index;
  }

  indexOfSlice(text: string | Uint8Array, start: number, end: number): number {
    if (start === end) return this.final - 1;
    return typeof text === "string" ? this.indexOfUnits(text, start, end) : this.indexOfBytes(text, start, end);
  }

  forEachPrefix(text: string | Uint8Array, start: number, visit: PrefixVisitor): void {
    if (this.final !== 0) visit(start, 0);
    if (typeof text === "string") this.visitUnits(text, start, visit);
    else this.visitBytes(text, start, visit);
  }

  scan<K, V>(space: KeySpace<K, V>, text: string, options: ScanOptions): LazyIterator<ScanMatch<K, V>> {
    return scanWith(this, space, text, options);
  }

  /** For `scan`. It writes a hit at every step, and keeps it only if a key ends there, so it need not branch on that. */
  addHits(text: string, start: number, end: number, hits: Int32Array, found: number): number {
    const { unitCodes, checks, codeMask, bases, baseShift, shares } = this;
    const finalShift = 32 - Math.clz32(codeMask);
    let base = this.base | 0;
    let sum = this.final | 0;
    for (let at = start; at < end; at++) {
      const unit = text.charCodeAt(at);
      const code = unit < unitCodes.length ? unitCodes[unit] : Reserved.None;
      const slot = (base + code) | 0;
      const check = checks[slot];
      if ((check & codeMask) !== code)
        return this.mayGoOn(base, unit, code)
          ? this.addLaterHits(text, start, end, hits, found, { at, base, sum })
          : found;
      base = (bases[slot] >>> baseShift) | 0;
      sum = (sum + shares[slot]) | 0;
      hits[found + TableHit.Start] = start;
      hits[found + TableHit.End] = at + 1;
      hits[found + TableHit.Index] = sum - 1;
      found = (found + TableHit.Words * ((check >> finalShift) & 1)) | 0;
    }
    return found;
  }

  private addLaterHits(
    text: string,
    start: number,
    end: number,
    hits: Int32Array,
    found: number,
    from: { at: number; base: number; sum: number },
  ): number {
    this.walkOn(text, from.at, end, from.base, from.sum, (keyEnd, index) => {
      hits[found + TableHit.Start] = start;
      hits[found + TableHit.End] = keyEnd;
      hits[found + TableHit.Index] = index;
      found += TableHit.Words;
    });
    return found;
  }

  /** Gives -1, or any other number for a key. It reads no shares, and so half as much memory as `indexOfUnits`. */
  private findUnits(text: string, start: number, end: number): number {
    const { unitCodes, checks, codeMask, baseShift } = this;
    let base = this.base | 0;
    const unitCount = unitCodes.length | 0;
    let check = checks[0] & unitCodes[0];
    for (let at = start; at < end; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= unitCount) return this.walkOn(text, at, end, base, 1);
      const code = unitCodes[unit];
      check = checks[(base + code) | 0];
      if ((check & codeMask) !== code) return this.mayGoOn(base, unit, code) ? this.walkOn(text, at, end, base, 1) : -1;
      base = (check >>> baseShift) | 0;
    }
    return (check & (codeMask + 1)) !== 0 ? 0 : -1;
  }

  private indexOfUnits(text: string, start: number, end: number): number {
    const { unitCodes, checks, codeMask, bases, baseShift, shares } = this;
    let base = this.base | 0;
    let sum = this.final | 0;
    const unitCount = unitCodes.length | 0;
    let check = checks[0] & unitCodes[0] & bases[0] & shares[0];
    for (let at = start; at < end; at++) {
      const unit = text.charCodeAt(at);
      if (unit >= unitCount) return this.walkOn(text, at, end, base, sum);
      const code = unitCodes[unit];
      const slot = (base + code) | 0;
      check = checks[slot];
      if ((check & codeMask) !== code)
        return this.mayGoOn(base, unit, code) ? this.walkOn(text, at, end, base, sum) : -1;
      base = (bases[slot] >>> baseShift) | 0;
      sum = (sum + shares[slot]) | 0;
    }
    return (check & (codeMask + 1)) !== 0 ? sum - 1 : -1;
  }

  private indexOfBytes(text: Uint8Array, start: number, end: number): number {
    const { checks, codeMask, bases, baseShift, shares } = this;
    const { byteCodes } = this.array;
    let base = this.base | 0;
    let sum = this.final | 0;
    let check = 0;
    for (let at = start; at < end; at++) {
      const code = byteCodes[text[at]];
      const slot = (base + code) | 0;
      check = checks[slot];
      if ((check & codeMask) !== code)
        return this.mayGoOn(base, text[at], code) ? this.walkOn(text, at, end, base, sum) : -1;
      base = (bases[slot] >>> baseShift) | 0;
      sum = (sum + shares[slot]) | 0;
    }
    return (check & (codeMask + 1)) !== 0 ? sum - 1 : -1;
  }

  private visitUnits(text: string, start: number, visit: PrefixVisitor): void {
    const { unitCodes, checks, codeMask, bases, baseShift, shares } = this;
    let base = this.base | 0;
    let sum = this.final | 0;
    for (let at = start; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      const code = unit < unitCodes.length ? unitCodes[unit] : Reserved.None;
      const slot = (base + code) | 0;
      const check = checks[slot];
      if ((check & codeMask) !== code) {
        if (this.mayGoOn(base, unit, code)) this.walkOn(text, at, text.length, base, sum, visit);
        return;
      }
      base = (bases[slot] >>> baseShift) | 0;
      sum = (sum + shares[slot]) | 0;
      if ((check & (codeMask + 1)) !== 0) visit(at + 1, sum - 1);
    }
  }

  private visitBytes(text: Uint8Array, start: number, visit: PrefixVisitor): void {
    const { checks, codeMask, bases, baseShift, shares } = this;
    const { byteCodes } = this.array;
    let base = this.base | 0;
    let sum = this.final | 0;
    for (let at = start; at < text.length; at++) {
      const code = byteCodes[text[at]];
      const slot = (base + code) | 0;
      const check = checks[slot];
      if ((check & codeMask) !== code) {
        if (this.mayGoOn(base, text[at], code)) this.walkOn(text, at, text.length, base, sum, visit);
        return;
      }
      base = (bases[slot] >>> baseShift) | 0;
      sum = (sum + shares[slot]) | 0;
      if ((check & (codeMask + 1)) !== 0) visit(at + 1, sum - 1);
    }
  }

  /** Whether `walkOn` may get further than a unit for which there was no arc. */
  private mayGoOn(base: number, unit: number, code: number): boolean {
    return (
      (this.checks[base + Reserved.Tail] & this.codeMask) === Reserved.Tail || (code === Reserved.None && unit > 0x7f)
    );
  }

  /**
   * Walks from `base`, with the shares so far in `sum`, along the text from `at` up to `end`. Gives the position of the key
   * that ends there, or -1. It tells `visit` of each key on the way, and `standing` where it got to, if it got to the end.
   */
  private walkOn(
    text: string | Uint8Array,
    at: number,
    end: number,
    base: number,
    sum: number,
    visit?: PrefixVisitor,
    standing?: TableState,
  ): number {
    const { checks, codeMask, bases, baseShift, shares, unitCodes } = this;
    const { isText, byteCodes, otherCodes, tails } = this.array;
    let inTail = base === this.base ? this.inTail : 0;
    let final = 0;
    while (at < end) {
      // One character of the text is one symbol, or the bytes of several.
      let point: number;
      let symbols = 1;
      if (typeof text === "string") {
        point = text.charCodeAt(at++);
        if (point >= 0xd800 && at < end) point = text.codePointAt(at - 1) as number;
        if (point > 0xffff) at++;
        if (!isText) symbols = widthOfPoint(point);
      } else {
        const width = isText ? widthOfLead(text[at]) : 1;
        point = !isText ? text[at] : at + width <= end ? pointAt(text, at, width) : MALFORMED;
        if (point === MALFORMED) return -1;
        at += width;
      }
      for (let index = 0; index < symbols; index++) {
        let code: number;
        if (isText) code = (point < unitCodes.length && unitCodes[point]) || (otherCodes.get(point) ?? Reserved.None);
        else code = byteCodes[symbols > 1 ? byteOfPoint(point, symbols, index) : point];
        let slot = base + Reserved.Tail;
        if (inTail === 0 && (checks[slot] & codeMask) === Reserved.Tail) inTail = shares[slot];
        if (inTail === 0) {
          slot = base + code;
          if ((checks[slot] & codeMask) !== code) return -1;
        } else {
          if (tails[inTail++] !== code) return -1;
          final = 0;
          if (tails[inTail] !== Reserved.None) continue;
        }
        final = (checks[slot] & (codeMask + 1)) !== 0 ? 1 : 0;
        sum += inTail === 0 ? shares[slot] : final;
        base = (bases[slot] >>> baseShift) | 0;
        inTail = 0;
      }
      if (final !== 0) visit?.(at, sum - 1);
    }
    if (standing) Object.assign(standing, { base, final, inTail });
    return final !== 0 ? sum - 1 : -1;
  }
}
