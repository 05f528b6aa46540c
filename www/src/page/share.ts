import { effect } from "@preact/signals-core";
import { addressOf, isEmbedded } from "../state/address";
import { takeSnapshot } from "../state/snapshots";
import * as store from "../state/store";
import { writeLink } from "../storage/link";
import { byId, html, messageOf } from "./dom";
import { notify } from "./notices";

/** Beyond this many characters, mail and chat programs begin to cut links. */
const LONG_LINK = 8000;
/** Firefox opens no address of more than 1 MiB. */
const LONGEST_LINK = 1_000_000;

const dialog = byId<HTMLDialogElement>("share-dialog");
const field = byId<HTMLInputElement>("share-link");
const asEmbed = byId<HTMLInputElement>("share-embed");
const hidesVerdict = byId<HTMLInputElement>("share-hidden");

async function makeLink(options: { embed?: boolean; hideVerdict?: boolean }): Promise<string> {
  const snapshot = takeSnapshot();
  // A finding's run would give the verdict away.
  const givesAway = options.hideVerdict && snapshot.finding;
  const shared = givesAway ? { ...snapshot, position: undefined, finding: undefined } : snapshot;
  const link = addressOf(await writeLink(shared), options);
  if (link.length <= LONGEST_LINK) return link;
  const [length, limit] = [link.length, LONGEST_LINK].map((count) => count.toLocaleString("en"));
  throw new Error(
    `The link would have ${length} characters, and not every browser opens more than ${limit}.`,
  );
}

async function makeText(): Promise<string> {
  const src = await makeLink({ embed: asEmbed.checked, hideVerdict: hidesVerdict.checked });
  if (!asEmbed.checked) return src;
  return html("iframe", { src, title: `${store.name.value}.zl`, width: "100%", height: 560 }).outerHTML;
}

/** Safari lets a page write to the clipboard only while the click is handled, so it is handed a promise. */
async function copyWhenMade(text: Promise<string>): Promise<void> {
  if (typeof ClipboardItem === "undefined") return navigator.clipboard.writeText(await text);
  const blob = text.then((made) => new Blob([made], { type: "text/plain" }));
  blob.catch(() => undefined); // The caller reports a text that cannot be made.
  await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
}

async function share(): Promise<void> {
  const status = byId("share-status");
  const text = makeText();
  const outcome = copyWhenMade(text).then(
    () => "Copied.",
    () => "Copy the selected text.",
  );
  status.textContent = "";
  try {
    field.value = await text;
  } catch (error) {
    dialog.close();
    notify({ topic: "link", text: `${messageOf(error)} Save the program as a file instead.`, problem: true });
    return;
  }
  if (!dialog.open) dialog.showModal();
  field.select();
  const warning = field.value.length > LONG_LINK ? " It is long, and mail or chat may cut it." : "";
  status.textContent = (await outcome) + warning;
}

/** Keeps an embedded page's way out pointing at the present program and step. */
function mountWayOut(): void {
  const anchor = byId<HTMLAnchorElement>("open-whole");
  let latest: Promise<string>;
  effect(() => {
    const mine = makeLink({ hideVerdict: store.verdictHidden.value }).catch(() => "");
    latest = mine;
    void mine.then((link) => {
      if (mine !== latest) return;
      anchor.href = link;
      anchor.hidden = !link;
    });
  });
}

export function mountShare(): void {
  for (const id of ["share", "share-copy"]) byId(id).addEventListener("click", share);
  for (const option of [asEmbed, hidesVerdict]) option.addEventListener("change", share);
  if (isEmbedded) mountWayOut();
}
