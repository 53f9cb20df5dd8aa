import { Component, type ReactNode } from 'react';
import { Notice } from '../ui/notice';

/** Most often the site was upgraded while this tab was open, and the scripts that it asks for are gone. */
export class CrashGuard extends Component<{ children: ReactNode }, { error: Error | null }> {
  override state = { error: null as Error | null };

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    if (!this.state.error) return this.props.children;
    const reload = (
      <button type="button" className="button" onClick={() => location.reload()}>
        Reload
      </button>
    );
    return (
      <div className="p-6">
        <Notice tone="bad" action={reload}>
          This could not be rendered ({this.state.error.message}). Reload the page; what you typed into an
          entry is kept.
        </Notice>
      </div>
    );
  }
}
