import { expose, type Remote, wrap } from "comlink";

interface Lifeline {
  /** Takes a lock that is released only when the worker ends. */
  holdLock(name: string): Promise<boolean>;
}

/** In a worker: answers a {@link Supervisor}'s calls with the functions of service. */
export function serve(service: object): void {
  const holdLock = (name: string) =>
    new Promise<boolean>((held) => {
      const forEver = () => new Promise(() => held(true));
      navigator.locks.request(name, forEver).catch(() => held(false));
    }).catch(() => false); // Insecure origins have no locks.
  expose({ ...service, holdLock });
}

/** The error of a call whose worker ended or hung. */
export class WorkerDied extends Error {}

/** One worker, from its start to its death. */
class Life<Service> {
  readonly remote: Remote<Service & Lifeline>;
  death: WorkerDied | undefined;
  private readonly waiting = new Set<(error: Error) => void>();

  constructor(
    private readonly worker: Worker,
    private readonly onDeath: () => void,
  ) {
    this.remote = wrap(worker);
    worker.addEventListener("error", (event) => {
      event.preventDefault();
      this.end(event.message || "its script could not be loaded");
    });
    void this.watchLock();
  }

  /** A worker that the browser stops sends no event, but it does let go of its locks. */
  private async watchLock(): Promise<void> {
    const name = `worker-${Math.random()}`;
    if (await (this.remote as Remote<Lifeline>).holdLock(name)) {
      await navigator.locks.request(name, () => this.end("it stopped"));
    }
  }

  guard<Result>(call: Promise<Result>, patience: number): Promise<Result> {
    return new Promise((resolve, reject) => {
      if (this.death) reject(this.death);
      const timer = setTimeout(() => this.end("it did not answer"), patience);
      this.waiting.add(reject);
      call.then(resolve, reject).finally(() => {
        clearTimeout(timer);
        this.waiting.delete(reject);
      });
    });
  }

  end(reason: string): void {
    if (this.death) return;
    this.death = new WorkerDied(reason);
    this.worker.terminate();
    for (const reject of this.waiting) reject(this.death);
    this.onDeath();
  }
}

export interface SupervisorOptions<Service> {
  spawn(): Worker | Promise<Worker>;
  /** How many milliseconds a call may take before its worker counts as hung. */
  patience: number;
  /** Brings a new worker up to date before its first call. */
  prepare?(remote: Remote<Service>): Promise<unknown>;
}

/** Calls into a worker, and replaces the worker when it dies. */
export class Supervisor<Service> {
  private life: Promise<Life<Service>> | undefined;

  constructor(private readonly options: SupervisorOptions<Service>) {}

  /** Makes a call. If the worker dies under it, the call is made once more, in a new worker. */
  async call<Result>(request: (remote: Remote<Service>) => Promise<Result>): Promise<Result> {
    try {
      return await this.attempt(request);
    } catch (error) {
      if (!(error instanceof WorkerDied)) throw error;
      return await this.attempt(request);
    }
  }

  /** Ends the worker. The next call starts another. */
  stop(): void {
    this.life?.then(
      (life) => life.end("it was stopped"),
      () => undefined,
    );
    this.life = undefined;
  }

  private async attempt<Result>(request: (remote: Remote<Service>) => Promise<Result>): Promise<Result> {
    const life = await (this.life ?? this.start());
    return life.guard(request(life.remote as Remote<Service>), this.options.patience);
  }

  private start(): Promise<Life<Service>> {
    const forget = () => {
      if (this.life === started) this.life = undefined;
    };
    const started = this.spawnPrepared(forget);
    started.catch(forget);
    this.life = started;
    return started;
  }

  private async spawnPrepared(onDeath: () => void): Promise<Life<Service>> {
    const life = new Life<Service>(await this.options.spawn(), onDeath);
    try {
      const prepared = this.options.prepare?.(life.remote as Remote<Service>);
      if (prepared) await life.guard(prepared, this.options.patience);
    } catch (error) {
      life.end("it could not be prepared");
      throw error;
    }
    return life;
  }
}
