// Finds the statement under the pointer or at the cursor, for the picture to light.
import type { Extension } from "@codemirror/state";
import { EditorView } from "@codemirror/view";
import { coalesced, engine } from "../state/run";
import * as store from "../state/store";

let wanted: { offset: number; reveal: boolean } | undefined;

const lookUp = coalesced(async ({ analysis }) => {
  const asked = wanted;
  const statement = asked && analysis.valid && (await engine.call("statementAt", asked.offset));
  if (asked === wanted)
    store.pointedStatement.value = statement ? { ...statement, reveal: asked.reveal } : undefined;
});

function point(offset: number | undefined, reveal = false): void {
  if (offset === wanted?.offset && !reveal) return;
  wanted = offset === undefined ? undefined : { offset, reveal };
  if (wanted) lookUp();
  else store.pointedStatement.value = undefined;
}

/** Returns the offset of the character under the pointer, unless that is beside the text. */
function offsetUnder({ clientX: x, clientY: y }: MouseEvent, editor: EditorView): number | undefined {
  const offset = editor.posAtCoords({ x, y });
  if (offset === null) return undefined;
  return [offset, offset - 1].find((candidate) => {
    const box = candidate >= 0 ? editor.coordsForChar(candidate) : null;
    return (
      box &&
      box.left <= x &&
      x <= box.right &&
      Math.abs(y - (box.top + box.bottom) / 2) < editor.defaultLineHeight
    );
  });
}

export const pointing: Extension = [
  EditorView.domEventObservers({
    mousemove: (event, editor) => point(offsetUnder(event, editor)),
    mouseleave: () => point(undefined),
    blur: () => point(undefined),
  }),
  EditorView.updateListener.of(({ docChanged, state, transactions }) => {
    if (docChanged) point(undefined);
    else if (transactions.some((change) => change.isUserEvent("select")))
      point(state.selection.main.head, true);
  }),
];
