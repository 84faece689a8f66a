// Reads the IP addresses of ip-ranges.mjs and ip-blocks.mjs.
import { isIP } from "node:net";

/** The 16 bytes of an address. An IPv4 address gets those of ::ffff:a.b.c.d, so that one file holds both kinds. */
export function addressBytes(address) {
  const version = isIP(address);
  if (version === 0) throw new TypeError(`${address} is no IP address`);
  const bytes = new Uint8Array(16);
  if (version === 4) bytes[10] = bytes[11] = 0xff;
  let length = version === 4 ? 12 : 0;
  // Where "::" stands for zeros, and the current group of digits, read both as decimal and as hex.
  let gap = -1;
  let [decimal, hex, digits, isDotted] = [0, 0, 0, false];
  for (let at = 0; at <= address.length; at++) {
    const character = at < address.length ? address[at] : "%";
    if (character !== "." && character !== ":" && character !== "%") {
      const code = address.charCodeAt(at);
      const digit = code <= 57 ? code - 48 : (code | 32) - 87;
      decimal = 10 * decimal + digit;
      hex = 16 * hex + digit;
      digits++;
      continue;
    }
    isDotted ||= character === ".";
    if (isDotted) bytes[length++] = decimal;
    else if (digits === 0) gap = length;
    else {
      bytes[length++] = hex >> 8;
      bytes[length++] = hex;
    }
    decimal = hex = digits = 0;
    if (character === "%") break;
  }
  return gap < 0 ? bytes : bytes.copyWithin(16 - length + gap, gap, length).fill(0, gap, 16 - length + gap);
}
