// A scenario's manager in TypeScript, from the built package: manager.js SCENARIO NAME
import { joinRebalance, NetroundClient, nextRebalance } from 'netround/client';
import { readScenario, strategyFor } from 'netround/portfolio';

const [file, name] = process.argv.slice(2);
const client = new NetroundClient({ url: process.env.NETROUND_URL, apiKey: process.env.NETROUND_API_KEY });
const { id } = await nextRebalance(client);
const { status } = await joinRebalance(client, id, strategyFor(await readScenario(file), name));
console.log(`The rebalance is ${status}.`);
