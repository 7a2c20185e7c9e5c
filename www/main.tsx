import "./styles/tokens.css";
import "./styles/base.css";
import "./styles/classes.css";

import { render } from "preact";
import { compiled } from "./engine/thread.ts";
import { started } from "./engine/watch-call.ts";
import { App } from "./shell/app.tsx";
import { acceptDroppedFiles } from "./shell/files.ts";
import { startGuard } from "./state/guard.ts";
import { startStorage } from "./storage/index.ts";

async function start(): Promise<void> {
  // The download overlaps the reading of saved work. The first call reports it if it fails.
  void compiled("core");
  await startStorage();
  startGuard();
  started.value = true;
  acceptDroppedFiles();
  render(<App />, document.getElementById("app") ?? document.body);
}

void start();
