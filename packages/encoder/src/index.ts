export { Builder } from "./content/builder.ts";
export type { Progress } from "./content/content.ts";
export { Encoder, encode, encodeJson } from "./encode.ts";
export { addJson } from "./from-json.ts";
export { CHOICES, type EncodeOptions } from "./options.ts";
export { characterLength, markLength, placeIn } from "./utf8.ts";
