// Tests that the lookup makes without a branch. Each gives a mask: -1, which is all ones, for yes, and 0 for no.
import { Link } from "@trpkit/format";

/** Whether a link is inline or home, so that a head and its node follow the codes. @inline */
export function nodeFollowsMask(link: Link): number {
  return (((link - Link.Inline) >>> 1) - 1) >> 31;
}

/** Whether two numbers from 0 up are equal. @inline */
export function equalMask(a: number, b: number): number {
  return ((a ^ b) - 1) >> 31;
}

/** Whether `a` is less than `b`. @inline */
export function belowMask(a: number, b: number): number {
  return (a - b) >> 31;
}
