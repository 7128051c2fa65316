// Downloads the game and starts it. Until then the page shows a progress bar, and if anything fails it says why.

import { listen, makeHost } from "./host.js";
import { findOpenTabs } from "./storage.js";

const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector("#game"));
const cover = /** @type {HTMLElement} */ (document.querySelector("#cover"));
const bar = /** @type {HTMLProgressElement} */ (document.querySelector("progress"));

/**
 * Writes a sentence on the loading screen, with any technical detail under it.
 * @type {(sentence: string, cause?: unknown) => void}
 */
function say(sentence, cause = "") {
  const [first, second] = cover.querySelectorAll("p");
  first.textContent = sentence;
  second.textContent = String(cause);
}

/**
 * Shows an error in place of the game. Only the first is shown, because later ones are usually caused by it.
 * @type {(sentence: string, cause?: unknown) => void}
 */
function fail(sentence, cause) {
  if (cover.className !== "stopped") {
    cover.className = "stopped";
    cover.hidden = false;
    say(sentence, cause);
  }
}

/**
 * Reports an error that happened after the game had started.
 * @type {(cause: unknown) => void}
 */
function stopped(cause) {
  fail("Sorry, catstar had to stop. Reload the page to continue. If it could store your unsaved board, it will offer to restore it.", cause);
}

/** @type {() => boolean} */
function hasWebGl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  // A browser allows only a few contexts, so this one is given back at once.
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

/**
 * A browser that imitates a phone reports the wrong size in device pixels. If that report is removed, the game works
 * the size out for itself.
 * @type {() => Promise<void>}
 */
async function hideFalsePixelSizes() {
  const [size] = await new Promise((/** @type {ResizeObserverCallback} */ resolve) => new ResizeObserver(resolve).observe(canvas));
  if (Math.abs(size.devicePixelContentBoxSize?.[0].inlineSize - size.contentRect.width * devicePixelRatio) > 2) {
    Reflect.deleteProperty(ResizeObserverEntry.prototype, "devicePixelContentBoxSize");
  }
}

/**
 * Downloads and compiles the game. The file is gzipped, so that it is small even on a host that compresses nothing.
 * @type {() => Promise<WebAssembly.Module>}
 */
async function fetchGame() {
  const response = await fetch(new URL("catstar.wasm.gz", import.meta.url));
  if (!response.ok || !response.body) {
    throw new Error(`the server answered ${response.status}`);
  }
  const reader = response.body.getReader();
  /** @type {BlobPart[]} */
  const parts = [];
  for (let part = await reader.read(); !part.done; part = await reader.read()) {
    parts.push(part.value);
    bar.value += part.value.length;
  }
  say("Waking the cat…");
  const file = new Blob(parts);
  // Some hosts send a header that makes the browser unpack the file. One that is still gzipped starts with 0x1f.
  const isPacked = new Uint8Array(await file.slice(0, 1).arrayBuffer())[0] === 0x1f;
  const bytes = isPacked ? file.stream().pipeThrough(new DecompressionStream("gzip")) : file;
  return WebAssembly.compile(await new Response(bytes).arrayBuffer());
}

/** @type {() => Promise<void>} */
async function start() {
  if (!hasWebGl2()) {
    return fail("catstar needs WebGL 2, which this browser does not have or has switched off. Try another browser, or turn on graphics acceleration.");
  }
  const [game, { default: run }] = await Promise.all([fetchGame(), import("./catstar.js")]);
  await Promise.all([findOpenTabs(), hideFalsePixelSizes()]);
  const started = () => {
    cover.hidden = cover.className !== "stopped";
    canvas.focus();
  };
  Object.assign(globalThis, { catstarHost: { ...makeHost(game), started, stopped } });
  listen(canvas);
  canvas.addEventListener("webglcontextlost", () => stopped("The browser stopped the game's access to the graphics card."));
  // Running out of memory is not a Rust panic, so the game cannot report it. It arrives here instead.
  addEventListener("error", ({ error }) => error instanceof WebAssembly.RuntimeError && stopped(error));
  await run({ module_or_path: game });
}

start().catch((error) => fail("catstar could not be loaded. Check the connection, and reload the page.", error));
