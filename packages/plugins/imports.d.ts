// The types of the imports that the plugins provide. The declarations of both plugins refer to this file.
declare module "*.trp" {
  const dictionary: import("trpkit/reader").Dictionary;
  export default dictionary;
}

declare module "*?trp" {
  const dictionary: import("trpkit/reader").Dictionary;
  export default dictionary;
}
