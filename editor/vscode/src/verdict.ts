import * as vscode from "vscode";
import { isServed, type Subject } from "./documents";
import type { Status } from "./protocol";
import type { Server } from "./server";

interface Look {
  icon: string;
  tooltip: string;
  command?: string;
  background?: "error" | "warning";
}

const PROBLEMS = "workbench.actions.view.problems";

const LOOKS: Record<Status["verdict"] | "starting" | "stopped", Look> = {
  starting: { icon: "loading~spin", tooltip: "Starting the language server." },
  stopped: {
    icon: "debug-disconnect",
    tooltip: "The language server is not running. Click to start it.",
    command: "zipper.restartServer",
    background: "warning",
  },
  invalid: { icon: "circle-slash", tooltip: "Not checked. Click to see the errors.", command: PROBLEMS },
  checking: { icon: "loading~spin", tooltip: "Searching every run." },
  safe: { icon: "pass", tooltip: "No run fails. Click to see any warnings.", command: PROBLEMS },
  unsafe: {
    icon: "error",
    tooltip: "Some run fails. Click to replay it.",
    command: "zipper.replay",
    background: "error",
  },
  unknown: {
    icon: "question",
    tooltip: "The search ran out of its budget. Click to search longer.",
    command: "zipper.check",
    background: "warning",
  },
};

/** Shows the verdict in the status bar. */
export function showVerdict(server: Server, subject: Subject, subscriptions: vscode.Disposable[]): void {
  const item = vscode.window.createStatusBarItem("verdict", vscode.StatusBarAlignment.Left);
  item.name = "Zipper Verdict";

  function update(): void {
    const active = vscode.window.activeTextEditor?.document ?? subject.document;
    const status = server.statusOf(active);
    const isShown = active && isServed(active);
    void vscode.commands.executeCommand("setContext", "zipper.stepping", Boolean(status?.position));
    if (!isShown) {
      item.hide();
      return;
    }
    const isStopped = server.state === "stopped";
    const look = LOOKS[status?.verdict ?? (isStopped ? "stopped" : "starting")] ?? LOOKS.unknown;
    item.text = `$(${look.icon}) ${status?.summary ?? (isStopped ? "Zipper is not running" : "Zipper")}`;
    item.tooltip = `Zipper: ${look.tooltip}`;
    item.command = look.command;
    item.backgroundColor =
      look.background && new vscode.ThemeColor(`statusBarItem.${look.background}Background`);
    item.show();
  }

  subscriptions.push(
    item,
    server.onChange(update),
    subject.onChange(update),
    vscode.window.onDidChangeActiveTextEditor(update),
  );
  update();
}
