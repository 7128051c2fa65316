// A worker that runs a second copy of the game to draw a GIF, so that the page stays lively.

import run from "./catstar.js";

/** @type {(message: MessageEvent<{ game: WebAssembly.Module, order: string[] }>) => void} */
onmessage = ({ data: { game, order } }) => {
  const catstarHost = {
    order: () => order,
    isHandheld: () => false,
    nextTurn: () => new Promise((resolve) => setTimeout(resolve)),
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
