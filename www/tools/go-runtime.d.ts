/** Runs the Go distribution's wasm_exec.js with scope as its global object, and returns its `new Go()`. */
export function createRuntime(scope: object): {
  importObject: WebAssembly.Imports;
  run(instance: WebAssembly.Instance): Promise<void>;
};
