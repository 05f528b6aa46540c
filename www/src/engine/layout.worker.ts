// The playground's layout worker. Its Graphviz ships packed by xz, which is a fifth smaller than any host's gzip.
import type * as Viz from "@viz-js/viz";
import xz from "xz-decompress";
import packed from "../../generated/viz.js.xz?url";
import { layoutService } from "../graph/layout-service";
import { serve } from "../graph/supervisor";

async function loadGraphviz(): Promise<Viz.Viz> {
  const { ok, status, body } = await fetch(packed);
  if (!ok || !body) throw new Error(`Graphviz could not be loaded: status ${status}`);
  const bytes = await new Response(new xz.XzReadableStream(body)).arrayBuffer();
  const script = new Blob([bytes], { type: "text/javascript" });
  const module: typeof Viz = await import(/* @vite-ignore */ URL.createObjectURL(script));
  return module.instance();
}

const viz = loadGraphviz();
viz.catch(() => undefined); // The first layout reports it.
serve(layoutService(viz));
