import { randomBytes } from "node:crypto";
import path from "node:path";
import * as vscode from "vscode";
import type { Place } from "../../../www/src/graph/figure";
import { messageOf } from "../../../www/src/page/dom";
import page from "../webview/panel.html";
import { editorsOf, rangeOf, type Subject } from "./documents";
import { saveBeside } from "./exports";
import { Frames } from "./frame";
import type { Action, FromPanel, ToPanel } from "./messages";
import type { Lookout, Scene } from "./scene";
import type { Server } from "./server";

const VIEW_TYPE = "zipper.automaton";

/** Offers the one panel, and takes it up again after a reload of the window. */
export function offerPanel(server: Server, subject: Subject, context: vscode.ExtensionContext): void {
  let current: vscode.WebviewPanel | undefined;

  function adopt(panel: vscode.WebviewPanel): void {
    current = panel;
    panel.onDidDispose(() => {
      if (current === panel) current = undefined;
    });
    new AutomatonPanel(panel, server, subject).load(context.extensionUri);
  }

  context.subscriptions.push(
    vscode.commands.registerCommand("zipper.showAutomaton", () => {
      const place = { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true };
      if (!current) adopt(vscode.window.createWebviewPanel(VIEW_TYPE, "Automaton", place));
      else if (!current.visible) current.reveal(place.viewColumn, place.preserveFocus);
    }),
    vscode.window.registerWebviewPanelSerializer(VIEW_TYPE, {
      deserializeWebviewPanel: async (panel) => (current ? panel.dispose() : adopt(panel)),
    }),
  );
}

/** Keeps a webview up with the subject's text and position. */
class AutomatonPanel {
  /** Unset while the page is not there to listen. */
  private lookout: Lookout | undefined;
  private frames: Frames | undefined;
  private shown: { document: vscode.TextDocument; version: number; scene: Scene } | undefined;
  private updates = 0;

  constructor(
    private readonly panel: vscode.WebviewPanel,
    private readonly server: Server,
    private readonly subject: Subject,
  ) {}

  load(extension: vscode.Uri): void {
    const { panel, server, subject } = this;
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPanel) => this.receive(message)),
      subject.onChange(() => this.update()),
      server.onChange((document) => (!document || document === subject.document) && this.update()),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => this.pointAt(textEditor)),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.updates++;
      this.shown = undefined;
    });

    const folder = vscode.Uri.joinPath(extension, "out");
    const fields: Record<string, string> = {
      folder: panel.webview.asWebviewUri(folder).toString(),
      source: panel.webview.cspSource,
      nonce: randomBytes(16).toString("hex"),
    };
    panel.iconPath = vscode.Uri.joinPath(extension, "images", "file.svg");
    panel.webview.options = { enableScripts: true, localResourceRoots: [folder] };
    panel.webview.html = page.replace(/%(folder|source|nonce)%/g, (_, name) => fields[name] ?? "");
  }

  private post(message: ToPanel): void {
    void this.panel.webview.postMessage(message);
  }

  private async receive(message: FromPanel): Promise<void> {
    const { shown } = this;
    if (message.type === "look") {
      this.lookout = message.lookout;
      await this.update();
    } else if (shown && message.type === "save") {
      await saveBeside(shown.document, "SVG", "svg", message.svg);
    } else if (shown && message.type !== "save") {
      // The spans and steps of an older text would mean something else.
      const isCurrent = shown.version === message.version && shown.document.version === message.version;
      if (isCurrent) await this.act(message, shown.document, shown.scene);
    }
  }

  private async act(action: Action, document: vscode.TextDocument, scene: Scene): Promise<unknown> {
    const send = (command: string, options: object) =>
      vscode.commands.executeCommand(command, document.uri.toString(), options);
    switch (action.type) {
      case "pick":
        return this.jumpTo(action.place, document, scene);
      case "goTo":
        return send("zipper.goTo", { steps: action.steps });
      case "goToState":
        return send("zipper.goToState", { id: action.id });
      case "replayOutcome":
        return send("zipper.replayOutcome", { index: action.index });
      case "replayClaim": {
        const { line, character } = document.positionAt(action.span.start);
        return send("zipper.replay", { line, character, kind: action.kind });
      }
    }
  }

  private async update(): Promise<void> {
    const update = ++this.updates;
    const { lookout } = this;
    const { document } = this.subject;
    const status = this.server.statusOf(document);
    const uri = document?.uri.toString();
    const notice = (text: string) => this.post({ type: "notice", uri, text });
    this.panel.title = document ? `Automaton: ${path.basename(document.fileName)}` : "Automaton";

    if (!lookout || !this.panel.visible) return;
    if (!document || !uri) return notice("Open a Zipper program to see its automaton.");
    if (!status)
      return notice(this.server.state === "stopped" ? "The language server is not running." : "Loading…");
    if (status.verdict === "invalid") return notice("The picture follows once the errors are mended.");
    const { version } = status;
    if (version !== document.version) return;
    try {
      const frame = await this.framesOf(document).of(status, lookout);
      if (!frame || update !== this.updates || version !== document.version) return;
      this.shown = { document, version, scene: frame.scene };
      this.post({ type: "frame", frame });
    } catch (error) {
      const isCurrent = update === this.updates && version === document.version;
      if (isCurrent) notice(messageOf(error));
    }
  }

  private framesOf(document: vscode.TextDocument): Frames {
    if (this.frames?.document !== document || this.frames.version !== document.version) {
      this.frames = new Frames(document, this.server.asker(document));
    }
    return this.frames;
  }

  private pointAt({ document, selection }: vscode.TextEditor): void {
    if (document !== this.shown?.document) return;
    this.post({
      type: "cursor",
      offset: document.version === this.shown.version ? document.offsetAt(selection.start) : -1,
    });
  }

  private async jumpTo({ figure, node }: Place, document: vscode.TextDocument, scene: Scene): Promise<void> {
    const sheet = scene.sheets.find((sheet) => sheet.figure.id === figure);
    const anchor = sheet?.anchors.find((anchor) => anchor.node === node);
    if (!anchor) return;
    const elsewhere =
      this.panel.viewColumn === vscode.ViewColumn.One ? vscode.ViewColumn.Two : vscode.ViewColumn.One;
    await vscode.window.showTextDocument(document, {
      viewColumn: editorsOf(document)[0]?.viewColumn ?? elsewhere,
      selection: rangeOf(document, anchor.span),
    });
  }
}
