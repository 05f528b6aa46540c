import { type ExecFileException, execFile } from "node:child_process";
import { existsSync, realpathSync } from "node:fs";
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

/**
 * Resolves the setting for Restricted Mode: to a full path outside the folders, or to nothing.
 * A name is looked up here, since the system might find it in a workspace by way of "." on the PATH.
 */
export function resolveOutside(setting: string, folders: string[], searchPath: string): string | undefined {
  const command = resolveSetting(setting, folders[0]);
  if (path.isAbsolute(command)) return liesIn(folders, command) ? undefined : command;
  const names = process.platform === "win32" ? [`${command}.exe`, command] : [command];
  return searchPath
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .flatMap((folder) => names.map((name) => path.join(folder, name)))
    .find((file) => existsSync(file) && !liesIn(folders, file));
}

/** A link counts where it is and where it leads. */
function liesIn(folders: string[], file: string): boolean {
  const real = (place: string) => (existsSync(place) ? realpathSync(place) : place);
  const files = [file, real(file), path.join(real(path.dirname(file)), path.basename(file))];
  return folders
    .flatMap((folder) => [folder, real(folder)])
    .flatMap((folder) => files.map((place) => path.relative(folder, place)))
    .some((way) => way.split(path.sep)[0] !== ".." && !path.isAbsolute(way));
}

/** Says why the command cannot be our server, or nothing if it is. */
export async function faultOf(command: string, cwd?: string): Promise<string | undefined> {
  try {
    const run = promisify(execFile)(command, ["version"], { cwd, timeout: PATIENCE_MS });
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
