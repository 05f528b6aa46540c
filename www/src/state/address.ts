// What the page's address asks for, apart from the program in its fragment.
const query = new URLSearchParams(location.search);

/** An embedded page is a guest: it neither reads nor writes the reader's drafts and layout. */
export const isEmbedded = window.self !== window.top || query.has("embed");
export const hidesVerdictAtFirst = query.get("verdict") === "hidden";

/** Returns this page's address for a fragment. It is not parsed, since Firefox throws on a long one. */
export function addressOf(fragment: string, { embed = false, hideVerdict = false } = {}): string {
  const options = [embed && "embed", hideVerdict && "verdict=hidden"].filter(Boolean).join("&");
  const [page] = location.href.split(/[?#]/, 1);
  return `${page}${options && `?${options}`}#${fragment}`;
}
