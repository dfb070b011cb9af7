import { Contrast } from "lucide-preact";
import { IconButton } from "../shared/icon-button.js";

function switchTheme(): void {
  const { dataset } = document.documentElement;
  const dark = dataset.theme ? dataset.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  dataset.theme = dark ? "light" : "dark";
  dispatchEvent(new Event("themechange"));
}

export function ThemeButton() {
  return <IconButton icon={Contrast} label="Switch between light and dark" onClick={switchTheme} />;
}
