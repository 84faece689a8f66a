// The internal properties that the build gives short names. A user's minifier has to leave every property as it is, so only
// the build can do this. It takes half a KiB off the bundle of `open`.
//
// A name is shortened wherever it occurs, in every package. So it must not be one that users, a runtime or a tool see, nor
// one in the messages of the encoder's helper threads, which are built apart. bundle-size.test.ts checks what it can.
export const INTERNAL_NAMES = `
  advance afters ahead arc arcBelow arcs bits bodyEnd bodyStart book budget byPosition bytesFor child codeBytes
  continuations dataEnd declared descend detail down eachKey emptyKey endRank enter firstBytes fitted foldAnew foldBlock
  follow forEachChanged hasArray hasValues hide hitsAt hotBits hotHead hotHeads hotNodes hotRow idAt indexIn indexOfId
  inside integers isBuiltIn isIgnored isPrefix isSettled jumps keptOrder keySection lastArc layouts lettersOf listRanks
  locate locateLast lookAhead lookahead lowBits markedAt markedIndex misses newReader newRow offsets otherFolded pointAt
  presence reach readFolded reused rowBelow scalars seek shape sharesNodes sizedEnd skips slotOf slots snippets spend
  startAt summaries summarize swaps symbols textOf trieEnd trieStart unpack unpackedBound uses valueBook valueOfRank
  valuesAt varint viewed wantInBlock wanted
`.match(/\w+/g);
