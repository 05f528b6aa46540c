// How VS Code's names for platforms and versions relate to ours.

/** @type {Map<string, {GOOS: string, GOARCH: string}>} */
const platforms = new Map([
  ["linux-x64", { GOOS: "linux", GOARCH: "amd64" }],
  ["linux-arm64", { GOOS: "linux", GOARCH: "arm64" }],
  ["linux-armhf", { GOOS: "linux", GOARCH: "arm" }],
  ["alpine-x64", { GOOS: "linux", GOARCH: "amd64" }],
  ["alpine-arm64", { GOOS: "linux", GOARCH: "arm64" }],
  ["darwin-x64", { GOOS: "darwin", GOARCH: "amd64" }],
  ["darwin-arm64", { GOOS: "darwin", GOARCH: "arm64" }],
  ["win32-x64", { GOOS: "windows", GOARCH: "amd64" }],
  ["win32-arm64", { GOOS: "windows", GOARCH: "arm64" }],
]);

/** @param {string} target */
export function goPlatform(target) {
  const platform = platforms.get(target);
  if (!platform) {
    throw new Error(`TARGET is "${target}", but must be one of ${[...platforms.keys()].join(", ")}.`);
  }
  return platform;
}

/**
 * @param {string} platform as in process.platform
 * @param {string} arch as in process.arch
 */
export function hostTarget(platform, arch) {
  return `${platform}-${arch === "arm" ? "armhf" : arch}`;
}

/**
 * An extension's version is three numbers and nothing else.
 * @param {string} version such as "v1.2.3" or "v1.2.3-4-gabcdef"
 */
export function extensionVersion(version) {
  return /^v?(\d+\.\d+\.\d+)(?:$|[-+])/.exec(version)?.[1];
}

/**
 * Lists the npm packages that hold the given files.
 * @param {string[]} files
 */
export function packageFolders(files) {
  const folders = files.flatMap((file) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file) ?? []);
  return [...new Set(folders)].sort();
}
