import { mountCheck } from "./page/check";
import { byId } from "./page/dom";
import { mountFiles } from "./page/files";
import { mountInspector } from "./page/inspector";
import { mountKeys } from "./page/keys";
import { mountMenus } from "./page/menus";
import { mountPicture } from "./page/picture";
import { mountPrompt } from "./page/prompt";
import { mountSettings } from "./page/settings";
import { mountShare } from "./page/share";
import { mountSplitter } from "./page/splitter";
import { mountTheme } from "./page/theme";
import { mountTrace } from "./page/trace";
import { mountTransport } from "./page/transport";
import { mountVariables } from "./page/variables";
import { mountEditor } from "./source/editor";
import { checkEachVersion } from "./state/checker";
import { openAtStart } from "./state/documents";
import { pauseOnEdits } from "./state/player";
import { followChanges } from "./state/run";

function mountDialogs(): void {
  byId("help").addEventListener("click", () => byId<HTMLDialogElement>("help-dialog").showModal());
  for (const closer of document.querySelectorAll("[data-close]")) {
    closer.addEventListener("click", () => closer.closest("dialog")?.close());
  }
}

mountTheme();
void openAtStart();
mountEditor();
mountPicture();
mountSplitter();
mountTransport();
mountPrompt();
mountCheck();
mountTrace();
mountInspector();
mountVariables();
mountSettings();
mountMenus();
mountFiles();
mountShare();
mountDialogs();
mountKeys();
followChanges();
checkEachVersion();
pauseOnEdits();
