// The playground's scenes, drawn up from the server's answers.
import { type Scene, type SceneRequest, Scenes } from "../../../www/src/engine/scenes";
import type { Ask, Chart, Position, Requests } from "./protocol";

export type { Scene };

/** What the user chose to see. */
export type Lookout = SceneRequest;

type Question = "zipper/graph" | "zipper/states";

/** Thrown through Scenes, which cannot wait for an answer. It is run again once that has come. */
class Unanswered {
  constructor(
    readonly method: Question,
    readonly query: object,
  ) {}

  get key(): string {
    return JSON.stringify([this.method, this.query]);
  }
}

/** The scenes of one text. */
export class RemoteScenes {
  private answers = new Map<string, unknown>();
  private chart: Chart | null = null;
  private readonly scenes = new Scenes({
    graph: (query = {}) => this.recall("zipper/graph", query),
    states: (query = {}) => this.recall("zipper/states", query),
    chart: () => this.chart,
    tree() {
      throw new Error("The panel has no view of the tree.");
    },
  });

  constructor(private readonly ask: Ask) {}

  /** Gives nothing once the text has changed. */
  async of(lookout: Lookout, position: Position, chart?: Chart): Promise<Scene | undefined> {
    const answers = new Map<string, unknown>();
    for (;;) {
      try {
        [this.answers, this.chart] = [answers, chart ?? null];
        return this.scenes.of(lookout, position);
      } catch (thrown) {
        if (!(thrown instanceof Unanswered)) throw thrown;
        const answer = await this.ask(thrown.method, thrown.query);
        if (!answer) return undefined;
        answers.set(thrown.key, answer);
      }
    }
  }

  private recall<Method extends Question>(method: Method, query: object): Requests[Method][1] {
    const question = new Unanswered(method, query);
    if (!this.answers.has(question.key)) throw question;
    return this.answers.get(question.key) as Requests[Method][1];
  }
}
