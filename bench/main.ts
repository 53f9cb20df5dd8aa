import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { measureBrowser } from './browser';
import { measureEngines } from './engines';
import { measureExport } from './export';
import { measureCounting, measureDashboard } from './figures';
import { measureForms } from './forms';
import { measureGrowth, measureHuge, measureMemory } from './growth';
import { measureLoad } from './load';
import { measureNewsletter } from './newsletter';
import { measureReaders } from './readers';
import { measureRendering } from './rendering';
import { timed } from './report';
import { measureCached, measureMembers } from './serving';
import { makeSites } from './sites';
import { measureStarts } from './starts';

const PARTS = {
  cached: measureCached,
  members: measureMembers,
  memory: measureMemory,
  browser: measureBrowser,
  growth: measureGrowth,
  huge: measureHuge,
  rendering: measureRendering,
  starts: measureStarts,
  export: measureExport,
  engines: measureEngines,
  forms: measureForms,
  counting: measureCounting,
  dashboard: measureDashboard,
  load: measureLoad,
  newsletter: measureNewsletter,
  readers: measureReaders,
};

const { values, positionals } = parseArgs({
  options: { site: { type: 'string', default: '../shared/sites/rust-blog' } },
  allowPositionals: true,
});
const named = positionals.flatMap((name) => (name === 'serving' ? ['cached', 'members'] : name));
const unknown = named.find((name) => !(name in PARTS));
if (unknown || !fs.existsSync(values.site)) {
  console.error(
    `Run it like this: npm run bench -- --site <the Rust blog's content folder> [${Object.keys(PARTS).join(' ')}]`,
  );
  process.exit(1);
}

const scratch = fs.mkdtempSync(path.join(os.tmpdir(), 'looseleaf-bench-'));
try {
  console.log(`${os.availableParallelism()} × ${os.cpus()[0]?.model}, Node ${process.version}`);
  const sites = makeSites(path.resolve(values.site), scratch);
  for (const [name, measure] of Object.entries(PARTS)) {
    if (named.length > 0 && !named.includes(name)) continue;
    console.log(`\n${name}`);
    console.log(`  (${((await timed(() => measure(sites))) / 1000).toFixed(0)} s)`);
  }
} finally {
  fs.rmSync(scratch, { recursive: true });
}
