// The dialog for constants and initial values.
import { effect } from "@preact/signals-core";
import type { Parameter, Settings, Value } from "../api/types";
import { engine } from "../state/run";
import { edit } from "../state/snapshots";
import * as store from "../state/store";
import { isValue } from "../storage/snapshot";
import { byId, fill, html, messageOf, prose } from "./dom";

const dialog = byId<HTMLDialogElement>("settings-dialog");
const fields = () => [...dialog.querySelectorAll("input")];

function drawField(
  { name, kind, value }: Pick<Parameter, "name" | "kind" | "value">,
  settings: Settings,
): HTMLElement {
  const isSet = Object.hasOwn(settings, name);
  const field = html("input", {
    type: "text",
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "data-name": name,
  });
  field.value = isSet ? String(settings[name]) : "";
  field.placeholder = isSet || value === undefined ? "" : String(value);
  const hint = { constant: "constant", variable: "initial value", array: "every cell" }[kind];
  return html("label", {}, html("code", {}, name), html("span", { class: "aside" }, hint), field);
}

function open(): void {
  const { parameters = [], settings = {} } = store.analysis.value ?? {};
  // A link may set a single cell, which is no parameter.
  const others = Object.keys(settings).filter(
    (name) => !parameters.some((parameter) => parameter.name === name),
  );
  const all = [...parameters, ...others.map((name) => ({ name, kind: "variable" as const }))];
  fill(byId("settings-fields"), ...all.map((parameter) => drawField(parameter, settings)));
  byId("settings-error").textContent = all.length > 0 ? "" : "This program has no constants or variables.";
  dialog.showModal();
}

function parseValue(text: string): Value | undefined {
  const word = text.toLowerCase().replace("−", "-");
  const value: unknown = /^[-+]?\d+$/.test(word)
    ? Number(word)
    : /^(true|false|null)$/.test(word)
      ? JSON.parse(word)
      : text;
  return isValue(value) ? value : undefined;
}

async function apply(event: Event): Promise<void> {
  event.preventDefault();
  const entries: [string, Value][] = [];
  for (const field of fields()) {
    const [name = "", text] = [field.dataset.name, field.value.trim()];
    const value = parseValue(text);
    if (value !== undefined) entries.push([name, value]);
    else if (text) {
      byId("settings-error").textContent =
        `${name} cannot be “${text}”: write true, false, null, a 32-bit integer or a name of an enum.`;
      field.focus();
      return;
    }
  }
  const settings = Object.fromEntries(entries);
  const problem = await engine.ask("vet", store.input.value.source, settings).catch(messageOf);
  if (problem) return fill(byId("settings-error"), ...prose(problem));
  edit({ settings });
  dialog.close();
}

export function mountSettings(): void {
  const badge = byId("settings-badge");
  for (const opener of [byId("set-values"), badge]) opener.addEventListener("click", open);
  byId("settings-form").addEventListener("submit", apply);
  byId("settings-clear").addEventListener("click", () => {
    for (const field of fields()) field.value = "";
  });
  // The text no longer tells the whole story, so the values stand right above it.
  effect(() => {
    const set = Object.entries(store.analysis.value?.settings ?? {});
    badge.hidden = set.length === 0;
    badge.textContent = `with ${set.map(([name, value]) => `${name} = ${value}`).join(", ")}`;
  });
}
