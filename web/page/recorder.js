// A worker that runs a second copy of the game to draw a GIF, so that the page stays lively.

import run from "./catstar.js";

const canvas = new OffscreenCanvas(1, 1);

/**
 * Waits for the graphics card too. Frames that queued up there would slow the page's own.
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

/** @type {(message: MessageEvent<{ game: WebAssembly.Module, order: string[] }>) => void} */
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
