// Hands each submission of the form "signup" to an outside mailing list, and keeps no copy.
import { defineConfig } from 'looseleaf';

export default defineConfig({
  listeners: {
    'form.submitting': async ({ form, values }) => {
      if (form !== 'signup') return undefined;
      const response = await fetch(`${process.env.LIST_SERVICE_URL}/subscribers`, {
        method: 'POST',
        headers: {
          Authorization: `Bearer ${process.env.LIST_SERVICE_KEY}`,
          'Content-Type': 'application/json',
        },
        body: JSON.stringify({ email: values.email }),
        signal: AbortSignal.timeout(10_000),
      });
      if (response.status === 422) return { reject: 'The list cannot take this address.', field: 'email' };
      // The visitor is asked to try again, and gets back what they typed.
      if (!response.ok) throw new Error(`The list service answered ${response.status}.`);
      return 'handled';
    },
  },
});
