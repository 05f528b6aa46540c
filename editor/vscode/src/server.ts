import * as vscode from "vscode";
import {
  LanguageClient,
  type MessageSignature,
  type Middleware,
  State,
  type StaticFeature,
} from "vscode-languageclient/node";
import { documentAt, SERVED } from "./documents";
import { findZls, pathSetting, type Zls } from "./executable";
import { type Ask, type CommandResult, type Requests, type Status, withOffsets } from "./protocol";

const ownFeatures: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { ...capabilities.experimental, zipperStatus: true, zipperDebug: true };
  },
  initialize() {},
  clear() {},
  getState: () => ({ kind: "static" }),
};

/** A request that meets a restart fails in ways that the library would show as errors. VS Code asks again. */
class RestartableClient extends LanguageClient {
  override handleFailedRequest<Result>(
    type: MessageSignature,
    token: vscode.CancellationToken | undefined,
    error: unknown,
    fallback: Result,
    ...options: [showNotification?: boolean, throwOnCancel?: boolean]
  ): Result {
    return this.isRunning() ? super.handleFailedRequest(type, token, error, fallback, ...options) : fallback;
  }
}

/** Runs zls, one for all folders, and keeps what it last said of each document. */
export class Server {
  private readonly log = vscode.window.createOutputChannel("Zipper", { log: true });
  private readonly changed = new vscode.EventEmitter<vscode.TextDocument | undefined>();
  private readonly statuses = new Map<vscode.TextDocument, Status>();
  private client: LanguageClient | undefined;
  private zls: Zls | undefined;
  private transition = Promise.resolve();
  private pathInUse = pathSetting();

  /** Fires with the document whose status changed, or with none if the server came or went. */
  readonly onChange = this.changed.event;
  state: "starting" | "running" | "stopped" = "starting";

  constructor(
    private readonly context: vscode.ExtensionContext,
    private readonly middleware: Middleware,
  ) {
    context.subscriptions.push(
      this.log,
      this.changed,
      vscode.workspace.onDidCloseTextDocument((document) => {
        if (this.statuses.delete(document)) this.changed.fire(document);
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(() => this.pathInUse && this.restart()),
      vscode.workspace.onDidChangeConfiguration(() => {
        if (pathSetting() === this.pathInUse) return;
        this.pathInUse = pathSetting();
        void this.restart();
      }),
    );
  }

  restart(): Promise<void> {
    return this.afterStopping(() => this.start());
  }

  stop(): Promise<void> {
    return this.afterStopping(async () => {});
  }

  statusOf(document: vscode.TextDocument | undefined): Status | undefined {
    return document && this.statuses.get(document);
  }

  /** Returns the zls that serves, once it is known. */
  async executable(): Promise<Zls> {
    await this.transition;
    return this.find();
  }

  asker(document: vscode.TextDocument): Ask {
    return async <Method extends keyof Requests>(method: Method, query: object) => {
      const { version, uri } = document;
      const params = { textDocument: { uri: uri.toString() }, ...query };
      const answer = await this.client?.sendRequest<Requests[Method][1] | null>(method, params);
      return answer ? ifCurrent(answer, version, document) : undefined;
    };
  }

  /** Sends a command as it is, past the middleware. */
  async command(document: vscode.TextDocument, command: string, options: object = {}) {
    if (this.state !== "running" || document.isClosed) return undefined;
    const params = { command, arguments: [document.uri.toString(), options] };
    return this.client?.sendRequest<CommandResult>("workspace/executeCommand", params);
  }

  private async find(): Promise<Zls> {
    this.zls ??= await findZls(this.context);
    return this.zls;
  }

  /** Takes one start or stop at a time, so that two servers never claim the same commands. */
  private afterStopping(then: () => Promise<void>): Promise<void> {
    this.transition = this.transition
      .then(async () => {
        const client = this.client;
        this.client = undefined;
        // One that has crashed or hangs cannot be stopped politely, and is killed.
        await client?.dispose().catch((error) => this.log.warn(String(error)));
        await then();
      })
      .catch((error) => {
        this.log.error(String(error));
        this.enter("stopped");
      });
    return this.transition;
  }

  private async start(): Promise<void> {
    this.enter("starting");
    const setting = this.pathInUse;
    this.zls = undefined;
    const { command, cwd } = await this.find();

    const middleware: Middleware = {
      ...this.middleware,
      workspace: {
        // Telling a server that is being replaced would fail, and show an error.
        didChangeConfiguration: async (sections, next) => {
          if (pathSetting() === setting) await next(sections);
        },
      },
    };
    const client = new RestartableClient(
      "zipper",
      "Zipper",
      { command, args: ["serve"], options: { cwd } },
      { documentSelector: SERVED, outputChannel: this.log, middleware },
    );
    this.client = client;
    client.registerFeature(ownFeatures);
    client.onNotification("zipper/status", (status: Status) => this.receive(status));
    client.onDidChangeState(({ newState }) => {
      if (client !== this.client) return;
      this.enter(
        newState === State.Running ? "running" : newState === State.Starting ? "starting" : "stopped",
      );
    });
    await client.start();
    this.log.info(`Started ${command}, version ${client.initializeResult?.serverInfo?.version}.`);
  }

  private enter(state: Server["state"]): void {
    this.state = state;
    this.statuses.clear();
    void vscode.commands.executeCommand("setContext", "zipper.running", state === "running");
    this.changed.fire(undefined);
  }

  private receive(sent: Status): void {
    const document = documentAt(sent.uri);
    const status = document && ifCurrent(sent, sent.version, document);
    if (!status) return;
    this.statuses.set(document, status);
    this.changed.fire(document);
  }
}

/** Lines and characters mean something only in the version that they were counted in. */
function ifCurrent<Data>(data: Data, version: number, document: vscode.TextDocument) {
  if (document.isClosed || version !== document.version) return undefined;
  return withOffsets(data, ({ line, character }) => document.offsetAt(new vscode.Position(line, character)));
}
