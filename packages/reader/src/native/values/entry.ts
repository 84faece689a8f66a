// An entry of the value book is a number that holds a tag and an argument, such as "an array" and "of 2".
import { Argument, Tag } from "@trpkit/format";

/** The entry of null: a constant with the argument 0. */
export const NULL_ENTRY: number = Tag.Constant;

/** The type of a value. @inline */
export function tagOf(entry: number): Tag {
  return entry & Argument.TagMask;
}

/** The rest of an entry. Its meaning depends on the tag. @inline */
export function argumentOf(entry: number): number {
  return entry >>> Argument.Shift;
}

/** Whether the entry only leads to the value's own code: it is shared, repeat or sized. @inline */
export function isIndirect(entry: number): boolean {
  return tagOf(entry) >= Tag.Shared && tagOf(entry) <= Tag.Sized;
}

/** Whether the entry starts an array or an object of any layout. @inline */
export function isContainer(entry: number): boolean {
  return tagOf(entry) >= Tag.Array;
}

/** Whether the entry spells a phrase of the book's text. @inline */
export function isPhrase(entry: number): boolean {
  return tagOf(entry) < Tag.Raw;
}

/** Where such a phrase starts in the book's text. @inline */
export function phraseStart(entry: number): number {
  return entry >>> (Argument.Shift + Argument.TextStartShift);
}

/** How many bytes such a phrase has. @inline */
export function phraseLength(entry: number): number {
  return (entry >> Argument.Shift) & Argument.TextLengthMask;
}
