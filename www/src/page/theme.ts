import { byId } from "./dom";

const KEY = "zipper.theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

/** The page follows the system, until the user chooses the other theme. */
export function mountTheme(): void {
  const { dataset } = document.documentElement;
  const isDark = () => (dataset.theme ? dataset.theme === "dark" : systemIsDark.matches);
  const showState = () => byId("theme").setAttribute("aria-pressed", String(isDark()));
  const remember = (action: () => void) => {
    try {
      action();
    } catch {
      // Without storage the choice lasts as long as the page.
    }
    showState();
  };
  remember(() => {
    dataset.theme = localStorage.getItem(KEY) ?? "";
  });
  systemIsDark.addEventListener("change", showState);
  byId("theme").addEventListener("click", () => {
    const other = isDark() ? "light" : "dark";
    const theme = isDark() === systemIsDark.matches ? other : "";
    dataset.theme = theme;
    remember(() => localStorage.setItem(KEY, theme));
  });
}
