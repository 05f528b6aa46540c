import { homedir } from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { messageOf } from "../../../www/src/page/dom";
import type { Subject } from "./documents";
import type { Server } from "./server";

const FORMATS = [
  { command: "zipper.exportPromela", to: "promela", name: "Promela", extension: "pml" },
  { command: "zipper.exportUppaal", to: "uppaal", name: "UPPAAL", extension: "xml" },
];

export function offerExports(server: Server, subject: Subject): vscode.Disposable[] {
  return FORMATS.map(({ command, to, name, extension }) =>
    vscode.commands.registerCommand(command, async () => {
      const document = subject.demand();
      try {
        const model = document && (await server.asker(document)("zipper/export", { to }));
        const file = model && (await saveBeside(document, name, extension, model.text));
        if (file) await vscode.window.showTextDocument(file);
      } catch (error) {
        void vscode.window.showErrorMessage(messageOf(error));
      }
    }),
  );
}

/** Asks where to write a file that was made from a program. Returns nothing if the user declines. */
export async function saveBeside(
  { uri, isUntitled }: vscode.TextDocument,
  kind: string,
  extension: string,
  text: string,
): Promise<vscode.Uri | undefined> {
  const { dir, name } = path.parse(uri.fsPath);
  const folder = isUntitled ? (vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir()) : dir;
  const file = await vscode.window.showSaveDialog({
    defaultUri: vscode.Uri.file(path.join(folder, `${name}.${extension}`)),
    filters: { [kind]: [extension] },
  });
  if (file) await vscode.workspace.fs.writeFile(file, Buffer.from(text));
  return file;
}
