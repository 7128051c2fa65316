// What wasm-bindgen's catstar.js offers. Starting the module runs the program's `main`.
export default function run(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
