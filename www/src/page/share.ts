import { takeSnapshot } from "../state/snapshots";
import { writeLink } from "../storage/link";
import { byId, messageOf } from "./dom";
import { notify } from "./notices";

/** Beyond this many characters, mail and chat programs begin to cut links. */
const LONG_LINK = 8000;
/** Chromium opens no longer address. */
const LONGEST_LINK = 2_000_000;

const field = byId<HTMLInputElement>("share-link");

async function copy(): Promise<void> {
  field.select();
  const warning = field.value.length > LONG_LINK ? " It is long, and mail or chat may cut it." : "";
  try {
    await navigator.clipboard.writeText(field.value);
    byId("share-status").textContent = `Copied.${warning}`;
  } catch {
    byId("share-status").textContent = `Copy the selected link.${warning}`;
  }
}

async function share(): Promise<void> {
  try {
    const link = new URL(`#${await writeLink(takeSnapshot())}`, location.href).href;
    if (link.length > LONGEST_LINK)
      throw new Error("The program is too large for a link that a browser can open.");
    field.value = link;
    byId("share-status").textContent = "";
    byId<HTMLDialogElement>("share-dialog").showModal();
    await copy();
  } catch (error) {
    notify({ topic: "link", text: `${messageOf(error)} Save it as a file instead.`, problem: true });
  }
}

export function mountShare(): void {
  byId("share").addEventListener("click", share);
  byId("share-copy").addEventListener("click", copy);
}
