import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";

export const DIST = join(import.meta.dirname, "../dist");
const FOLDER = "/a course/zipper/";
const BLANK = "blank.html";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml" };

/** The plainest static host: a sub-folder, no compression, and application/octet-stream for the WebAssembly. */
export async function startHost() {
  const host = {
    url: "",
    /** A page of the same origin that does nothing. */
    blankUrl: "",
    missed: [] as string[],
    /** Decides when, and whether, the WebAssembly is served. */
    servesWasm: async () => true,
    /** Decides when the workers' scripts are served. */
    servesWorkers: Promise.resolve(),
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
  const server = createServer(async (request, response) => {
    const path = decodeURI(new URL(request.url, host.url).pathname);
    const file = path.slice(FOLDER.length) || "index.html";
    const content = path.startsWith(FOLDER) && (await readFile(join(DIST, file)).catch(() => undefined));
    if (file.includes(".worker")) await host.servesWorkers;
    if (file === BLANK) {
      response.writeHead(200, { "content-type": "text/html" }).end('<link rel="icon" href="data:,">');
    } else if (!content) {
      host.missed.push(path);
      response.writeHead(404).end();
    } else if (file.includes(".wasm") && !(await host.servesWasm())) {
      response.writeHead(503).end();
    } else {
      response
        .writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" })
        .end(content);
    }
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  host.url = encodeURI(`http://127.0.0.1:${server.address().port}${FOLDER}`);
  host.blankUrl = host.url + BLANK;
  return host;
}
