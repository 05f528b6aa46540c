// Picks the zls to run, and tells the user what is wrong with it.
import * as vscode from "vscode";
import { faultOf, resolveOutside, resolveSetting } from "./binary";

export interface Zls {
  command: string;
  /** Set in Restricted Mode, so that a wrapper script finds nothing of the workspace in its working folder. */
  cwd?: string;
}

export function pathSetting(): string {
  return vscode.workspace.getConfiguration("zipper").get("path", "").trim();
}

/** Throws if the program cannot be our server. */
export async function findZls(context: vscode.ExtensionContext): Promise<Zls> {
  const named = namedZls();
  const command = named ?? context.asAbsolutePath(process.platform === "win32" ? "bin/zls.exe" : "bin/zls");
  const cwd = vscode.workspace.isTrusted ? undefined : context.extensionPath;
  const fault = await faultOf(command, cwd);
  if (!fault) return { command, cwd };
  void advise(fault, named !== undefined);
  throw new Error(fault);
}

function namedZls(): string | undefined {
  const setting = pathSetting();
  if (!setting) return undefined;
  const folders = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
  if (vscode.workspace.isTrusted) return resolveSetting(setting, folders[0]);
  const command = resolveOutside(setting, folders, process.env.PATH ?? "");
  if (!command) {
    void vscode.window.showInformationMessage(
      "The setting zipper.path names no program outside this workspace. Until you trust the workspace, the zls that comes with the extension runs in its place.",
    );
  }
  return command;
}

async function advise(fault: string, isFromSetting: boolean): Promise<void> {
  const advice = isFromSetting
    ? "Clear the setting zipper.path to use the zls that comes with the extension, or give the full path of Zipper's."
    : `Install the extension's package for ${process.platform}-${process.arch}, or name a zls in the setting zipper.path.`;
  if (await vscode.window.showErrorMessage(`${fault} ${advice}`, "Open Setting")) {
    const isOfWorkspace = vscode.workspace.getConfiguration("zipper").inspect("path")?.workspaceValue;
    const open = isOfWorkspace ? "workbench.action.openWorkspaceSettings" : "workbench.action.openSettings";
    await vscode.commands.executeCommand(open, { query: "zipper.path" });
  }
}
