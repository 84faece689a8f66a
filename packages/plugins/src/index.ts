// What the command needs. Each plugin is imported from its own file, so that its types need no other tool's.
export { headerSource } from "./source/c-header.ts";
export { isCName, isTakenInC } from "./source/c-names.ts";
export type { CheckedFile } from "./source/checked-file.ts";
export { declarations } from "./source/declarations.ts";
export { type InferredTypes, inferTypes, typesModule } from "./source/infer-types.ts";
export { exportableMembers, isBareExport } from "./source/members.ts";
export { isJavaScriptName, type ModuleForm, moduleSource } from "./source/module.ts";
