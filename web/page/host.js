// What the game asks of the browser. src/game/base/platform/browser/host.rs declares the same names.

import { storage } from "./storage.js";

/**
 * Something for the game to open, or with the kind "problem", why it cannot.
 * @typedef {{ kind: "files" | "paste" | "address" | "problem", text: string, names?: string[], contents?: Uint8Array[] }} Arrival
 */

/** Reading a file cannot pause, so it must be short. */
const MOST_BYTES = 16 << 20;

/** @type {Arrival[]} */
const arrivals = [];

/** @type {(text: string) => void} */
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
  text.length > MOST_BYTES ? complain("That is too much to paste.") : arrivals.push({ kind: "paste", text });
}

/** @type {(data: DataTransfer | null) => void} */
function takeTransfer(data) {
  const text = data?.getData("text/plain") ?? "";
  // A spreadsheet copies its cells as text and as a picture too.
  const files = [...(data?.files ?? [])].filter((file) => !(text && file.type.startsWith("image/")));
  files.length > 0 ? takeFiles(files) : takeText(text);
}

/**
 * A page that is served without HTTPS has no clipboard, but can still copy a selection.
 * @type {(text: string) => Promise<void>}
 */
async function copyBySelection(text) {
  const [focused, field] = [document.activeElement, document.body.appendChild(document.createElement("textarea"))];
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

/** @type {(game: WebAssembly.Module, order: string[], progress: (percent: number) => void) => Promise<Uint8Array>} */
function record(game, order, progress) {
  const worker = new Worker(new URL("recorder.js", import.meta.url), { type: "module" });
  worker.postMessage({ game, order });
  const gif = new Promise((resolve, reject) => {
    worker.onerror = (error) => reject(error.message || "its worker did not start");
    worker.onmessage = ({ data }) => (data.gif ? resolve(data.gif) : data.cause ? reject(data.cause) : progress(data.percent));
  });
  return gif.finally(() => worker.terminate());
}

/** @type {(game: WebAssembly.Module) => object} */
export function makeHost(game) {
  const picker = Object.assign(document.createElement("input"), { type: "file", multiple: true, hidden: true });
  document.body.append(picker);
  picker.onchange = () => takeFiles([...(picker.files ?? [])]).then(() => (picker.value = ""));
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
        .catch(() => complain(`The browser would not copy after all. ${instead}`));
    },

    paste() {
      const refused = () => complain("The browser keeps the clipboard from this menu. Press Ctrl+V, or open a file.");
      navigator.clipboard.readText().then(takeText, refused);
    },

    /** @type {(fragment: string) => string} */
    showAddress(fragment) {
      history.replaceState(null, "", fragment);
      return location.href;
    },

    /** @type {(map: string, settings: string, progress: (percent: number) => void) => Promise<Uint8Array>} */
    recordGif: (map, settings, progress) => record(game, [map, settings], progress),

    isProbed: () => new URLSearchParams(location.search).has("probe"),
    /** @type {(state: string) => void} */
    probe: (state) => void Object.assign(globalThis, { catstarProbe: state }),
  };
}

/** @type {(event: KeyboardEvent) => void} */
function shareKeys(event) {
  const letter = /^[a-z]$/i.test(event.key) ? event.key.toLowerCase() : event.code.replace("Key", "").toLowerCase();
  if (!event.ctrlKey && !event.metaKey) {
    // The browser keeps its function keys, and Alt with an arrow.
    if (!event.altKey && !/^F([2-9]|1\d)$/.test(event.key)) {
      event.preventDefault();
    }
  } else if (letter === "v") {
    // Its paste event follows, and has the clipboard without asking.
    event.stopPropagation();
  } else if (["a", "g", "o", "p", "s", "y", "z"].includes(letter)) {
    event.preventDefault();
  }
}

/** @type {(canvas: HTMLCanvasElement) => void} */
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
