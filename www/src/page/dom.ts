type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

/** Makes an element. A string among the children becomes text, never markup. */
export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== false && value !== undefined)
      element.setAttribute(name, value === true ? "" : String(value));
  }
  element.append(...present(children));
  return element;
}

export function button(attributes: Attributes, onClick: () => void, ...children: Child[]): HTMLButtonElement {
  const element = html("button", { type: "button", ...attributes }, ...children);
  element.addEventListener("click", onClick);
  return element;
}

/** Returns an element that index.html holds. */
export function byId<Type extends HTMLElement = HTMLElement>(id: string): Type {
  const element = document.getElementById(id);
  if (!element) throw new Error(`the page lacks #${id}`);
  return element as Type;
}

/** Replaces an element's children. If one of them had the focus, the new one with its data-key gets it. */
export function fill(parent: HTMLElement, ...children: Child[]): void {
  const focused = parent.contains(document.activeElement) ? document.activeElement : null;
  const key = focused?.getAttribute("data-key");
  parent.replaceChildren(...present(children));
  if (!focused || focused === document.activeElement) return;
  const candidates = [...parent.querySelectorAll<HTMLElement>("[data-key]")];
  const heir = candidates.find((element) => element.dataset.key === key) ?? candidates[0];
  heir?.focus({ preventScroll: true });
}

function present(children: Child[]): (Node | string)[] {
  return children.filter((child): child is Node | string => Boolean(child));
}

/** Shows one of the symbols of index.html. */
export function icon(name: string): SVGSVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const [element, use] = [
    document.createElementNS(namespace, "svg"),
    document.createElementNS(namespace, "use"),
  ];
  element.setAttribute("class", "icon");
  element.setAttribute("aria-hidden", "true");
  use.setAttribute("href", `#icon-${name}`);
  element.append(use);
  return element;
}

/** Sets the parts of a message that stand in backticks as code. */
export function prose(message: string): (Node | string)[] {
  return message.split(/`([^`]+)`/).map((part, index) => (index % 2 ? html("code", {}, part) : part));
}

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const contentKeys = new WeakMap<HTMLElement, string>();

/** Fills an element, unless it shows what key stands for already. A button redrawn in mid-click would miss it. */
export function fillIfChanged(parent: HTMLElement, key: string, draw: () => Child[]): void {
  if (contentKeys.get(parent) === key) return;
  contentKeys.set(parent, key);
  fill(parent, ...draw());
}
