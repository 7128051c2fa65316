// The type of catstar.js, which wasm-bindgen generates when the page is built. Calling `run` starts the game's `main`.
export default function run(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
