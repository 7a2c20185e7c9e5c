// The native engine: speed against the baseline, long sentences, memory, loading and threads.

import { lengthTables } from "./native/length.ts";
import { resourceTables } from "./native/resources.ts";
import { speedTables } from "./native/speed.ts";

speedTables();
lengthTables();
resourceTables();
