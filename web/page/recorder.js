// Draws a GIF without freezing the page. This is a web worker, which runs a second copy of the game on its own thread.

import run from "./catstar.js";

const canvas = new OffscreenCanvas(1, 1);

/**
 * Waits until the graphics card has drawn all that it was given. Otherwise the GIF's frames would queue up there, and
 * slow down the page's own.
 * @type {() => Promise<void>}
 */
async function nextTurn() {
  const card = canvas.getContext("webgl2");
  const drawn = card?.fenceSync(card.SYNC_GPU_COMMANDS_COMPLETE, 0);
  card?.flush();
  do {
    await new Promise((resolve) => setTimeout(resolve));
  } while (drawn && card?.getSyncParameter(drawn, card.SYNC_STATUS) === card?.UNSIGNALED);
  card?.deleteSync(drawn ?? null);
}

/**
 * The page sends one message: the compiled game, and in `order` the map and the settings to draw.
 * @type {(message: MessageEvent<{ game: WebAssembly.Module, order: string[] }>) => void}
 */
onmessage = ({ data: { game, order } }) => {
  const catstarHost = {
    order: () => order,
    isHandheld: () => false,
    canvas: () => canvas,
    nextTurn,
    /** @type {(percent: number) => void} */
    progress: (percent) => postMessage({ percent }),
    /** @type {(gif: Uint8Array) => void} */
    deliver: (gif) => postMessage({ gif: gif.slice() }),
    /** @type {(cause: unknown) => void} */
    stopped: (cause) => postMessage({ cause: String(cause) }),
  };
  Object.assign(globalThis, { catstarHost });
  run({ module_or_path: game }).catch(catstarHost.stopped);
};
