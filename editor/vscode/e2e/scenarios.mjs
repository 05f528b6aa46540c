// Runs in one process all the files that can share one VS Code. Each can also be run alone.
import "./extension.test.mjs";
import "./panel.test.mjs";
import "./debugger.test.mjs";
