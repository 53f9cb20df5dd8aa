import type { Command } from 'commander';
import { readEnvironment, type Environment } from '@/lib/config/environment';

/** The site that a command names: by its `dir` argument, or else by `--site`. */
export function environmentOf(command: Command, dir?: string): Environment {
  return readEnvironment(dir ?? command.optsWithGlobals<{ site: string }>().site);
}
