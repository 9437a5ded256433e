import { cpus } from 'node:os';

/** `npm run bench` runs every suite, and `npm run bench -- NAME…` the ones named. */
const suites: Record<string, () => Promise<{ run: () => Promise<void> }>> = {
  solver: () => import('./solver/suite'),
  sealed: () => import('./sealed/suite'),
  blur: () => import('./blur/suite'),
  backtest: () => import('./backtest/suite'),
  service: () => import('./service/suite'),
};

const asked = process.argv.slice(2);
const unknown = asked.find((name) => !Object.hasOwn(suites, name));
if (unknown !== undefined) {
  console.error(`There is no benchmark called ${unknown}. There are: ${Object.keys(suites).join(', ')}.`);
  process.exit(1);
}

console.log(`${cpus()[0]?.model ?? 'Unknown processor'}, ${cpus().length} cores, Node ${process.versions.node}`);
for (const name of asked.length > 0 ? asked : Object.keys(suites)) {
  console.log(`\n== ${name} ==`);
  try {
    await (await suites[name]()).run();
  } catch (error) {
    console.error(`${name}: ${error instanceof Error ? error.message : String(error)}`);
    process.exitCode = 1;
  }
}
