import { type JestPreset, jestPreset } from "../../plugins/src/jest/preset.ts";

/** The preset for Jest. Name it as `preset: "trpkit/jest"`, or spread it into settings that have another preset. */
const preset: JestPreset = /* @__PURE__ */ jestPreset();
export default preset;
