import type { Command } from 'commander';
import { readEnvironment, type Environment } from '@/lib/config/environment';
import { enterProject } from '@/lib/next/project/find-project';

/** The site that a command names: by its `dir` argument, or else by `--site`. */
export function environmentOf(command: Command, dir?: string): Environment {
  const site = dir ?? command.optsWithGlobals<{ site: string }>().site;
  enterProject(site);
  return readEnvironment(site);
}
