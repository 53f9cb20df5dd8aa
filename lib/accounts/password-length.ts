// Apart from the validation, so that a page which states them need not load it.
export const MIN_PASSWORD_LENGTH = 8;
export const MAX_PASSWORD_LENGTH = 256;
