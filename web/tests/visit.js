// Serves dist/ from a subfolder, and visits it in Chromium. CHROMIUM names the program if it is not on the PATH.

import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const DIST = fileURLToPath(new URL("../../dist", import.meta.url));
const FOLDER = "/class/7b/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".svg": "image/svg+xml" };

export const LAPTOP = { viewport: { width: 1280, height: 720 } };
export const TABLET = { viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true, deviceScaleFactor: 2 };

export async function startSite() {
  const server = createServer(async (request, response) => {
    const path = new URL(request.url, "http://localhost").pathname;
    const name = path.startsWith(FOLDER) ? path.slice(FOLDER.length) || "index.html" : "outside";
    const file = await readFile(join(DIST, name)).catch(() => null);
    response.writeHead(file ? 200 : 404, { "content-type": TYPES[extname(name)] ?? "application/octet-stream" });
    response.end(file);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
    args: ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic"],
  });
  const home = `http://127.0.0.1:${server.address().port}${FOLDER}`;
  return {
    home,
    /** A tab in a fresh profile, which has not gone anywhere yet. */
    async profile(device = LAPTOP) {
      const context = await browser.newContext({ ...device, permissions: ["clipboard-read", "clipboard-write"] });
      return new Visit(await context.newPage(), home);
    },
    close: () => browser.close().finally(() => server.close()),
  };
}

export class Visit {
  /** Console errors, exceptions, and requests for anything outside the page's folder. */
  faults = [];

  constructor(page, home) {
    Object.assign(this, { page, home });
    page.on("console", (message) => message.type() === "error" && this.faults.push(message.text()));
    page.on("pageerror", (error) => this.faults.push(String(error)));
    page.on("request", (request) => /^(blob:|data:)/.test(request.url()) || request.url().startsWith(home) || this.faults.push(request.url()));
  }

  async open(fragment = "") {
    await this.page.goto(`${this.home}?probe${fragment}`);
    return this.started();
  }

  async started() {
    await this.page.waitForSelector("#cover:is([hidden], .stopped)", { state: "attached", timeout: 90_000 });
    assert.ok(await this.page.isHidden("#cover"), await this.page.textContent("#cover"));
    return this;
  }

  async close() {
    await this.page.context().close();
    assert.deepEqual(this.faults, []);
  }

  async state() {
    return JSON.parse(await this.page.evaluate(() => globalThis.catstarProbe));
  }

  async wait(done) {
    for (const started = Date.now(); ; await sleep(50)) {
      const state = await this.state();
      if (done(state)) {
        return state;
      }
      assert.ok(Date.now() - started < 90_000, `${done} never held: ${state.texts.map(([text]) => text)}\n${this.faults}`);
    }
  }

  async says(part) {
    return (await this.state()).texts.some(([text]) => text.includes(part));
  }

  waitForText(part) {
    return this.wait(Object.assign((state) => state.texts.some(([text]) => text.includes(part)), { toString: () => part }));
  }

  async letFramesPass() {
    const { frame } = await this.state();
    await this.wait((state) => state.frame > frame + 2);
  }

  async tile(x, y) {
    const [{ origin, tile }] = (await this.state()).panes;
    return [origin[0] + (x + 0.5) * tile, origin[1] + (y + 0.5) * tile];
  }

  /** By touch on a device that has it. */
  async click([x, y]) {
    if (await this.page.evaluate(() => navigator.maxTouchPoints > 0)) {
      await this.page.touchscreen.tap(x, y);
    } else {
      await this.page.mouse.move(x, y);
      await this.letFramesPass();
      await this.page.mouse.click(x, y);
    }
    await this.letFramesPass();
  }

  /** Clicks the widget whose text is each label in turn, or else begins with it. */
  async press(...labels) {
    for (const label of labels) {
      const { texts } = await this.waitForText(label);
      const widget = texts.findLast(([text]) => text === label) ?? texts.findLast(([text]) => text.startsWith(label));
      await this.click(widget.slice(1));
    }
  }

  async drag(from, to) {
    await this.page.mouse.move(...from);
    await this.page.mouse.down();
    await this.page.mouse.move(...to);
    await this.page.mouse.up();
    await this.letFramesPass();
  }

  /** Each finger is its start and its end. */
  async swipe(...fingers) {
    const device = await this.page.context().newCDPSession(this.page);
    for (const [type, index] of [["touchStart", 0], ["touchMove", 1], ["touchEnd"]]) {
      const touchPoints = index === undefined ? [] : fingers.map((way, id) => ({ id, x: way[index][0], y: way[index][1] }));
      await device.send("Input.dispatchTouchEvent", { type, touchPoints });
      await this.letFramesPass();
    }
  }

  async download(...labels) {
    const [file] = await Promise.all([this.page.waitForEvent("download", { timeout: 180_000 }), this.press(...labels)]);
    return { name: file.suggestedFilename(), bytes: await readFile(await file.path()) };
  }

  /** The board's rows, by way of the clipboard. */
  async rows() {
    await this.press("Board", "Copy as text");
    return (await this.clipboard()).trim().split("\n").filter((line) => !line.includes(":"));
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Files by name. */
  drop(files) {
    return this.page.evaluate((files) => {
      const dataTransfer = new DataTransfer();
      Object.entries(files).forEach(([name, text]) => dataTransfer.items.add(new File([text], name)));
      document.querySelector("#game").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
    }, files);
  }

  /** The colour on the screen near a tile's top right, which no number or figure covers. */
  async ground(x, y) {
    const [left, top] = await this.tile(x + 0.36, y - 0.37);
    const picture = await this.page.screenshot({ clip: { x: left, y: top, width: 1, height: 1 } });
    return this.page.evaluate(async (bytes) => {
      const context = new OffscreenCanvas(1, 1).getContext("2d");
      context.drawImage(await createImageBitmap(new Blob([new Uint8Array(bytes)])), 0, 0);
      const [r, g, b] = context.getImageData(0, 0, 1, 1).data;
      return Math.max(r, g, b) < 150 ? "wall" : b > r + 40 ? "path" : g > r + 25 ? "open" : r > g + 50 ? "closed" : "floor";
    }, [...picture]);
  }
}
