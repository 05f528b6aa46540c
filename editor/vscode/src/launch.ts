// Starts zls dap: from F5, from a finding, or from a configuration of the user's.
import path from "node:path";
import * as vscode from "vscode";
import { documentAt, isServed, type Subject } from "./documents";
import type { Server } from "./server";

export const DEBUG_TYPE = "zipper";

const BLANK = { type: DEBUG_TYPE, request: "launch" };

interface FindingPlace {
  line: number;
  character: number;
  kind: string;
}

export function offerDebugger(server: Server, subject: Subject): vscode.Disposable[] {
  return [
    vscode.debug.registerDebugAdapterDescriptorFactory(DEBUG_TYPE, {
      async createDebugAdapterDescriptor() {
        const { command, cwd } = await server.executable();
        return new vscode.DebugAdapterExecutable(command, ["dap"], { cwd });
      },
    }),
    vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
      async resolveDebugConfiguration(_, given) {
        if (given.program) return given;
        const document = subject.demand();
        return document && { ...(await configurationOf(document, server)), ...given };
      },
      // The text goes in last, or VS Code would take a "${" in it for one of its variables.
      resolveDebugConfigurationWithSubstitutedVariables: withText,
    }),
    vscode.commands.registerCommand("zipper.debug", async () => {
      const document = subject.demand();
      if (document) await start(document, await configurationOf(document, server));
    }),
    vscode.commands.registerCommand("zipper.debugRun", async (uri: string, place: FindingPlace) => {
      const document = documentAt(uri);
      if (document) await debugFinding(document, place, server);
    }),
  ];
}

/** The server hands over the run that it has found, which saves a second search. */
async function debugFinding(
  document: vscode.TextDocument,
  place: FindingPlace,
  server: Server,
): Promise<void> {
  await stopDebugging(document);
  const replayed = await server.command(document, "zipper.replay", place);
  if (!replayed || replayed.message) return;
  const ask = server.asker(document);
  const [bookmark, trace] = await Promise.all([
    ask("zipper/bookmark", {}),
    ask("zipper/trace", { maxRows: 1 }),
  ]);
  const finding = { line: place.line + 1, kind: place.kind, message: trace?.subject?.message };
  await start(document, { ...plainConfiguration(document), bookmark, finding });
}

/** The name that VS Code gives a document in the Debug Adapter Protocol. */
function sourceName({ uri }: vscode.TextDocument): string {
  return uri.scheme === "file" ? uri.fsPath : uri.toString();
}

export function documentOf({ program }: vscode.DebugConfiguration): vscode.TextDocument | undefined {
  return vscode.workspace.textDocuments.find((open) => isServed(open) && sourceName(open) === program);
}

function plainConfiguration(document: vscode.TextDocument): vscode.DebugConfiguration {
  return { ...BLANK, name: path.basename(document.fileName), program: sourceName(document) };
}

/** Takes over a run that is being stepped. A new one stops at its start, unless a breakpoint will stop it. */
async function configurationOf(document: vscode.TextDocument, server: Server) {
  const isStepping = server.statusOf(document)?.position;
  const bookmark = isStepping ? await server.asker(document)("zipper/bookmark", {}) : undefined;
  const hasBreakpoint = vscode.debug.breakpoints.some(
    (point) =>
      point.enabled &&
      point instanceof vscode.SourceBreakpoint &&
      point.location.uri.toString() === document.uri.toString(),
  );
  return { ...plainConfiguration(document), bookmark, stopOnEntry: !hasBreakpoint };
}

/** The adapter runs what the editor shows, saved or not. */
async function withText(folder: vscode.WorkspaceFolder | undefined, given: vscode.DebugConfiguration) {
  const isRelative = !documentOf(given) && folder && typeof given.program === "string";
  const program = isRelative ? path.resolve(folder.uri.fsPath, given.program) : given.program;
  const text = documentOf({ ...given, program })?.getText();
  // The console takes a third of the window, which is worth it only for a program that prints.
  const isSilent = text !== undefined && !given.noDebug && !/\bprint\s*\(/i.test(text);
  return { internalConsoleOptions: isSilent ? "neverOpen" : "openOnSessionStart", ...given, program, text };
}

async function start(document: vscode.TextDocument, configuration: vscode.DebugConfiguration): Promise<void> {
  await stopDebugging(document);
  const folder = vscode.workspace.getWorkspaceFolder(document.uri);
  await vscode.debug.startDebugging(folder, configuration, { suppressSaveBeforeStart: true });
}

/** Returns the debugger's session, if that is of this document. */
export function sessionOf(document: vscode.TextDocument): vscode.DebugSession | undefined {
  const session = vscode.debug.activeDebugSession;
  return session?.type === DEBUG_TYPE && documentOf(session.configuration) === document ? session : undefined;
}

async function stopDebugging(document: vscode.TextDocument): Promise<void> {
  const session = sessionOf(document);
  if (!session) return;
  const ended = new Promise<void>((resolve) => {
    const listener = vscode.debug.onDidTerminateDebugSession(({ id }) => {
      if (id !== session.id) return;
      listener.dispose();
      resolve();
    });
  });
  await Promise.all([vscode.debug.stopDebugging(session), ended]);
}
