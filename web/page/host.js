// Does for the game what WebAssembly cannot do by itself: opening files, the clipboard, downloads and the address bar.
// src/game/base/platform/browser/host.rs declares the same functions, so that Rust can call them.

import { storage } from "./storage.js";

/**
 * Something for the game to open. If the kind is "problem", the text says why it could not be read.
 * @typedef {{ kind: "files" | "paste" | "address" | "problem", text: string, names?: string[], contents?: Uint8Array[] }} HostEvent
 */

/** The page cannot draw while the game reads a file, so files must be small. This is 16 MiB. */
const MOST_BYTES = 16 << 20;

/**
 * The browser's events can come at any time. They wait here, and the game takes one in each frame.
 * @type {HostEvent[]}
 */
const arrivals = [];

/**
 * Has the game show a warning.
 * @type {(text: string) => void}
 */
function complain(text) {
  arrivals.push({ kind: "problem", text });
}

/** @type {(files: File[]) => Promise<void>} */
async function takeFiles(files) {
  const names = files.map((file) => file.name);
  if (files.reduce((bytes, file) => bytes + file.size, 0) > MOST_BYTES) {
    return complain(`${names.join(", ")}: the page opens at most 16 MiB at once. The desktop game opens 128 MiB.`);
  }
  try {
    const contents = await Promise.all(files.map(async (file) => new Uint8Array(await file.arrayBuffer())));
    arrivals.push({ kind: "files", text: "", names, contents });
  } catch {
    complain(`${names.join(", ")}: cannot be read. If it is a folder, open the map that is in it.`);
  }
}

/** @type {(text: string) => void} */
function takeText(text) {
  text.length > MOST_BYTES ? complain("That text is too long to paste.") : arrivals.push({ kind: "paste", text });
}

/**
 * Takes what was dropped or pasted, which may be files or text.
 * @type {(data: DataTransfer | null) => void}
 */
function takeTransfer(data) {
  const text = data?.getData("text/plain") ?? "";
  // A spreadsheet copies its cells both as text and as a picture. The game wants the text.
  const files = [...(data?.files ?? [])].filter((file) => !(text && file.type.startsWith("image/")));
  files.length > 0 ? takeFiles(files) : takeText(text);
}

/**
 * Copies text by selecting it in a temporary field. This works even without HTTPS, where there is no clipboard API.
 * @type {(text: string) => Promise<void>}
 */
async function copyBySelection(text) {
  const focused = document.activeElement;
  const field = document.body.appendChild(document.createElement("textarea"));
  field.value = text;
  field.addEventListener("copy", (event) => event.stopPropagation());
  field.select();
  const copied = document.execCommand("copy");
  field.remove();
  if (focused instanceof HTMLElement) {
    focused.focus();
  }
  if (!copied) {
    throw new Error("copying was refused");
  }
}

/**
 * Starts a worker that draws a GIF, and resolves to its bytes. `order` holds the map and the settings.
 * @type {(game: WebAssembly.Module, order: string[], progress: (percent: number) => void) => Promise<Uint8Array>}
 */
function record(game, order, progress) {
  const worker = new Worker(new URL("recorder.js", import.meta.url), { type: "module" });
  worker.postMessage({ game, order });
  const gif = new Promise((resolve, reject) => {
    worker.onerror = (error) => reject(error.message || "its worker did not start");
    worker.onmessage = ({ data }) => (data.gif ? resolve(data.gif) : data.cause ? reject(data.cause) : progress(data.percent));
  });
  return gif.finally(() => worker.terminate());
}

/**
 * Returns the functions that the game calls. host.rs says what each one does.
 * @type {(game: WebAssembly.Module) => object}
 */
export function makeHost(game) {
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true, hidden: true });
  document.body.append(picker);
  picker.onchange = () => takeFiles([...(picker.files ?? [])]).then(() => (picker.value = ""));
  // Without HTTPS there is no clipboard API, so this stands in for it.
  if (!navigator.clipboard) {
    const readText = () => Promise.reject(new Error("there is no clipboard"));
    Object.defineProperty(navigator, "clipboard", { value: { writeText: copyBySelection, readText } });
  }
  return {
    ...storage,
    order: () => [],
    isHandheld: () => matchMedia("(pointer: coarse)").matches,
    nextTurn: () => new Promise((resolve) => setTimeout(resolve)),
    nextArrival: () => arrivals.shift(),
    pick: () => picker.click(),

    /** @type {(name: string, bytes: Uint8Array) => void} */
    download(name, bytes) {
      const href = URL.createObjectURL(new Blob([bytes.slice()]));
      Object.assign(document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
    },

    /** @type {(text: string) => void} */
    copy(text) {
      const instead = text === location.href ? "The link is in the address bar." : "Save the board instead.";
      navigator.clipboard
        .writeText(text)
        .catch(() => copyBySelection(text))
        .catch(() => complain(`The browser would not copy it. ${instead}`));
    },

    paste() {
      const refused = () => complain("The browser does not let this menu read the clipboard. Press Ctrl+V, or open a file.");
      navigator.clipboard.readText().then(takeText, refused);
    },

    /** @type {(fragment: string) => string} */
    showAddress(fragment) {
      history.replaceState(null, "", location.pathname + location.search + fragment);
      return location.href;
    },

    /** @type {(map: string, settings: string, progress: (percent: number) => void) => Promise<Uint8Array>} */
    recordGif: (map, settings, progress) => record(game, [map, settings], progress),

    isProbed: () => new URLSearchParams(location.search).has("probe"),
    /** @type {(state: string) => void} */
    probe: (state) => void Object.assign(globalThis, { catstarProbe: state }),
  };
}

/**
 * Decides whether a key goes to the game, to the browser or to both.
 * @type {(event: KeyboardEvent) => void}
 */
function shareKeys(event) {
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
  if (!event.ctrlKey && !event.metaKey) {
    // F2 and the later function keys, and any key with Alt, keep their usual meaning in the browser.
    if (!event.altKey && !/^F([2-9]|1\d)$/.test(event.key)) {
      event.preventDefault();
    }
  } else if (letter === "v") {
    // The game does not get this key. A paste event follows, which can read the clipboard without asking for permission.
    event.stopPropagation();
  } else if (["a", "g", "o", "p", "s", "y", "z"].includes(letter)) {
    // These are the game's shortcuts. Ctrl+S, for example, must save the board and not the page.
    event.preventDefault();
  }
}

/**
 * Starts to collect links, pasted text and dropped files for the game.
 * @type {(canvas: HTMLCanvasElement) => void}
 */
export function listen(canvas) {
  const takeAddress = () => arrivals.push({ kind: "address", text: location.hash });
  takeAddress();
  addEventListener("hashchange", takeAddress);
  addEventListener("paste", (event) => takeTransfer(event.clipboardData));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    takeTransfer(event.dataTransfer);
  });
  addEventListener("keydown", (event) => event.target === canvas && shareKeys(event), { capture: true });
  for (const name of ["contextmenu", "wheel"]) {
    canvas.addEventListener(name, (event) => event.preventDefault(), { passive: false });
  }
}
