// Opening files, and saving the program and its exports.
import { isRefusal } from "../engine/engine";
import type { ExportFormat } from "../engine/workbench";
import { openText } from "../state/documents";
import { engine, explain } from "../state/run";
import * as store from "../state/store";
import { byId, html, messageOf } from "./dom";
import { notify } from "./notices";
import { pictureFile } from "./picture";

/** Well beyond the limit on source, which the decoder names. */
const MOST_BYTES_READ = 32 << 20;

function isUnicode(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return ["255,254", "254,255"].includes(bytes.subarray(0, 2).join());
  }
}

async function openFile(file: File): Promise<void> {
  const name = file.name.replace(/\.(zl|txt)$/i, "") || "program";
  try {
    const bytes = new Uint8Array(await file.slice(0, MOST_BYTES_READ).arrayBuffer());
    openText(name, await engine.ask("decode", bytes));
    if (isUnicode(bytes)) return;
    // Nothing in a file says which code page it has, so the guess is the user's to make.
    const run = () => openText(name, new TextDecoder("windows-1252").decode(bytes));
    const text = `${file.name} is not in UTF-8, so some of its characters appear as �.`;
    notify({ topic: "file", text, problem: true, action: { label: "Read as Windows-1252", run } });
  } catch (error) {
    notify({ topic: "file", text: `${file.name} was not opened: ${messageOf(error)}.`, problem: true });
  }
}

function download(suffix: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type }));
  html("a", { href, download: store.name.value + suffix }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function chooseFile(): void {
  byId("file-input").click();
}

export function saveProgram(): void {
  // With a type that it knows, a browser may add that type's extension.
  download(".zl", "application/octet-stream", store.input.value.source);
}

export async function downloadPicture(): Promise<void> {
  const text = await pictureFile();
  const view = store.liveFrame.value?.scene.view;
  if (view) download(`-${view}.svg`, "image/svg+xml", text);
  else notify({ topic: "file", text: "There is no picture of this text yet.", problem: true });
}

export async function downloadExport(format: ExportFormat): Promise<void> {
  const shown = store.view.value;
  const view = shown === "tree" ? "zipper" : shown === "chart" ? "flow" : shown;
  const suffix = { dot: `-${view}.dot`, promela: ".pml", uppaal: ".xml" }[format];
  try {
    download(suffix, "application/octet-stream", await engine.ask("export", format, view));
  } catch (error) {
    if (isRefusal(error))
      notify({ topic: "file", text: `Nothing was exported: ${error.message}`, problem: true });
    else explain(error);
  }
}

export function mountFiles(): void {
  const input = byId<HTMLInputElement>("file-input");
  input.addEventListener("change", () => {
    const [file] = input.files ?? [];
    input.value = ""; // so that the same file can be opened again
    if (file) void openFile(file);
  });
  addEventListener("dragover", (event) => {
    if (event.dataTransfer?.types.includes("Files")) event.preventDefault();
  });
  addEventListener("drop", (event) => {
    const [file] = event.dataTransfer?.files ?? [];
    if (!file) return;
    event.preventDefault();
    void openFile(file);
  });
}
