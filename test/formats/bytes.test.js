import { gzipSync } from "node:zlib";
import { strToU8, zipSync } from "fflate";
import { afterEach, describe, expect, it, vi } from "vitest";
import { read, readPlain, refusal } from "./helpers.js";

const PATH = { ids: [1, 2, 3], edges: ["1-2", "2-3"] };
/** From `xz --check=sha256 --block-size=10`, which makes two blocks. */
const SHA_256 = Buffer.from(
  "/Td6WFoAAArh+wyhAgAhARYAAAB0L+WjAQAJcCBkcyAzIDIKMQAAACl4zteENjNuJYk3f9ohN4MDhItqstB1S8omGtc0pLnpAgAhARYAAAB0L+WjAQAGIDIKMiAzCgAA3Y3xqSCLl4aeDMkr4qJUoD38fGxkahddjxJNaskIX6UAAjoKNwcAALckX3W26d8cAgAAAAAKWVo=",
  "base64",
);

afterEach(() => vi.unstubAllGlobals());

describe("packed files", () => {
  it("reads xz with SHA-256, and checks it", async () => {
    expect(await readPlain("g.xz", SHA_256)).toEqual(PATH);
    const changed = Buffer.from(SHA_256);
    changed.write("1", changed.indexOf("2 3") + 2);
    expect(await refusal(read("g.xz", changed))).toMatch(/damaged/);
  });

  it("reads gzip of several members, also where the platform takes only one", async () => {
    const members = ["p ds 3 2\n1 2\n", "2 3\n", ""].map((text) => gzipSync(text));
    expect(await readPlain("g.gz", Buffer.concat(members))).toEqual(PATH);
    const real = DecompressionStream;
    let calls = 0;
    const refusing = { transform: (_, controller) => controller.error(new TypeError("junk after the end")) };
    vi.stubGlobal("DecompressionStream", function stream(format) {
      return calls++ === 0 ? new TransformStream(refusing) : new real(format);
    });
    expect(await readPlain("g.gz", Buffer.concat(members))).toEqual(PATH);
    expect(calls).toBe(4);
  });

  it("reads the one file in a zip archive, and names the files of another", async () => {
    const links = strToU8("from,to\n1,2\n2,3\n");
    expect(await readPlain("g.zip", zipSync({ "a/links.csv": links, "__MACOSX/a/._links.csv": links }))).toEqual(PATH);
    expect(await refusal(read("g.zip", zipSync({ "a.csv": links, "b.csv": links })))).toMatch(/"a.csv", "b.csv"/);
  });
});
