import { randomBytes } from "node:crypto";
import path from "node:path";
import * as vscode from "vscode";
import type { Place } from "../../../www/src/graph/figure";
import page from "../webview/panel.html";
import { editorsOf, rangeOf, type Subject } from "./documents";
import type { FromPanel, ToPanel } from "./messages";
import { type Lookout, type Scene, Scenes } from "./scene";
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
  private text: { document: vscode.TextDocument; version: number; scenes: Scenes } | undefined;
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

  private receive(message: FromPanel): Promise<void> {
    if (message.type === "pick") return this.jumpTo(message.place, message.version);
    this.lookout = message.lookout;
    return this.update();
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
    const { version, position } = status;
    if (version !== document.version) return;
    try {
      const scene = await this.scenesOf(document).of(lookout, position);
      if (!scene || update !== this.updates || version !== document.version) return;
      this.shown = { document, version, scene };
      this.post({ type: "scene", uri, version, lookout, scene, position });
    } catch (error) {
      const isCurrent = update === this.updates && version === document.version;
      if (isCurrent) notice(error instanceof Error ? error.message : String(error));
    }
  }

  private scenesOf(document: vscode.TextDocument): Scenes {
    if (this.text?.document !== document || this.text.version !== document.version) {
      const scenes = new Scenes((query) => this.server.graph(document, query));
      this.text = { document, version: document.version, scenes };
    }
    return this.text.scenes;
  }

  private pointAt({ document, selection }: vscode.TextEditor): void {
    if (document !== this.shown?.document) return;
    this.post({
      type: "cursor",
      offset: document.version === this.shown.version ? document.offsetAt(selection.start) : -1,
    });
  }

  private async jumpTo({ figure, node }: Place, version: number): Promise<void> {
    // The spans of an older text would select something else.
    if (this.shown?.version !== version || this.shown.document.version !== version) return;
    const { document, scene } = this.shown;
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
