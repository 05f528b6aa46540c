import * as vscode from "vscode";
import type { Choice, Move, Position } from "./protocol";

const MOST_LISTED = 100;

/** Asks for the value that the current thread has to choose, if any. Returns nothing if the user declines. */
export async function askForMove({ choices, current, ahead }: Position): Promise<Move | undefined> {
  const choice = choices.find(({ thread }) => thread === current);
  if (!choice || choice.count === 1 || ahead?.thread === current) return {};
  const value = await askForValue(choice);
  return value === undefined ? undefined : { thread: choice.thread, value };
}

/** Asks only if there are several others to change to. Returns nothing if the user declines. */
export async function askForThread({ choices, current }: Position): Promise<Move | undefined> {
  const others = choices.filter(({ thread }) => thread !== current);
  if (others.length < 2) return { thread: others[0]?.thread };
  const items = others.map(({ thread, text }) => ({ label: thread, description: text }));
  const picked = await vscode.window.showQuickPick(items, { placeHolder: "Go on with which thread?" });
  return picked && { thread: picked.label };
}

async function askForValue({ thread, text, first, last, count, options }: Choice): Promise<Move["value"]> {
  const title = `${thread}: ${text}`;
  if (options || count <= MOST_LISTED) {
    const least = options ? 0 : first;
    const values =
      typeof least === "number" ? Array.from({ length: count }, (_, i) => least + i) : [first, last];
    const items = values.map((value, index) => ({ label: options?.[index] ?? String(value), value }));
    const placeHolder = options ? "Which way?" : "Which value?";
    return (await vscode.window.showQuickPick(items, { title, placeHolder }))?.value;
  }
  const prompt = `Give an integer from ${first} to ${last}.`;
  const fits = (typed: string) =>
    /^-?\d+$/.test(typed.trim()) && Number(first) <= Number(typed) && Number(typed) <= Number(last);
  const answer = await vscode.window.showInputBox({
    title,
    prompt,
    value: String(first),
    validateInput: (typed) => (fits(typed) ? undefined : prompt),
  });
  return answer === undefined ? undefined : Number(answer);
}
