/** The names by which an entry asks to be drawn with the password form. */
export const PASSWORD_TEMPLATES: readonly (string | null)[] = ['password', 'password_form'];
