// Fetches the game and starts it, and says why if that cannot be done.

import { listen, makeHost } from "./host.js";
import { findOpenTabs } from "./storage.js";

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("#game"));
const cover = /** @type {HTMLElement} */ (document.querySelector("#cover"));
const bar = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));

/** @type {(sentence: string, cause?: unknown) => void} */
function say(sentence, cause = "") {
  const [first, second] = cover.querySelectorAll("p");
  [first.textContent, second.textContent] = [sentence, String(cause)];
}

/**
 * The first fault is the cause; it sets off others.
 * @type {(sentence: string, cause?: unknown) => void}
 */
function fail(sentence, cause) {
  if (cover.className !== "stopped") {
    [cover.className, cover.hidden] = ["stopped", false];
    say(sentence, cause);
  }
}

/** @type {(cause: unknown) => void} */
function stopped(cause) {
  fail("Sorry, catstar had to stop. Reload the page to go on: it offers back any unsaved board that it could keep.", cause);
}

/** @type {() => boolean} */
function hasWebGl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/**
 * A browser that imitates a phone gives sizes in the wrong pixels. Without them, the game works the size out.
 * @type {() => Promise<void>}
 */
async function hideFalsePixelSizes() {
  const [size] = await new Promise((/** @type {ResizeObserverCallback} */ resolve) => new ResizeObserver(resolve).observe(canvas));
  if (Math.abs(size.devicePixelContentBoxSize?.[0].inlineSize - size.contentRect.width * devicePixelRatio) > 2) {
    Reflect.deleteProperty(ResizeObserverEntry.prototype, "devicePixelContentBoxSize");
  }
}

/**
 * The game comes packed, so that it is as small on a host that compresses nothing.
 * @type {() => Promise<WebAssembly.Module>}
 */
async function fetchGame() {
  const response = await fetch(new URL("catstar.wasm.gz", import.meta.url));
  if (!response.ok || !response.body) {
    throw new Error(`the server answered ${response.status}`);
  }
  const [reader, parts] = [response.body.getReader(), /** @type {BlobPart[]} */ ([])];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    bar.value += part.value.length;
  }
  say("Waking the cat…");
  const file = new Blob(parts);
  // Some hosts mark the file so that the browser unpacks it.
  const isPacked = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === 0x1f;
  const bytes = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/** @type {() => Promise<void>} */
async function start() {
  if (!hasWebGl2()) {
    return fail("catstar needs WebGL 2, which this browser lacks or has switched off. Try another browser, or turn on graphics acceleration.");
  }
  const [game, { default: run }] = await Promise.all([fetchGame(), import("./catstar.js")]);
  await Promise.all([findOpenTabs(), hideFalsePixelSizes()]);
  const started = () => {
    cover.hidden = cover.className !== "stopped";
    canvas.focus();
  };
  Object.assign(globalThis, { catstarHost: { ...makeHost(game), started, stopped } });
  listen(canvas);
  canvas.addEventListener("webglcontextlost", () => stopped("The browser took the graphics card away."));
  // Running out of memory is no panic, and only this hears of it.
  addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && stopped(error));
  await run({ module_or_path: game });
}

start().catch((error) => fail("catstar could not be loaded. Check the connection, and reload the page.", error));
