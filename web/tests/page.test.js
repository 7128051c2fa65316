// The page in real Chromium. Every visit must also end with no console error.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { after, test } from "node:test";
import { gzipSync } from "node:zlib";

import { DIST, PHONE, TABLET, Visit, startSite } from "./visit.js";

const site = await startSite();
after(site.close);

const visit = async (device) => (await site.profile(device)).open();
const arrived = (state) => state.panes[0].mood === "Pleased";
const cover = (tab) => tab.page.waitForSelector("#cover.stopped", { timeout: 60_000 }).then((cover) => cover.innerText());

test("it weighs at most 7.5 MB gzipped", () => {
  const files = readdirSync(DIST, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const bytes = files.reduce((sum, file) => sum + gzipSync(readFileSync(join(file.parentPath, file.name))).length, 0);
  assert.ok(bytes > 1e6 && bytes <= 7.5e6, `${bytes} bytes`);
});

test("the cat arrives, and goes round what the mouse draws", async () => {
  const tab = await visit();
  assert.deepEqual((await tab.wait(arrived)).panes[0].cat, [5, 4]);
  assert.deepEqual([await tab.ground(3, 3), await tab.ground(3, 5), await tab.ground(6, 0)], ["wall", "path", "floor"]);
  await tab.drag(await tab.tile(2, 5), await tab.tile(5, 5));
  await tab.page.keyboard.press("e");
  await tab.waitForText("path cost 11");

  await tab.page.evaluate(() => addEventListener("contextmenu", (event) => (globalThis.hadMenu = !event.defaultPrevented)));
  await tab.page.mouse.click(...(await tab.tile(0, 0)), { button: "right" });
  await tab.wait((state) => arrived(state) && String(state.panes[0].cat) === "0,0");
  assert.equal(await tab.page.evaluate(() => globalThis.hadMenu), false);
  await tab.close();
});

for (const [name, device] of Object.entries({ tablet: TABLET, phone: PHONE })) {
  test(`fingers draw, drag and zoom on a ${name}`, async () => {
    const tab = await visit(device);
    await tab.waitForText("Now you: tap to build walls");
    await tab.click(await tab.tile(0, 0));
    await tab.swipe([await tab.tile(4, 0), await tab.tile(6, 0)]);
    await tab.swipe([await tab.tile(1, 3), await tab.tile(0, 5)]);
    const { tile } = (await tab.state()).panes[0];
    await tab.swipe([await tab.tile(2, 2), await tab.tile(1, 2)], [await tab.tile(4, 2), await tab.tile(5, 2)]);
    assert.ok(Math.abs((await tab.state()).panes[0].tile / tile - 2) < 0.05);
    assert.deepEqual(await tab.rows(), ["#...###", "...#...", "...#...", "...#...", ".#.#.B.", "C......"]);
    await tab.close();
  });
}

test("a copied link shows a fresh profile the same step, and a cut one is told", async () => {
  const teacher = await visit();
  await teacher.click(await teacher.tile(2, 5));
  await teacher.press("Explain");
  for (const key of ["Space", "r", "ArrowRight", "ArrowRight", "ArrowRight"]) {
    await teacher.page.keyboard.press(key);
    await teacher.letFramesPass();
  }
  const { status } = await teacher.waitForText("Step 3 ·");
  await teacher.press("Board", "Copy link");
  const link = await teacher.clipboard();
  assert.ok(link.startsWith(site.home) && link === teacher.page.url(), link);
  await teacher.close();

  const { hash } = new URL(link);
  const pupil = await (await site.profile()).open(hash);
  await pupil.waitForText("Open list");
  assert.deepEqual([(await pupil.state()).status, await pupil.ground(2, 5)], [status, "wall"]);
  await pupil.press("Watch"); // In Explain, a click only asks about the tile.
  await pupil.click(await pupil.tile(6, 5));
  await pupil.open(hash.slice(0, -9));
  await pupil.waitForText("cut short");
  await pupil.open(hash);
  await pupil.waitForText("Undo brings it back");
  await pupil.page.reload();
  await (await pupil.started()).press("Restore");
  assert.equal(await pupil.ground(6, 5), "wall");
  await pupil.close();
});

test("files open by picker, drop and paste, within the limit", async () => {
  const tab = await visit();
  const [picker] = await Promise.all([tab.page.waitForEvent("filechooser"), tab.press("Board", "Open…")]);
  await picker.setFiles({ name: "picked.txt", mimeType: "text/plain", buffer: Buffer.from("C#B\n...\n") });
  await tab.waitForText("picked.txt");
  await tab.waitForText("path cost 4");

  const map = { type: "map", orientation: "orthogonal", width: 3, height: 2, tilewidth: 8, tileheight: 8 };
  const layers = [{ type: "tilelayer", name: "Ground", width: 3, height: 2, data: [1, 2, 1, 1, 1, 1] }];
  const tiles = [{ id: 1, properties: [{ name: "solid", type: "bool", value: true }] }];
  await tab.drop({
    "set.tsj": JSON.stringify({ type: "tileset", name: "set", tilecount: 2, tilewidth: 8, tileheight: 8, tiles }),
    "level.tmj": JSON.stringify({ ...map, layers, tilesets: [{ firstgid: 1, source: "../sets/set.tsj" }] }),
  });
  await tab.waitForText("How it was read");
  assert.equal(await tab.ground(1, 0), "wall");

  await tab.page.evaluate(() => navigator.clipboard.writeText("title: Pasted\nC..B"));
  await tab.page.keyboard.press("Control+v");
  await tab.waitForText("Pasted");
  await tab.drop({ "wide.txt": `${".".repeat(600)}\n`.repeat(600) });
  await tab.waitForText("600×600, and the page takes at most");
  await tab.drop({ "ragged.txt": "C..\n..\n..B" });
  await tab.waitForText("ragged.txt, line 2");
  assert.deepEqual(await tab.rows(), ["C..B"]);
  await tab.close();
});

test("the board, a picture and a GIF download", async () => {
  const tab = await visit();
  await tab.drop({ "short.txt": "C.B" });
  await tab.waitForText("short.txt");
  const board = await tab.download("Board", "Save");
  assert.deepEqual([board.name, String(board.bytes)], ["short.txt", "format: 1\nC.B\n"]);
  const picture = await tab.download("Board", "Save a picture…");
  assert.deepEqual([picture.name, picture.bytes.readUInt32BE(16)], ["short.png", 1280]);
  const gif = await tab.download("Board", "Save a GIF…");
  assert.deepEqual([gif.name, String(gif.bytes.subarray(0, 6))], ["short.gif", "GIF89a"]);
  assert.ok(gif.bytes.toString("latin1").split("\x21\xf9\x04").length > 8, "it has frames");
  await tab.close();
});

test("work, settings and progress are found after a reload, and left alone by a second tab", async () => {
  const tab = await visit();
  await tab.press("View", "Colour-blind palette", "Play");
  await tab.waitForText("0 carried");
  for (const stop of [[1, 3], [3, 2], [5, 2]]) {
    await tab.click(await tab.tile(...stop));
    await tab.wait(({ panes: [{ cat, mood }] }) => String(cat) === String(stop) && !mood.startsWith("Walking"));
  }
  await tab.waitForText("Home at par");
  await tab.press("Watch");
  await tab.click(await tab.tile(0, 0));

  const second = await new Visit(await tab.page.context().newPage(), site.home).open();
  assert.equal(await second.says("Unsaved from"), false);
  await second.page.close();

  await tab.page.reload();
  await (await tab.started()).press("Restore");
  assert.equal(await tab.ground(0, 0), "wall");
  await tab.page.keyboard.press("e");
  await tab.waitForText("path cost 7");
  assert.notEqual(await tab.ground(4, 4), "open", "open tiles are no longer green");
  await tab.press("Play");
  await tab.waitForText("Turn around");
  await tab.close();
});

test("a reload finds the latest work: not an older link, not a saved board, and the place in a lesson", async () => {
  const tab = await visit();
  await tab.click(await tab.tile(0, 0));
  await tab.press("Board", "Copy link");
  assert.ok(tab.page.url().includes("#v1."));
  await tab.click(await tab.tile(1, 0));
  assert.equal(tab.page.url(), `${site.home}?probe`);

  await tab.press("Board", "Save as…");
  await tab.waitForText("the-lazy-cat.txt");
  await tab.page.keyboard.type("week 2");
  await tab.waitForText("week 2");
  assert.equal((await tab.download("Save")).name, "week 2.txt");

  await tab.press("Lessons", "1. ");
  const [, x, y] = (await tab.waitForText("Next")).texts.find(([text]) => text === "Next");
  await tab.page.mouse.dblclick(x, y);
  await tab.waitForText("Part 2 of");
  await tab.letFramesPass();
  await tab.page.reload();
  await (await tab.started()).waitForText("Part 2 of");
  assert.deepEqual([await tab.says("Unsaved from"), await tab.says("at the first try")], [false, false]);

  await tab.press("Board", "Kept boards…");
  await tab.waitForText("7×6, downloaded");
  await tab.press("Restore");
  assert.equal(await tab.ground(1, 0), "wall");
  await tab.close();
});

const hindrances = {
  "storage is full": () => {
    for (let size = 1 << 22; size >= 1; size >>= 1) {
      try {
        localStorage.setItem(`other ${size}`, "x".repeat(size));
      } catch {}
    }
  },
  "does not let this page keep": () => {
    Object.defineProperty(globalThis, "localStorage", { get: () => { throw new DOMException("no", "SecurityError"); } });
    // As on a page that is served without HTTPS.
    delete Navigator.prototype.locks;
    delete Navigator.prototype.clipboard;
  },
};
for (const [message, hinder] of Object.entries(hindrances)) {
  test(`it plays on when the browser says: ${message}`, async () => {
    const tab = await site.profile();
    await tab.page.addInitScript(hinder);
    await (await tab.open()).drag(await tab.tile(2, 5), await tab.tile(5, 5));
    await tab.waitForText(message);
    await tab.press("OK", "Board", "Copy link");
    await tab.waitForText("path cost 11");
    assert.ok(tab.page.url().includes("#v1.") && !(await tab.says("would not copy")));
    await tab.close();
  });
}

test("the cat and a bar show before the game has come, and a failure gets a sentence", async () => {
  const waiting = await site.profile();
  const asked = new Promise((resolve) => waiting.page.route("**/*.wasm.gz", resolve));
  await waiting.page.goto(site.home);
  assert.ok((await waiting.page.isVisible("#cat")) && (await waiting.page.isVisible("progress")));
  await (await asked).abort();
  assert.match(await cover(waiting), /could not be loaded/);
  await waiting.page.close();

  const old = await site.profile();
  await old.page.addInitScript(() => (HTMLCanvasElement.prototype.getContext = () => null));
  await old.page.goto(site.home);
  assert.match(await cover(old), /needs WebGL 2/);
  await old.close();

  // With no canvas to be found, Bevy panics.
  const broken = await site.profile();
  await broken.page.route("**/*.wasm.gz", (route) => broken.page.evaluate(() => (game.id = "gone")).then(() => route.continue()));
  await broken.page.goto(site.home);
  assert.match(await cover(broken), /had to stop[^]*Cannot find element/);
  await broken.page.close();
});
