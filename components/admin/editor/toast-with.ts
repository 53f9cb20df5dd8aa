import { toast } from '../ui/overlays';

/** Says what was done, and with it whatever fell short. */
export function toastWith(done: string, shortfalls: string[]): void {
  if (shortfalls.length > 0) toast(`${done}. ${shortfalls.join(' ')}`, 'bad');
  else toast(done);
}
