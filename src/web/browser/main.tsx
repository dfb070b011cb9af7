import { render } from "preact";
import { Desk } from "./state/desk.js";
import { App } from "./views/frame/app.js";
import { adviser, charter, clerk, solver } from "./worker/thread.js";
import "./styles/page.css";

for (const thread of [clerk, solver, charter, adviser]) thread.warmUp();
const desk = new Desk();
const root = document.getElementById("root");
if (root) render(<App desk={desk} />, root);
desk.start();
