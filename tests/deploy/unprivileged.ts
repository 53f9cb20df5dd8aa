import { execFileSync } from 'node:child_process';
import { onCleanup } from '../support/cleanup';

/** Another user where the tests run as root, whom permissions would not bind. */
export const OTHER_USER = process.getuid() === 0 ? { uid: 65_534, gid: 65_534 } : {};

export function makeReadOnly({ dir }) {
  execFileSync('chmod', ['-R', 'a+rX,a-w', dir]);
  onCleanup(() => execFileSync('chmod', ['-R', 'u+w', dir]));
}
