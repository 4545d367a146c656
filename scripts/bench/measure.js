import { pathToFileURL } from 'node:url';

// Runs one measure in a process of its own, and sends its rows to the parent.
const file = pathToFileURL(process.argv[2] ?? '').href;
const module = await import(file);
const rows = await (module.measure ?? module.default.measure)();
process.send?.(rows, () => process.disconnect());
