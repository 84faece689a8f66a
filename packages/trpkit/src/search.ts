export { TrpError } from "@trpkit/format";
export { type SearchHit, type SearchOptions, search } from "@trpkit/reader";
