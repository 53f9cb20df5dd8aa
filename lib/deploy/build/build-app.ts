import { spawnSync } from 'node:child_process';
import { buildTheme } from './build-theme';
import { bundleExporter, bundlePlainTheme } from './bundle-command';
import { traceFonts } from './trace-fonts';

export async function buildApp(): Promise<void> {
  await buildTheme();
  await Promise.all([bundlePlainTheme(), bundleExporter(), traceFonts()]);
  // A Turbopack build cannot find its external packages once it is installed from a tarball.
  const { status } = spawnSync(process.execPath, ['node_modules/next/dist/bin/next', 'build', '--webpack'], {
    stdio: 'inherit',
    env: { ...process.env, NODE_ENV: 'production', NEXT_TELEMETRY_DISABLED: '1' },
  });
  process.exitCode = status ?? 1;
}
