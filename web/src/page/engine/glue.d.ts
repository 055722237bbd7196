// What wasm-bindgen makes of crates/kdiverse-wasm. scripts/web builds it.

declare module "engine-glue" {
  export function initSync(source: { module: WebAssembly.Module }): void;
  export function put(name: string, content: Uint8Array): void;
  export function forget(name: string): void;
  /** Throws a remark, as JSON. */
  export function call(message: string): Uint8Array<ArrayBuffer>;
}
