// The internal properties that the build gives short names. A user's minifier has to leave every property as it is, so only
// the build can do this. It takes half a KiB off the bundle of `open`.
//
// A name is shortened wherever it occurs, in every package. So it must not be one that users, a runtime or a tool see, nor
// one in the messages of the encoder's helper threads, which are built apart. bundle-size.test.ts checks what it can.
export const INTERNAL_NAMES = `
  above advance afters ahead arc arcBelow arcs bits book budget byPosition bytesFor child codeBytes
  continuations dataEnd declared decoded descend detail down eachKey emptyKey endRank enter final finder firstBytes
  fitted foldAnew foldBlock folding follow forEachChanged hasArray hasValues hide history hitsAt hotBits hotHead
  hotHeads hotNodes hotRow indexIn indexOfId inside integers inverted isBuiltIn isFull isIgnored isPrefix isSettled
  isText jumps keptOrder keySection lacks lastArc layouts lettersOf listRanks locate locateLast lookahead lookAhead
  lowBits machine makeRoom markedAt markedIndex misses nameOf near newReader newRow offsets otherFolded passed pointAt
  presence ranks reach readFolded results reused rowBelow scalars seek sets shape shapes sharesNodes shareWith sizedEnd
  skips slotOf slots snippets spend startAt summaries summarize swaps symbols textOf trieEnd trieStart unpack
  unpackedBound uses valueBook valueOfRank valuesAt varint viewed visits wanted wantInBlock whileFrozen
`.match(/\w+/g);
