import { mountCaption } from "./page/caption";
import { mountChoices } from "./page/choices";
import { byId } from "./page/dom";
import { mountFiles } from "./page/files";
import { mountFindings } from "./page/findings";
import { mountKeys } from "./page/keys";
import { mountCards } from "./page/layout/cards";
import { mountShape } from "./page/layout/shape";
import { mountSplitters } from "./page/layout/splitters";
import { mountTraceWidth } from "./page/layout/trace-width";
import { mountMenus } from "./page/menus";
import { mountOutcomes } from "./page/outcomes";
import { mountPicture } from "./page/picture";
import { mountRule } from "./page/rule";
import { mountSettings } from "./page/settings";
import { mountShare } from "./page/share";
import { mountTheme } from "./page/theme";
import { mountThreads } from "./page/threads";
import { mountTrace } from "./page/trace";
import { mountTransport } from "./page/transport";
import { mountVariables } from "./page/variables";
import { mountVerdict } from "./page/verdict";
import { mountViews } from "./page/views";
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
mountShape();
void openAtStart();
mountEditor();
mountCards();
mountSplitters();
mountTraceWidth();
mountViews();
mountPicture();
mountTransport();
mountCaption();
mountChoices();
mountVerdict();
mountFindings();
mountOutcomes();
mountTrace();
mountRule();
mountThreads();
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
