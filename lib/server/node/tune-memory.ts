import v8 from 'node:v8';

/**
 * V8's default trades memory for speed as if the machine were all ours, which suits only the start.
 * It is set here rather than on a command line, so that it holds however the server is started.
 */
export function tuneMemory(): void {
  // Collect when the heap has grown by a tenth, rather than fourfold.
  v8.setFlagsFromString('--heap-growing-percent=10');
  // Compact it then, and give back the pages that are left empty.
  v8.setFlagsFromString('--optimize-for-size');
}
