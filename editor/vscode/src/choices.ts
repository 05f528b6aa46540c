import * as vscode from "vscode";
import type { Choice, Move, Position } from "./protocol";

const MOST_LISTED = 100;

/** Asks for the thread and the value, where there is more than one. Returns nothing if the user declines. */
export async function askForMove(position: Position): Promise<Move | undefined> {
  if (position.ahead || position.choices.length === 0) return {};
  const choice = await askForThread(position);
  if (!choice) return undefined;
  if (choice.count === 1) return { thread: choice.thread };
  const value = await askForValue(choice, statementOf(choice, position));
  return value === undefined ? undefined : { thread: choice.thread, value };
}

function statementOf({ thread }: Choice, { threads }: Position): string {
  const at = threads.find(({ name }) => name === thread);
  return `${at?.nodeName}  ${at?.text}`;
}

async function askForThread(position: Position): Promise<Choice | undefined> {
  if (position.choices.length === 1) return position.choices[0];
  // The thread that moved last comes first, so that Enter goes on with it.
  const rank = ({ thread }: Choice) => (thread === position.thread ? 0 : 1);
  const items = position.choices
    .toSorted((a, b) => rank(a) - rank(b))
    .map((choice) => ({ label: choice.thread, description: statementOf(choice, position), choice }));
  return (await vscode.window.showQuickPick(items, { placeHolder: "Which thread moves?" }))?.choice;
}

async function askForValue({ first, last, count }: Choice, title: string): Promise<Move["value"]> {
  if (count <= MOST_LISTED) {
    const values =
      typeof first === "number" ? Array.from({ length: count }, (_, i) => first + i) : [first, last];
    const items = values.map((value) => ({ label: String(value), value }));
    return (await vscode.window.showQuickPick(items, { title, placeHolder: "Which value?" }))?.value;
  }
  const prompt = `Give an integer from ${first} to ${last}.`;
  const fits = (text: string) =>
    /^-?\d+$/.test(text.trim()) && Number(first) <= Number(text) && Number(text) <= Number(last);
  const text = await vscode.window.showInputBox({
    title,
    prompt,
    value: String(first),
    validateInput: (text) => (fits(text) ? undefined : prompt),
  });
  return text === undefined ? undefined : Number(text);
}
