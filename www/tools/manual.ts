// Turns the pages of docs/ into the site's manual.
import { readdirSync, readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { Marked, type Tokens } from "marked";
import type { Plugin } from "vite";

const DOCS = new URL("../../docs/", import.meta.url);
/** These come first in the contents, and the rest follow by name. */
const READING_ORDER = ["tutorial", "playground", "language", "checking", "properties", "time"];

interface Page {
  name: string;
  title: string;
  body: string;
}

const escaped = (text: string) => text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);

function playgroundLink(name: string, source: string): string {
  const view = /^(daemon )?thread /m.test(source) ? "flow" : "zipper";
  return `../index.html#v1.${deflateSync(JSON.stringify({ name, source, view })).toString("base64url")}`;
}

/** Returns where a link leads in the site, or nothing if it leads to a file that only the repository has. */
function targetOf(href: string): string | undefined {
  if (/^(https?:|#)/.test(href)) return href;
  if (/^[\w-]+\.md(#|$)/.test(href)) return href.replace(".md", ".html");
  const example = /^\.\.\/examples\/([\w-]+)\.zl$/.exec(href)?.[1];
  return example && playgroundLink(example, readFileSync(new URL(href, DOCS), "utf8"));
}

/** The anchor that the pages' own links use. */
function slugOf(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

function drawCode({ text, lang = "" }: Tokens.Code): string {
  const code = `<pre tabindex="0"><code>${escaped(text)}</code></pre>`;
  if (!/^zl\b/.test(lang)) return code;
  const link = playgroundLink(/title="(.*)\.zl"/.exec(lang)?.[1] ?? "program", `${text}\n`);
  return `<figure>${code}<a href="${link}">Open in the playground</a></figure>`;
}

const markdown = new Marked({
  renderer: {
    code: drawCode,
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${slugOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const [target, text] = [targetOf(href), this.parser.parseInline(tokens)];
      return target ? `<a href="${escaped(target)}">${text}</a>` : text;
    },
    // A screenshot of the playground is not worth its weight in the playground.
    image: () => "",
  },
});

function readPages(): Page[] {
  const names = readdirSync(DOCS).flatMap((file) => /^(.*)\.md$/.exec(file)?.[1] ?? []);
  const ordered = new Set([...READING_ORDER.filter((name) => names.includes(name)), ...names.sort()]);
  return [...ordered].map((name) => {
    const text = readFileSync(new URL(`${name}.md`, DOCS), "utf8");
    const title = /^# (.*)/.exec(text)?.[1]?.replaceAll("`", "") ?? name;
    return { name, title, body: markdown.parse(text, { async: false }) };
  });
}

function drawPage({ title, body }: Page): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'self'; script-src 'none'">
<title>${escaped(title)} · Zipper</title>
<link rel="icon" href="../icon.svg">
<link rel="stylesheet" href="manual.css">
<nav><a href="../index.html">Playground</a> <a href="index.html">Manual</a></nav>
<main>${body}</main>
</html>
`;
}

export function manual(): Plugin {
  return {
    name: "manual",
    generateBundle() {
      const pages = readPages();
      const items = pages.map(({ name, title }) => `<li><a href="${name}.html">${escaped(title)}</a></li>`);
      const contents = { name: "index", title: "Manual", body: `<h1>Manual</h1><ul>${items.join("")}</ul>` };
      for (const page of [contents, ...pages])
        this.emitFile({ type: "asset", fileName: `manual/${page.name}.html`, source: drawPage(page) });
    },
  };
}
