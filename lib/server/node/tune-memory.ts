import v8 from 'node:v8';

/**
 * V8's defaults trade memory for speed as if the machine were all ours.
 * They are set here rather than on a command line, so that they hold however the server is started.
 */
export function tuneMemory(): void {
  // Prisma's query compiler is WebAssembly that runs once for each shape of query, so optimising it is waste.
  v8.setFlagsFromString('--liftoff-only');
  // Collect when the heap has grown by a third, rather than fourfold.
  v8.setFlagsFromString('--heap-growing-percent=30');
}
