// The types of the imports that the plugins provide. The declarations of every plugin refer to this file.
declare module "*.trp" {
  const dictionary: import("trpkit/reader").Dictionary;
  export default dictionary;
}

declare module "*?trp" {
  const dictionary: import("trpkit/reader").Dictionary;
  export default dictionary;
}

// Like the result of `JSON.parse`, a view and its members have the type `any`, until `trp types --declare` is run.
declare module "*?trp=view";

declare module "*?trp=core" {
  const file: import("trpkit/core").LoadedFile;
  export default file;
}

declare module "*?trp=url" {
  const url: string;
  export default url;
}
