'use client';
import type { ReactNode } from 'react';

/** For `app/error.tsx`. It runs in the browser, which has none of the site's words, and says nothing of the cause. */
export function ErrorPage(): ReactNode {
  return (
    <div lang="en" className="mx-auto max-w-lg py-10 text-center sm:py-20">
      <p className="eyebrow text-accent">500</p>
      <h1 className="headline mt-4 text-5xl leading-[1.05]">Something went wrong</h1>
      <button onClick={() => location.reload()} className="button mt-8">
        Try again
      </button>
    </div>
  );
}
