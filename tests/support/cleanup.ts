const forFile = [];
let forTest = null;

/** Runs when the current test ends, or the file if none is running. Last in, first out. */
export function onCleanup(action) {
  (forTest ?? forFile).push(action);
}

export function beginTest() {
  forTest = [];
}

export async function endTest() {
  const actions = forTest ?? [];
  forTest = null;
  for (const action of actions.reverse()) await action();
}

export async function endFile() {
  for (const action of forFile.splice(0).reverse()) await action();
}
