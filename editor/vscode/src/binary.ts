import { type ExecFileException, execFile } from "node:child_process";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";

const PATIENCE_MS = 30_000;
const OUR_VERSION_LINE = "zls (Zipper) ";

/** Makes sense of the zipper.path setting. A bare name is left for the PATH to resolve. */
export function resolveSetting(setting: string, workspaceFolder: string | undefined): string {
  if (/^~[/\\]/.test(setting)) return path.join(homedir(), setting.slice(2));
  if (path.basename(setting) === setting) return setting;
  return path.resolve(workspaceFolder ?? homedir(), setting);
}

/** Says why the command cannot be our server, or nothing if it is. */
export async function faultOf(command: string): Promise<string | undefined> {
  try {
    const run = promisify(execFile)(command, ["version"], { timeout: PATIENCE_MS });
    run.child.stdin?.end();
    if ((await run).stdout.startsWith(OUR_VERSION_LINE)) return undefined;
  } catch (error) {
    const { code, killed } = error as ExecFileException;
    if (code === "ENOENT") return `${command} was not found.`;
    if (typeof code === "string") return `${command} cannot be run (${code}).`;
    if (killed) return `${command} did not answer when asked for its version.`;
  }
  return `${command} is not Zipper's zls. Zig's language server has the same name.`;
}
