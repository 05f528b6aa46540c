import * as vscode from "vscode";
import { Commands } from "./commands";
import { Subject } from "./documents";
import { offerExports } from "./exports";
import { offerDebugger } from "./launch";
import { showMarkers } from "./markers";
import { offerPanel } from "./panel";
import { Server } from "./server";
import { Tandem } from "./tandem";
import { showVerdict } from "./verdict";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const { subscriptions } = context;
  const subject = new Subject(subscriptions);
  const commands = new Commands(
    subject,
    (document) => server?.statusOf(document)?.position,
    (document, result) => tandem.lead(document, result),
  );
  server = new Server(context, { executeCommand: (...call) => commands.execute(...call) });
  const tandem: Tandem = new Tandem(server, subscriptions);

  showVerdict(server, subject, subscriptions);
  showMarkers(server, tandem, context);
  offerPanel(server, subject, context);
  subscriptions.push(
    ...offerDebugger(server, subject),
    ...offerExports(server, subject),
    vscode.commands.registerCommand("zipper.restartServer", () => server?.restart()),
    vscode.commands.registerCommand("zipper.newProgram", async () => {
      await vscode.window.showTextDocument(await vscode.workspace.openTextDocument({ language: "zipper" }));
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
