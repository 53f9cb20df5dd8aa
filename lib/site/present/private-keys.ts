const PRIVATE_WORD =
  /internal|private|admin|password|secret|token|email|phone|(?<![a-z])(e[\W_]+mail|pass[\W_]+word)/;
const NOTES = /^[\W_]*(editors?[\W_]*)?notes?$/;
/** Everyday words that happen to hold a private one. */
const HARMLESS =
  /secretar|secretion|badminton|administration|readmin|phonetic|(head|ear|micro|smart|saxo|xylo)phone/g;

/** Whether a key suggests something for staff alone. Words are not told apart, as top-level keys have lost their case. */
export function isPrivateKey(key: string): boolean {
  const name = key.normalize('NFKC').toLowerCase().trim();
  return PRIVATE_WORD.test(name) || NOTES.test(name) || /^_?protect$/.test(name);
}

/** The same for a page, which should not lose a text because it is about headphones. */
export function isKeptOffPages(key: string): boolean {
  return isPrivateKey(key.toLowerCase().replace(HARMLESS, 'x'));
}
