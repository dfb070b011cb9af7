import { render } from "preact";
import { unpackReport } from "../../report/data.js";
import { Report } from "./report.js";
import "../styles/report.css";

const root = document.getElementById("root");
const data = document.getElementById("data")?.textContent;
if (root && data) {
  root.replaceChildren();
  render(<Report {...unpackReport(data)} />, root);
}
