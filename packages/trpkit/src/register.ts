// `node --import trpkit/register app.js`. This is the one entry that does something when it is imported.
import { register } from "../../plugins/src/runtime/register.ts";

register();
