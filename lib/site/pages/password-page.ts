/** The names by which an entry asks to be rendered with the password form. */
export const PASSWORD_TEMPLATES: readonly (string | null)[] = ['password', 'password_form'];
